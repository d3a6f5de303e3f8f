package influence

// Matching in three values. A pattern is laid on one agent of a case and followed along its
// bonds, with a branch for each class of repeated sites. A match is certain, contradicted, or open:
// then it gives a question whose answer brings it nearer to one of the two.

import (
	"math/big"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// component is a connected component of a pattern.
type component struct {
	model.Pattern
	tests   []graphs.Port // the sites that it mentions
	testsOf [][]int       // by agent, its indices in tests
	shape   *shape        // nil unless it tests a repeated site
	// copies counts, by agent, those that it stands for as a root: itself and some that symmetries
	// take it to. It is 0 for those others.
	copies []int
}

func newComponent(pattern model.Pattern, agents []int) *component {
	p := &component{Pattern: model.Pattern{Graph: pattern.Select(agents)}, testsOf: make([][]int, len(agents))}
	for b, a := range agents {
		p.Compartments = append(p.Compartments, pattern.CompartmentOf(a))
		for s := range p.Sites(b) {
			p.testsOf[b] = append(p.testsOf[b], len(p.tests))
			p.tests = append(p.tests, graphs.Port{Agent: b, Site: s})
		}
	}
	p.findSymmetries()
	return p
}

func (p *component) test(i int) sitegraph.Site { return *p.At(p.tests[i].Agent, p.tests[i].Site) }

func (p *component) testsCompartments() bool {
	return slices.ContainsFunc(p.Compartments, func(name string) bool { return name != "" })
}

// anywhere returns the component without its tests of compartments.
func (p *component) anywhere() *component {
	bare := *p
	bare.Compartments = nil
	return &bare
}

// matches is what is known of the matches of a component.
type matches struct {
	certain float64
	open    question // the first, if any match is open
	// cutShort is true if the budget ran out, so that there may be more.
	cutShort bool
}

// matcher finds the matches of a component in one side of a case that have an anchor: an agent
// that the search is about.
type matcher struct {
	component *component
	side      *side
	// isAnchor reports whether agent b of the component is one, now that its sites have images.
	isAnchor func(m *matcher, b int) bool
	budget   *int

	order  []int                // the agents of the component, as a walk from the root
	agents []int                // the image of each agent of the component, or unmapped
	sites  []sitegraph.SiteType // the image of each test, or unmapped
	// The present match stands for the product of these, and total counts the certain ones so far.
	ways   []arrangement
	total  big.Rat
	mirror species.Mirror
	matches
}

const unmapped = -1

// run tries each agent of the component on each of the roots, which must include every anchor.
func (m *matcher) run(roots []int) matches {
	for b := range m.component.Len() {
		for _, a := range roots {
			if m.component.copies[b] == 0 || m.side.Absent(a) || m.side.Type(a) != m.component.Type(b) {
				continue
			}
			m.order = m.component.Walk(b)
			m.agents = slices.Repeat([]int{unmapped}, m.component.Len())
			m.sites = slices.Repeat([]sitegraph.SiteType{unmapped}, len(m.component.tests))
			m.agents[b] = a
			m.enter(0, question{})
		}
	}
	if m.total.Sign() != 0 {
		m.certain, _ = m.total.Float64()
	}
	return m.matches
}

// spend takes a step from the budget, and reports whether there was one.
func (m *matcher) spend() bool {
	*m.budget--
	m.cutShort = m.cutShort || *m.budget < 0
	return !m.cutShort
}

// enter matches the agents from place i in the order on. Open is the first question so far.
func (m *matcher) enter(i int, open question) {
	if !m.spend() || i == 1 && !m.isAnchor(m, m.order[0]) {
		return
	}
	if i == len(m.order) {
		m.record(open)
		return
	}
	b := m.order[i]
	a, wanted := m.agents[b], m.component.CompartmentOf(b)
	switch {
	case a == unmapped: // it lies behind an open bond
		m.enter(i+1, open)
	case wanted == "" || wanted == m.side.locate(a):
		m.place(i, 0, open)
	case m.side.locate(a) == "":
		m.place(i, 0, first(open, question{Port: graphs.Port{Agent: a}, topic: askCompartment}))
	}
}

// record counts a match. It is found from each of its anchors, so each time counts for a share.
func (m *matcher) record(open question) {
	if open.topic != askNothing {
		m.open = first(m.open, open)
		return
	}
	anchors := int64(0)
	for b := range m.agents {
		if m.isAnchor(m, b) {
			anchors++
		}
	}
	ways := big.NewInt(int64(m.component.copies[m.order[0]]))
	for _, arranged := range m.ways {
		ways.Mul(ways, arranged.count())
	}
	m.total.Add(&m.total, new(big.Rat).SetFrac(ways, big.NewInt(anchors)))
}

func first(q, next question) question {
	if q.topic == askNothing {
		return next
	}
	return q
}

// place gives images to the tests of the agent at place i, from its jth on.
func (m *matcher) place(i, j int, open question) {
	if open.topic != askNothing && m.open.topic != askNothing {
		return // one open match is enough
	}
	tests := m.component.testsOf[m.order[i]]
	if j == len(tests) {
		m.enter(i+1, open)
		return
	}
	test := tests[j]
	switch port := m.component.tests[test]; {
	case m.sites[test] != unmapped:
		m.check(i, j, open)
	case m.side.Contact().Repeated(port.Site):
		classes := m.classesOf(m.agents[port.Agent], m.candidates(test))
		m.distribute(m.twinsOf(test), classes, func() { m.check(i, j, open) })
	default:
		m.sites[test] = port.Site
		m.check(i, j, open)
		m.sites[test] = unmapped
	}
}

// candidates returns the siblings that are not taken, and that may give a test a match of some use.
func (m *matcher) candidates(test int) []sitegraph.SiteType {
	var candidates []sitegraph.SiteType
	port := m.component.tests[test]
	for s := range m.side.Contact().Siblings(port.Site) {
		missing, possible := compareSites(m.side.Graph, graphs.Port{Agent: m.agents[port.Agent], Site: s}, m.component.test(test))
		if possible && (missing == askNothing || m.open.topic == askNothing) && !m.isTaken(port.Agent, s) {
			candidates = append(candidates, s)
		}
	}
	return candidates
}

// isTaken reports whether site s is the image of a test of agent b.
func (m *matcher) isTaken(b int, s sitegraph.SiteType) bool {
	return slices.ContainsFunc(m.component.testsOf[b], func(test int) bool { return m.sites[test] == s })
}

// check compares a test with its image, and goes on unless they contradict each other.
func (m *matcher) check(i, j int, open question) {
	index := m.component.testsOf[m.order[i]][j]
	at := graphs.Port{Agent: m.agents[m.order[i]], Site: m.sites[index]}
	test, site := m.component.test(index), *m.side.At(at.Agent, at.Site)
	missing, possible := compareSites(m.side.Graph, at, test)
	if missing != askNothing {
		open = first(open, question{Port: at, topic: missing})
	}
	switch {
	case !possible:
	case test.Link == sitegraph.Bond && site.Link == sitegraph.Bond:
		m.cross(test, site, func() { m.place(i, j+1, open) })
	default:
		m.place(i, j+1, open)
	}
}

// compareSites is compareLinks for a whole test. It asks for a state before a link.
func compareSites(g *sitegraph.Graph, at graphs.Port, test sitegraph.Site) (missing topic, possible bool) {
	missing, possible = compareLinks(g, at, test)
	if state := g.At(at.Agent, at.Site).State; test.State != 0 && state != test.State {
		return askState, possible && state == 0
	}
	return missing, possible
}

// compareLinks reports whether a site of g may pass a test of its link, and what g must
// still say for that to be certain. It leaves aside which agent is behind a bond of g.
func compareLinks(g *sitegraph.Graph, at graphs.Port, test sitegraph.Site) (missing topic, possible bool) {
	contact, site := g.Contact(), g.At(at.Agent, at.Site)
	switch {
	case test.Link == sitegraph.Untested:
		return askNothing, true
	case test.Link <= sitegraph.Bound && site.Link == sitegraph.Untested:
		return askBound, true
	case test.Link <= sitegraph.Bound:
		return askNothing, (test.Link == sitegraph.Free) == (site.Link == sitegraph.Free)
	case site.Link == sitegraph.Bond, site.Link == test.Link:
		return askNothing, contact.FirstSibling(site.To) == contact.FirstSibling(test.To)
	}
	return askPartner, graphs.MayBind(g, at.Agent, at.Site, test.To)
}

// cross maps the far end of a bond of the component onto that of a bond of the side, if it can,
// and calls next.
func (m *matcher) cross(test, site sitegraph.Site, next func()) {
	b, a := int(test.Peer), int(site.Peer)
	far := slices.Index(m.component.tests, graphs.Port{Agent: b, Site: test.To})
	agentBefore, siteBefore := m.agents[b], m.sites[far]
	agentFits := agentBefore == a || agentBefore == unmapped && !slices.Contains(m.agents, a)
	siteFits := siteBefore == site.To || siteBefore == unmapped && !m.isTaken(b, site.To)
	if !agentFits || !siteFits {
		return
	}
	m.agents[b], m.sites[far] = a, site.To
	next()
	m.agents[b], m.sites[far] = agentBefore, siteBefore
}

// liesOnChange reports whether the case changes something that agent b of a match tests. A
// match that has no such agent is there both before and after, so it need not be counted.
func (c *ruleCase) liesOnChange(m *matcher, b int) bool {
	a := m.agents[b]
	if c.action.CreatesOrDeletes(a) {
		return true
	}
	if slices.Contains(c.consumed, rules.ComplexOf(c.before.Pattern, a)) {
		return false // see mayHoldBeyond
	}
	if m.component.CompartmentOf(b) != "" && c.before.locate(a) != c.after.locate(a) {
		return true
	}
	return slices.ContainsFunc(m.component.testsOf[b], func(i int) bool {
		test := m.component.test(i)
		before, after := *c.before.At(a, m.sites[i]), *c.after.At(a, m.sites[i])
		staysBound := test.Link == sitegraph.Bound && before.Link >= sitegraph.Bound && after.Link >= sitegraph.Bound
		linkMatters := test.Link != sitegraph.Untested && !before.SameLink(after) && !staysBound
		return linkMatters || test.State != 0 && before.State != after.State
	})
}

// mayHoldBeyond reports whether a complex of s may have a match of p that avoids the agents
// of the rule, which are the first n. It asks only which agent types the contact graph lets
// that complex have.
func (s *side) mayHoldBeyond(whole model.Complex, n int, p *component) bool {
	var present []sitegraph.AgentType
	var entries []sitegraph.SiteType // the sites through which a further agent can be joined
	for _, a := range whole.Agents {
		if a >= n {
			present = append(present, s.Type(a))
		}
		for site := range s.Contact().Sites(s.Type(a)) {
			entries = append(entries, rules.UnseenPartners(s.Graph, a, site)...)
		}
	}
	present = append(present, graphs.TypesBehind(s.Contact(), entries)...)
	for b := range p.Len() {
		if !slices.Contains(present, p.Type(b)) {
			return false
		}
	}
	return true
}
