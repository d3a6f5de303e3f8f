package verify

import (
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/schema/model"
)

// agree reports whether two logarithms are equal within the tolerance.
func (c *checker) agree(a, b float64) bool {
	return a == b || finite(a) && finite(b) && math.Abs(a-b) <= c.Tolerance+1e-11*math.Abs(a)
}

// disagreement returns the first valuation in which a test fails, or -1.
func (c *checker) disagreement(found, demanded func(k int) float64) int {
	for k := range c.valuations {
		if !c.agree(found(k), demanded(k)) {
			return k
		}
	}
	return -1
}

// judge returns the checks that the firings of t break, the cause first, and the
// valuation that shows it.
func (c *checker) judge(t *transition) (breaks []Check, valuation int) {
	k := c.disagreement(t.rules.total, t.generators.total)
	switch {
	case len(t.generators) == 0:
		return []Check{Generated}, max(k, 0)
	case len(t.rules) == 0:
		return []Check{Exhaustive}, 0
	case k < 0 && len(t.rules) > len(t.generators):
		return []Check{Exclusive}, 0
	case k < 0:
		return nil, 0
	case len(t.rules) > len(t.generators) || c.hasSpare(t):
		return []Check{Exclusive, Kinetics}, k
	case len(t.rules) < len(t.generators) && c.lacksOne(t):
		return []Check{Exhaustive, Kinetics}, k
	}
	return []Check{Kinetics}, k
}

// hasSpare reports whether the total would be right without one of the rules. A
// rule may stand for several mirror images, so counting firings does not show that.
func (c *checker) hasSpare(t *transition) bool {
	return slices.ContainsFunc(t.rules, func(spare firing) bool {
		rest := slices.DeleteFunc(slices.Clone(t.rules), func(f firing) bool { return f.direction == spare.direction })
		return c.disagreement(rest.total, t.generators.total) < 0
	})
}

// lacksOne reports whether the total would be right without the applications of
// one generator, or if each rule stood for exactly one application.
func (c *checker) lacksOne(t *transition) bool {
	return c.disagreement(t.rules.total, t.generators[:len(t.rules)].total) < 0 ||
		slices.ContainsFunc(t.generators, func(missed firing) bool {
			rest := slices.DeleteFunc(slices.Clone(t.generators), func(f firing) bool { return f.direction == missed.direction })
			return c.disagreement(t.rules.total, rest.total) < 0
		})
}

// exchange is the flow between two states, each a mixture up to isomorphism.
type exchange struct {
	out, back *transition
	// balanced is the logarithm of the second's weight over the first's.
	balanced figures
}

// weightRatio returns Boltzmann's weight of the result of out over that of its
// source, which has the given automorphisms. A mixture up to isomorphism weighs
// exp(−E) over its automorphisms. BNGL's symmetry factors add a term for what a
// generator makes or deletes, so there the generators' own rates give the ratio.
func (c *checker) weightRatio(out, back *transition, automorphisms float64) (ratio figures) {
	for k := range c.valuations {
		ratio[k] = math.Log(automorphisms/out.automorphisms) - out.energy[k]
		if c.model.Notation == model.BNGL && out.open() && len(back.generators) > 0 {
			ratio[k] = out.generators.total(k) - back.generators.total(k)
		}
	}
	return ratio
}

// imbalance returns the first valuation in which e breaks detailed balance, or -1.
func (c *checker) imbalance(e exchange) int {
	return c.disagreement(e.out.rules.total, func(k int) float64 { return e.back.rules.total(k) + e.balanced[k] })
}

// fault is a transition that breaks some checks.
type fault struct {
	source    *mixture.Mixture
	at        *transition
	exchange  exchange
	breaks    []Check
	valuation int
}

// faults yields what is wrong with those transitions of x that wanted accepts.
func (c *checker) faults(x *mixture.Mixture, transitions []*transition, wanted func(*transition, Check) bool) []*fault {
	var list []*fault
	for _, t := range transitions {
		if !t.checked() {
			continue
		}
		breaks, k := c.judge(t)
		if breaks == nil || !wanted(t, breaks[0]) {
			continue
		}
		form, automorphisms := x.Form()
		out := lump(transitions, t.target())
		if still, _ := c.judge(out); still == nil || form == t.target() {
			continue
		}
		e := exchange{out: out, back: lump(c.transitions(t.result.Compact()), form)}
		e.balanced = c.weightRatio(out, e.back, automorphisms)
		if unbalanced := c.imbalance(e); unbalanced >= 0 {
			breaks, k = append(breaks, Balance), max(k, unbalanced)
		}
		list = append(list, &fault{x, t, e, breaks, k})
	}
	return list
}
