package verify

// This file lists the transitions from one mixture, in the transition system of section
// 2.4 of the paper. It fires the generators and the rules side by side, and groups the
// firings by what they change.

import (
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/mixture"
)

// transition is a change to a mixture, with all the firings that make it.
type transition struct {
	result            *mixture.Mixture
	generators, rules firings
	kinetic           []*direction // the energy model's kinetic rules

	balance      map[int]float64 // the change in the count of each term, without the zeros
	energyChange byValuation
	defined      bool // the change in energy is finite in every valuation
	// unreachable is true if it opens a ring at a bond that, by a generator's {0}, never closes one.
	unreachable bool

	// These are of result, and are zero until resultForm is called.
	form          string
	automorphisms float64
}

// firing is one application of a rule or a generator, with its share of the total rate.
type firing struct {
	*direction
	logRate byValuation
}

// newFiring returns a firing of d, whose rate the notation divides by its symmetry.
func newFiring(d *direction, logRate byValuation) firing {
	for k := range logRate {
		logRate[k] -= math.Log(d.compiled.Symmetry)
	}
	return firing{direction: d, logRate: logRate}
}

type firings []firing

// total returns the logarithm of the sum of the rates in valuation k.
func (list firings) total(k int) float64 {
	sum := logZero
	for _, f := range list {
		sum = logAdd(sum, f.logRate[k])
	}
	return sum
}

// without returns a copy of list that has no firing of d.
func (list firings) without(d *direction) firings {
	return slices.DeleteFunc(slices.Clone(list), func(f firing) bool { return f.direction == d })
}

// checked reports whether the checks apply to t. They do not if its change in energy
// is undefined, if it is unreachable, or if no generator makes it and a kinetic rule accounts for it.
func (t *transition) checked() bool {
	unexplained := len(t.rules) > 0 && len(t.kinetic) == 0
	return t.defined && !t.unreachable && (len(t.generators) > 0 || unexplained)
}

// open reports whether a generator that makes t makes or deletes agents.
func (t *transition) open() bool {
	return slices.ContainsFunc(t.generators, func(f firing) bool { return f.compiled.Open() })
}

// resultForm returns the canonical form of the result, and sets t.automorphisms.
func (t *transition) resultForm() string {
	if t.automorphisms == 0 {
		t.form, t.automorphisms = t.result.Form()
	}
	return t.form
}

// transitions lists the ways in which x can change. Agents keep their identity.
func (c *checker) transitions(x *mixture.Mixture) []*transition {
	var list []*transition
	before := c.energy.countPatterns(x)
	// Firings that change nothing go to a transition that is not listed.
	byChange := map[string]*transition{"": {}}
	transitionTo := func(y *mixture.Mixture) *transition {
		change := x.Change(y)
		t, known := byChange[change]
		if !known {
			t = c.newTransition(before, y)
			byChange[change] = t
			list = append(list, t)
		}
		return t
	}
	c.generators.fire(x, func(g *direction, f mixture.Firing) {
		if f.Unary {
			return // a generator's unary rate is zero
		}
		t := transitionTo(f.Result)
		t.unreachable = t.unreachable || f.LeavesJoined
		t.generators = append(t.generators, newFiring(g, c.demandedRates(g, x, t)))
	})
	c.rules.fire(x, func(d *direction, f mixture.Firing) {
		if rates, active := c.writtenRates(d, x, f.Unary); active {
			t := transitionTo(f.Result)
			t.rules = append(t.rules, newFiring(d, rates))
		}
	})
	c.kinetic.fire(x, func(k *direction, f mixture.Firing) {
		k.fired = true
		t := transitionTo(f.Result)
		t.kinetic = append(t.kinetic, k)
	})
	return list
}

// writtenRates returns the log-rates of a plain rule in x, and whether any rate is not zero.
func (c *checker) writtenRates(d *direction, x *mixture.Mixture, unary bool) (rates byValuation, active bool) {
	rate := d.rate
	if unary {
		rate = d.unary
	}
	for k, v := range c.valuations {
		rates[k] = v.plain.log(rate, x)
		active = active || rates[k] != logZero
	}
	return rates, active
}

// lump joins the checked transitions whose result has a form. A simulator sees no
// more than that, so rules that differ only in which agent is which are the same.
func lump(transitions []*transition, form string) *transition {
	sum := &transition{}
	for _, t := range transitions {
		if t.checked() && t.resultForm() == form {
			sum.merge(t)
		}
	}
	return sum
}

// merge adds to t the firings of another transition with an isomorphic result. The other
// fields are copied from that one, so t may start out empty.
func (t *transition) merge(other *transition) {
	generators := append(t.generators, other.generators...)
	rules := append(t.rules, other.rules...)
	*t = *other
	t.generators, t.rules = generators, rules
}
