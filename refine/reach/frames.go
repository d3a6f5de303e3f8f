package reach

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// maxFitSteps bounds the search for one graph. Past it, the graph may fit.
const maxFitSteps = 1 << 16

// frames knows the shapes of rigid bonds: those of a type that is only ever made
// together with both its agents. Agents joined by rigid bonds were born together,
// in that shape, and still have each link and state that no step changes.
type frames struct {
	contact alphabet
	born    map[sitegraph.AgentType][]birth
	loose   map[bond]bool // by the classes of its sites
	changed []bool        // by class of attribute
}

// birth is an agent that a step makes.
type birth struct {
	step  *step
	agent int
}

func newFrames(c alphabet) frames {
	return frames{c, map[sitegraph.AgentType][]birth{}, map[bond]bool{}, make([]bool, 2*c.NumSiteTypes())}
}

func (f frames) class(s, t sitegraph.SiteType) bond {
	return bond{f.contact.FirstSibling(s), f.contact.FirstSibling(t)}
}

// note records a step that may fire.
func (f frames) note(s *step) {
	for i, writes := range s.writes {
		if t := s.left.Type(i); s.left.Absent(i) {
			f.born[t] = append(f.born[t], birth{s, i})
			continue
		}
		for p := range writes.attributes {
			if *writes.at(p) == 0 {
				continue
			}
			f.changed[f.contact.class(p)] = true
			if now := s.right.At(i, p.site()); p.isLink() && now.Link == sitegraph.Bond {
				f.loose[f.class(p.site(), now.To)], f.loose[f.class(now.To, p.site())] = true, true
			}
		}
	}
}

// strut is a rigid bond of a graph, from an agent that earlier struts reach.
type strut struct {
	agent int
	site  sitegraph.SiteType
}

// fit reports whether each part of g that rigid bonds join may have been born so.
func (f frames) fit(g *sitegraph.Graph) bool {
	reached := make([]bool, g.Len())
	for root := range g.Len() {
		if reached[root] || g.Absent(root) {
			continue
		}
		reached[root] = true
		var struts []strut
		for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
			for s, site := range g.Sites(queue[0]) {
				if site.Link != sitegraph.Bond || f.loose[f.class(s, site.To)] {
					continue
				}
				struts = append(struts, strut{queue[0], s})
				if !reached[site.Peer] {
					reached[site.Peer], queue = true, append(queue, int(site.Peer))
				}
			}
		}
		if struts == nil {
			continue
		}
		search := fitting{frames: f, g: g, image: slices.Repeat([]int{-1}, g.Len())}
		if !slices.ContainsFunc(f.born[g.Type(root)], func(b birth) bool {
			search.frame = b.step.right
			return search.place(root, b.agent, struts)
		}) {
			return false
		}
	}
	return true
}

// fitting is a search for struts of g in a frame.
type fitting struct {
	frames
	g, frame *sitegraph.Graph
	image    []int
	steps    int
}

// place lays agent i of g on agent j of the frame, and goes on with the struts.
func (f *fitting) place(i, j int, struts []strut) bool {
	if f.steps++; f.steps > maxFitSteps {
		return true
	}
	if f.image[i] >= 0 {
		return f.image[i] == j && f.follow(struts)
	}
	if slices.Contains(f.image, j) || !f.agrees(i, j) {
		return false
	}
	f.image[i] = j
	found := f.follow(struts)
	f.image[i] = -1
	return found
}

func (f *fitting) follow(struts []strut) bool {
	if len(struts) == 0 {
		return true
	}
	from := struts[0]
	want := f.g.At(from.agent, from.site)
	for s := range f.contact.Siblings(from.site) {
		have := f.frame.At(f.image[from.agent], s)
		if have.Link == sitegraph.Bond && f.class(s, have.To) == f.class(s, want.To) && f.place(int(want.Peer), int(have.Peer), struts[1:]) {
			return true
		}
	}
	return false
}

// agrees compares the links and states that never change.
func (f *fitting) agrees(i, j int) bool {
	for s, site := range f.g.Sites(i) {
		for _, p := range [2]attribute{linkOf(s), stateOf(s)} {
			var born values
			for t := range f.contact.Siblings(s) {
				born |= f.contact.admitted(p, *f.frame.At(j, t))
			}
			if !f.changed[f.contact.class(p)] && born&f.contact.admitted(p, site) == 0 {
				return false
			}
		}
	}
	return true
}
