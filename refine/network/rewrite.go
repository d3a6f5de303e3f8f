package network

// The action of a direction is compiled once to a list of edits. To apply it, the reactants are
// copied into one mixture, which is edited and then split into its connected components.

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// edits is what a direction does. Agents are numbered as in its rule.
type edits struct {
	made, moved   []placement
	moleculesMade int // those of made that are not hubs
	transports    []transport
	sites         []siteEdit
	copies        []stateCopy
	deleted       []int // agents
	consumed      []int // the reactants that are deleted whole
	// moveConnected makes a moved agent take along those that it is joined to within its
	// compartment, unless the rule names them.
	moveConnected bool
	breaksBonds   bool
}

// placement puts one agent in a compartment.
type placement struct {
	agent       int
	compartment int32
}

// transport moves a whole reactant.
type transport struct {
	reactant     int
	destinations []int32 // by compartment
}

// siteEdit changes one site. A new bond is made by the edit of its later end.
type siteEdit struct {
	graphs.Port
	reactant int             // -1 on an agent that the rule makes
	slot     int32           // in the match of the reactant, or else among the sites of the agent
	state    sitegraph.State // 0 keeps it
	frees    bool
	partner  int // the earlier edit whose site it binds, or -1
}

// compileEdits fills in the edits of a direction whose reactants are set, and their centres.
func (g *generation) compileEdits(d *direction) {
	left, right := d.oriented.Left, d.oriented.Right
	d.moveConnected = slices.Contains(d.rule.Modifiers, model.MoveConnected)
	for i, r := range d.reactants {
		deleted := slices.DeleteFunc(slices.Clone(r.Agents()), func(a int) bool { return !right.Absent(a) })
		if !d.allowsFragments && len(deleted) == len(r.Agents()) {
			d.consumed = append(d.consumed, i)
			continue
		}
		for _, a := range deleted {
			if !g.widening.isHub(left.Type(a)) {
				d.deleted = append(d.deleted, a)
				r.centre = append(r.centre, r.AgentSlot(a))
			}
		}
		g.compileSites(d, r.Agents())
	}
	g.compileCopies(d)
	g.compileTransports(d)
	for a := range left.Len() {
		from, to := left.CompartmentOf(a), right.CompartmentOf(a)
		switch {
		case right.Absent(a):
		case left.Absent(a):
			d.made = append(d.made, placement{agent: a, compartment: g.number(to)})
			g.compileSites(d, []int{a})
			if !g.widening.isHub(left.Type(a)) {
				d.moleculesMade++
			}
		case from == to:
		case from == "" || to == "":
			g.fail(&model.Diagnostic{
				Pos:    d.rule.Pos,
				Cause:  fmt.Sprintf("%s has a compartment on one side of the rule only", left.Contact().AgentName(left.Type(a))),
				Remedy: "Give its compartment on both sides, or on neither.",
			})
		default:
			d.moved = append(d.moved, placement{agent: a, compartment: g.number(to)})
			r := d.reactants[d.reactantOf(a)]
			r.centre = append(r.centre, r.AgentSlot(a))
		}
	}
}

// changedSites returns the sites that a rule changes, of some agents that it keeps or makes.
func changedSites(rule *model.Rule, agents []int) []graphs.Port {
	var ports []graphs.Port
	for _, a := range agents {
		if rule.Right.Absent(a) {
			continue
		}
		for s := range rule.Left.Contact().Sites(rule.Left.Type(a)) {
			if graphs.ActionOf(rule.Left.Graph, rule.Right.Graph).ChangesSite(a, s) {
				ports = append(ports, graphs.Port{Agent: a, Site: s})
			}
		}
	}
	return ports
}

// compileSites adds an edit for each changed site of some agents.
func (g *generation) compileSites(d *direction, agents []int) {
	x := graphs.ActionOf(d.oriented.Left.Graph, d.oriented.Right.Graph)
	for _, port := range changedSites(d.oriented, agents) {
		before, after := *x.Left.At(port.Agent, port.Site), *x.Right.At(port.Agent, port.Site)
		edit := siteEdit{Port: port, reactant: d.reactantOf(port.Agent), slot: g.layout.Offset(port.Site),
			state: after.State}
		edit.frees = !before.SameLink(after) && (after.Link == sitegraph.Free || after.Link == sitegraph.Bond)
		edit.partner = slices.IndexFunc(d.sites, func(earlier siteEdit) bool {
			return edit.frees && after.Link == sitegraph.Bond &&
				earlier.Port == graphs.Port{Agent: int(after.Peer), Site: after.To}
		})
		if edit.reactant >= 0 {
			r := d.reactants[edit.reactant]
			edit.slot = r.SiteSlot(port)
			d.breaksBonds = d.breaksBonds || edit.frees && before.Link != sitegraph.Free
			switch {
			case !x.InCentre(port.Agent, port.Site):
			case g.widening.isHub(x.Left.Type(port.Agent)):
				r.centre = append(r.centre, r.AgentSlot(port.Agent))
			default:
				r.centre = append(r.centre, edit.slot)
			}
		}
		d.sites = append(d.sites, edit)
	}
}

// compileTransports finds the reactants that keep their agents and change their compartment.
func (g *generation) compileTransports(d *direction) {
	for i, reactant := range d.oriented.Left.Complexes {
		destinations, problem := g.geometry.Transport(d.oriented, reactant)
		g.fail(problem)
		if destinations == nil {
			continue
		}
		edit := transport{reactant: i, destinations: make([]int32, 1+len(g.geometry.Names))}
		for from, to := range destinations {
			edit.destinations[g.number(from)] = g.number(to)
		}
		d.transports = append(d.transports, edit)
	}
}

// rewriter applies a direction to matches. It is scratch space for one goroutine.
type rewriter struct {
	direction *direction
	matches   []*match // one for each reactant
	// mixture holds a copy of each reactant, and then the agents that the rule makes.
	mixture               species.Complex
	firstAgent, firstSite []int32 // where each reactant begins; firstAgent also has where the last ends
	agents, sites         []int32 // those of the mixture, by agent of the rule and by edit
	// seen marks the agents that are deleted, or already in a component.
	seen       []bool
	members    []int32   // the agents of all components
	components [][]int32 // slices of members
}

// rewrite applies the direction to its matches, and splits the result into components, in
// the order of the product patterns. It reports false if they do not fit those patterns.
func (r *rewriter) rewrite(n *Network) bool {
	d := r.direction
	r.assemble(n)
	r.move(n)
	r.sites = r.sites[:0]
	for _, edit := range d.sites {
		s := r.mixture.Agents[r.agents[edit.Agent]].First + edit.slot
		if edit.reactant >= 0 {
			s = r.firstSite[edit.reactant] + r.matches[edit.reactant].image[edit.slot]
		}
		r.sites = append(r.sites, s)
		if edit.state != 0 {
			r.mixture.Sites[s].State = edit.state
		}
		if edit.frees {
			r.mixture.Unbind(s)
		}
		if edit.partner >= 0 {
			r.mixture.Bind(s, r.sites[edit.partner])
		}
	}
	r.copyStates(n)
	n.widening.placeHubs(&r.mixture)
	r.seen = append(r.seen[:0], make([]bool, len(r.mixture.Agents))...)
	for _, a := range d.deleted {
		r.delete(n, r.agents[a])
	}
	for _, reactant := range d.consumed {
		for a := r.firstAgent[reactant]; a < r.firstAgent[reactant+1]; a++ {
			r.delete(n, a)
		}
	}
	return r.split()
}

// assemble fills the mixture, and finds the agents of the rule in it.
func (r *rewriter) assemble(n *Network) {
	right := r.direction.oriented.Right
	r.mixture.Reset()
	r.firstAgent, r.firstSite = append(r.firstAgent[:0], 0), r.firstSite[:0]
	r.agents = append(r.agents[:0], make([]int32, right.Len())...)
	for i, m := range r.matches {
		for slot, a := range r.direction.reactants[i].Agents() {
			r.agents[a] = r.firstAgent[i] + m.image[slot]
		}
		r.firstSite = append(r.firstSite, int32(len(r.mixture.Sites)))
		r.mixture.Append(n.Species[m.species].complex)
		r.firstAgent = append(r.firstAgent, int32(len(r.mixture.Agents)))
	}
	for _, made := range r.direction.made {
		r.agents[made.agent] = r.mixture.Add(n.layout, right.Type(made.agent), made.compartment)
	}
}

// delete removes an agent, with its hubs.
func (r *rewriter) delete(n *Network, a int32) {
	r.seen[a] = true
	for s := r.mixture.Agents[a].First; s < r.mixture.Agents[a].End; s++ {
		far := r.mixture.Sites[s].Partner
		r.mixture.Unbind(s)
		if far != species.None && n.widening != nil && r.mixture.Sites[far].Name == n.widening.tie {
			r.delete(n, r.mixture.Sites[far].Owner)
		}
	}
}

// move changes the compartments of whole reactants, and then those of single agents.
func (r *rewriter) move(n *Network) {
	for _, edit := range r.direction.transports {
		for a := r.firstAgent[edit.reactant]; a < r.firstAgent[edit.reactant+1]; a++ {
			agent := &r.mixture.Agents[a]
			agent.Compartment = edit.destinations[agent.Compartment]
		}
	}
	for _, edit := range r.direction.moved {
		r.mixture.Agents[r.agents[edit.agent]].Compartment = edit.compartment
		if !r.direction.moveConnected {
			continue
		}
		i := r.direction.reactantOf(edit.agent)
		m, first := r.matches[i], r.firstAgent[i]
		named := m.image[:len(r.direction.reactants[i].Agents())]
		for _, a := range connectedWithinCompartment(n.Species[m.species].complex, r.agents[edit.agent]-first) {
			if !slices.Contains(named, a) {
				r.mixture.Agents[first+a].Compartment = edit.compartment
			}
		}
	}
}

// connectedWithinCompartment returns the agents that bonds reach from root without
// leaving its compartment.
func connectedWithinCompartment(c *species.Complex, root int32) []int32 {
	elsewhere := make([]bool, len(c.Agents))
	for a, agent := range c.Agents {
		elsewhere[a] = agent.Compartment != c.Agents[root].Compartment
	}
	return c.Component(nil, root, elsewhere)
}

func (r *rewriter) split() bool {
	r.members = slices.Grow(r.members[:0], len(r.seen))
	r.components = r.components[:0]
	for _, p := range r.direction.products {
		if r.seen[r.agents[p.Agents[0]]] {
			return false
		}
		component := r.addComponent(r.agents[p.Agents[0]])
		for _, other := range p.Agents[1:] {
			if !slices.Contains(component, r.agents[other]) {
				return false
			}
		}
	}
	for a := range r.seen {
		if r.seen[a] {
			continue
		}
		if !r.direction.allowsFragments {
			return false
		}
		r.addComponent(int32(a))
	}
	return true
}

func (r *rewriter) addComponent(root int32) []int32 {
	start := len(r.members)
	r.members = r.mixture.Component(r.members, root, r.seen)
	r.components = append(r.components, r.members[start:])
	return r.members[start:]
}
