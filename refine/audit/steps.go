package audit

// A cycle only says how often each reaction happens. This file puts them in an order in which one
// small mixture can go through them all.

import (
	"maps"
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// move is a pair of a cycle, in the direction that the cycle takes it.
type move struct {
	thermo.Pair
	times int
}

// shortCycle is the most moves of a cycle in which each is tried as the first.
const shortCycle = 16

func (x *analysis) steps(c cycle) []Step {
	var moves []move
	for _, turn := range c.turns {
		m := move{Pair: c.pairs[turn.Column], times: int(turn.Value.Abs().Float())}
		if turn.Value.Sign() < 0 {
			m.Pair = m.Reversed()
		}
		moves = append(moves, m)
	}
	// The best order needs the fewest agents, and starts from the most separate complexes.
	var best []move
	var bestStart, bestRank []int
	starts := 1
	if len(moves) <= shortCycle {
		starts = len(moves)
	}
	for first := range starts {
		order, start := walk(moves, first)
		rank := []int{0, -len(start)}
		for _, i := range start {
			rank[0] += x.system.Network.Species[i].Pattern.Len()
		}
		if best == nil || slices.Compare(rank, bestRank) < 0 {
			best, bestStart, bestRank = order, start, rank
		}
	}
	var steps []Step
	mixture := multiset{}
	mixture.add(bestStart, 1)
	for _, m := range best {
		mixture.add(m.Reactants, -m.times)
		steps = append(steps, x.step(m, mixture.list()))
		mixture.add(m.Products, m.times)
	}
	return steps
}

// walk orders moves from a first one. It takes next the move that lacks the fewest reactants, and
// returns too the species that the mixture must start with.
func walk(moves []move, first int) (order []move, start []int) {
	remaining := slices.Clone(moves)
	mixture, needed := multiset{}, multiset{}
	for next := first; len(remaining) > 0; {
		m := remaining[next]
		remaining = slices.Delete(remaining, next, next+1)
		order = append(order, m)
		mixture.add(m.Reactants, -m.times)
		for _, i := range m.Reactants {
			if mixture[i] < 0 {
				needed[i] -= mixture[i]
				mixture[i] = 0
			}
		}
		mixture.add(m.Products, m.times)
		least := math.MaxInt
		for i := range remaining {
			if shortfall := mixture.shortfall(remaining[i]); shortfall < least {
				next, least = i, shortfall
			}
		}
	}
	return order, needed.list()
}

// multiset counts copies of species.
type multiset map[int]int

func (s multiset) add(species []int, times int) {
	for _, i := range species {
		s[i] += times
		if s[i] == 0 {
			delete(s, i)
		}
	}
}

// maxCopies bounds the copies of one species that a list has.
const maxCopies = 100

func (s multiset) list() []int {
	var list []int
	for _, i := range slices.Sorted(maps.Keys(s)) {
		list = append(list, slices.Repeat([]int{i}, min(max(s[i], 0), maxCopies))...)
	}
	return list
}

// shortfall ranks a move: one that uses something of the mixture comes first, and then one whose
// missing reactants were found earlier, as those are the smaller.
func (s multiset) shortfall(m move) int {
	unrelated, missing := math.MaxInt/2, 0
	for _, i := range m.Reactants {
		if s[i] > 0 {
			unrelated = 0
		} else {
			missing += i + 1
		}
	}
	return unrelated + missing
}

func (x *analysis) step(m move, bystanders []int) Step {
	patterns := func(species []int) []model.Pattern {
		var list []model.Pattern
		for _, i := range species {
			list = append(list, x.system.Network.Species[i].Pattern)
		}
		return list
	}
	// A driven reaction is named before a passive one that joins the same species.
	isDriven := func(r *network.Reaction) bool { return !x.system.IsPassive(r) }
	named := m.Forward[max(0, slices.IndexFunc(m.Forward, isDriven))]
	step := Step{
		Rule:       named.Rule,
		Reverse:    named.Reverse,
		Times:      m.times,
		Reactants:  patterns(m.Reactants),
		Products:   patterns(m.Products),
		Bystanders: patterns(bystanders),
	}
	for _, r := range m.Reactions() {
		if r.Rule != step.Rule && !slices.Contains(step.Others, r.Rule) {
			step.Others = append(step.Others, r.Rule)
		}
	}
	return step
}
