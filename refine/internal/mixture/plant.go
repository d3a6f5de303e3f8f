package mixture

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// planting is an embedding of a pattern that is being forced into a draft.
type planting struct {
	*Draft
	pattern *Pattern
	overlap float64
	image   []int          // of each agent of the pattern, or none
	taken   map[int32]bool // the sites of the draft that are images
}

// Plant makes p, which must be Possible, match. With the chance overlap, each of
// its agents is one that is there already, whose links and states are overwritten.
func (d *Draft) Plant(p *Pattern, overlap float64) {
	pl := &planting{
		Draft:   d,
		pattern: p,
		overlap: overlap,
		image:   slices.Repeat([]int{none}, len(p.agents)),
		taken:   map[int32]bool{},
	}
	// A site that is bound to an agent outside p gets its partner last, when no
	// later step can take that partner away.
	type danglingBond struct {
		site int32
		test *siteTest
	}
	var dangling []danglingBond
	for _, step := range p.steps {
		if step.root != none {
			pl.placeAgent(step.root)
			continue
		}
		s := &p.sites[step.site]
		test := &s.tests[lhs]
		i := pl.placeSite(s)
		switch test.link {
		case sitegraph.Free:
			d.unbind(i)
		case sitegraph.Bond:
			d.bind(i, pl.placePartner(i, test))
		case sitegraph.Bound, sitegraph.BindingType:
			dangling = append(dangling, danglingBond{site: i, test: test})
		}
	}
	for a, ag := range p.agents {
		if ag.compartments[lhs] != anywhere {
			d.agents[pl.image[a]].compartment = ag.compartments[lhs]
		}
	}
	for _, test := range p.prefixTests {
		d.prefixes[pl.image[test.agent]] = test.location
	}
	for _, bond := range dangling {
		if d.passes(bond.site, bond.test) {
			continue
		}
		to := bond.test.to
		if bond.test.link == sitegraph.Bound {
			to = d.randomPartner(bond.site)
		}
		d.attach(bond.site, to, overlap, true)
	}
}

// placeAgent gives agent a of the pattern an image, unless it has one.
func (pl *planting) placeAgent(a int) {
	if pl.image[a] != none {
		return
	}
	typ := pl.pattern.agents[a].typ
	for _, b := range pl.random.Perm(len(pl.agents)) {
		if pl.agents[b].typ == typ && !slices.Contains(pl.image, b) && pl.chance(pl.overlap) {
			pl.image[a] = b
			return
		}
	}
	pl.image[a] = pl.spawn(typ)
}

// placeSite makes a random sibling that is not yet taken the image of s, and returns it.
func (pl *planting) placeSite(s *patternSite) int32 {
	pl.placeAgent(s.agent)
	first := pl.at(pl.image[s.agent], s.class)
	for {
		i := first + pl.random.Int32N(s.siblings)
		if !pl.taken[i] {
			pl.take(s, i)
			return i
		}
	}
}

// placePartner returns an image for the far end of the bond that site i must have.
// It keeps the present partner of i if that will do.
func (pl *planting) placePartner(i int32, bond *siteTest) int32 {
	far := &pl.pattern.sites[bond.peer]
	j := pl.sites[i].link
	if j == none || pl.class(j) != bond.to || pl.image[far.agent] != none {
		return pl.placeSite(far)
	}
	owner := int(pl.sites[j].owner)
	if slices.Contains(pl.image, owner) {
		return pl.placeSite(far)
	}
	pl.image[far.agent] = owner
	pl.take(far, j)
	return j
}

// take makes site i the image of s, and gives it the state that s asks for.
func (pl *planting) take(s *patternSite, i int32) {
	test := s.tests[lhs]
	pl.taken[i] = true
	if test.state != 0 {
		pl.sites[i].state = test.state
	}
	if test.link != sitegraph.Untested {
		pl.planted[i] = true
	}
}
