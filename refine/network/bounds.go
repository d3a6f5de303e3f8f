package network

import (
	"cmp"
	"math"

	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// reactionsForEachSpecies sets the limit on reactions from that on species.
const reactionsForEachSpecies = 40

// bounds holds a model's own bounds, and the limits of Options.
type bounds struct {
	maxAgg, maxRounds int
	maxStoich         []stoichiometry

	maxAgents, maxSpecies, maxReactions int
}

type stoichiometry struct {
	typ sitegraph.AgentType
	max int
}

func newBounds(m *model.Model, options Options) bounds {
	own := m.Bounds()
	b := bounds{
		maxAgg:     cmp.Or(own.MaxAgents, math.MaxInt),
		maxRounds:  cmp.Or(own.MaxIterations, math.MaxInt),
		maxSpecies: cmp.Or(options.MaxSpecies, DefaultMaxSpecies),
	}
	b.maxReactions = reactionsForEachSpecies * max(min(b.maxSpecies, math.MaxInt/reactionsForEachSpecies), DefaultMaxSpecies)
	bounded := 0
	for t := range sitegraph.AgentType(m.Contact.NumAgentTypes()) {
		if most, found := own.MaxStoichiometry[m.Contact.AgentName(t)]; found {
			b.maxStoich = append(b.maxStoich, stoichiometry{typ: t, max: most})
			bounded += min(most, species.MaxAgents)
		}
	}
	byDefault := max(DefaultMaxAgents+bounded, own.MaxAgents)
	// Each step of a rule must fit a code too, so half of its range is kept spare.
	b.maxAgents = min(cmp.Or(options.MaxAgents, byDefault), species.MaxAgents/2)
	return b
}

// passed returns the bound that a component of a mixture passes, or zero. The model's own
// bounds come first.
func (b *bounds) passed(mixture *species.Complex, component []int32) cutSet {
	for _, bound := range b.maxStoich {
		count := 0
		for _, a := range component {
			if mixture.Agents[a].Type == bound.typ {
				count++
			}
		}
		if count > bound.max {
			return byMaxStoich
		}
	}
	switch {
	case len(component) > b.maxAgg:
		return byMaxAgg
	case len(component) > b.maxAgents:
		return byMaxAgents
	}
	return 0
}

// cutSet is a set of bounds, with a bit for each of allCuts.
type cutSet uint8

const (
	byMaxAgg cutSet = 1 << iota
	byMaxStoich
	byMaxIter
	byMaxAgents
	byMaxSpecies
	byMaxReactions
)

var allCuts = []Cut{CutByMaxAgg, CutByMaxStoich, CutByMaxIter, CutByMaxAgents, CutByMaxSpecies, CutByMaxReactions}

func (s cutSet) list() []Cut {
	var cuts []Cut
	for i, cut := range allCuts {
		if s&(1<<i) != 0 {
			cuts = append(cuts, cut)
		}
	}
	return cuts
}
