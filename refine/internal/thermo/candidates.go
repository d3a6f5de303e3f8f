package thermo

import (
	"cmp"
	"maps"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Candidates returns patterns that an energy may need: the model's own energy patterns, the
// components of the sides of its passive rules, and subpatterns of those. The small ones come
// first, so that a fit reads as states, bonds and cooperativities. None has a compartment.
func (s *System) Candidates() []model.Pattern { return s.candidates(subpatternsOf) }

// FineCandidates is Candidates with more to choose from: each way in which two things about an
// agent can cooperate. A fit by these has smaller patterns.
func (s *System) FineCandidates() []model.Pattern {
	return s.candidates(func(side *sitegraph.Graph) []*sitegraph.Graph {
		return append(subpatternsOf(side), cooperativitiesOf(side)...)
	})
}

func (s *System) candidates(subpatterns func(side *sitegraph.Graph) []*sitegraph.Graph) []model.Pattern {
	m := s.Network.Model
	found := map[string]*sitegraph.Graph{}
	add := func(g *sitegraph.Graph) {
		for _, agents := range g.Components() {
			component := g.Select(agents)
			found[sitegraph.CanonicalForm(component)] = component
		}
	}
	for _, energy := range m.Energies {
		if energy.Pattern != nil {
			add(energy.Pattern)
		}
	}
	for _, rule := range m.Rules {
		if !s.passive[rule] {
			continue
		}
		for _, side := range []*sitegraph.Graph{rule.Left.Graph, rule.Right.Graph} {
			for _, g := range subpatterns(side) {
				add(g)
			}
		}
	}
	initial := initialStates(m)
	sizes := map[string][]int{}
	for form, g := range found {
		sizes[form] = sizeOf(g, initial)
	}
	forms := slices.SortedFunc(maps.Keys(found), func(a, b string) int {
		return cmp.Or(slices.Compare(sizes[a], sizes[b]), cmp.Compare(a, b))
	})
	patterns := make([]model.Pattern, len(forms))
	for i, form := range forms {
		patterns[i] = model.Pattern{Graph: found[form]}
	}
	return patterns
}

// subpatternsOf returns a side of a rule, that without its free sites, that with its bonds alone, and
// each of its agents, states and bonds.
func subpatternsOf(side *sitegraph.Graph) []*sitegraph.Graph {
	occupied, skeleton := side.Clone(), side.Clone()
	patterns := []*sitegraph.Graph{side, occupied, skeleton}
	for a := range side.Len() {
		if side.Absent(a) {
			continue
		}
		agent := sitegraph.New(side.Contact())
		agent.Add(side.Type(a))
		patterns = append(patterns, agent)
		for s, site := range side.Sites(a) {
			if site.Link == sitegraph.Free {
				occupied.At(a, s).Link = sitegraph.Untested
			}
			skeleton.At(a, s).State = 0
			if site.Link != sitegraph.Bond {
				*skeleton.At(a, s) = sitegraph.Site{}
			}
			if site.State != 0 {
				state := agent.Clone()
				state.At(0, s).State = site.State
				patterns = append(patterns, state)
			}
			if site.Link >= sitegraph.BindingType {
				bond := agent.Clone()
				bond.Bind(0, s, bond.Add(side.Contact().Owner(site.To)), site.To)
				patterns = append(patterns, bond)
			}
		}
	}
	return patterns
}

// cooperativitiesOf returns each two things that a side tests of one agent, and each bond with one
// thing at either end. A link counts as bound to anything, and a state as each that the site has,
// so that the fit can choose which is the ground state.
func cooperativitiesOf(side *sitegraph.Graph) []*sitegraph.Graph {
	var patterns []*sitegraph.Graph
	add := func(base *sitegraph.Graph, far int, nearTests, farTests []test) {
		for _, near := range nearTests {
			for _, other := range farTests {
				if g := base.Clone(); near.addTo(g, 0) && other.addTo(g, far) {
					patterns = append(patterns, g)
				}
			}
		}
	}
	for a := range side.Len() {
		agent := sitegraph.New(side.Contact())
		agent.Add(side.Type(a))
		tests := testsOf(side, a)
		add(agent, 0, tests, tests)
		for s, site := range side.Sites(a) {
			if site.Link != sitegraph.Bond {
				continue
			}
			bond := agent.Clone()
			bond.Bind(0, s, bond.Add(side.Type(int(site.Peer))), site.To)
			nothing := test{site: site.To}
			add(bond, 1, tests, append(testsOf(side, int(site.Peer)), nothing))
		}
	}
	return patterns
}

// test is one thing that a pattern can say of a site: that it is bound, or has a state.
type test struct {
	site  sitegraph.SiteType
	bound bool
	state sitegraph.State
}

func testsOf(side *sitegraph.Graph, a int) []test {
	var tests []test
	for s, site := range side.Sites(a) {
		if site.Link != sitegraph.Untested && len(side.Contact().Partners(s)) > 0 {
			tests = append(tests, test{site: s, bound: true})
		}
		for i := range side.Contact().States(s) {
			if site.State != 0 && (i < maxStatesTried || sitegraph.State(i+1) == site.State) {
				tests = append(tests, test{site: s, state: sitegraph.State(i + 1)})
			}
		}
	}
	return tests
}

// maxStatesTried bounds the states of a site that are paired besides those that rules test.
const maxStatesTried = 4

// addTo puts the test on agent a of g. It reports false if the site already has one of its kind.
func (t test) addTo(g *sitegraph.Graph, a int) bool {
	site := g.At(a, t.site)
	if t.bound && site.Link != sitegraph.Untested || t.state != 0 && site.State != 0 {
		return false
	}
	if t.bound {
		site.Link = sitegraph.Bound
	}
	site.State = cmp.Or(t.state, site.State)
	return true
}

// initialStates returns the first state that the initial state gives each site.
func initialStates(m *model.Model) map[sitegraph.SiteType]sitegraph.State {
	states := map[sitegraph.SiteType]sitegraph.State{}
	for _, init := range m.Inits {
		for a := range init.Mixture.Len() {
			for s, site := range init.Mixture.Sites(a) {
				states[s] = cmp.Or(states[s], site.State)
			}
		}
	}
	return states
}

// sizeOf returns what orders patterns, first by how much they test. A bond is one test. A free
// site and an initial state weigh more, so that they are the ground state and have no cost. Of
// single tests, one that names its partner comes first; of the rest, those with fewer agents.
func sizeOf(g *sitegraph.Graph, initial map[sitegraph.SiteType]sitegraph.State) []int {
	const ordinary, ground = 2, 3
	tests, unnamed := 0, 0
	for a := range g.Len() {
		for s, site := range g.Sites(a) {
			switch site.State {
			case 0:
			case initial[s]:
				tests += ground
			default:
				tests += ordinary
			}
			switch site.Link {
			case sitegraph.Untested:
			case sitegraph.Bond:
				tests += ordinary / 2 // at each end
			case sitegraph.Free:
				tests += ground
			default:
				tests += ordinary
				unnamed++
			}
		}
	}
	if tests > ground {
		return []int{tests, g.Len(), unnamed}
	}
	return []int{tests, unnamed, g.Len()}
}
