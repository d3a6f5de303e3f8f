package mixture

import (
	"fmt"

	"github.com/catalog/catalog/schema/sitegraph"
)

// shape is a pattern, or both sides of a rule, in the mixtures' contact graph.
type shape struct {
	contact *sitegraph.ContactGraph
	members []member
	ports   []port
}

// member is an agent of a shape.
type member struct {
	typ        sitegraph.AgentType
	absent     [2]bool // before and after
	first, end int     // in ports
}

// port is a site that a shape mentions.
type port struct {
	member   int
	site     sitegraph.SiteType // as numbered in the shape
	class    sitegraph.SiteType // the first of its siblings
	siblings int32
	tests    [2]test // before and after
}

type test struct {
	link  sitegraph.Link
	state sitegraph.State
	to    sitegraph.SiteType // the class behind a binding type or a bond
	peer  int                // the port behind a bond
}

func (p *port) relinked() bool {
	before, after := p.tests[0], p.tests[1]
	before.state, after.state = 0, 0
	return before != after
}

// NameError reports a name that the mixtures' contact graph lacks.
type NameError struct {
	What string // such as "agent B"
}

func (e *NameError) Error() string { return "the energy model has no " + e.What }

// newShape reads two sides by their names, as they may have another contact graph.
func newShape(contact *sitegraph.ContactGraph, left, right *sitegraph.Graph) (*shape, error) {
	h, source := &shape{contact: contact}, left.Contact()
	var written []sitegraph.SiteType // of each port, in source
	for a := range left.Len() {
		name := source.AgentName(left.Type(a))
		t, found := contact.Agent(name)
		if !found {
			return nil, &NameError{"agent " + name}
		}
		first := len(written)
		for s := range source.Sites(left.Type(a)) {
			if *left.At(a, s) != (sitegraph.Site{}) || *right.At(a, s) != (sitegraph.Site{}) {
				written = append(written, s)
			}
		}
		h.members = append(h.members, member{t, [2]bool{left.Absent(a), right.Absent(a)}, first, len(written)})
	}
	h.ports = make([]port, len(written))
	for a, m := range h.members {
		for i := m.first; i < m.end; i++ {
			s, err := rename(contact, source, written[i])
			if err != nil {
				return nil, err
			}
			p := port{member: a, site: s, class: contact.FirstSibling(s)}
			for range contact.Siblings(s) {
				p.siblings++
			}
			for side, g := range [2]*sitegraph.Graph{left, right} {
				given := *g.At(a, written[i])
				if p.tests[side], err = newTest(contact, source, s, written[i], given); err != nil {
					return nil, err
				}
				if given.Link == sitegraph.Bond {
					peer := &p.tests[side].peer
					for *peer = h.members[given.Peer].first; written[*peer] != given.To; {
						*peer++
					}
				}
			}
			h.ports[i] = p
		}
	}
	return h, nil
}

func rename(contact, source *sitegraph.ContactGraph, s sitegraph.SiteType) (sitegraph.SiteType, error) {
	if contact == source {
		return s, nil
	}
	name := source.AgentName(source.Owner(s))
	if a, found := contact.Agent(name); found {
		if t, found := contact.Site(a, source.SiteLabel(s)); found {
			return t, nil
		}
	}
	return 0, &NameError{fmt.Sprintf("site %s of %s", source.SiteLabel(s), name)}
}

// newTest reads what is given of site s, which source numbers as written.
func newTest(contact, source *sitegraph.ContactGraph, s, written sitegraph.SiteType, given sitegraph.Site) (test, error) {
	t := test{link: given.Link}
	if given.State != 0 {
		name, found := source.StateName(written, given.State), false
		if t.state, found = contact.State(s, name); !found {
			return t, &NameError{fmt.Sprintf("state %s on site %s of %s", name, contact.SiteName(s), contact.AgentName(contact.Owner(s)))}
		}
	}
	if given.Link >= sitegraph.BindingType {
		to, err := rename(contact, source, given.To)
		if err != nil {
			return t, err
		}
		t.to = contact.FirstSibling(to)
	}
	return t, nil
}

// passes reports whether site i of x passes t, whichever agent is behind its bond.
func (x *Mixture) passes(i int32, t *test) bool {
	s := &x.sites[i]
	switch {
	case t.state != 0 && t.state != s.state:
		return false
	case t.link == sitegraph.Untested:
		return true
	case t.link == sitegraph.Free || s.link == none:
		return t.link == sitegraph.Free && s.link == none
	}
	return t.link == sitegraph.Bound || x.class(s.link) == t.to
}
