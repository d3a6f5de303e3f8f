package verify

// This file tests the paper's main theorem (section 3.6) on small systems: the rules'
// Markov chain has detailed balance for Boltzmann's distribution, and converges to it.
// It enumerates the states breadth first, and weighs them along the tree of that search.

import (
	"context"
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

// state is a mixture up to isomorphism. The states of a system are numbered from 0.
type state struct {
	mixture       *mixture.Mixture
	automorphisms float64
	parent        int                 // the state from which it was first reached
	out           map[int]*transition // lumped, by the state that they lead to
	weight        byValuation         // the logarithm of its Boltzmann weight over the first state's
}

// to returns the transition to state j. If there is none, it returns one with no firings.
func (s *state) to(j int) *transition {
	if t, ok := s.out[j]; ok {
		return t
	}
	return &transition{}
}

// checkSystems checks a few small systems. They start from some counterexamples, the initial
// species, each energy pattern from the largest down, and then the other seeds.
func (s *sampler) checkSystems(ctx context.Context) {
	var starts []*mixture.Mixture
	for _, f := range s.findings.best[:min(len(s.findings.best), maxSystems/2)] {
		starts = append(starts, f.source)
	}
	starts = append(starts, s.initialSpecies())
	seeds := slices.Clone(s.seeds)
	slices.SortStableFunc(seeds[:len(s.patterns)], func(p, q *mixture.Pattern) int {
		return len(q.Types()) - len(p.Types())
	})
	seen := map[string]bool{} // the forms of the states so far
	for i := 0; i < len(starts)+len(seeds) && len(s.report.Systems) < maxSystems && ctx.Err() == nil; i++ {
		if i < len(starts) {
			s.checkSystem(starts[i], seen)
		} else {
			s.checkSystem(s.systemAround(seeds[i-len(starts)]), seen)
		}
	}
}

// checkSystem checks the system that starts from x, unless that is large or was seen.
func (c *checker) checkSystem(x *mixture.Mixture, seen map[string]bool) {
	if x.Len() > maxAgents {
		return
	}
	if form, _ := x.Form(); seen[form] {
		return
	}
	if system, states := c.enumerate(x, seen); len(states) > 1 {
		c.checkDetailedBalance(states)
		system.Deviation = Float(c.checkStationary(states))
		c.report.Systems = append(c.report.Systems, system)
	}
}

// initialSpecies returns one copy of each initial species, or two if that is still small.
func (s *sampler) initialSpecies() *mixture.Mixture {
	x := s.space.NewMixture()
	addEach := func() {
		for _, init := range s.model.Inits {
			x.Add(init.Mixture)
		}
	}
	addEach()
	if 2*x.Len() <= smallAgents {
		addEach()
	}
	return x
}

// systemAround returns a small mixture that holds p, or is likely to if it must be reachable.
func (s *sampler) systemAround(p *mixture.Pattern) *mixture.Mixture {
	if s.Reachable {
		states := s.walk(p)
		return states[len(states)-1]
	}
	d := s.space.NewDraft(s.random)
	d.Plant(p, 0)
	d.Fill(1, 0.5, max(1, 5-len(p.Types())))
	return d.Place(s.allowed)
}

// enumerate lists the states that generators and rules reach from x, examines and weighs
// each, and marks their forms in seen.
func (c *checker) enumerate(x *mixture.Mixture, seen map[string]bool) (System, []*state) {
	system := System{Start: x.Located()}
	form, automorphisms := x.Form()
	states := []*state{{mixture: x, automorphisms: automorphisms}}
	number := map[string]int{form: 0}
	size := x.Len()
	maxStates := max(2, c.States*smallAgents/max(size, smallAgents))
	for i := 0; i < len(states); i++ {
		from := states[i]
		from.out = map[int]*transition{}
		for _, t := range c.examine(from.mixture) {
			if !t.checked() {
				continue
			}
			system.Open = system.Open || t.open()
			j, known := number[t.resultForm()]
			if !known {
				if len(states) == maxStates || t.result.Len() > size+growthAgents {
					system.Cut = true
					continue
				}
				j = len(states)
				number[t.resultForm()] = j
				states = append(states, &state{mixture: t.result.Compact(), automorphisms: t.automorphisms, parent: i})
			}
			if j != i {
				from.out[j] = from.to(j)
				from.out[j].merge(t)
			}
		}
		system.Transitions += len(from.out)
		if parent := states[from.parent]; i > 0 {
			from.weight = c.weightRatio(parent.to(i), from.to(from.parent), parent.automorphisms)
			for k := range from.weight {
				from.weight[k] += parent.weight[k]
			}
		}
	}
	for form := range number {
		seen[form] = true
	}
	system.States = len(states)
	return system, states
}

// checkDetailedBalance records the first transition of a system that breaks it.
func (c *checker) checkDetailedBalance(states []*state) {
	if slices.ContainsFunc(c.findings.best, func(f *fault) bool { return !f.kind().balanced }) {
		return // a smaller counterexample is known
	}
	for i, from := range states {
		for j, to := range states {
			if from.out[j] == nil {
				continue
			}
			pair := transitionPair{out: from.out[j], back: to.to(i)}
			for k := range pair.weightRatio {
				pair.weightRatio[k] = to.weight[k] - from.weight[k]
			}
			if k, broken := c.firstImbalance(pair); broken {
				c.findings.record(&fault{
					source:     from.mixture,
					transition: pair.out,
					pair:       pair,
					breaks:     []Check{Balance},
					valuation:  k,
				})
				return
			}
		}
	}
}

// checkStationary compares the stationary distribution of the rules with Boltzmann's,
// and returns the largest difference in the logarithm of a probability.
func (c *checker) checkStationary(states []*state) (deviation float64) {
	for k, v := range c.valuations {
		found := stationary(rateMatrix(states, k))
		boltzmann := make([]float64, len(states))
		for i, s := range states {
			boltzmann[i] = s.weight[k]
		}
		normalise(boltzmann)
		worst, gap := largestGap(found, boltzmann)
		deviation = max(deviation, gap)

		// Errors within the tolerance add up along a path.
		allowed := 2 * float64(len(states)) * c.allowedError(boltzmann[worst])
		holds := gap <= allowed // false if either is NaN
		if !holds && c.findings.boltzmann == nil {
			c.findings.boltzmann = &Counterexample{
				Breaks:   []Check{Boltzmann},
				Mixture:  states[worst].mixture.Located(),
				Settings: v.settings,
				Found:    Float(found[worst]),
				Demanded: Float(boltzmann[worst]),
			}
		}
	}
	return deviation
}

// rateMatrix returns the rules' log-rate from each state to each other, in valuation k.
func rateMatrix(states []*state, k int) [][]float64 {
	rates := make([][]float64, len(states))
	for i, s := range states {
		rates[i] = slices.Repeat([]float64{logZero}, len(states))
		for j, t := range s.out {
			rates[i][j] = t.rules.total(k)
		}
	}
	return rates
}

// largestGap returns where two lists differ most, and by how much. A difference that
// is not finite counts as the largest.
func largestGap(a, b []float64) (at int, gap float64) {
	for i := range a {
		d := math.Abs(a[i] - b[i])
		if !finite(d) {
			return i, d
		}
		if d > gap {
			at, gap = i, d
		}
	}
	return at, gap
}
