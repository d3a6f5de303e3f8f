package mixture

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// The sides of a rule, as indices. A pattern has the same on both.
const (
	lhs = 0
	rhs = 1
)

// Pattern is a site graph that is ready to be matched. That of a [Rule] has both its sides, and
// matches by the left.
type Pattern struct {
	contact     *sitegraph.ContactGraph
	agents      []patternAgent
	sites       []patternSite
	prefixTests []prefixTest

	steps []step // of a search
	roots []int  // an agent of each connected component
	// multiplicity is the number of matches that each one found stands for, as the
	// search tries interchangeable sites in one order only.
	multiplicity float64

	// The state of a search. The images are the match so far, or none.
	agentImage []int
	siteImage  []int32
	random     *rand.Rand // if set, it picks where the search for each root starts
	stopped    bool       // set it to end the search
}

// patternAgent is an agent of a pattern.
type patternAgent struct {
	typ        sitegraph.AgentType
	absent     [2]bool // by side
	first, end int     // its range in Pattern.sites
	// By side, these are the compartments that are written for the agent, as in A()@In,
	// and for its complex, as in @In:A().
	compartments, prefixes [2]compartment
}

func (a patternAgent) created() bool { return a.absent[lhs] }

func (a patternAgent) deleted() bool { return a.absent[rhs] }

// numSites counts the sites of a that the pattern mentions.
func (a patternAgent) numSites() int { return a.end - a.first }

// patternSite is a site that a pattern mentions, on either side.
type patternSite struct {
	agent    int                // an index in Pattern.agents
	typ      sitegraph.SiteType // as it is written
	class    sitegraph.SiteType // the first of its siblings
	siblings int32              // how many sites have its name, itself included
	tests    [2]siteTest        // by side
}

// siteTest is what one side of a pattern says of a site.
type siteTest struct {
	link  sitegraph.Link
	state sitegraph.State    // 0 if it is untested
	to    sitegraph.SiteType // the class behind a binding type or a bond
	peer  int                // the index in Pattern.sites of the site behind a bond
}

// unchanged reports whether both sides say the same of s.
func (s *patternSite) unchanged() bool { return s.tests[lhs] == s.tests[rhs] }

// changesLink reports whether the sides differ in the link of s.
func (s *patternSite) changesLink() bool {
	before, after := s.tests[lhs], s.tests[rhs]
	return before.link != after.link || before.to != after.to || before.peer != after.peer
}

// prefixTest asks that the complex of an agent of a pattern lie in a compartment.
type prefixTest struct {
	agent    int
	location compartment
}

// NewPattern makes a pattern ready for the mixtures of s. Its own contact graph need only share
// their names, and it is an error if it does not.
func (s *Space) NewPattern(written model.Pattern) (*Pattern, error) {
	return s.compile(written, written)
}

// compile returns the pattern that has the two sides of a rule.
func (s *Space) compile(left, right model.Pattern) (*Pattern, error) {
	leftGraph, leftErr := s.retype(left.Graph)
	rightGraph, rightErr := s.retype(right.Graph)
	if err := cmp.Or(leftErr, rightErr); err != nil {
		return nil, err
	}
	p := newPattern(leftGraph, rightGraph)
	if err := cmp.Or(p.locate(s, lhs, left), p.locate(s, rhs, right)); err != nil {
		return nil, err
	}
	p.plan()
	return p, nil
}

// unknown returns the error for a name that the mixtures' space lacks, such as "agent B".
func unknown(what string) error { return errors.New("the energy model has no " + what) }

// retype carries g over to the contact graph of s, by its names.
func (s *Space) retype(g *sitegraph.Graph) (*sitegraph.Graph, error) {
	from, result := g.Contact(), sitegraph.New(s.contact)
	for a := range g.Len() {
		name := from.AgentName(g.Type(a))
		switch typ, found := s.contact.Agent(name); {
		case !found:
			return nil, unknown("agent " + name)
		case g.Absent(a):
			result.AddAbsent(typ)
		default:
			result.Add(typ)
		}
		for written, site := range g.Sites(a) {
			typ, err := s.siteType(from, written)
			if err == nil && site.Link >= sitegraph.BindingType {
				site.To, err = s.siteType(from, site.To)
			}
			if err != nil {
				return nil, err
			}
			if site.State != 0 {
				state, found := from.StateName(written, site.State), false
				if site.State, found = s.contact.State(typ, state); !found {
					return nil, unknown("state " + state + " on " + from.Describe(written))
				}
			}
			*result.At(a, typ) = site
		}
	}
	return result, nil
}

// siteType returns the site of s that has the name of one in another contact graph.
func (s *Space) siteType(from *sitegraph.ContactGraph, written sitegraph.SiteType) (sitegraph.SiteType, error) {
	owner, label := from.AgentName(from.Owner(written)), from.SiteLabel(written)
	if a, found := s.contact.Agent(owner); found {
		if typ, found := s.contact.Site(a, label); found {
			return typ, nil
		}
	}
	return 0, unknown("site " + label + " of " + owner)
}

// newPattern lists the agents of two sides, and the sites that either mentions.
func newPattern(left, right *sitegraph.Graph) *Pattern {
	contact := left.Contact()
	p := &Pattern{contact: contact}
	for a := range left.Len() {
		first := len(p.sites)
		for s := range contact.Sites(left.Type(a)) {
			if *left.At(a, s) != (sitegraph.Site{}) || *right.At(a, s) != (sitegraph.Site{}) {
				site := patternSite{agent: a, typ: s, class: contact.FirstSibling(s),
					siblings: int32(contact.NumSiblings(s))}
				p.sites = append(p.sites, site)
			}
		}
		absent := [2]bool{lhs: left.Absent(a), rhs: right.Absent(a)}
		p.agents = append(p.agents, patternAgent{typ: left.Type(a), absent: absent, first: first, end: len(p.sites)})
	}
	for i, s := range p.sites {
		for side, g := range [2]*sitegraph.Graph{lhs: left, rhs: right} {
			given := g.At(s.agent, s.typ)
			test := siteTest{link: given.Link, state: given.State}
			if given.Link >= sitegraph.BindingType {
				test.to = contact.FirstSibling(given.To)
			}
			if given.Link == sitegraph.Bond {
				first := p.agents[given.Peer].first
				test.peer = first + slices.IndexFunc(p.sites[first:], func(far patternSite) bool {
					return far.typ == given.To
				})
			}
			p.sites[i].tests[side] = test
		}
	}
	return p
}

// locate gives one side of p the compartments that are written for it.
func (p *Pattern) locate(s *Space, side int, written model.Pattern) error {
	for a, name := range written.Compartments {
		own, err := s.number(name)
		if err != nil {
			return err
		}
		p.agents[a].compartments[side] = own
	}
	for _, c := range written.Complexes {
		location, err := s.number(c.Compartment)
		if err != nil {
			return err
		}
		for _, a := range c.Agents {
			p.agents[a].prefixes[side] = location
		}
		if side == lhs && location != anywhere {
			p.prefixTests = append(p.prefixTests, prefixTest{agent: c.Agents[0], location: location})
		}
	}
	return nil
}

// Possible reports whether the contact graph allows each link that p asks for.
func (p *Pattern) Possible() bool {
	for _, s := range p.sites {
		test := s.tests[lhs]
		if test.link == sitegraph.Bound && len(p.contact.Partners(s.typ)) == 0 {
			return false
		}
		if test.link >= sitegraph.BindingType && !p.contact.CanBind(s.typ, test.to) {
			return false
		}
	}
	return true
}

// Types returns the type of each agent of p.
func (p *Pattern) Types() []sitegraph.AgentType {
	var types []sitegraph.AgentType
	for _, ag := range p.agents {
		if !ag.created() {
			types = append(types, ag.typ)
		}
	}
	return types
}
