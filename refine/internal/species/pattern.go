package species

import (
	"math/big"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Pattern is a site graph prepared for matching. Each of its agents and sites has a slot
// in the image of a match. The agents take the first slots, in the order of their Source.
// The sites follow, agent by agent.
type Pattern struct {
	agents []int
	sites  []graphs.Port
	tests  []siteTest // by site
	// shape has the agents and the sites of the pattern. Two of its sites have the same Name if
	// they have the same test.
	shape Complex
	mask  uint64

	steps []step
	// core is the number of steps that place the centre, or unfocused.
	core int
	// A match that the steps find counts for times/over, as they take twins in one order only.
	times, over float64
}

const unfocused = -1

// Source says what a Pattern is made from.
type Source struct {
	Graph *sitegraph.Graph
	// Agents are those of Graph that the pattern has. No bond may lead out of them.
	Agents []int
	// Compartments gives one for each agent of Graph, or 0 for any. It may be nil.
	Compartments []int32
	// Untested lists sites that need an image although Graph says nothing of them.
	Untested []graphs.Port
}

// SourceOf returns the source that has all of a pattern, with its compartments as [Number] gives them.
func SourceOf(pattern model.Pattern, declared []string) Source {
	source := Source{Graph: pattern.Graph}
	for a := range pattern.Len() {
		source.Agents = append(source.Agents, a)
		source.Compartments = append(source.Compartments, Number(pattern.CompartmentOf(a), declared))
	}
	return source
}

// Number returns that of a compartment: its place among those declared, from 1, or 0 for "".
func Number(compartment string, declared []string) int32 {
	if compartment == "" {
		return 0
	}
	return int32(1 + slices.Index(declared, compartment))
}

// siteTest is what a pattern asks of a site.
type siteTest struct {
	name           sitegraph.SiteType // the first of its siblings
	offset, repeat int32              // the siblings' place in their agent, and their number
	link           sitegraph.Link
	to             sitegraph.SiteType // the first sibling of a binding type
	state          sitegraph.State
}

// Compile prepares a pattern.
func (l *Layout) Compile(source Source) *Pattern {
	g := source.Graph
	p := &Pattern{agents: source.Agents, core: unfocused}
	for slot, a := range source.Agents {
		first := int32(len(p.sites))
		for s := range l.contact.Sites(g.Type(a)) {
			port := graphs.Port{Agent: a, Site: s}
			if *g.At(a, s) != (sitegraph.Site{}) || slices.Contains(source.Untested, port) {
				p.addSite(int32(slot), port, l.siteTest(s, g.At(a, s)))
			}
		}
		agent := Agent{Type: g.Type(a), Compartment: compartmentOf(source.Compartments, a), First: first, End: int32(len(p.sites))}
		p.shape.Agents = append(p.shape.Agents, agent)
	}
	for s, port := range p.sites {
		if site := g.At(port.Agent, port.Site); site.Link == sitegraph.Bond {
			p.shape.Sites[s].Partner = int32(slices.Index(p.sites, graphs.Port{Agent: int(site.Peer), Site: site.To}))
		}
	}
	p.mask = p.shape.Mask()
	newPlanner(p).addContext()
	p.Divide(nil)
	return p
}

func (p *Pattern) addSite(owner int32, port graphs.Port, test siteTest) {
	p.sites = append(p.sites, port)
	p.tests = append(p.tests, test)
	name := sitegraph.SiteType(slices.Index(p.tests, test))
	p.shape.Sites = append(p.shape.Sites, Site{Partner: None, Owner: owner, Name: name})
}

func (l *Layout) siteTest(s sitegraph.SiteType, site *sitegraph.Site) siteTest {
	name := l.contact.FirstSibling(s)
	test := siteTest{name: name, offset: l.Offset(name), repeat: l.repeats[name], link: site.Link, state: site.State}
	if site.Link >= sitegraph.BindingType {
		test.to = l.contact.FirstSibling(site.To)
	}
	return test
}

// Divide makes [Matcher.Count] divide the number of matches by the product of some factors, such
// as those of the pattern's symmetry. The quotient is exact even if no float64 holds that product.
func (p *Pattern) Divide(factors []int) {
	p.times, p.over = 1, 1
	if factors == nil && !slices.ContainsFunc(p.steps, func(s step) bool { return s.twins > 1 }) {
		return
	}
	scale := big.NewRat(1, 1)
	for _, s := range p.steps {
		scale.Mul(scale, big.NewRat(int64(s.twins), 1))
	}
	for _, factor := range factors {
		scale.Mul(scale, big.NewRat(1, int64(factor)))
	}
	p.times, _ = scale.Num().Float64()
	p.over, _ = scale.Denom().Float64()
}

// Slots returns the length of the image of a match.
func (p *Pattern) Slots() int { return len(p.agents) + len(p.sites) }

// Agents returns the agents of the pattern's graph, by slot. The caller must not change it.
func (p *Pattern) Agents() []int { return p.agents }

// AgentSlot returns the slot of agent a of the pattern's graph, which it must have.
func (p *Pattern) AgentSlot(a int) int32 { return int32(slices.Index(p.agents, a)) }

// SiteSlot returns the slot of a site, which the pattern must have.
func (p *Pattern) SiteSlot(port graphs.Port) int32 {
	return int32(len(p.agents) + slices.Index(p.sites, port))
}

// MayMatch reports false if a complex with this [Complex.Mask] lacks an agent type of p.
func (p *Pattern) MayMatch(mask uint64) bool { return p.mask&^mask == 0 }
