package translate

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// route says whether two agents can be joined by bonds that a pattern does not
// show. It errs only towards a greater value.
type route uint8

const (
	noRoute    route = iota
	openRoute        // only by bonds that never close a ring
	ringsRoute       // by some bond that can close a ring
)

// paths answers from the contact graph which agents can share a complex.
//
// The last bond made of any ring joined two agents of one complex. So a ring
// holds a bond of a closing type: one that some rule makes in that way, or that
// lies in a cyclic complex of the initial state.
type paths struct {
	contact *sitegraph.ContactGraph
	closing map[[2]sitegraph.SiteType]bool
	// exits gives, for the site by which a path enters an agent, the route to each
	// site by which it can leave that agent or a later one.
	exits map[sitegraph.SiteType][]route
}

func newPaths(m *model.Model) *paths {
	p := &paths{contact: m.Contact, closing: map[[2]sitegraph.SiteType]bool{}, exits: map[sitegraph.SiteType][]route{}}
	for _, init := range m.Inits {
		for _, component := range init.Mixture.Components() {
			g := init.Mixture.Select(component)
			if all := bonds(g, nil); len(all) >= g.Len() {
				p.close(all)
			}
		}
	}
	var rules []*model.Rule
	for _, rule := range m.Rules {
		rules = append(rules, directions(rule)...)
	}
	for known := -1; known != len(p.closing); {
		known = len(p.closing)
		for _, rule := range rules {
			made := bonds(rule.Right.Graph, rule.Left.Graph)
			if slices.ContainsFunc(made, func(b bond) bool { return !p.closing[b.sites] }) && p.closesRing(rule, made) {
				p.close(made)
			}
		}
	}
	return p
}

type bond struct {
	agents [2]int
	sites  [2]sitegraph.SiteType
}

// bonds lists once each bond of g that is not in except, which may be nil.
func bonds(g, except *sitegraph.Graph) []bond {
	var list []bond
	for a := range g.Len() {
		for s, site := range g.Sites(a) {
			b := int(site.Peer)
			if site.Link == sitegraph.Bond && (a < b || a == b && s < site.To) && (except == nil || !except.At(a, s).SameLink(site)) {
				list = append(list, bond{[2]int{a, b}, [2]sitegraph.SiteType{s, site.To}})
			}
		}
	}
	return list
}

func (p *paths) close(list []bond) {
	clear(p.exits)
	for _, b := range list {
		for s := range p.contact.Siblings(b.sites[0]) {
			for t := range p.contact.Siblings(b.sites[1]) {
				p.closing[[2]sitegraph.SiteType{s, t}], p.closing[[2]sitegraph.SiteType{t, s}] = true, true
			}
		}
	}
}

// closesRing reports whether the bonds that a rule makes can complete a ring.
func (p *paths) closesRing(rule *model.Rule, made []bond) bool {
	surroundings, ok := p.surroundings(rule)
	return !ok || slices.ContainsFunc(surroundings, func(s surrounding) bool {
		if rule.Left.Complexes != nil && s.left != written(rule.Left) || rateIn(rule, s.left).Is(0) {
			return false
		}
		joined := s.kept
		for _, b := range made {
			if joined.together(b.agents[0], b.agents[1]) {
				return true
			}
			joined = joined.join(b.agents[0], b.agents[1])
		}
		return false
	})
}

func (p *paths) across(s, t sitegraph.SiteType) route {
	if p.closing[[2]sitegraph.SiteType{s, t}] {
		return ringsRoute
	}
	return openRoute
}

func (p *paths) exitsFrom(entry sitegraph.SiteType) []route {
	if exits, known := p.exits[entry]; known {
		return exits
	}
	exits := make([]route, p.contact.NumSiteTypes())
	var enter func(entry sitegraph.SiteType, r route)
	enter = func(entry sitegraph.SiteType, r route) {
		for s := range p.contact.Sites(p.contact.Owner(entry)) {
			if s != entry && exits[s] < r {
				exits[s] = r
				for _, t := range p.contact.Partners(s) {
					enter(t, max(r, p.across(s, t)))
				}
			}
		}
	}
	enter(entry, openRoute)
	p.exits[entry] = exits
	return exits
}

// hidden returns the sites that could be behind site s of agent a, unseen by g.
func hidden(g *sitegraph.Graph, a int, s sitegraph.SiteType) []sitegraph.SiteType {
	switch site := g.At(a, s); {
	case g.Absent(a) || site.Link == sitegraph.Free || site.Link == sitegraph.Bond:
		return nil
	case site.Link == sitegraph.BindingType:
		return []sitegraph.SiteType{site.To}
	}
	return g.Contact().Partners(s)
}

// between returns the route from agent a of g to another agent, b.
func (p *paths) between(g *sitegraph.Graph, a, b int) route {
	best := noRoute
	for s := range p.contact.Sites(g.Type(a)) {
		for _, entry := range hidden(g, a, s) {
			exits := p.exitsFrom(entry)
			for t := range p.contact.Sites(g.Type(b)) {
				for _, exit := range hidden(g, b, t) {
					if entry == t && exit == s {
						best = max(best, p.across(s, t))
					}
					if exits[exit] != noRoute {
						best = max(best, exits[exit], p.across(s, entry), p.across(exit, t))
					}
				}
			}
		}
	}
	return best
}

// linkable reports whether two components of g could lie in one complex.
func (p *paths) linkable(g *sitegraph.Graph, first, second []int) bool {
	return slices.ContainsFunc(first, func(a int) bool {
		return slices.ContainsFunc(second, func(b int) bool { return p.between(g, a, b) != noRoute })
	})
}

// unique returns an agent of a component of g that no complex has two matches for.
func (p *paths) unique(g *sitegraph.Graph, component []int) (int, bool) {
	for _, a := range component {
		twice := sitegraph.New(p.contact)
		for b := range 2 {
			twice.Add(g.Type(a))
			for s, site := range g.Select([]int{a}).Sites(0) {
				// Which of several repeated sites is meant differs from match to match.
				if !p.contact.Repeated(s) && site.Link != sitegraph.Bond && (site.Link != sitegraph.BindingType || !p.contact.Repeated(site.To)) {
					*twice.At(b, s) = site
				}
			}
		}
		if p.between(twice, 0, 1) == noRoute {
			return a, true
		}
	}
	return 0, false
}
