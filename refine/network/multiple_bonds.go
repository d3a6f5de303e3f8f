package network

// A site of a site graph holds one bond, and one of BNGL may hold several, as in A(s!1!2). So a
// network is generated over a wider contact graph, in which such a site keeps its state and hands
// its bonds to some interchangeable sockets. A pattern that writes out the site's bonds has all
// its other sockets free, since BioNetGen asks for exactly those bonds.
//
// Which socket has a bond means nothing. So the site, and not the socket, stands in a reaction
// centre, and matches that differ only in their sockets count as one.

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// socketSuffix makes the name of a site's sockets, which no site of BNGL can have.
const socketSuffix = "!"

// widening takes patterns from a model's contact graph to a wider one, and species back. The two
// number their agents alike. A nil widening, that of most models, changes nothing.
type widening struct {
	narrow, wide *sitegraph.ContactGraph
	sites        []sitegraph.SiteType                      // by narrow site, the wide one
	sockets      map[sitegraph.SiteType]sitegraph.SiteType // by narrow site, its first socket
	origins      []sitegraph.SiteType                      // by wide site or socket, the narrow site
}

// newWidening gives sockets to each site that has several bonds in some pattern of m. A rule takes
// one for each bond on either side, so that no symmetry is lost by pairing old bonds with new.
func newWidening(m *model.Model) *widening {
	capacity := map[sitegraph.SiteType]int{}
	for _, pattern := range patternsOf(m) {
		if pattern.FurtherBonds == nil {
			continue
		}
		for port, count := range degrees(bondsOf(pattern)) {
			if count > 1 {
				capacity[port.Site] = max(capacity[port.Site], count)
			}
		}
	}
	if len(capacity) == 0 {
		return nil
	}
	for _, rule := range m.Rules {
		for port, count := range degrees(bondsOfRule(rule)) {
			if capacity[port.Site] > 0 {
				capacity[port.Site] = max(capacity[port.Site], count)
			}
		}
	}
	w := &widening{narrow: m.Contact, wide: withSockets(m.Contact, capacity)}
	w.sockets = map[sitegraph.SiteType]sitegraph.SiteType{}
	w.origins = make([]sitegraph.SiteType, w.wide.NumSiteTypes())
	for s := range sitegraph.SiteType(w.narrow.NumSiteTypes()) {
		own, _ := w.wide.Site(w.narrow.Owner(s), w.narrow.SiteLabel(s))
		w.sites = append(w.sites, own)
		w.origins[own] = s
		if capacity[s] == 0 {
			continue
		}
		w.sockets[s], _ = w.wide.Site(w.narrow.Owner(s), w.narrow.SiteName(s)+socketSuffix)
		for socket := range w.wide.Siblings(w.sockets[s]) {
			w.origins[socket] = s
		}
	}
	return w
}

func withSockets(contact *sitegraph.ContactGraph, capacity map[sitegraph.SiteType]int) *sitegraph.ContactGraph {
	var signatures []sitegraph.Signature
	for t := range sitegraph.AgentType(contact.NumAgentTypes()) {
		var sites []sitegraph.SiteSignature
		for s := range contact.Sites(t) {
			sites = append(sites, sitegraph.SiteSignature{Name: contact.SiteName(s), States: contact.States(s)})
			for range capacity[s] {
				sites = append(sites, sitegraph.SiteSignature{Name: contact.SiteName(s) + socketSuffix})
			}
		}
		signatures = append(signatures, sitegraph.Signature{Name: contact.AgentName(t), Sites: sites})
	}
	return sitegraph.NewContactGraph(signatures)
}

// patternsOf returns those of a model's seeds, rules, filters and observables.
func patternsOf(m *model.Model) []model.Pattern {
	var patterns []model.Pattern
	for _, init := range m.Inits {
		patterns = append(patterns, init.Mixture)
	}
	for _, rule := range m.Rules {
		patterns = append(patterns, sidesAndFilters(rule)...)
	}
	for _, v := range m.Variables {
		if v.Observable != nil {
			patterns = append(patterns, v.Observable.Patterns...)
		}
	}
	return patterns
}

func sidesAndFilters(rule *model.Rule) []model.Pattern {
	patterns := []model.Pattern{rule.Left, rule.Right}
	for _, c := range slices.Concat(rule.Left.Complexes, rule.Right.Complexes) {
		patterns = slices.Concat(patterns, c.Include, c.Exclude)
	}
	return patterns
}

// bondsOf returns every bond of a pattern, each with its lesser end first.
func bondsOf(pattern model.Pattern) []model.Bond {
	bonds := slices.Clone(pattern.FurtherBonds)
	for a := range pattern.Len() {
		for s, site := range pattern.Sites(a) {
			if site.Link == sitegraph.Bond && site.IsFirstEnd(a, s) {
				bonds = append(bonds, model.Bond{{Agent: a, Site: s}, {Agent: int(site.Peer), Site: site.To}})
			}
		}
	}
	for i := range bonds {
		slices.SortFunc(bonds[i][:], func(p, q graphs.Port) int {
			return cmp.Or(cmp.Compare(p.Agent, q.Agent), cmp.Compare(p.Site, q.Site))
		})
	}
	return bonds
}

// bondsOfRule returns each bond that either side has, once.
func bondsOfRule(rule *model.Rule) []model.Bond {
	left := bondsOf(rule.Left)
	isKept := func(bond model.Bond) bool { return slices.Contains(left, bond) }
	return slices.Concat(left, slices.DeleteFunc(bondsOf(rule.Right), isKept))
}

func degrees(bonds []model.Bond) map[graphs.Port]int {
	counts := map[graphs.Port]int{}
	for _, bond := range bonds {
		counts[bond[0]]++
		counts[bond[1]]++
	}
	return counts
}

// checkSockets refuses what sockets cannot stand for.
func checkSockets(s model.Statement, patterns ...model.Pattern) *model.Diagnostic {
	if !s.HasMultipleBonds() {
		return nil
	}
	for _, pattern := range patterns {
		bonds := bondsOf(pattern)
		counts := degrees(bonds)
		for i, bond := range bonds {
			if slices.Contains(bonds[:i], bond) {
				return unsupported(s.Pos, "two bonds between the same two sites")
			}
			for _, end := range bond {
				if counts[end] > 1 && pattern.Contact().Repeated(end.Site) {
					return unsupported(s.Pos, "two bonds on a repeated site")
				}
			}
		}
	}
	return nil
}

// rule returns a rule over the wide contact graph. Its filters stay as they are.
func (w *widening) rule(rule *model.Rule) *model.Rule {
	if w == nil {
		return rule
	}
	wide, bonds := *rule, bondsOfRule(rule)
	wide.Left, wide.Right = w.side(rule.Left, bonds), w.side(rule.Right, bonds)
	return &wide
}

// pattern returns a pattern over the wide contact graph.
func (w *widening) pattern(pattern model.Pattern) model.Pattern {
	if w == nil {
		return pattern
	}
	return w.side(pattern, bondsOf(pattern))
}

// side widens a pattern whose bonds are among some that take the sockets of each site in turn.
func (w *widening) side(pattern model.Pattern, all []model.Bond) model.Pattern {
	wide, own := pattern, bondsOf(pattern)
	wide.FurtherBonds, wide.Copies = nil, nil
	wide.Graph = w.graph(pattern.Graph, own, all)
	if pattern.Wildcards != nil {
		wide.Wildcards = w.graph(pattern.Wildcards, own, all)
	}
	for _, c := range pattern.Copies {
		c.From.Site, c.To.Site = w.sites[c.From.Site], w.sites[c.To.Site]
		wide.Copies = append(wide.Copies, c)
	}
	return wide
}

func (w *widening) graph(g *sitegraph.Graph, own, all []model.Bond) *sitegraph.Graph {
	wide, counts := sitegraph.New(w.wide), degrees(own)
	for a := range g.Len() {
		if g.Absent(a) {
			wide.AddAbsent(g.Type(a))
			continue
		}
		wide.Add(g.Type(a))
		for s, site := range g.Sites(a) {
			written := wide.At(a, w.sites[s])
			written.State = site.State
			switch first, hasSockets := w.sockets[s]; {
			case !hasSockets:
				written.Link = site.Link
			case site.Link == sitegraph.Free || counts[graphs.Port{Agent: a, Site: s}] > 0:
				written.Link = sitegraph.Free
				for socket := range w.wide.Siblings(first) {
					wide.At(a, socket).Link = sitegraph.Free
				}
			default:
				wide.At(a, first).Link = site.Link
			}
		}
	}
	taken := map[graphs.Port]sitegraph.SiteType{}
	place := func(end graphs.Port) sitegraph.SiteType {
		first, hasSockets := w.sockets[end.Site]
		if !hasSockets {
			return w.sites[end.Site]
		}
		taken[end]++
		return first + taken[end] - 1
	}
	for _, bond := range all {
		if s, t := place(bond[0]), place(bond[1]); slices.Contains(own, bond) {
			wide.Bind(bond[0].Agent, s, bond[1].Agent, t)
		}
	}
	return wide
}

// siteOf returns the site that a socket belongs to, and any other port as it is.
func (w *widening) siteOf(port graphs.Port) graphs.Port {
	if w != nil {
		port.Site = w.sites[w.origins[port.Site]]
	}
	return port
}

// ignoreSockets makes a counter take as one the matches of a wide pattern that differ only in their sockets.
func (w *widening) ignoreSockets(term *complexPattern, pattern model.Pattern) {
	if w == nil {
		return
	}
	slots := upTo[int32](pattern.Len())
	for a := range pattern.Len() {
		for s := range cmp.Or(pattern.Wildcards, pattern.Graph).Sites(a) {
			if port := (graphs.Port{Agent: a, Site: s}); w.siteOf(port) == port {
				slots = append(slots, term.SiteSlot(port))
			} else {
				term.countsPlaces = true
			}
		}
	}
	if term.countsPlaces {
		term.Focus(slots, nil)
	}
}

// withoutFreeSockets returns a graph whose symmetries are those of a pattern as it is written.
func (w *widening) withoutFreeSockets(pattern model.Pattern) model.Pattern {
	pattern = w.pattern(pattern)
	pattern.Graph = cmp.Or(pattern.Wildcards, pattern.Graph)
	if w == nil {
		return pattern
	}
	for a := range pattern.Len() {
		for s, site := range pattern.Sites(a) {
			if port := (graphs.Port{Agent: a, Site: s}); w.siteOf(port) != port && site.Link == sitegraph.Free {
				pattern.At(a, s).Link = sitegraph.Untested
			}
		}
	}
	return pattern
}

// species returns a complex in the model's own contact graph, with the bonds that this cannot hold.
func (w *widening) species(wide *sitegraph.Graph) (*sitegraph.Graph, []model.Bond) {
	if w == nil {
		return wide, nil
	}
	g := sitegraph.New(w.narrow)
	for a := range wide.Len() {
		g.Add(wide.Type(a))
		for s := range w.narrow.Sites(wide.Type(a)) {
			*g.At(a, s) = sitegraph.Site{Link: sitegraph.Free, State: wide.At(a, w.sites[s]).State}
		}
	}
	var further []model.Bond
	for _, bond := range bondsOf(model.Pattern{Graph: wide}) {
		bond[0].Site, bond[1].Site = w.origins[bond[0].Site], w.origins[bond[1].Site]
		one, other := g.At(bond[0].Agent, bond[0].Site), g.At(bond[1].Agent, bond[1].Site)
		if one.Link == sitegraph.Free && other.Link == sitegraph.Free {
			g.Bind(bond[0].Agent, bond[0].Site, bond[1].Agent, bond[1].Site)
			continue
		}
		further = append(further, bond)
		for _, end := range []*sitegraph.Site{one, other} {
			if end.Link == sitegraph.Free {
				end.Link = sitegraph.Bound
			}
		}
	}
	return g, further
}
