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

// passed returns the bound that a component of a mixture passes, or "". The model's own
// bounds come first.
func (b *bounds) passed(mixture *species.Complex, component []int32) Cut {
	for _, bound := range b.maxStoich {
		count := 0
		for _, a := range component {
			if mixture.Agents[a].Type == bound.typ {
				count++
			}
		}
		if count > bound.max {
			return CutByMaxStoich
		}
	}
	switch {
	case len(component) > b.maxAgg:
		return CutByMaxAgg
	case len(component) > b.maxAgents:
		return CutByMaxAgents
	}
	return ""
}

// noteCut notes that a bound has cut the network.
func (g *generation) noteCut(cut Cut) {
	g.cuts[cut] = true
	switch cut {
	case CutByMaxAgg:
		g.room = min(g.room, g.bounds.maxAgg)
	case CutByMaxAgents:
		g.room = min(g.room, g.bounds.maxAgents)
	case CutByMaxSpecies:
		g.room = min(g.room, len(g.largest.complex.Agents))
	}
}
