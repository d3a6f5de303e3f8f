package verify

// This file keeps one small fault of each kind, and makes a counterexample of it. It shrinks a
// mixture greedily, as property-based testing does: it takes any simpler mixture that fails in the
// same way, until there is none.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/schema/model"
)

// The bounds on the work spent on rules that are wrong.
const (
	maxRepeats  = 12 // of the same rules failing at the same change in energy
	maxShrinks  = 6  // for one kind of fault
	maxReported = 8  // kinds of fault with one verdict
)

// verdict says how a transition is wrong.
type verdict struct {
	cause    Check
	balanced bool // it keeps detailed balance all the same
}

// faultKind is what two faults share if one counterexample serves for both.
type faultKind struct {
	verdict
	subject *model.Rule
}

// subject returns the generator that makes t, or the rule if no generator does.
func (t *transition) subject() *model.Rule {
	if len(t.generators) > 0 {
		return t.generators[0].Rule
	}
	return t.rules[0].Rule
}

func (f *fault) kind() faultKind {
	return faultKind{
		verdict: verdict{cause: f.breaks[0], balanced: !slices.Contains(f.breaks, Balance)},
		subject: f.transition.subject(),
	}
}

// findings keeps the best example of each kind of fault.
type findings struct {
	best []*fault // in the order in which their kinds were found
	// boltzmann is the first state whose stationary probability is wrong, or nil.
	boltzmann *Counterexample

	// The counts that maxRepeats, maxShrinks and maxReported bound.
	repeats  map[string]int // by signature
	shrinks  map[faultKind]int
	reported map[verdict]int
}

// index returns where best has a kind of fault, or −1.
func (found *findings) index(kind faultKind) int {
	return slices.IndexFunc(found.best, func(f *fault) bool { return f.kind() == kind })
}

// record keeps f if it is the best example of its kind so far.
func (found *findings) record(f *fault) {
	if i := found.index(f.kind()); i < 0 {
		found.best = append(found.best, f)
		found.reported[f.kind().verdict]++
	} else if f.betterThan(found.best[i]) {
		found.best[i] = f
	}
}

// betterThan reports whether f is the better example. A fault in the files as written
// beats one that needs other values. After that, the smaller mixture wins.
func (f *fault) betterThan(other *fault) bool {
	if (f.valuation == asWritten) != (other.valuation == asWritten) {
		return f.valuation == asWritten
	}
	return smaller(f.source, other.source)
}

// signature returns a text that transitions share if they most likely fail alike.
func signature(t *transition) string {
	text := fmt.Appendf(nil, "%.6g", t.energyChange)
	for _, list := range []firings{t.generators, t.rules} {
		for _, f := range list {
			text = fmt.Append(text, " ", f.number)
		}
		text = append(text, ';')
	}
	return string(text)
}

// recordFaults shrinks and records the faults of x, within the bounds on that work.
func (c *checker) recordFaults(x *mixture.Mixture, transitions []*transition) {
	found := &c.findings
	fresh := func(t *transition, _ Check) bool { return found.repeats[signature(t)] < maxRepeats }
	for _, f := range c.faults(x, transitions, fresh) {
		found.repeats[signature(f.transition)]++
		kind := f.kind()
		i := found.index(kind)
		if i < 0 && found.reported[kind.verdict] == maxReported {
			continue
		}
		found.shrinks[kind]++
		if found.shrinks[kind] <= maxShrinks || smaller(x, found.best[i].source) {
			smallest := c.shrink(x, func(y *mixture.Mixture) bool { return c.findFault(y, kind) != nil })
			found.record(c.findFault(smallest, kind))
		}
	}
}

// findFault returns a fault of x that is of a kind, or nil.
func (c *checker) findFault(x *mixture.Mixture, kind faultKind) *fault {
	similar := func(t *transition, cause Check) bool { return cause == kind.cause && t.subject() == kind.subject }
	for _, f := range c.faults(x, c.transitions(x), similar) {
		if f.kind() == kind {
			return f
		}
	}
	return nil
}

// shrink simplifies x for as long as it has a property. Only whole complexes can
// go from a mixture that must stay reachable.
func (c *checker) shrink(x *mixture.Mixture, property func(*mixture.Mixture) bool) *mixture.Mixture {
	candidates := x.Simpler
	if c.Reachable {
		candidates = x.WithoutEachComplex
	}
	for y := range candidates {
		if property(y) {
			return c.shrink(y, property)
		}
	}
	return x
}

// compareSizes orders mixtures by their agents, and then by their bonds.
func compareSizes(x, y *mixture.Mixture) int {
	agents, bonds := x.Size()
	otherAgents, otherBonds := y.Size()
	return cmp.Or(agents-otherAgents, bonds-otherBonds)
}

func smaller(x, y *mixture.Mixture) bool { return compareSizes(x, y) < 0 }

// explain returns the counterexample of f. If f needs changed constants, it looks
// for one that is enough alone.
func (c *checker) explain(f *fault) *Counterexample {
	all := c.valuations
	defer func() { c.valuations = all }()
	for _, setting := range all[f.valuation].settings {
		single, err := c.newValuation([]Setting{setting})
		if err != nil {
			continue // the model has no meaning with only this one changed
		}
		c.valuations = []*valuation{all[asWritten], single}
		if again := c.findFault(f.source, f.kind()); again != nil {
			return again.counterexample(c.valuations)
		}
	}
	return f.counterexample(all)
}

// counterexample describes f, which was found with the given valuations.
func (f *fault) counterexample(valuations []*valuation) *Counterexample {
	k, t := f.valuation, f.transition
	return &Counterexample{
		Breaks:   f.breaks,
		Mixture:  f.source.Located(),
		Settings: valuations[k].settings,
		Found:    Float(t.rules.total(k)),
		Demanded: Float(t.generators.total(k)),
		Transition: &Transition{
			Result:        t.result.Located(),
			EnergyChange:  Float(t.energyChange[k]),
			Generators:    t.generators.report(k),
			Rules:         t.rules.report(k),
			Ratio:         Float(f.pair.out.rules.total(k) - f.pair.back.rules.total(k)),
			BalancedRatio: Float(f.pair.weightRatio[k]),
		},
	}
}

// report returns the firings with their rates in valuation k.
func (list firings) report(k int) []Firing {
	var reported []Firing
	for _, f := range list {
		reported = append(reported, Firing{Direction: f.Direction, LogRate: Float(f.logRate[k])})
	}
	return reported
}
