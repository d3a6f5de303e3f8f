package verify

// This file finds the change in energy of a transition from its definition, and from
// that the rate that a generator demands. The energy is the sum of each pattern's cost
// times its count (section 3.6 of the paper), plus any non-linear terms (section 3.8).
// The rate is that of the linear kinetic model, log k = c − A(ε)·Δ (section 3.7).

import (
	"maps"
	"slices"

	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/schema/model"
)

// energy is the energy function of a model, with its kinetic matrices.
type energy struct {
	terms     []term
	index     mixture.Index // of terms
	nonlinear []*model.Energy
	matrices  map[string][]matrixEntry // by the name of the generator
}

// term is an energy pattern.
type term struct {
	*model.Energy
	pattern *mixture.Pattern
	// matchesPerInstance is 1 in Kappa. BNGL counts a symmetric pattern once.
	matchesPerInstance float64
}

// matrixEntry is an entry of a kinetic matrix. Its row and column are indices of terms.
type matrixEntry struct {
	row, column int
	value       *model.Expr
}

func newEnergy(m *model.Model, space *mixture.Space) (*energy, error) {
	e := &energy{matrices: map[string][]matrixEntry{}}
	termNamed := map[string]int{}
	for _, written := range m.Energies {
		if written.Pattern == nil {
			e.nonlinear = append(e.nonlinear, written)
			continue
		}
		p, err := space.NewPattern(written.Located())
		if err != nil {
			return nil, err
		}
		t := term{Energy: written, pattern: p, matchesPerInstance: 1}
		if m.Notation == model.BNGL {
			t.matchesPerInstance = p.Automorphisms()
		}
		termNamed[t.Name] = len(e.terms)
		e.index.Add(len(e.terms), p)
		e.terms = append(e.terms, t)
	}
	for _, k := range m.Kinetics {
		entry := matrixEntry{row: termNamed[k.Row], column: termNamed[k.Column], value: k.Value}
		e.matrices[k.Rule] = append(e.matrices[k.Rule], entry)
	}
	return e, nil
}

// countedMixture is a mixture with the counts of the energy patterns in it.
type countedMixture struct {
	mixture   *mixture.Mixture
	instances map[int]float64 // by term, without the zeros
}

func (e *energy) countPatterns(x *mixture.Mixture) countedMixture {
	instances := map[int]float64{}
	for _, i := range e.index.Candidates(x) {
		matches := e.terms[i].pattern.Count(x)
		if matches > 0 {
			instances[i] = matches / e.terms[i].matchesPerInstance
		}
	}
	return countedMixture{mixture: x, instances: instances}
}

// newTransition returns the transition from one mixture to another, with no firings
// yet. It finds the balance and the change in energy by counting over both whole.
func (c *checker) newTransition(before countedMixture, after *mixture.Mixture) *transition {
	t := &transition{result: after, balance: c.energy.countPatterns(after).instances, defined: true}
	for i, n := range before.instances {
		t.balance[i] -= n
		if t.balance[i] == 0 {
			delete(t.balance, i)
		}
	}
	changed := slices.Sorted(maps.Keys(t.balance)) // so that the sum always rounds alike
	for k, v := range c.valuations {
		for _, i := range changed {
			t.energyChange[k] += v.costs[i] * t.balance[i]
		}
		for _, e := range c.energy.nonlinear {
			t.energyChange[k] += v.model.value(e.Cost, after) - v.model.value(e.Cost, before.mixture)
		}
		if !finite(t.energyChange[k]) {
			t.defined = false
		}
	}
	return t
}

// demandedRates returns the log-rates that generator g must have for t, a transition of x.
func (c *checker) demandedRates(g *direction, x *mixture.Mixture, t *transition) byValuation {
	var rates byValuation
	law := g.Rule.Arrhenius
	for k, v := range c.valuations {
		// The barrier is A(ε)·Δ, where A is φ·I but for the entries that are written.
		phi := v.model.value(law.Phi, x)
		barrier := phi * t.energyChange[k]
		for _, entry := range c.energy.matrices[g.Rule.Name] {
			weight := v.model.value(entry.value, x)
			if entry.row == entry.column {
				weight -= phi
			}
			barrier += weight * v.costs[entry.column] * t.balance[entry.row]
		}
		if g.Reverse {
			barrier = t.energyChange[k] - barrier // the reverse has I − A
		}
		rates[k] = -v.model.value(law.Ea, x) - barrier
	}
	return rates
}
