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
	maxReported = 8  // kinds of fault with one cause and one verdict on balance
)

// kind is what two faults share if one counterexample serves for both.
type kind struct {
	verdict
	// subject is the generator, or the rule if no generator makes the transition.
	subject *model.Rule
}

type verdict struct {
	cause    Check
	balanced bool
}

func subject(t *transition) *model.Rule { return slices.Concat(t.generators, t.rules)[0].Rule }

func (f *fault) kind() kind {
	return kind{verdict{f.breaks[0], !slices.Contains(f.breaks, Balance)}, subject(f.at)}
}

// findings keeps the smallest fault of each kind.
type findings struct {
	kinds    []kind
	smallest map[kind]*fault
	shrinks  map[kind]int
	verdicts map[verdict]int
	repeats  map[string]int
	// unsettled is the first state whose stationary probability is wrong.
	unsettled *Counterexample
}

func newFindings() findings {
	return findings{smallest: map[kind]*fault{}, shrinks: map[kind]int{}, verdicts: map[verdict]int{}, repeats: map[string]int{}}
}

// signature is the same for transitions that most likely fail alike.
func signature(t *transition) string {
	text := fmt.Appendf(nil, "%.6g", t.energy)
	for _, list := range []firings{t.generators, t.rules} {
		for _, f := range list {
			text = fmt.Append(text, " ", f.number)
		}
		text = append(text, ';')
	}
	return string(text)
}

// search records the faults of x, shrinking the first few of each kind.
func (c *checker) search(x *mixture.Mixture, transitions []*transition) {
	for _, f := range c.faults(x, transitions, func(t *transition, _ Check) bool { return c.repeats[signature(t)] < maxRepeats }) {
		c.repeats[signature(f.at)]++
		k := f.kind()
		best := c.smallest[k]
		if best == nil && c.verdicts[k.verdict] == maxReported {
			continue
		}
		if c.shrinks[k]++; c.shrinks[k] <= maxShrinks || smaller(x, best.source) {
			c.shrink(x, func(y *mixture.Mixture) bool {
				again := c.recur(y, k)
				f = cmp.Or(again, f)
				return again != nil
			})
			c.record(f)
		}
	}
}

func (c *checker) record(f *fault) {
	k := f.kind()
	best := c.smallest[k]
	if best == nil {
		c.kinds = append(c.kinds, k)
		c.verdicts[k.verdict]++
	}
	// A fault in the files as written comes before one that needs other values.
	if best == nil || cmp.Or(cmp.Compare(min(f.valuation, 1), min(best.valuation, 1)), compareSizes(f.source, best.source)) < 0 {
		c.smallest[k] = f
	}
}

// recur returns a fault of x that is of a kind, or nil.
func (c *checker) recur(x *mixture.Mixture, k kind) *fault {
	for _, f := range c.faults(x, c.transitions(x), func(t *transition, cause Check) bool { return cause == k.cause && subject(t) == k.subject }) {
		if f.kind() == k {
			return f
		}
	}
	return nil
}

// shrink simplifies x for as long as it has a property. Only whole complexes can
// go from a mixture that must stay reachable.
func (c *checker) shrink(x *mixture.Mixture, has func(*mixture.Mixture) bool) *mixture.Mixture {
	for progress := true; progress; {
		simpler := x.Simpler
		if c.Reachable {
			simpler = x.Parts
		}
		progress = false
		for y := range simpler {
			if has(y) {
				x, progress = y, true
				break
			}
		}
	}
	return x
}

func compareSizes(x, y *mixture.Mixture) int {
	agents, bonds := x.Size()
	otherAgents, otherBonds := y.Size()
	return cmp.Or(agents-otherAgents, bonds-otherBonds)
}

func smaller(x, y *mixture.Mixture) bool { return compareSizes(x, y) < 0 }

func (c *checker) counterexamples() []*Counterexample {
	slices.SortStableFunc(c.kinds, func(k, l kind) int { return compareSizes(c.smallest[k].source, c.smallest[l].source) })
	var list []*Counterexample
	for _, k := range c.kinds {
		list = append(list, c.explain(c.smallest[k]))
	}
	if c.unsettled != nil {
		list = append(list, c.unsettled)
	}
	return list
}

// explain returns the counterexample of f. If f needs changed constants, it looks
// for one that is enough alone.
func (c *checker) explain(f *fault) *Counterexample {
	all := c.valuations
	defer func() { c.valuations = all }()
	for _, s := range all[f.valuation].settings {
		v := newValuation(c, all[0].source, []Setting{s})
		if v.price(c.energy) != nil {
			continue
		}
		c.valuations = []*valuation{all[0], v}
		if again := c.recur(f.source, f.kind()); again != nil {
			return again.counterexample(c.valuations)
		}
	}
	return f.counterexample(all)
}

func (f *fault) counterexample(valuations []*valuation) *Counterexample {
	k := f.valuation
	public := func(list firings) (result []Firing) {
		for _, f := range list {
			result = append(result, Firing{f.Direction, f.logRate[k]})
		}
		return result
	}
	return &Counterexample{
		Breaks: f.breaks, Mixture: f.source.Graph(), Settings: valuations[k].settings,
		Result: f.at.result.Graph(), EnergyChange: f.at.energy[k],
		Generators: public(f.at.generators), Rules: public(f.at.rules),
		Found: f.at.rules.total(k), Demanded: f.at.generators.total(k),
		Ratio: f.exchange.out.rules.total(k) - f.exchange.back.rules.total(k), BalancedRatio: f.exchange.balanced[k],
	}
}
