package species

// The steps of a pattern follow a breadth-first walk of each component. A focused pattern first
// has the steps of its core: the centre, and all whose image the centre's decides. So the ways
// to take those steps are the places of the centre, each once, and the rest is context.

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// step extends a partial match: by the root of a connected component, by a site, or by
// both ends of a bond and perhaps the agent at its far end.
type step struct {
	kind                         stepKind
	agent                        agentTest // the root, or the agent behind the bond
	near, far                    siteTest
	nearAgent, nearSlot, farSlot int32
	reachesNew                   bool // the agent behind the bond has no image yet

	// Twins are sites of one agent that symmetries of the pattern put in any order. Their steps
	// make a run. twins counts those of the run from this step on, and follows is false for the first.
	twins   int32
	follows bool
	// anySite is true if nothing depends on which of the sites that it admits the run takes.
	anySite bool
}

type stepKind uint8

const (
	placeRoot stepKind = iota
	placeSite
	placeBond
)

type agentTest struct {
	slot        int32
	typ         sitegraph.AgentType
	compartment int32
}

// Focus prepares p for [Matcher.Places], given the slots of its centre. Distinct has the slots of
// any other agents whose images the caller looks at.
func (p *Pattern) Focus(centre, distinct []int32) {
	plan := newPlanner(p)
	plan.addCore(centre)
	p.core = len(p.steps)
	for _, a := range distinct {
		plan.keptAgents[a] = true
	}
	plan.addContext()
}

// planner writes the steps of a pattern. It numbers agents and sites as the pattern's shape does.
type planner struct {
	*Pattern
	reached []int32 // the agents that have steps, in order
	placed  []bool  // by site, whether it has a step
	// keptAgents marks those that no symmetry between twins may move.
	keptAgents []bool
	mirror     Mirror
}

func newPlanner(p *Pattern) *planner {
	p.steps = slices.Grow(p.steps[:0], 1+len(p.sites))
	return &planner{Pattern: p, placed: make([]bool, len(p.sites)), keptAgents: make([]bool, len(p.agents))}
}

func (p *planner) addCore(centre []int32) {
	agents, sites := p.decidedBy(centre)
	for root := range int32(len(agents)) {
		if agents[root] && !slices.Contains(p.reached, root) {
			p.walk(p.addRoot(root), func(s int32) {
				if sites[s] {
					p.addRun([]int32{s})
				}
			})
		}
	}
}

// decidedBy marks the agents and the sites whose images follow from those of some slots.
func (p *planner) decidedBy(slots []int32) (agents, sites []bool) {
	agents, sites = make([]bool, len(p.agents)), make([]bool, len(p.sites))
	var markAgent, markSite func(int32)
	markAgent = func(a int32) {
		if agents[a] {
			return
		}
		agents[a] = true
		for s := p.shape.Agents[a].First; s < p.shape.Agents[a].End; s++ {
			if p.tests[s].repeat == 1 {
				markSite(s)
			}
		}
	}
	markSite = func(s int32) {
		if s != None && !sites[s] {
			sites[s] = true
			markAgent(p.shape.Sites[s].Owner)
			markSite(p.shape.Sites[s].Partner)
		}
	}
	for _, slot := range slots {
		if s := slot - int32(len(p.agents)); s >= 0 {
			markSite(s)
		} else {
			markAgent(slot)
		}
	}
	return agents, sites
}

// addContext adds the steps for all that has none.
func (p *planner) addContext() {
	p.walk(0, p.addTwins)
	for root := range int32(len(p.agents)) {
		if !slices.Contains(p.reached, root) {
			p.walk(p.addRoot(root), p.addTwins)
		}
	}
}

// addRoot adds the step for a root, and returns its place among the agents reached.
func (p *planner) addRoot(a int32) int {
	p.steps = append(p.steps, step{kind: placeRoot, agent: p.reach(a), twins: 1})
	return len(p.reached) - 1
}

// walk offers each site that has no step to add, for the agents reached from place next on. Of an
// agent's sites, those that leave no choice come first, so that a match fails before it branches.
func (p *planner) walk(next int, add func(s int32)) {
	for ; next < len(p.reached); next++ {
		agent := p.shape.Agents[p.reached[next]]
		for turn := certainSites; turn <= repeatedSites; turn++ {
			for s := agent.First; s < agent.End; s++ {
				if !p.placed[s] && p.turnOf(s) == turn {
					add(s)
				}
			}
		}
	}
}

// The turns in which the sites of an agent get their steps.
const (
	certainSites = iota
	bondSites
	repeatedSites
)

func (p *planner) turnOf(s int32) int {
	switch {
	case p.shape.Sites[s].Partner != None:
		return bondSites
	case p.tests[s].repeat > 1:
		return repeatedSites
	}
	return certainSites
}

// addTwins adds the run of site s and its twins.
func (p *planner) addTwins(s int32) {
	run, isLast := []int32{s}, true
	site := p.shape.Sites[s]
	for t := p.shape.Agents[site.Owner].First; t < p.shape.Agents[site.Owner].End; t++ {
		switch {
		case t == s || p.placed[t] || p.tests[t].name != p.tests[s].name:
		case t != site.Partner && p.areTwins(s, t):
			run = append(run, t)
		default:
			isLast = false
		}
	}
	first := len(p.steps)
	p.addRun(run)
	p.steps[first].anySite = isLast && site.Partner == None
}

func (p *planner) areTwins(s, t int32) bool {
	return p.mirror.Exchanges(&p.shape, s, t) && p.mirror.Keeps(p.keptAgents, p.placed) && p.mirror.IsTransposition()
}

// addRun adds a step for each of some twins, or for one site.
func (p *planner) addRun(run []int32) {
	for i, s := range run {
		site := p.shape.Sites[s]
		next := step{kind: placeSite, nearAgent: site.Owner, twins: int32(len(run) - i), follows: i > 0}
		next.near, next.nearSlot = p.place(s)
		if site.Partner != None {
			peer := p.shape.Sites[site.Partner].Owner
			next.kind = placeBond
			next.far, next.farSlot = p.place(site.Partner)
			next.reachesNew = !slices.Contains(p.reached, peer)
			next.agent = p.reach(peer)
		}
		p.steps = append(p.steps, next)
	}
}

// place notes that site s has a step, and returns its test and its slot.
func (p *planner) place(s int32) (siteTest, int32) {
	p.placed[s] = true
	return p.tests[s], int32(len(p.agents)) + s
}

// reach notes that agent a has a step, and returns its test.
func (p *planner) reach(a int32) agentTest {
	if !slices.Contains(p.reached, a) {
		p.reached = append(p.reached, a)
	}
	p.keptAgents[a] = true
	return agentTest{slot: a, typ: p.shape.Agents[a].Type, compartment: p.shape.Agents[a].Compartment}
}
