package ssa

// A propensity is a constant times some factors. A factor is the amount of a species, that amount less a
// whole number if the species reacts with itself, or a law: a rate that varies. The reactions of a group share
// all their factors but one.

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/sparse"
	"github.com/catalog/catalog/refine/kinetics"
)

// Plan is what all runs of a network share. Nothing changes it.
type Plan struct {
	system *kinetics.System
	// The first factors are the species, and then comes unit, which is 1. Laws and lessened amounts follow.
	unit     int32
	factors  int
	lessened map[int32][]int32 // by species, the factors that are its amount less 1, less 2 and so on
	laws     []law
	timed    []int32 // the laws that depend on the time
	counts   []count

	groups   []group
	channels []channel // group after group

	dependents table[int32]  // by factor, the groups that it is in
	terms      table[term]   // by factor, the channels whose own it is
	changes    table[change] // by channel, to factors
	recounts   table[change] // by channel, to counts

	effects []effect // by channel, if the network is small
}

// group has the propensity of its shared factors times the sum of its channels' partial propensities.
type group struct {
	first, size int32 // of its channels
	hub         int32 // one of the shared factors
	law         int32 // or none
	others      []int32
}

const none = -1

// channel is a reaction that changes something. Its partial propensity is a constant times its own factor.
type channel struct {
	reaction, own int32
}

// term is the place of a channel's partial propensity: a leaf of the tree from start to end.
type term struct{ channel, start, end, leaf int32 }

// change is what an event adds to a factor or a count.
type change struct {
	index int32
	gain  float64
}

// law is a rate that varies, and that some reactions have in common.
type law struct {
	reaction int // the first of them, whose rate is the law's value
	factor   int32
	isTimed  bool
	sole     int32 // the count that is all that it reads, or none
}

// count is an observable that some laws read.
type count struct {
	observable int
	readers    []int32
	isWhole    bool // its weights are whole and positive, so adding changes to it is exact
}

// table holds a list for each index, in one block of memory.
type table[Entry any] struct {
	starts  []int32
	entries []Entry
}

func newTable[Entry any](rows ...[]Entry) table[Entry] {
	t := table[Entry]{starts: make([]int32, 1, len(rows)+1)}
	for _, row := range rows {
		t.add(row)
	}
	return t
}

func (t *table[Entry]) add(row []Entry) {
	t.entries = append(t.entries, row...)
	t.starts = append(t.starts, int32(len(t.entries)))
}

func (t *table[Entry]) row(i int32) []Entry { return t.entries[t.starts[i]:t.starts[i+1]] }

// NewPlan prepares a system, which should be that of [network.Network.WithExactCounts].
func NewPlan(system *kinetics.System) *Plan {
	if len(system.Network.Reactions) <= mostSmall {
		if p := newPlan(system, false); p.canBeSmall() {
			p.listEffects()
			return p
		}
	}
	return newPlan(system, true)
}

// newPlan returns one in which channels share groups, or else each has its own.
func newPlan(system *kinetics.System, sharesGroups bool) *Plan {
	species := len(system.Network.Species)
	p := &Plan{system: system, unit: int32(species), factors: species + 1, lessened: map[int32][]int32{}}
	p.formGroups(sharesGroups)
	p.listDependents()
	p.listChanges()
	p.listCounts()
	return p
}

func (p *Plan) isTimed(g *group) bool { return g.law != none && p.laws[g.law].isTimed }

func (p *Plan) newFactor() int32 {
	p.factors++
	return int32(p.factors - 1)
}

// formGroups gives each reaction as its own factor the reactant that is in the fewest reactions, so that a
// change to any species touches few partial propensities.
func (p *Plan) formGroups(sharesGroups bool) {
	n := p.system.Network
	degrees := make([]int, len(n.Species))
	for _, r := range n.Reactions {
		for _, species := range r.Reactants {
			degrees[species]++
		}
	}
	var (
		members [][]channel
		factors []int32
		key     []byte
	)
	laws, groups := map[int]int32{}, map[string]int{}
	for i := range n.Reactions {
		if !p.hasEffect(i) {
			continue
		}
		factors = factors[:0]
		law := p.lawOf(i, laws)
		if law != none {
			factors = append(factors, p.laws[law].factor)
		}
		factors = p.appendAmounts(factors, n.Reactions[i].Reactants, degrees)
		for len(factors) < 2 {
			factors = append(factors, p.unit)
		}
		shared, own := factors[:len(factors)-1], factors[len(factors)-1]
		key = key[:0]
		for _, factor := range shared {
			key = binary.AppendUvarint(key, uint64(factor))
		}
		g, found := groups[string(key)]
		if !found || !sharesGroups {
			g = len(p.groups)
			groups[string(key)] = g
			p.groups = append(p.groups, group{hub: shared[0], others: slices.Clone(shared[1:]), law: law})
			members = append(members, nil)
		}
		members[g] = append(members[g], channel{reaction: int32(i), own: own})
	}
	for g, channels := range members {
		p.groups[g].first, p.groups[g].size = int32(len(p.channels)), int32(len(channels))
		p.channels = append(p.channels, channels...)
	}
}

func (p *Plan) hasEffect(reaction int) bool {
	n := p.system.Network
	for range n.Changes(&n.Reactions[reaction]) {
		return true
	}
	return false
}

// lawOf returns the law of a reaction, or none. It adds one that is not yet known.
func (p *Plan) lawOf(reaction int, known map[int]int32) int32 {
	if p.system.IsConstant(reaction) {
		return none
	}
	index, found := known[p.system.Law(reaction)]
	if !found {
		index = int32(len(p.laws))
		known[p.system.Law(reaction)] = index
		_, isTimed := p.system.Reads(reaction)
		p.laws = append(p.laws, law{reaction: reaction, factor: p.newFactor(), isTimed: isTimed, sole: none})
		if isTimed {
			p.timed = append(p.timed, index)
		}
	}
	return index
}

// appendAmounts appends the factors of some reactants, from the busiest species down. A lessened amount comes
// after the greater ones, so it is negative only where a shared factor is zero.
func (p *Plan) appendAmounts(factors []int32, reactants, degrees []int) []int32 {
	start := len(factors)
	for _, species := range reactants {
		factors = append(factors, int32(species))
	}
	amounts := factors[start:]
	slices.SortFunc(amounts, func(a, b int32) int { return cmp.Or(degrees[b]-degrees[a], int(a-b)) })
	for i, species := range slices.Backward(amounts) {
		less := i - slices.Index(amounts, species)
		for len(p.lessened[species]) < less {
			p.lessened[species] = append(p.lessened[species], p.newFactor())
		}
		if less > 0 {
			amounts[i] = p.lessened[species][less-1]
		}
	}
	return factors
}

func (p *Plan) listDependents() {
	dependents, terms := make([][]int32, p.factors), make([][]term, p.factors)
	for i, g := range p.groups {
		depend := func(factor int32) {
			if list := dependents[factor]; len(list) == 0 || list[len(list)-1] != int32(i) {
				dependents[factor] = append(list, int32(i))
			}
		}
		depend(g.hub)
		for _, factor := range g.others {
			depend(factor)
		}
		for leaf := range g.size {
			own := p.channels[g.first+leaf].own
			depend(own)
			terms[own] = append(terms[own], term{channel: g.first + leaf, start: 2 * g.first, end: 2 * (g.first + g.size), leaf: leaf})
		}
	}
	p.dependents, p.terms = newTable(dependents...), newTable(terms...)
}

func (p *Plan) listChanges() {
	n := p.system.Network
	p.changes = newTable[change]()
	var row []change
	for _, c := range p.channels {
		row = row[:0]
		for species, gain := range n.Changes(&n.Reactions[c.reaction]) {
			row = append(row, change{int32(species), float64(gain)})
			for _, factor := range p.lessened[int32(species)] {
				row = append(row, change{factor, float64(gain)})
			}
		}
		p.changes.add(row)
	}
}

// listCounts finds the observables that the laws read.
func (p *Plan) listCounts() {
	n := p.system.Network
	readers := make([][]int32, len(n.Observables))
	for i, l := range p.laws {
		read, _ := p.system.Reads(l.reaction)
		for _, o := range read {
			readers[o] = append(readers[o], int32(i))
		}
	}
	countOf := make([]int32, len(n.Observables))
	var weights sparse.Matrix // by count and species
	for o, laws := range readers {
		if len(laws) == 0 {
			continue
		}
		isWhole := true
		for _, w := range n.Observables[o].Weights {
			weights.Add(w.Species, w.Count)
			isWhole = isWhole && w.Count > 0 && w.Count == math.Trunc(w.Count)
		}
		weights.EndRow()
		countOf[o] = int32(len(p.counts))
		p.counts = append(p.counts, count{observable: o, readers: laws, isWhole: isWhole})
	}
	for i, l := range p.laws {
		if read, _ := p.system.Reads(l.reaction); len(read) == 1 && !l.isTimed {
			p.laws[i].sole = countOf[read[0]]
		}
	}
	p.listRecounts(weights.Transpose(p.factors))
}

// listRecounts finds what each channel does to the counts, given their weights by species.
func (p *Plan) listRecounts(bySpecies *sparse.Matrix) {
	p.recounts = newTable[change]()
	gains := make([]float64, len(p.counts))
	var touched []int32
	var row []change
	for c := range p.channels {
		touched, row = touched[:0], row[:0]
		for _, ch := range p.changes.row(int32(c)) {
			counts, weights := bySpecies.Row(int(ch.index))
			touched = append(touched, counts...)
			for k, i := range counts {
				gains[i] += ch.gain * weights[k]
			}
		}
		for _, i := range touched {
			if gains[i] != 0 {
				row = append(row, change{i, gains[i]})
			}
			gains[i] = 0
		}
		p.recounts.add(row)
	}
}
