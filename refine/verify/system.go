package verify

import (
	"cmp"
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/mixture"
)

const (
	maxSystems   = 6
	smallAgents  = 8  // a larger system gets fewer states
	maxAgents    = 64 // a larger one is not enumerated
	growthAgents = 2  // that an open system may gain
)

// state is a mixture up to isomorphism.
type state struct {
	mixture       *mixture.Mixture
	automorphisms float64
	parent        int
	out           map[int]*transition
	weight        figures // Boltzmann's, as a logarithm
}

func (s *state) to(j int) *transition { return cmp.Or(s.out[j], &transition{}) }

// enumerate checks a few small systems whole.
func (c *checker) enumerate(s *sampler, going func() bool) {
	seen := map[string]bool{}
	for x := range s.starts {
		if len(c.report.Systems) == maxSystems || !going() {
			return
		}
		if agents, _ := x.Size(); agents > maxAgents {
			continue
		}
		if form, _ := x.Form(); seen[form] {
			continue
		}
		if system, states := c.explore(x, seen); len(states) > 1 {
			c.weighStates(states)
			system.Deviation = c.settle(states)
			c.report.Systems = append(c.report.Systems, system)
		}
	}
}

// starts yields the first state of each system to try: a few counterexamples, the
// initial species, twice over if that is small, and then each energy pattern, the
// largest first.
func (s *sampler) starts(yield func(*mixture.Mixture) bool) {
	for _, k := range s.kinds[:min(len(s.kinds), maxSystems/2)] {
		if !yield(s.smallest[k].source) {
			return
		}
	}
	x := mixture.New(s.model.Contact)
	for range 2 {
		if agents, _ := x.Size(); 2*agents <= smallAgents {
			for _, init := range s.model.Inits {
				x.Add(init.Mixture.Graph)
			}
		}
	}
	if !yield(x) {
		return
	}
	patterns := slices.Clone(s.patterns)
	slices.SortStableFunc(patterns, func(p, q *mixture.Pattern) int { return len(q.Types()) - len(p.Types()) })
	for _, p := range append(patterns, s.seeds[len(patterns):]...) {
		if s.Reachable {
			walk := s.walk(p)
			x = walk[len(walk)-1]
		} else {
			d := mixture.NewDraft(s.model.Contact, s.random)
			d.Plant(p, 0)
			d.Fill(1, 0.5, max(1, 5-len(p.Types())))
			x = d.Mixture
		}
		if !yield(x) {
			return
		}
	}
}

// explore lists the states that generators and rules reach from x, and marks their
// forms in seen.
func (c *checker) explore(x *mixture.Mixture, seen map[string]bool) (System, []*state) {
	system := System{Start: x.Graph()}
	form, automorphisms := x.Form()
	states, number := []*state{{mixture: x, automorphisms: automorphisms}}, map[string]int{form: 0}
	size, _ := x.Size()
	limit := max(2, c.States*smallAgents/max(size, smallAgents))
	for i := 0; i < len(states) && c.err == nil; i++ {
		from := states[i]
		from.out = map[int]*transition{}
		for _, t := range c.examine(from.mixture) {
			if !t.checked() {
				continue
			}
			system.Open = system.Open || t.open()
			j, known := number[t.target()]
			if agents, _ := t.result.Size(); !known && (len(states) == limit || agents > size+growthAgents) {
				system.Cut = true
				continue
			}
			if !known {
				j, number[t.target()] = len(states), len(states)
				states = append(states, &state{mixture: t.result.Compact(), automorphisms: t.automorphisms, parent: i})
			}
			if j != i {
				from.out[j] = from.to(j)
				from.out[j].absorb(t)
			}
		}
		system.Transitions += len(from.out)
	}
	for form := range number {
		seen[form] = true
	}
	system.States = len(states)
	return system, states
}

// weighStates gives each state its weight, and checks detailed balance on each
// transition.
func (c *checker) weighStates(states []*state) {
	for j, s := range states[1:] {
		parent := states[s.parent]
		s.weight = c.weightRatio(parent.to(j+1), s.to(s.parent), parent.automorphisms)
		for k := range s.weight {
			s.weight[k] += parent.weight[k]
		}
	}
	if slices.ContainsFunc(c.kinds, func(k kind) bool { return !k.balanced }) {
		return // a smaller counterexample is known
	}
	for i, s := range states {
		for j, other := range states {
			if s.out[j] == nil {
				continue
			}
			e := exchange{out: s.out[j], back: other.to(i)}
			for k := range e.balanced {
				e.balanced[k] = other.weight[k] - s.weight[k]
			}
			if k := c.imbalance(e); k >= 0 {
				c.record(&fault{s.mixture, e.out, e, []Check{Balance}, k})
				return
			}
		}
	}
}

// settle compares the stationary distribution of the rules with Boltzmann's, and
// returns the largest difference in the logarithm of a probability.
func (c *checker) settle(states []*state) (deviation float64) {
	for k, v := range c.valuations {
		rates, boltzmann := make([][]float64, len(states)), make([]float64, len(states))
		for i, s := range states {
			rates[i], boltzmann[i] = slices.Repeat([]float64{never}, len(states)), s.weight[k]
			for j, t := range s.out {
				rates[i][j] = t.rules.total(k)
			}
		}
		found := stationary(rates)
		normalise(boltzmann)
		worst, gap := 0, 0.0
		for i := range states {
			if d := math.Abs(found[i] - boltzmann[i]); !(d <= gap) && finite(gap) {
				worst, gap = i, d
			}
		}
		deviation = max(deviation, gap)
		// Errors within the tolerance add up along a path.
		if allowed := 2 * float64(len(states)) * (c.Tolerance + 1e-11*math.Abs(boltzmann[worst])); !(gap <= allowed) && c.unsettled == nil {
			c.unsettled = &Counterexample{
				Breaks: []Check{Boltzmann}, Mixture: states[worst].mixture.Graph(), Settings: v.settings,
				Found: found[worst], Demanded: boltzmann[worst],
			}
		}
	}
	return deviation
}
