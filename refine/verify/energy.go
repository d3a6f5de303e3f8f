package verify

import (
	"maps"
	"slices"

	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/schema/model"
)

// energy is the energy function of a model, with its kinetic matrices.
type energy struct {
	model     *model.Model
	terms     []term
	index     mixture.Index // of terms
	nonlinear []*model.Energy
	entries   map[string][]entry // by generator
}

// term is an energy pattern.
type term struct {
	*model.Energy
	pattern *mixture.Pattern
	matches float64 // that make one instance
}

// entry is an entry of a kinetic matrix. Its row and column are terms.
type entry struct {
	row, column int
	value       *model.Expr
}

func newEnergy(m *model.Model) (*energy, error) {
	e := &energy{model: m, entries: map[string][]entry{}}
	named := map[string]int{}
	for _, written := range m.Energies {
		if written.Pattern == nil {
			e.nonlinear = append(e.nonlinear, written)
			continue
		}
		p, err := mixture.NewPattern(m.Contact, written.Pattern)
		if err != nil {
			return nil, err
		}
		t := term{written, p, 1}
		if m.Notation == model.BNGL {
			t.matches = p.Automorphisms()
		}
		named[t.Name], e.terms = len(e.terms), append(e.terms, t)
		e.index.Add(p)
	}
	for _, k := range m.Kinetics {
		e.entries[k.Rule] = append(e.entries[k.Rule], entry{named[k.Row], named[k.Column], k.Value})
	}
	return e, nil
}

// measure is a mixture with the instances of each term that it has.
type measure struct {
	mixture   *mixture.Mixture
	instances map[int]float64
}

func (e *energy) measure(x *mixture.Mixture) measure {
	m := measure{x, map[int]float64{}}
	for _, i := range e.index.Candidates(x) {
		if n := e.terms[i].pattern.Count(x); n > 0 {
			m.instances[i] = n / e.terms[i].matches
		}
	}
	return m
}

// weigh finds the balance of t and its change in energy, by counting over the
// whole mixture before and after.
func (c *checker) weigh(before measure, t *transition) {
	t.balance = c.energy.measure(t.result).instances
	for i, n := range before.instances {
		if t.balance[i] -= n; t.balance[i] == 0 {
			delete(t.balance, i)
		}
	}
	changed := slices.Sorted(maps.Keys(t.balance))
	t.defined = true
	for k, v := range c.valuations {
		for _, i := range changed {
			t.energy[k] += v.costs[i] * t.balance[i]
		}
		for _, e := range c.energy.nonlinear {
			t.energy[k] += c.value(v, e.Pos, e.Cost, t.result) - c.value(v, e.Pos, e.Cost, before.mixture)
		}
		t.defined = t.defined && finite(t.energy[k])
	}
}

// demand returns the log-rate that generator g must have for t, a transition of x.
func (c *checker) demand(g *direction, x *mixture.Mixture, t *transition) (rates figures) {
	for k, v := range c.valuations {
		phi := c.value(v, g.Rule.Pos, g.Rule.Arrhenius.Phi, x)
		barrier := phi * t.energy[k] // A_g(ε)·Δ, where A_g is φ·I but for its entries
		for _, e := range c.energy.entries[g.Rule.Name] {
			weight := c.value(v, g.Rule.Pos, e.value, x)
			if e.row == e.column {
				weight -= phi
			}
			barrier += weight * v.costs[e.column] * t.balance[e.row]
		}
		if g.Reverse {
			barrier = t.energy[k] - barrier // the reverse has I − A_g
		}
		rates[k] = -c.value(v, g.Rule.Pos, g.Rule.Arrhenius.Ea, x) - barrier
	}
	return rates
}

// value evaluates an expression of the energy model in x.
func (c *checker) value(v *valuation, pos model.Pos, e *model.Expr, x *mixture.Mixture) float64 {
	value, err := v.model.value(e, x)
	c.failToEvaluate(pos, err)
	return value
}

func (c *checker) failToEvaluate(pos model.Pos, err error) {
	if err != nil {
		c.fail(model.Diagnostics{{Pos: pos, Cause: "this cannot be checked: " + err.Error(), Remedy: "Write it with constants and counts of patterns alone."}})
	}
}
