package verify

// This file holds the checks on one transition: that the rules refine the generators
// (section 2.6 of the paper) at the rates that those demand, and that the transition
// is in detailed balance with its reverse (section 2.5).

import (
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/schema/model"
)

// allowedError is the tolerance for a logarithm, with room for its own rounding.
func (c *checker) allowedError(logarithm float64) float64 {
	const roundingError = 1e-11
	return c.Tolerance + roundingError*math.Abs(logarithm)
}

// agree reports whether two logarithms are equal within the tolerance.
func (c *checker) agree(a, b float64) bool {
	if a == b {
		return true
	}
	return finite(a) && finite(b) && math.Abs(a-b) <= c.allowedError(a)
}

// firstDifference returns the first valuation in which two logarithms differ. If they
// never do, it returns 0 and false.
func (c *checker) firstDifference(found, demanded func(k int) float64) (valuation int, differ bool) {
	for k := range c.valuations {
		if !c.agree(found(k), demanded(k)) {
			return k, true
		}
	}
	return 0, false
}

// sameTotal reports whether some rules have the total rate of some generators, in every valuation.
func (c *checker) sameTotal(rules, generators firings) bool {
	_, differ := c.firstDifference(rules.total, generators.total)
	return !differ
}

// brokenChecks returns the checks that the firings of t break, the cause first, and
// the valuation that shows it.
func (c *checker) brokenChecks(t *transition) (breaks []Check, valuation int) {
	k, differ := c.firstDifference(t.rules.total, t.generators.total)
	tooMany := len(t.rules) > len(t.generators)
	tooFew := len(t.rules) < len(t.generators)
	switch {
	case len(t.generators) == 0:
		return []Check{Generated}, k
	case len(t.rules) == 0:
		return []Check{Exhaustive}, 0
	case !differ && tooMany:
		return []Check{Exclusive}, 0
	case !differ:
		return nil, 0
	case tooMany || c.hasRedundantRule(t):
		return []Check{Exclusive, Kinetics}, k
	case tooFew && c.lacksRule(t):
		return []Check{Exhaustive, Kinetics}, k
	}
	return []Check{Kinetics}, k
}

// hasRedundantRule reports whether the total would be right without one of the rules. A
// rule may stand for several mirror images, so counting firings does not show that.
func (c *checker) hasRedundantRule(t *transition) bool {
	return slices.ContainsFunc(t.rules, func(f firing) bool {
		return c.sameTotal(t.rules.without(f.direction), t.generators)
	})
}

// lacksRule reports whether the total would be right if each rule stood for exactly
// one application of a generator, or without the applications of one generator. The
// rules must fire fewer times than the generators.
func (c *checker) lacksRule(t *transition) bool {
	if c.sameTotal(t.rules, t.generators[:len(t.rules)]) {
		return true
	}
	return slices.ContainsFunc(t.generators, func(missed firing) bool {
		return c.sameTotal(t.rules, t.generators.without(missed.direction))
	})
}

// transitionPair is the lumped transitions from one state to another and back. A state
// is a mixture up to isomorphism.
type transitionPair struct {
	out, back *transition
	// weightRatio is the logarithm of the second state's Boltzmann weight over the first's.
	weightRatio byValuation
}

// weightRatio returns the logarithm of the Boltzmann weight of the result of out over
// that of its source, which has the given automorphisms. A state weighs exp(−E) over
// its automorphisms. BNGL's symmetry factors add a term for what a generator makes or
// deletes, so there the generators' own rates give the ratio.
func (c *checker) weightRatio(out, back *transition, automorphisms float64) byValuation {
	var ratio byValuation
	fromRates := c.model.Notation == model.BNGL && out.open() && len(back.generators) > 0
	for k := range c.valuations {
		if fromRates {
			ratio[k] = out.generators.total(k) - back.generators.total(k)
		} else {
			ratio[k] = math.Log(automorphisms/out.automorphisms) - out.energyChange[k]
		}
	}
	return ratio
}

// firstImbalance returns the first valuation in which a pair breaks detailed balance,
// and whether there is one.
func (c *checker) firstImbalance(pair transitionPair) (valuation int, broken bool) {
	balancedRate := func(k int) float64 { return pair.back.rules.total(k) + pair.weightRatio[k] }
	return c.firstDifference(pair.out.rules.total, balancedRate)
}

// fault is a transition that breaks some checks.
type fault struct {
	source     *mixture.Mixture
	transition *transition
	pair       transitionPair // that the transition is part of
	breaks     []Check        // the cause first
	valuation  int            // that shows it
}

// faults lists what is wrong with the transitions of x. That is costly, so it skips a
// wrong transition unless wanted accepts it and its cause.
func (c *checker) faults(x *mixture.Mixture, transitions []*transition, wanted func(*transition, Check) bool) []*fault {
	var list []*fault
	for _, t := range transitions {
		if !t.checked() {
			continue
		}
		breaks, k := c.brokenChecks(t)
		if len(breaks) == 0 || !wanted(t, breaks[0]) {
			continue
		}
		// What a simulator cannot see is no fault: an error that cancels among
		// isomorphic results, or one in a transition that leaves the state as it is.
		form, automorphisms := x.Form()
		out := lump(transitions, t.resultForm())
		lumpedBreaks, _ := c.brokenChecks(out)
		if len(lumpedBreaks) == 0 || form == t.resultForm() {
			continue
		}
		back := lump(c.transitions(t.result.Compact()), form)
		pair := transitionPair{out: out, back: back, weightRatio: c.weightRatio(out, back, automorphisms)}
		if unbalanced, broken := c.firstImbalance(pair); broken {
			breaks = append(breaks, Balance)
			k = max(k, unbalanced)
		}
		list = append(list, &fault{source: x, transition: t, pair: pair, breaks: breaks, valuation: k})
	}
	return list
}
