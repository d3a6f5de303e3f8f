package network

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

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

// passed returns the bound that a component of a mixture passes, or "", given the number of its
// molecules. The model's own bounds come first.
func (b *bounds) passed(mixture *species.Complex, component []int32, size int) Cut {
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
	case size > b.maxAgg:
		return CutByMaxAgg
	case size > b.maxAgents:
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
		g.room = min(g.room, g.largest.size)
	}
}

// LimitError reports a network that passes a limit of [Options].
type LimitError struct {
	Limit Cut
	Value int
	// Species and Reactions count what had been found by then.
	Species, Reactions int
	// Polymerising lists the rules that make the bonds of a unit which repeats along a
	// chain in a large species. If it is empty, the network may well be finite.
	Polymerising []*model.Rule
}

func (e *LimitError) Error() string {
	text := fmt.Sprintf("the network passes %s (%d), after %d species and %d reactions",
		e.Limit, e.Value, e.Species, e.Reactions)
	if len(e.Polymerising) == 0 {
		return text + "; no rule was seen to polymerise, so it may be finite"
	}
	var rules []string
	for _, rule := range e.Polymerising {
		if rule.Name == "" {
			rules = append(rules, rule.Pos.String()+": "+rule.Text)
		} else {
			rules = append(rules, rule.Pos.String()+": "+rule.Name)
		}
	}
	return text + "; it seems infinite, as these rules polymerise:\n    " + strings.Join(rules, "\n    ")
}

// reachLimit notes that the species or the reactions have reached their limit, or returns that
// as an error.
func (g *generation) reachLimit(limit Cut, value int) error {
	if !g.options.Truncate {
		return g.limitError(limit, value, g.largest)
	}
	g.noteCut(limit)
	return nil
}

// limitError looks for a polymer in a large species.
func (g *generation) limitError(limit Cut, value int, large *Species) error {
	e := &LimitError{Limit: limit, Value: value, Species: len(g.Species), Reactions: len(g.outcomes.heads)}
	repeating := repeatingBonds(large.complex)
	for _, d := range g.directions {
		if d.makesAny(repeating) && !slices.Contains(e.Polymerising, d.rule) {
			e.Polymerising = append(e.Polymerising, d.rule)
		}
	}
	return e
}

// bondType names the two ends of a bond by their first siblings, the lesser first.
type bondType [2]sitegraph.SiteType

func newBondType(s, t sitegraph.SiteType) bondType { return bondType{min(s, t), max(s, t)} }

// repeatingBonds returns the bond types between two places at which a shortest path of c
// enters agents through the same site. As in a pumping lemma, that stretch could repeat.
func repeatingBonds(c *species.Complex) map[bondType]bool {
	const maxRoots = 200 // enough to find the unit of any chain
	repeating := map[bondType]bool{}
	for root := range int32(min(len(c.Agents), maxRoots)) {
		entries := entrySites(c, root)
		previous := func(entry int32) int32 { return entries[c.Sites[c.Sites[entry].Partner].Owner] }
		for _, last := range entries {
			var stretch []bondType
			for entry := last; entry != species.None; entry = previous(entry) {
				if entry != last && c.Sites[entry].Name == c.Sites[last].Name {
					for _, bond := range stretch {
						repeating[bond] = true
					}
					break
				}
				stretch = append(stretch, newBondType(c.Sites[entry].Name, c.Sites[c.Sites[entry].Partner].Name))
			}
		}
	}
	return repeating
}

// entrySites returns, for each agent, the site through which a breadth-first walk from
// root enters it. The root has species.None.
func entrySites(c *species.Complex, root int32) []int32 {
	entries := slices.Repeat([]int32{species.None}, len(c.Agents))
	for _, a := range c.Component(nil, root, make([]bool, len(c.Agents))) {
		for _, site := range c.SitesOf(a) {
			if site.Partner == species.None {
				continue
			}
			if peer := c.Sites[site.Partner].Owner; peer != root && entries[peer] == species.None {
				entries[peer] = site.Partner
			}
		}
	}
	return entries
}

// makesAny reports whether d can grow a complex by a bond of one of the given types.
func (d *direction) makesAny(bonds map[bondType]bool) bool {
	contact := d.oriented.Left.Contact()
	canGrow := len(d.reactants) > 1 || len(d.made) > 0
	return canGrow && slices.ContainsFunc(d.sites, func(e siteEdit) bool {
		return e.partner >= 0 && bonds[newBondType(contact.FirstSibling(e.Site),
			contact.FirstSibling(d.sites[e.partner].Site))]
	})
}
