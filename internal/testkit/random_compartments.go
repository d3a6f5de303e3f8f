// This file puts BNGL's compartments in random rules and energy patterns: after a molecule, as
// in A()@In, or before a whole complex, as in @In:A().

package testkit

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

func (r *Random) compartmentsOf(t sitegraph.AgentType) []string {
	return r.options.Compartments[r.contact.AgentName(t)]
}

// compartment draws one for an agent of type t, most often that of its initial species.
func (r *Random) compartment(t sitegraph.AgentType) string {
	return pick(r, r.compartmentsOf(t)[0], pick(r, r.compartmentsOf(t)...))
}

// locate may restrict a rule to some compartments, and returns it. It says where each agent is
// made or deleted, unless the reverse of the rule will put that agent back where it was.
func (r *Random) locate(rule *model.Rule) *model.Rule {
	if r.options.Compartments == nil {
		return rule
	}
	left, right := &rule.Left, &rule.Right
	left.Compartments, right.Compartments = make([]string, left.Len()), make([]string, left.Len())
	roll := r.IntN(10)
	everyAgent := roll < 2 || len(left.Complexes) == 0 || len(right.Complexes) == 0
	confined := true // no agent has a choice of compartments
	for a := range left.Len() {
		confined = confined && len(r.compartmentsOf(left.Type(a))) == 1
	}
	converts := left.Len() == 2 && len(writtenOrder(*left)) == 1 && len(writtenOrder(*right)) == 1
	implicit := (confined || converts) && r.Chance(0.6)
	for a := range left.Len() {
		if everyAgent || (left.Absent(a) || right.Absent(a)) && !implicit {
			c := r.compartment(left.Type(a))
			left.Compartments[a], right.Compartments[a] = c, c
		}
	}
	if roll == 2 && len(left.Complexes) == 1 && len(right.Complexes) == 1 {
		c := r.compartment(left.Type(0))
		left.Complexes[0].Compartment, right.Complexes[0].Compartment = c, c
	}
	return rule
}

// Transport draws a reversible rule that moves a complex or a molecule, and may change a state too.
// Some type of agent must have two compartments.
func (r *Random) Transport() *model.Rule {
	left := r.Pattern(pick(r, 1, 1, 2), 0.2)
	places := r.compartmentsOf(left.Type(0))
	if len(places) < 2 {
		return r.Transport()
	}
	right := left.Clone()
	if a, s, found := r.findSite(left); found && r.Chance(0.5) {
		r.flip(right, left, a, s)
	}
	rule := r.newRule(left, right)
	if r.Chance(0.65) {
		rule.Left.Complexes[0].Compartment, rule.Right.Complexes[0].Compartment = places[0], places[1]
		return rule
	}
	rule.Left.Compartments, rule.Right.Compartments = make([]string, left.Len()), make([]string, left.Len())
	rule.Left.Compartments[0], rule.Right.Compartments[0] = places[0], pick(r, places[1:]...)
	if r.Chance(0.2) {
		rule.Modifiers = []string{model.MoveConnected}
	}
	return rule
}

// LocateEnergy makes an energy count in one compartment alone: that of one of its molecules, or
// if whole is set, that of its complex.
func (r *Random) LocateEnergy(e *model.Energy, whole bool) {
	a := r.IntN(e.Pattern.Len())
	own := r.compartmentsOf(e.Pattern.Type(a))
	if whole { // an unseen partner may hold the complex in a membrane
		e.Compartment = pick(r, slices.Concat(own, r.compartmentsOf(r.agentType()))...)
		return
	}
	e.Compartments = make([]string, e.Pattern.Len())
	e.Compartments[a] = pick(r, own...)
}
