package network

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// edits is what a direction does to its reactants. The fields are in the order of their use.
type edits struct {
	made       *species.Complex // the new agents, with their states and without bonds
	madeAgents []int            // which agents of the rule they are
	states     []stateEdit
	transports []transportEdit
	moves      []moveEdit
	unbound    []place
	bound      [][2]place
	deleted    []place
	consumed   []int // the reactants that are deleted whole
	// moveConnected makes a moved agent take along those that it is joined to within its
	// compartment, unless the rule names them.
	moveConnected bool
	breaksBonds   bool
}

// place finds an agent or a site once the reactants are matched: by its slot in the match
// of a reactant, or by its number among what the rule makes.
type place struct {
	reactant int // or newlyMade
	slot     int32
}

const newlyMade = -1

type stateEdit struct {
	site  place
	state sitegraph.State
}

// transportEdit moves a whole reactant.
type transportEdit struct {
	reactant     int
	destinations []int32 // by compartment
}

// moveEdit moves one agent.
type moveEdit struct {
	agent place
	to    int32
}

func (d *direction) action() graphs.Action {
	return graphs.ActionOf(d.oriented.Left.Graph, d.oriented.Right.Graph)
}

// reactantOf returns the reactant that has agent a of the rule, or newlyMade.
func (d *direction) reactantOf(a int) int {
	return slices.IndexFunc(d.reactants, func(r *reactant) bool { return slices.Contains(r.Agents(), a) })
}

func (d *direction) agentPlace(a int) place {
	r := d.reactantOf(a)
	if r == newlyMade {
		return place{reactant: newlyMade, slot: int32(slices.Index(d.madeAgents, a))}
	}
	return place{reactant: r, slot: d.reactants[r].AgentSlot(a)}
}

func (d *direction) sitePlace(layout *species.Layout, port graphs.Port) place {
	agent := d.agentPlace(port.Agent)
	if agent.reactant == newlyMade {
		return place{reactant: newlyMade, slot: d.made.Agents[agent.slot].First + layout.Offset(port.Site)}
	}
	return place{reactant: agent.reactant, slot: d.reactants[agent.reactant].SiteSlot(port)}
}

// addToCentre puts an agent or a site of a reactant in its reaction centre.
func (d *direction) addToCentre(p place) {
	if p.reactant != newlyMade {
		r := d.reactants[p.reactant]
		r.centre = append(r.centre, p.slot)
	}
}

// compileEdits fills in the edits of a direction whose reactants are set, and their centres.
func (sig *signature) compileEdits(d *direction) error {
	d.moveConnected = slices.Contains(d.oriented.Modifiers, model.MoveConnected)
	sig.compileMade(d)
	for i, r := range d.reactants {
		d.compileDeletions(i)
		for _, port := range changedSites(d.oriented, r.Agents()) {
			sig.compileSite(d, port)
		}
	}
	if err := sig.compileTransports(d); err != nil {
		return err
	}
	return sig.compileMoves(d)
}

func (sig *signature) compileMade(d *direction) {
	left, right := d.oriented.Left, d.oriented.Right
	d.made = &species.Complex{}
	for a := range right.Len() {
		if !left.Absent(a) || right.Absent(a) {
			continue
		}
		sites := d.made.SitesOf(d.made.Add(sig.layout, right.Type(a), sig.number(right.CompartmentOf(a))))
		for s, site := range right.Sites(a) {
			sites[sig.layout.Offset(s)].State = site.State
		}
		d.madeAgents = append(d.madeAgents, a)
	}
	for _, a := range d.madeAgents {
		for s := range right.Sites(a) {
			sig.compileBond(d, graphs.Port{Agent: a, Site: s})
		}
	}
}

func (d *direction) compileDeletions(reactant int) {
	agents := d.reactants[reactant].Agents()
	kept := func(a int) bool { return !d.oriented.Right.Absent(a) }
	if !d.allowsFragments && !slices.ContainsFunc(agents, kept) {
		d.consumed = append(d.consumed, reactant)
		return
	}
	for _, a := range agents {
		if !kept(a) {
			d.deleted = append(d.deleted, d.agentPlace(a))
			d.addToCentre(d.agentPlace(a))
		}
	}
}

// compileSite adds the edits of a site that differs between the two sides.
func (sig *signature) compileSite(d *direction, port graphs.Port) {
	before := *d.oriented.Left.At(port.Agent, port.Site)
	after := *d.oriented.Right.At(port.Agent, port.Site)
	site := d.sitePlace(sig.layout, port)
	changesState := after.State != 0 && after.State != before.State
	changesLink := !before.SameLink(after) && (after.Link == sitegraph.Free || after.Link == sitegraph.Bond)
	if changesState {
		d.states = append(d.states, stateEdit{site: site, state: after.State})
	}
	if changesLink {
		d.unbound = append(d.unbound, site)
		d.breaksBonds = d.breaksBonds || before.Link != sitegraph.Free
		sig.compileBond(d, port)
	}
	if d.action().InCentre(port.Agent, port.Site) {
		d.addToCentre(site)
		r := d.reactants[site.reactant]
		r.centreRepeats = r.centreRepeats || !r.everyMatch && d.oriented.Left.Contact().Repeated(port.Site)
	}
}

// compileBond adds the bond that a site has on the right side, if this is its lesser end.
func (sig *signature) compileBond(d *direction, port graphs.Port) {
	site := d.oriented.Right.At(port.Agent, port.Site)
	far := graphs.Port{Agent: int(site.Peer), Site: site.To}
	isLesser := port.Agent < far.Agent || port.Agent == far.Agent && port.Site < far.Site
	if site.Link == sitegraph.Bond && isLesser {
		d.bound = append(d.bound, [2]place{d.sitePlace(sig.layout, port), d.sitePlace(sig.layout, far)})
	}
}

// compileTransports finds the reactants that keep their agents and change their compartment.
func (sig *signature) compileTransports(d *direction) error {
	for i, reactant := range d.oriented.Left.Complexes {
		destinations, problem := sig.geometry.Transport(d.oriented, reactant)
		if problem != nil {
			return model.Diagnostics{problem}
		}
		if destinations == nil {
			continue
		}
		edit := transportEdit{reactant: i, destinations: make([]int32, 1+len(sig.geometry.Names))}
		for from, to := range destinations {
			edit.destinations[sig.number(from)] = sig.number(to)
		}
		d.transports = append(d.transports, edit)
	}
	return nil
}

// compileMoves finds the agents that change their compartment.
func (sig *signature) compileMoves(d *direction) error {
	left, right := d.oriented.Left, d.oriented.Right
	for a := range left.Len() {
		from, to := left.CompartmentOf(a), right.CompartmentOf(a)
		if left.Absent(a) || right.Absent(a) || from == to {
			continue
		}
		if from == "" || to == "" {
			return model.Diagnostics{{
				Pos:    d.rule.Pos,
				Cause:  fmt.Sprintf("%s has a compartment on one side of the rule only", left.Contact().AgentName(left.Type(a))),
				Remedy: "Give its compartment on both sides, or on neither.",
			}}
		}
		d.moves = append(d.moves, moveEdit{agent: d.agentPlace(a), to: sig.number(to)})
		d.addToCentre(d.agentPlace(a))
	}
	return nil
}
