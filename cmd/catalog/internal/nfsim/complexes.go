package nfsim

// This file answers questions about the complexes that a model can form. Each answer errs
// towards a hazard, unless the network could be generated whole.

import (
	"context"
	"slices"
	"sync"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// A network past these limits is treated as infinite.
const (
	maxSpecies = 3000
	maxAgents  = 24
)

type complexes struct {
	// selfBonds is true if an agent may be bound to itself.
	selfBonds bool
	contact   func() *rules.Connectivity
	// species returns all the species, and whether they are known.
	species func() ([]*sitegraph.Graph, bool)
}

func newComplexes(ctx context.Context, m *model.Model) *complexes {
	return &complexes{
		selfBonds: hasSelfBonds(m),
		contact:   sync.OnceValue(func() *rules.Connectivity { return rules.ConnectivityOf(m) }),
		species:   sync.OnceValues(func() ([]*sitegraph.Graph, bool) { return allSpecies(ctx, m) }),
	}
}

// hasSelfBonds reports whether a seed or a rule binds an agent to itself, as no other bond can.
func hasSelfBonds(m *model.Model) bool {
	var graphs []*sitegraph.Graph
	for _, init := range m.Inits {
		graphs = append(graphs, init.Mixture.Graph)
	}
	for _, rule := range m.Rules {
		graphs = append(graphs, rule.Left.Graph, rule.Right.Graph)
	}
	for _, g := range graphs {
		for a := range g.Len() {
			if areBound(g, a, a) {
				return true
			}
		}
	}
	return false
}

func areBound(g *sitegraph.Graph, a, b int) bool {
	for _, site := range g.Sites(a) {
		if site.Link == sitegraph.Bond && int(site.Peer) == b {
			return true
		}
	}
	return false
}

// allSpecies generates the network without the model's own bounds, which NFsim does not keep,
// and without its rates, which a network may be unable to hold.
func allSpecies(ctx context.Context, m *model.Model) ([]*sitegraph.Graph, bool) {
	bare := *m
	bare.Directives = slices.DeleteFunc(slices.Clone(m.Directives), isAction)
	bare.Rules = nil
	for _, rule := range m.Rules {
		plain := *rule
		plain.Rate = model.Num(1)
		if rule.Reverse != nil {
			plain.Reverse = plain.Rate
		}
		plain.Modifiers = slices.DeleteFunc(slices.Clone(rule.Modifiers), func(s string) bool { return s == model.TotalRate })
		bare.Rules = append(bare.Rules, &plain)
	}
	n, err := network.Generate(ctx, &bare, network.Options{MaxSpecies: maxSpecies, MaxAgents: maxAgents, RulesOnly: true})
	if err != nil || !n.Complete() {
		return nil, false
	}
	graphs := make([]*sitegraph.Graph, len(n.Species))
	for i, species := range n.Species {
		graphs[i] = species.Pattern.Graph
	}
	return graphs, true
}

// mayHave reports whether some species may pass a test.
func (c *complexes) mayHave(test func(species *sitegraph.Graph) bool) bool {
	species, known := c.species()
	return !known || slices.ContainsFunc(species, test)
}

// mayFold reports whether NFsim may match a connected pattern with two of its agents on one molecule.
func (c *complexes) mayFold(g *sitegraph.Graph) bool {
	if !c.hasLookalikes(g) || !c.contact().RingsPossible() {
		return false
	}
	return c.mayHave(func(species *sitegraph.Graph) bool {
		return rules.HasRing(species) && slices.ContainsFunc(looseMatches(g, species), match.isFolded)
	})
}

// hasLookalikes reports whether one molecule could pass the tests of two agents of g.
func (c *complexes) hasLookalikes(g *sitegraph.Graph) bool {
	for a := range g.Len() {
		for b := range a {
			if g.Type(a) == g.Type(b) && canCoincide(g, a, b) && (c.selfBonds || !areBound(g, a, b)) {
				return true
			}
		}
	}
	return false
}

func canCoincide(g *sitegraph.Graph, a, b int) bool {
	contact := g.Contact()
	for s, site := range g.Sites(a) {
		if contact.Repeated(s) {
			continue
		}
		if site.Link == sitegraph.Bond && peerOf(site) == (port{agent: b, site: s}) {
			return false // a site cannot bind itself
		}
		other := *g.At(b, s)
		if site.Link >= sitegraph.BindingType && other.Link >= sitegraph.BindingType {
			site.To = contact.FirstSibling(site.To)
			other.To = contact.FirstSibling(other.To)
		}
		if _, agree := site.Meet(other); !agree {
			return false
		}
	}
	return true
}

// matchesOnce reports whether no complex has two embeddings of a pattern.
func (c *complexes) matchesOnce(g *sitegraph.Graph) bool {
	parts := g.Components()
	if _, unique := c.contact().UniqueAgent(g, parts[0]); unique && len(parts) == 1 && !g.HasRepeatedSites() {
		return true
	}
	return !c.mayHave(func(species *sitegraph.Graph) bool { return len(matches(g, species)) > 1 })
}

// headsPerComplex returns how many molecules can stand for the first agent of a connected
// pattern in each complex that has it, and whether that is known to be the same in all.
func (c *complexes) headsPerComplex(g *sitegraph.Graph) (heads int, constant bool) {
	if isSpecies(g) {
		return countHeads(g, g), true
	}
	if _, unique := c.contact().UniqueAgent(g, []int{0}); unique {
		return 1, true
	}
	all, known := c.species()
	if !known {
		_, unique := c.contact().UniqueAgent(g, g.Walk(0))
		return 1, unique && !g.HasRepeatedSites()
	}
	for _, species := range all {
		n := countHeads(g, species)
		if n > 0 && heads > 0 && n != heads {
			return 0, false
		}
		heads = max(heads, n)
	}
	return max(heads, 1), true
}

func countHeads(pattern, species *sitegraph.Graph) int {
	heads := map[int]bool{}
	for _, m := range matches(pattern, species) {
		heads[m.agents[0]] = true
	}
	return len(heads)
}

// matchesOneSpecies reports whether a pattern has just one embedding among all the species.
func (c *complexes) matchesOneSpecies(g *sitegraph.Graph) bool {
	if isSpecies(g) {
		return len(matches(g, g)) == 1
	}
	all, known := c.species()
	total := 0
	for _, species := range all {
		total += len(matches(g, species))
	}
	return known && total <= 1
}

// isSpecies reports whether a connected pattern gives every link and state.
func isSpecies(g *sitegraph.Graph) bool {
	_, open := firstOpenSite(g)
	return !open
}

// firstOpenSite returns a site whose link or state g does not give in full, if there is one.
func firstOpenSite(g *sitegraph.Graph) (port, bool) {
	for a := range g.Len() {
		for s := range g.Contact().Sites(g.Type(a)) {
			site := g.At(a, s)
			if isLinkOpen(g, a, s) || site.State == 0 && len(g.Contact().States(s)) > 0 {
				return port{agent: a, site: s}, true
			}
		}
	}
	return port{}, false
}

// isLinkOpen reports whether a site may hold a bond that g does not show.
func isLinkOpen(g *sitegraph.Graph, a int, s sitegraph.SiteType) bool {
	link := g.At(a, s).Link
	return link != sitegraph.Free && link != sitegraph.Bond && len(g.Contact().Partners(s)) > 0
}
