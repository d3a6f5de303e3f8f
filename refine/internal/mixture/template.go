package mixture

import (
	"errors"
	"fmt"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// The sides of a rule, as indices. A pattern has the same on both.
const (
	lhs = 0
	rhs = 1
)

// template is a pattern, or both sides of a rule, in the mixtures' contact graph.
type template struct {
	contact     *sitegraph.ContactGraph
	agents      []patternAgent
	sites       []patternSite
	prefixTests []prefixTest
}

// patternAgent is an agent of a template.
type patternAgent struct {
	typ        sitegraph.AgentType
	absent     [2]bool // by side
	first, end int     // its range in template.sites
	// By side, these are the compartments that are written for the agent, as in A()@In,
	// and for its complex, as in @In:A().
	compartments, prefixes [2]compartment
}

func (a patternAgent) created() bool { return a.absent[lhs] }

func (a patternAgent) deleted() bool { return a.absent[rhs] }

// numSites counts the sites of a that the template mentions.
func (a patternAgent) numSites() int { return a.end - a.first }

// patternSite is a site that a template mentions, on either side.
type patternSite struct {
	agent    int                // an index in template.agents
	typ      sitegraph.SiteType // as it is written
	class    sitegraph.SiteType // the first of its siblings
	siblings int32              // how many sites have its name, itself included
	tests    [2]siteTest        // by side
}

// siteTest is what one side of a template says of a site.
type siteTest struct {
	link  sitegraph.Link
	state sitegraph.State    // 0 if it is untested
	to    sitegraph.SiteType // the class behind a binding type or a bond
	peer  int                // the index in template.sites of the site behind a bond
}

// unchanged reports whether both sides say the same of s.
func (s *patternSite) unchanged() bool { return s.tests[lhs] == s.tests[rhs] }

// changesLink reports whether the sides differ in the link of s.
func (s *patternSite) changesLink() bool {
	before, after := s.tests[lhs], s.tests[rhs]
	return before.link != after.link || before.to != after.to || before.peer != after.peer
}

// unknown returns the error for a name that the mixtures' space lacks, such as "agent B".
func unknown(what string) error { return errors.New("the energy model has no " + what) }

// newTemplate reads two sides by their names, as they may have another contact graph.
func newTemplate(contact *sitegraph.ContactGraph, left, right *sitegraph.Graph) (*template, error) {
	t := &template{contact: contact}
	names := renaming{from: left.Contact(), to: contact}

	var written []sitegraph.SiteType // the type of each site of t, in the sides' contact graph
	for a := range left.Len() {
		typ, err := names.agent(left.Type(a))
		if err != nil {
			return nil, err
		}
		first := len(written)
		for s := range names.from.Sites(left.Type(a)) {
			if *left.At(a, s) != (sitegraph.Site{}) || *right.At(a, s) != (sitegraph.Site{}) {
				written = append(written, s)
			}
		}
		t.agents = append(t.agents, patternAgent{
			typ:    typ,
			absent: [2]bool{lhs: left.Absent(a), rhs: right.Absent(a)},
			first:  first,
			end:    len(written),
		})
	}

	t.sites = make([]patternSite, len(written))
	for a, ag := range t.agents {
		for i := ag.first; i < ag.end; i++ {
			typ, err := names.site(written[i])
			if err != nil {
				return nil, err
			}
			s := patternSite{agent: a, typ: typ, class: contact.FirstSibling(typ)}
			for range contact.Siblings(typ) {
				s.siblings++
			}
			for side, g := range [2]*sitegraph.Graph{lhs: left, rhs: right} {
				given := *g.At(a, written[i])
				test, err := names.test(written[i], typ, given)
				if err != nil {
					return nil, err
				}
				if given.Link == sitegraph.Bond {
					first := t.agents[given.Peer].first
					test.peer = first + slices.Index(written[first:], given.To)
				}
				s.tests[side] = test
			}
			t.sites[i] = s
		}
	}
	return t, nil
}

// renaming carries types and states from one contact graph to another by their names.
type renaming struct {
	from, to *sitegraph.ContactGraph
}

func (r renaming) agent(a sitegraph.AgentType) (sitegraph.AgentType, error) {
	name := r.from.AgentName(a)
	renamed, found := r.to.Agent(name)
	if !found {
		return 0, unknown("agent " + name)
	}
	return renamed, nil
}

func (r renaming) site(s sitegraph.SiteType) (sitegraph.SiteType, error) {
	if r.from == r.to {
		return s, nil
	}
	owner, label := r.from.AgentName(r.from.Owner(s)), r.from.SiteLabel(s)
	if a, found := r.to.Agent(owner); found {
		if renamed, found := r.to.Site(a, label); found {
			return renamed, nil
		}
	}
	return 0, unknown(fmt.Sprintf("site %s of %s", label, owner))
}

// test returns what is given of a site, but for its peer. The site has the type
// written in r.from, and renamed in r.to.
func (r renaming) test(written, renamed sitegraph.SiteType, given sitegraph.Site) (siteTest, error) {
	t := siteTest{link: given.Link}
	if given.State != 0 {
		name := r.from.StateName(written, given.State)
		state, found := r.to.State(renamed, name)
		if !found {
			site, owner := r.to.SiteName(renamed), r.to.AgentName(r.to.Owner(renamed))
			return siteTest{}, unknown(fmt.Sprintf("state %s on site %s of %s", name, site, owner))
		}
		t.state = state
	}
	if given.Link >= sitegraph.BindingType {
		to, err := r.site(given.To)
		if err != nil {
			return siteTest{}, err
		}
		t.to = r.to.FirstSibling(to)
	}
	return t, nil
}

// passes reports whether site i of x passes t, whichever agent is behind its bond.
func (x *Mixture) passes(i int32, t *siteTest) bool {
	s := &x.sites[i]
	if t.state != 0 && t.state != s.state {
		return false
	}
	switch t.link {
	case sitegraph.Untested:
		return true
	case sitegraph.Free:
		return s.link == none
	case sitegraph.Bound:
		return s.link != none
	default:
		return s.link != none && x.class(s.link) == t.to
	}
}
