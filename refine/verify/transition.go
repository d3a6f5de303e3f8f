package verify

import (
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/mixture"
)

// transition is a change to a mixture, with all that makes it.
type transition struct {
	result            *mixture.Mixture
	generators, rules firings
	kinetic           []*direction // the energy model's kinetic rules

	balance map[int]float64 // by term
	energy  figures
	defined bool // the change in energy is finite

	form          string // of result, once asked for
	automorphisms float64
}

type firing struct {
	*direction
	logRate figures
}

type firings []firing

// total returns the logarithm of the sum of the rates in valuation k.
func (list firings) total(k int) float64 {
	sum := never
	for _, f := range list {
		sum = logAdd(sum, f.logRate[k])
	}
	return sum
}

// checked reports whether t is for the checks to judge. It is not if no generator
// makes it and a kinetic rule accounts for it.
func (t *transition) checked() bool {
	return t.defined && (len(t.generators) > 0 || len(t.rules) > 0 && len(t.kinetic) == 0)
}

// open reports whether a generator that makes t makes or deletes agents.
func (t *transition) open() bool {
	return slices.ContainsFunc(t.generators, func(f firing) bool { return f.engine.Open() })
}

// target returns the form of the result.
func (t *transition) target() string {
	if t.automorphisms == 0 {
		t.form, t.automorphisms = t.result.Form()
	}
	return t.form
}

// transitions lists the ways in which x can change. Agents keep their identity.
func (c *checker) transitions(x *mixture.Mixture) []*transition {
	var list []*transition
	before, known := c.energy.measure(x), map[string]*transition{"": {}} // no change is no transition
	find := func(y *mixture.Mixture) *transition {
		change := x.Change(y)
		if known[change] == nil {
			known[change] = &transition{result: y}
			list = append(list, known[change])
			c.weigh(before, known[change])
		}
		return known[change]
	}
	share := func(d *direction, rates figures) firing {
		for k := range rates {
			rates[k] -= math.Log(d.engine.Symmetry())
		}
		return firing{d, rates}
	}
	c.generators.fire(x, func(g *direction, y *mixture.Mixture, _ bool) {
		t := find(y)
		t.generators = append(t.generators, share(g, c.demand(g, x, t)))
	})
	c.rules.fire(x, func(d *direction, y *mixture.Mixture, unary bool) {
		if rates, active := c.rates(d, x, unary); active {
			t := find(y)
			t.rules = append(t.rules, share(d, rates))
		}
	})
	c.kinetic.fire(x, func(k *direction, y *mixture.Mixture, _ bool) {
		t := find(y)
		k.fired, t.kinetic = true, append(t.kinetic, k)
	})
	return list
}

// rates returns the log-rates of a plain rule in x, and whether any is not zero.
func (c *checker) rates(d *direction, x *mixture.Mixture, unary bool) (rates figures, active bool) {
	rate := d.rate
	if unary && d.unary != nil {
		rate = d.unary
	}
	for k, v := range c.valuations {
		var err error
		rates[k], err = v.plain.log(rate, x)
		c.failToEvaluate(d.Rule.Pos, err)
		active = active || rates[k] != never
	}
	return rates, active
}

// lump joins the checked transitions whose result has a form. A simulator sees no
// more than that, so rules that differ only in who is who are the same.
func lump(transitions []*transition, form string) *transition {
	sum := &transition{}
	for _, t := range transitions {
		if t.checked() && t.target() == form {
			sum.absorb(t)
		}
	}
	return sum
}

func (t *transition) absorb(other *transition) {
	generators, rules := append(t.generators, other.generators...), append(t.rules, other.rules...)
	*t = *other
	t.generators, t.rules = generators, rules
}
