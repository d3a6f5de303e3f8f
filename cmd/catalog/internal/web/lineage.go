package web

import (
	"slices"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/schema/sitegraph"
)

// step is an extension on the way from a generator to its mature ones.
type step struct {
	Says    string // what it reveals; empty at the root
	AskedBy link   // an energy pattern, or nothing if the generator's own context asked
	left    *sitegraph.Graph
}

// wordLineage words the steps of a path from the generator to a mature extension of r. Each comes with a
// numbering of its own, and is given that of the rule: "2nd A" is then the same agent throughout.
func (r *refinedRule) wordLineage(path []step) {
	last, _ := r.renumber(path[len(path)-1].left)
	for i := range path {
		path[i].left = within(path[i].left, last, r.generator.Left.Len())
		path[i].Says = clauses(path[i].left, path[max(i-1, 0)].left)
	}
}

// renumber puts the agents that a mature extension shares with r first, in the rule's order. If the
// extension is that of a mirror image, it is returned as it is, with false.
func (r *refinedRule) renumber(mature *sitegraph.Graph) (*sitegraph.Graph, bool) {
	var w sitegraph.Alignment
	if !align(&w, r.sides.Left, mature, r.generator.Left.Len()) {
		return mature, false
	}
	var order []int
	for a := range r.sides.Left.Len() {
		if b, joined := w.Image(a); joined {
			order = append(order, b)
		}
	}
	for b := range mature.Len() {
		if !slices.Contains(order, b) {
			order = append(order, b)
		}
	}
	return mature.Select(order), true
}

// align lays two extensions of one generator over each other at its agents, and reports whether they agree.
func align(w *sitegraph.Alignment, first, second *sitegraph.Graph, generatorAgents int) bool {
	w.Start(first, second)
	for a := range generatorAgents {
		w.Join(a, a)
	}
	return w.Run()
}

// within returns an extension with the agents of a later one, in its order. Those that it lacks are absent.
func within(earlier, later *sitegraph.Graph, generatorAgents int) *sitegraph.Graph {
	var w sitegraph.Alignment
	align(&w, later, earlier, generatorAgents) // an extension never contradicts one that it grew from
	g := sitegraph.New(later.Contact())
	for b := range later.Len() {
		a, joined := w.Image(b)
		if !joined || earlier.Absent(a) {
			g.AddAbsent(later.Type(b))
			continue
		}
		g.Add(later.Type(b))
		for s, site := range earlier.Sites(a) {
			if site.Link == sitegraph.Bond {
				site.Peer = later.At(b, s).Peer
			}
			*g.At(b, s) = site
		}
	}
	return g
}

// clauses says what g adds to base, site by site, as in "A.x is free; B.s is p". The two number their
// agents alike, though base may lack the last ones.
func clauses(g, base *sitegraph.Graph) string {
	contact := g.Contact()
	names := view.Ordinals(g)
	for a, ordinal := range names {
		names[a] = strings.TrimSpace(ordinal + " " + contact.AgentName(g.Type(a)))
	}
	var said []string
	for a := range g.Len() {
		for s, site := range g.Sites(a) {
			var known sitegraph.Site
			if a < base.Len() {
				known = *base.At(a, s)
			}
			var facts []string
			// A rule leaves out what the contact graph implies, even where its generator says it.
			if site.State != 0 && site.State != known.State {
				facts = append(facts, contact.StateName(s, site.State))
			}
			// A bond is told at the first of its two ends.
			secondEnd := site.Link == sitegraph.Bond && (int(site.Peer) < a || int(site.Peer) == a && site.To < s)
			if site.Link != sitegraph.Untested && site.Link != known.Link && !secondEnd {
				facts = append(facts, linkWords(contact, names, s, site))
			}
			if len(facts) > 0 {
				said = append(said, names[a]+"."+contact.SiteName(s)+" is "+strings.Join(facts, " and "))
			}
		}
	}
	return strings.Join(said, "; ")
}

// linkWords describes the link of a site of type s, given the name of each agent.
func linkWords(contact *sitegraph.ContactGraph, names []string, s sitegraph.SiteType, site sitegraph.Site) string {
	switch site.Link {
	case sitegraph.Free:
		return "free"
	case sitegraph.BindingType:
		return "bound to some " + contact.AgentName(contact.Owner(site.To)) + partnerSite(contact, s, site.To)
	case sitegraph.Bond:
		return "bound to " + names[site.Peer] + partnerSite(contact, s, site.To)
	}
	return "bound"
}

// partnerSite returns a dot and the name of site to, or nothing if s can bind no other site of that agent.
func partnerSite(contact *sitegraph.ContactGraph, s, to sitegraph.SiteType) string {
	for _, other := range contact.Partners(s) {
		if contact.Owner(other) == contact.Owner(to) && contact.SiteName(other) != contact.SiteName(to) {
			return "." + contact.SiteName(to)
		}
	}
	return ""
}
