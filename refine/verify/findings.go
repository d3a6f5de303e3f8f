// This file keeps one small fault of each kind. It shrinks a mixture greedily, as
// property-based testing does: it takes any simpler mixture that fails in the same
// way, until there is none.

package verify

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

// findings keeps the smallest fault of each kind.
type findings struct {
	kinds    []faultKind // in the order in which they were found
	smallest map[faultKind]*fault
	// boltzmann is the first state whose stationary probability is wrong, or nil.
	boltzmann *Counterexample

	// The counts that maxRepeats, maxShrinks and maxReported bound.
	repeats  map[string]int // by signature
	shrinks  map[faultKind]int
	reported map[verdict]int
}

func newFindings() findings {
	return findings{
		smallest: map[faultKind]*fault{},
		repeats:  map[string]int{},
		shrinks:  map[faultKind]int{},
		reported: map[verdict]int{},
	}
}

// record keeps f if it is the best example of its kind so far.
func (found *findings) record(f *fault) {
	kind := f.kind()
	best := found.smallest[kind]
	if best == nil {
		found.kinds = append(found.kinds, kind)
		found.reported[kind.verdict]++
	}
	if best == nil || f.betterThan(best) {
		found.smallest[kind] = f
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
		best := found.smallest[kind]
		if best == nil && found.reported[kind.verdict] == maxReported {
			continue
		}
		found.shrinks[kind]++
		if found.shrinks[kind] <= maxShrinks || smaller(x, best.source) {
			found.record(c.shrinkFault(f))
		}
	}
}

// shrinkFault returns a fault of the same kind as f, in as small a mixture as it can find.
func (c *checker) shrinkFault(f *fault) *fault {
	kind, smallest := f.kind(), f
	c.shrink(f.source, func(y *mixture.Mixture) bool {
		again, found := c.findFault(y, kind)
		if found {
			smallest = again
		}
		return found
	})
	return smallest
}

// findFault returns a fault of x that is of a kind, and whether there is one.
func (c *checker) findFault(x *mixture.Mixture, kind faultKind) (*fault, bool) {
	similar := func(t *transition, cause Check) bool { return cause == kind.cause && t.subject() == kind.subject }
	for _, f := range c.faults(x, c.transitions(x), similar) {
		if f.kind() == kind {
			return f, true
		}
	}
	return nil, false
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
