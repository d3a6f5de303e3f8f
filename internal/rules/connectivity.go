// A static analysis of which agents can share a complex, by reachability in the contact
// graph (section 2.2 of the paper). It over-approximates: it may find a path that no
// reachable mixture has, and never misses one.
//
// The last bond made of any ring joined two agents of one complex. So a ring holds a bond
// of a ring-closing type: one that some rule makes in that way, or that lies in a cyclic
// complex of the initial state. Those types are found as a least fixed point.

package rules

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// pathKind says whether two agents can be joined by bonds that a pattern does not
// show. The analysis errs only towards a greater value.
type pathKind uint8

const (
	noPath   pathKind = iota
	treePath          // only by bonds that never close a ring
	ringPath          // by some bond that can close a ring
)

// bondType is the types of the sites at the two ends of a bond.
type bondType [2]sitegraph.SiteType

// Connectivity is the result of the analysis for one model.
type Connectivity struct {
	contact    *sitegraph.ContactGraph
	closesRing map[bondType]bool                 // it has both orders of each type, and no false
	exits      map[sitegraph.SiteType][]pathKind // caches exitsFrom
}

// ConnectivityOf analyses a model, with its generators and interventions.
func ConnectivityOf(m *model.Model) *Connectivity {
	c := &Connectivity{
		contact:    m.Contact,
		closesRing: map[bondType]bool{},
		exits:      map[sitegraph.SiteType][]pathKind{},
	}
	for _, init := range m.Inits {
		for _, component := range init.Mixture.Components() {
			species := init.Mixture.Select(component)
			if HasRing(species) {
				c.addRingClosers(bondsOf(species))
			}
		}
	}
	rules := m.Directions()
	for changed := true; changed; {
		changed = false
		for _, rule := range rules {
			made := bondsOnlyIn(rule.Right.Graph, rule.Left.Graph)
			anyNew := slices.ContainsFunc(made, func(b bond) bool { return !c.closesRing[b.sites] })
			if anyNew && c.canCloseRing(rule, made) {
				c.addRingClosers(made)
				changed = true
			}
		}
	}
	return c
}

// RingsPossible reports whether any complex of the model may have a ring.
func (c *Connectivity) RingsPossible() bool { return len(c.closesRing) > 0 }

// addRingClosers marks the types of some bonds as ring-closing, on any sibling sites.
func (c *Connectivity) addRingClosers(bonds []bond) {
	clear(c.exits)
	for _, b := range bonds {
		for s := range c.contact.Siblings(b.sites[0]) {
			for t := range c.contact.Siblings(b.sites[1]) {
				c.closesRing[bondType{s, t}] = true
				c.closesRing[bondType{t, s}] = true
			}
		}
	}
}

// canCloseRing reports whether the bonds that a rule makes may complete a ring.
func (c *Connectivity) canCloseRing(rule *model.Rule, made []bond) bool {
	surroundings, err := c.surroundings(rule)
	if err != nil {
		return true // there are too many to rule it out
	}
	for _, s := range surroundings {
		otherComplexes := rule.Left.Complexes != nil && !slices.Equal(s.Left, writtenPartition(rule.Left))
		if otherComplexes || Forbids(rule, s.Left) {
			continue // the rule does not fire here
		}
		joined := s.Right
		for _, b := range made {
			if joined[b.agents[0]] == joined[b.agents[1]] {
				return true
			}
			joined = joined.join(b.agents[0], b.agents[1])
		}
	}
	return false
}

// across returns the kind of the path that is one bond, between two types of site.
func (c *Connectivity) across(s, t sitegraph.SiteType) pathKind {
	if c.closesRing[bondType{s, t}] {
		return ringPath
	}
	return treePath
}

// exitsFrom takes the site by which a path enters an agent. For each type of site, it
// returns the kind of path that can leave that agent, or a later one, by such a site.
func (c *Connectivity) exitsFrom(entry sitegraph.SiteType) []pathKind {
	if exits, known := c.exits[entry]; known {
		return exits
	}
	exits := make([]pathKind, c.contact.NumSiteTypes())
	var enter func(entry sitegraph.SiteType, kind pathKind)
	enter = func(entry sitegraph.SiteType, kind pathKind) {
		for s := range c.contact.Sites(c.contact.Owner(entry)) {
			if s == entry || exits[s] >= kind {
				continue
			}
			exits[s] = kind
			for _, t := range c.contact.Partners(s) {
				enter(t, max(kind, c.across(s, t)))
			}
		}
	}
	enter(entry, treePath)
	c.exits[entry] = exits
	return exits
}

// UnseenPartners returns the types of site that could be bound to site s of agent a,
// by a bond that g does not show.
func UnseenPartners(g *sitegraph.Graph, a int, s sitegraph.SiteType) []sitegraph.SiteType {
	site := g.At(a, s)
	switch {
	case g.Absent(a) || site.Link == sitegraph.Free || site.Link == sitegraph.Bond:
		return nil
	case site.Link == sitegraph.BindingType:
		return []sitegraph.SiteType{site.To}
	}
	return g.Contact().Partners(s)
}

// pathBetween returns the kind of path that could join two agents of g, outside g.
func (c *Connectivity) pathBetween(g *sitegraph.Graph, a, b int) pathKind {
	// A path leaves a by s, which is bound to entry, and reaches b at t, which is bound to exit.
	best := noPath
	for s := range c.contact.Sites(g.Type(a)) {
		for _, entry := range UnseenPartners(g, a, s) {
			exits := c.exitsFrom(entry)
			for t := range c.contact.Sites(g.Type(b)) {
				for _, exit := range UnseenPartners(g, b, t) {
					if entry == t && exit == s { // one bond joins them
						best = max(best, c.across(s, t))
					}
					if exits[exit] != noPath {
						best = max(best, c.across(s, entry), exits[exit], c.across(exit, t))
					}
				}
			}
		}
	}
	return best
}

// CanShareComplex reports whether a path outside g could join two sets of its agents.
func (c *Connectivity) CanShareComplex(g *sitegraph.Graph, first, second []int) bool {
	for _, a := range first {
		for _, b := range second {
			if c.pathBetween(g, a, b) != noPath {
				return true
			}
		}
	}
	return false
}

// UniqueAgent returns an agent of a component of g that no complex has two matches for,
// and whether there is one.
func (c *Connectivity) UniqueAgent(g *sitegraph.Graph, component []int) (agent int, found bool) {
	for _, a := range component {
		alone := g.Select([]int{a})
		twoCopies := sitegraph.New(c.contact)
		for range 2 {
			b := twoCopies.Add(g.Type(a))
			for s, site := range alone.Sites(0) {
				// Which of several repeated sites is meant differs from match to match.
				ambiguous := c.contact.Repeated(s) || site.Link == sitegraph.BindingType && c.contact.Repeated(site.To)
				if !ambiguous && site.Link != sitegraph.Bond {
					*twoCopies.At(b, s) = site
				}
			}
		}
		if c.pathBetween(twoCopies, 0, 1) == noPath {
			return a, true
		}
	}
	return 0, false
}

// bond is a bond of a graph, by its two ends.
type bond struct {
	agents [2]int
	sites  bondType
}

// bondsOf lists each bond of g once.
func bondsOf(g *sitegraph.Graph) []bond {
	var list []bond
	for a := range g.Len() {
		for s, site := range g.Sites(a) {
			if site.IsFirstEnd(a, s) {
				list = append(list, bond{agents: [2]int{a, int(site.Peer)}, sites: bondType{s, site.To}})
			}
		}
	}
	return list
}

// bondsOnlyIn lists the bonds of one side of a rule that the other side lacks.
func bondsOnlyIn(side, other *sitegraph.Graph) []bond {
	return slices.DeleteFunc(bondsOf(side), func(b bond) bool {
		a, s := b.agents[0], b.sites[0]
		return other.At(a, s).SameLink(*side.At(a, s))
	})
}

// HasRing reports whether a connected graph has a cycle.
func HasRing(g *sitegraph.Graph) bool { return len(bondsOf(g)) >= g.Len() }
