package query

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/sitegraph"
)

// commonContact returns a contact graph with the names of both, and no bond types.
func commonContact(contacts ...*sitegraph.ContactGraph) *sitegraph.ContactGraph {
	d := declarations{}
	for _, c := range contacts {
		for a := range sitegraph.AgentType(c.NumAgentTypes()) {
			d.agent(c.AgentName(a))
			for s := range c.Sites(a) {
				for _, state := range append([]string{""}, c.States(s)...) {
					d.site(c.AgentName(a), c.SiteLabel(s), state)
				}
			}
		}
	}
	return d.contactGraph()
}

// retype returns the mature extensions of r as graphs of a larger contact graph.
func retype(r *refine.Refinement, contact *sitegraph.ContactGraph) (graphs []*sitegraph.Graph, err error) {
	g, like := r.Generator.Left, sitegraph.New(contact)
	for a := range g.Len() {
		t, _ := contact.Agent(g.Contact().AgentName(g.Type(a)))
		like.Add(t)
	}
	graphs = make([]*sitegraph.Graph, len(r.Mature))
	for i, e := range r.Mature {
		if graphs[i], err = sitegraph.Parse(contact, e.Left.String(), like); err != nil {
			return nil, err
		}
	}
	return graphs, nil
}

// overlap reports whether one application of a generator, whose agents are the first
// roots of both extensions, can match both.
func overlap(a, b *sitegraph.Graph, roots int) bool {
	// The agents that bonds reach alike in both must be the same ones.
	image, source := slices.Repeat([]int{-1}, a.Len()), slices.Repeat([]int{-1}, b.Len())
	queue := make([]int, 0, a.Len())
	identify := func(x, y int) bool {
		if image[x] < 0 && source[y] < 0 {
			image[x], source[y], queue = y, x, append(queue, x)
		}
		return image[x] == y
	}
	for x := range roots {
		identify(x, x)
	}
	for i := 0; i < len(queue); i++ {
		x := queue[i]
		for s, site := range a.Sites(x) {
			other := *b.At(image[x], s)
			if _, agree := site.Meet(other); !agree {
				return false
			}
			if site.Link == sitegraph.Bond && other.Link == sitegraph.Bond && !identify(int(site.Peer), int(other.Peer)) {
				return false
			}
		}
	}
	return true
}

// probe asks for the link or the state at the end of a path of sites from a root.
type probe struct {
	root  int
	path  []sitegraph.SiteType
	state bool
}

// answer returns the zero Site if the extension does not say. Two extensions with other
// answers that differ cannot overlap.
func (p probe) answer(g *sitegraph.Graph) sitegraph.Site {
	site := sitegraph.Site{Link: sitegraph.Bond, Peer: int32(p.root)}
	for _, s := range p.path {
		if site.Link != sitegraph.Bond || g.Type(int(site.Peer)) != g.Contact().Owner(s) {
			return sitegraph.Site{}
		}
		site = *g.At(int(site.Peer), s)
	}
	switch {
	case p.state:
		return sitegraph.Site{State: site.State}
	case site.Link == sitegraph.Bound:
		return sitegraph.Site{}
	}
	return sitegraph.Site{Link: min(site.Link, sitegraph.BindingType), To: site.To}
}

// probes returns those that some of the extensions answer, the shortest first.
func probes(extensions []*sitegraph.Graph, roots int) []probe {
	var found []probe
	seen := map[string]bool{}
	for _, g := range extensions {
		reached := make([]*probe, g.Len())
		var queue []int
		for a := range roots {
			reached[a], queue = &probe{root: a}, append(queue, a)
		}
		for i := 0; i < len(queue); i++ {
			from := reached[queue[i]]
			for s, site := range g.Sites(queue[i]) {
				p := probe{root: from.root, path: append(slices.Clip(from.path), s)}
				if name := fmt.Sprint(p); !seen[name] {
					seen[name], found = true, append(found, p, probe{p.root, p.path, true})
				}
				if site.Link == sitegraph.Bond && reached[site.Peer] == nil {
					reached[site.Peer], queue = &p, append(queue, int(site.Peer))
				}
			}
		}
	}
	slices.SortStableFunc(found, func(p, q probe) int { return len(p.path) - len(q.path) })
	return found
}

// overlaps reports each extension of as and of bs that overlap. Probes sort the two lists
// into small groups first, as there may be billions of pairs.
func overlaps(as, bs []*sitegraph.Graph, roots int, report func(a, b int)) {
	group := func(graphs []*sitegraph.Graph, members []int, p probe) map[sitegraph.Site][]int {
		groups := map[sitegraph.Site][]int{}
		for _, i := range members {
			answer := p.answer(graphs[i])
			groups[answer] = append(groups[answer], i)
		}
		return groups
	}
	var sift func(left, right []int, probes []probe)
	sift = func(left, right []int, probes []probe) {
		if len(probes) == 0 || min(len(left), len(right)) <= 2 {
			for _, a := range left {
				for _, b := range right {
					if overlap(as[a], bs[b], roots) {
						report(a, b)
					}
				}
			}
			return
		}
		var silent sitegraph.Site
		others := group(bs, right, probes[0])
		for answer, members := range group(as, left, probes[0]) {
			if answer == silent {
				sift(members, right, probes[1:])
			} else {
				sift(members, slices.Concat(others[answer], others[silent]), probes[1:])
			}
		}
	}
	sift(places(len(as)), places(len(bs)), probes(as, roots))
}

// places returns the numbers below n.
func places(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}
