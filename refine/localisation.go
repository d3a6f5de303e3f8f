package refine

// This file finds the compartments in which each type of molecule can lie, as a least fixed
// point over the seed species and the rules. It errs only towards more compartments.

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// localisation says which types of molecule can lie in which compartments of a model.
type localisation struct {
	*model.Geometry
	contact *sitegraph.ContactGraph
	behind  [][]sitegraph.AgentType // by site, the types that a path of bonds from it can reach
	canLie  map[typeInCompartment]bool
}

type typeInCompartment struct {
	agent       sitegraph.AgentType
	compartment string
}

func newLocalisation(m *model.Model) *localisation {
	l := &localisation{Geometry: m.Geometry(), contact: m.Contact, canLie: map[typeInCompartment]bool{}}
	for s := range sitegraph.SiteType(m.Contact.NumSiteTypes()) {
		l.behind = append(l.behind, graphs.TypesBehind(m.Contact, m.Contact.Partners(s)))
	}
	for _, seed := range m.Inits {
		for _, species := range seed.Mixture.Complexes {
			for _, a := range species.Agents {
				l.add(seed.Mixture.Type(a), cmp.Or(seed.Mixture.CompartmentOf(a), species.Compartment))
			}
		}
	}
	l.closeUnder(m.Rules)
	// A type that nothing supplies may yet be supplied anywhere.
	for t := range sitegraph.AgentType(m.Contact.NumAgentTypes()) {
		if len(l.compartmentsFor(t)) == 0 {
			l.add(t, l.Names...)
		}
	}
	l.closeUnder(m.Rules)
	return l
}

// add records that molecules of a type can lie in some compartments. It ignores "".
func (l *localisation) add(t sitegraph.AgentType, compartments ...string) {
	for _, c := range compartments {
		if c != "" {
			l.canLie[typeInCompartment{t, c}] = true
		}
	}
}

// compartmentsFor lists those in which a type of molecule can lie.
func (l *localisation) compartmentsFor(t sitegraph.AgentType) []string {
	return filter(l.Names, func(c string) bool { return l.canLie[typeInCompartment{t, c}] })
}

// typesIn returns those of some types that can lie in a compartment.
func (l *localisation) typesIn(compartment string, types []sitegraph.AgentType) []sitegraph.AgentType {
	return filter(types, func(t sitegraph.AgentType) bool { return l.canLie[typeInCompartment{t, compartment}] })
}

// closeUnder applies the rules until none puts a type in a new compartment.
func (l *localisation) closeUnder(rules []*model.Rule) {
	for known := -1; known < len(l.canLie); {
		known = len(l.canLie)
		for _, rule := range rules {
			l.addMoved(rule)
			l.addMade(rule)
			if rule.IsReversible() {
				l.addMoved(rule.Reversed())
				l.addMade(rule.Reversed())
			}
		}
	}
}

// addMoved adds the destinations of the molecules that a rule moves, alone or with their complex.
func (l *localisation) addMoved(rule *model.Rule) {
	for _, reactant := range rule.Left.Complexes {
		types := l.typesInComplex(rule.Left.Graph, reactant.Agents...)
		carry := func(from, to string) {
			for _, t := range l.typesIn(from, types) {
				l.add(t, to)
			}
		}
		destinations, _ := l.Transport(rule, reactant) // an impossible one moves nothing
		for from, to := range destinations {
			carry(from, to)
		}
		for _, a := range reactant.Agents {
			from, to := rule.Left.CompartmentOf(a), rule.Right.CompartmentOf(a)
			if from == to || rule.Right.Absent(a) {
				continue
			}
			l.add(rule.Left.Type(a), to)
			if movesConnected(rule) {
				carry(from, to)
			}
		}
	}
}

func movesConnected(rule *model.Rule) bool {
	return slices.Contains(rule.Modifiers, model.MoveConnected)
}

// addMade adds the compartments of the molecules that a rule makes. One that is given none
// takes that of the molecules around it.
func (l *localisation) addMade(rule *model.Rule) {
	for _, product := range rule.Right.Complexes {
		for _, a := range filter(product.Agents, rule.Left.Absent) {
			written := cmp.Or(rule.Right.CompartmentOf(a), product.Compartment)
			if written != "" {
				l.add(rule.Right.Type(a), written)
				continue
			}
			others := slices.Delete(identity(rule.Left.Len()), a, a+1)
			for _, t := range l.typesInComplex(rule.Left.Graph, others...) {
				l.add(rule.Right.Type(a), l.compartmentsFor(t)...)
			}
		}
	}
}

// hiddenTypes lists, with repeats, the types that may be joined to some agents and not be shown.
func (l *localisation) hiddenTypes(g *sitegraph.Graph, agents ...int) []sitegraph.AgentType {
	var types []sitegraph.AgentType
	for _, a := range agents {
		for _, s := range graphs.OpenSites(g, a) {
			types = append(types, l.behind[s]...)
		}
	}
	return types
}

// typesInComplex is hiddenTypes with the types of the agents themselves.
func (l *localisation) typesInComplex(g *sitegraph.Graph, agents ...int) []sitegraph.AgentType {
	types := l.hiddenTypes(g, agents...)
	for _, a := range agents {
		types = append(types, g.Type(a))
	}
	return types
}

// mayHide reports whether a reactant may have, in a compartment, a molecule that g does not show.
func (l *localisation) mayHide(g *sitegraph.Graph, reactant model.Complex, compartment string) bool {
	return len(l.typesIn(compartment, l.hiddenTypes(g, reactant.Agents...))) > 0
}
