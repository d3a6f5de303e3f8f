package audit

// This file finds what all the reactions of a rule have in common, without a network: their net
// change, and their symmetry factor.

import (
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// balancedByConstruction reports whether each passive rule is a generator whose reactions have
// the ratio that the energy gives. In BNGL that can fail where the two directions have different
// symmetry factors, where complexes come and go, and between compartments of different sizes.
func (a *auditor) balancedByConstruction() bool {
	varying := a.model.Varying()
	for _, rule := range a.passive {
		switch {
		case rule.Arrhenius == nil, rule.Unary != nil, rule.ReverseUnary != nil, len(rule.Modifiers) > 0:
			return false
		case varying(rule.Arrhenius.Phi), varying(rule.Arrhenius.Ea):
			return false
		case a.model.Notation == model.BNGL:
			_, isExact := a.netChange(rule)
			if !isExact || a.divisor(rule) != a.divisor(rule.Reversed()) {
				return false
			}
		}
	}
	return true
}

// netChange returns what a rule adds to the number of complexes, of agents of each type, of sites in
// each state and of bonds of each type, which all its reactions share. It reports false if the rule
// does not fix that, transports an agent, or makes or deletes one that may not come and go.
func (a *auditor) netChange(rule *model.Rule) (exact.Vector, bool) {
	contact := rule.Left.Contact()
	x := graphs.ActionOf(rule.Left.Graph, rule.Right.Graph)
	// Column -1 counts complexes, and those below it the types of agent. From 0 up, each site has a
	// block of columns: one for each partner, and then one for each state.
	// A Kappa rule has no complexes, and so says nothing of their number.
	entries := []exact.Entry{{Column: -1, Value: exact.Int(len(rule.Right.Complexes) - len(rule.Left.Complexes))}}
	for agent := range rule.Left.Len() {
		for side, pattern := range []model.Pattern{rule.Left, rule.Right} {
			if pattern.Absent(agent) {
				continue
			}
			if x.CreatesOrDeletes(agent) && !a.mayComeAndGo(rule, pattern, agent) {
				return nil, false
			}
			sign := exact.Int(2*side - 1)
			entries = append(entries, exact.Entry{Column: -2 - int(pattern.Type(agent)), Value: sign})
			for s := range contact.Sites(pattern.Type(agent)) {
				link, state := x.Changes(agent, s)
				site := pattern.At(agent, s)
				if state && site.State == 0 || link && site.Link != sitegraph.Free && site.Link != sitegraph.Bond {
					return nil, false
				}
				block := int(contact.FirstSibling(s)) * (contact.NumSiteTypes() + sitegraph.MaxStates + 1)
				if state {
					entries = append(entries, exact.Entry{Column: block + contact.NumSiteTypes() + int(site.State), Value: sign})
				}
				if link && site.Link == sitegraph.Bond {
					entries = append(entries, exact.Entry{Column: block + int(contact.FirstSibling(site.To)), Value: sign})
				}
			}
		}
	}
	return exact.Collect(entries), !thermo.Transports(rule)
}

// mayComeAndGo reports whether a rule makes or deletes an agent in a way that its reverse undoes
// one for one, with the sizes of compartments cancelling. The agent must be given in full, and be
// a species of its own, as a fuel is, or hang by one bond from an agent that stays.
func (a *auditor) mayComeAndGo(rule *model.Rule, side model.Pattern, agent int) bool {
	contact := side.Contact()
	bonds := 0
	for s := range contact.Sites(side.Type(agent)) {
		site := side.At(agent, s)
		switch {
		case site.State == 0 && len(contact.States(s)) > 0:
			return false
		case site.Link == sitegraph.Bond && !graphs.ActionOf(rule.Left.Graph, rule.Right.Graph).CreatesOrDeletes(int(site.Peer)):
			bonds++
		case site.Link != sitegraph.Free:
			return false
		}
	}
	hasCompany := func(c model.Complex) bool { return len(c.Agents) > 1 && slices.Contains(c.Agents, agent) }
	if bonds > 1 || bonds == 0 && slices.ContainsFunc(side.Complexes, hasCompany) {
		return false
	}
	compartments := len(a.model.Compartments())
	return compartments == 0 || compartments == 1 && a.model.Option(model.UnitOption) == ""
}

// divisor returns what the rate of a direction must be divided by to be that of one event among
// numbered agents and sites. In BNGL that is the rule's symmetry, times the ways to exchange the
// equal free sites of each agent that it deletes, since all of those are one firing.
func (a *auditor) divisor(rule *model.Rule) float64 {
	if a.model.Notation != model.BNGL {
		return 1
	}
	divisor := float64(rule.Symmetry())
	for agent := range rule.Left.Len() {
		if !rule.Right.Absent(agent) {
			continue
		}
		equal := map[[2]int]float64{}
		for s, site := range rule.Left.Sites(agent) {
			if site.Link == sitegraph.Free {
				kind := [2]int{int(rule.Left.Contact().FirstSibling(s)), int(site.State)}
				equal[kind]++
				divisor *= equal[kind]
			}
		}
	}
	return divisor
}
