package refine

// This file works out where the molecules and complexes of an extension lie, on both sides of
// its rule, and what the extension must reveal where it does not say.
//
// On the left, each reactant and each agent has a list of candidates: the compartments that
// its type and its neighbours allow. On the right, all follows from the left and the rule.

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// locatedExtension is an extension of a locatedRule. A method that needs something which the
// extension does not say records a question, and returns an arbitrary value. So results are
// valid only while question is nil.
type locatedExtension struct {
	*locatedRule
	left, right model.Pattern

	reactantCandidates, agentCandidates [][]string

	question *locatedQuestion
}

// locatedQuestion asks the left side of an extension to reveal one more thing.
type locatedQuestion struct {
	topic           locatedTopic
	reactant, agent int
	site            sitegraph.SiteType
}

type locatedTopic uint8

const (
	askComplex  locatedTopic = iota // the compartment of a reactant
	askMolecule                     // that of an agent
	askState                        // the state of a site
	askBound                        // whether a site is bound
	askPartner                      // whether it is, and to which site of which agent
)

func (x *locatedExtension) side(side int) model.Pattern {
	return [...]model.Pattern{x.left, x.right}[side]
}

// reactantOf returns the index of the reactant that has agent a, or 0 if the rule makes it.
func (x *locatedExtension) reactantOf(a int) int { return max(rules.ComplexOf(x.left, a), 0) }

// findCandidates narrows where each reactant and agent can lie, by what is known of the others.
func (x *locatedExtension) findCandidates() {
	for a := range x.left.Len() {
		x.agentCandidates = append(x.agentCandidates,
			writtenOr(x.left.CompartmentOf(a), x.compartmentsFor(x.left.Type(a))))
	}
	for _, reactant := range x.left.Complexes {
		fits := func(c string) bool { return x.reactantFits(reactant, c) }
		x.reactantCandidates = append(x.reactantCandidates, filter(writtenOr(reactant.Compartment, x.Names), fits))
	}
	for i, reactant := range x.left.Complexes {
		for _, other := range x.reactantCandidates {
			x.reactantCandidates[i] = related(x.Touch, other, x.reactantCandidates[i])
		}
		for _, a := range reactant.Agents {
			x.agentCandidates[a] = related(x.Holds, x.reactantCandidates[i], x.agentCandidates[a])
			for _, site := range x.left.Sites(a) {
				if site.Link == sitegraph.Bond {
					x.agentCandidates[a] = related(x.Touch, x.agentCandidates[site.Peer], x.agentCandidates[a])
				}
			}
		}
	}
}

// writtenOr returns a list of the written compartment, or the others if none is written.
func writtenOr(written string, others []string) []string {
	if written != "" {
		return []string{written}
	}
	return others
}

// related returns each of the candidates to which one of the sources has a relation.
func related(relation func(source, candidate string) bool, sources, candidates []string) []string {
	return filter(candidates, func(c string) bool {
		return slices.ContainsFunc(sources, func(source string) bool { return relation(source, c) })
	})
}

// reactantFits reports whether a compartment can hold each molecule of a reactant, and have one itself.
func (x *locatedExtension) reactantFits(reactant model.Complex, c string) bool {
	occupied := x.mayHide(x.left.Graph, reactant, c)
	for _, a := range reactant.Agents {
		if len(related(x.Holds, []string{c}, x.agentCandidates[a])) == 0 {
			return false
		}
		occupied = occupied || slices.Contains(x.agentCandidates[a], c)
	}
	return occupied
}

// possible reports false if the compartments of the extension contradict each other.
func (x *locatedExtension) possible() bool {
	liesNowhere := func(a int) bool { return len(x.agentCandidates[a]) == 0 }
	for i, reactant := range x.left.Complexes {
		if len(x.reactantCandidates[i]) == 0 || slices.ContainsFunc(reactant.Agents, liesNowhere) {
			return false
		}
	}
	for a := range x.right.Len() {
		for _, site := range x.right.Sites(a) {
			here, there := x.right.CompartmentOf(a), x.right.CompartmentOf(int(site.Peer))
			if site.Link == sitegraph.Bond && here != "" && there != "" && !x.Touch(here, there) {
				return false
			}
		}
	}
	return true
}

// ask records a question about agent a, unless there is an earlier one.
func (x *locatedExtension) ask(topic locatedTopic, a int, site sitegraph.SiteType) {
	if x.question == nil {
		x.question = &locatedQuestion{topic: topic, reactant: x.reactantOf(a), agent: a, site: site}
	}
}

// answers returns the left side with each answer to the question.
func (x *locatedExtension) answers() []model.Pattern {
	q := x.question
	var answers []model.Pattern
	add := func(cases ...*sitegraph.Graph) {
		for _, g := range cases {
			answers = append(answers, model.Pattern{
				Graph: g, Complexes: slices.Clone(x.left.Complexes), Compartments: rules.Compartments(x.left),
			})
		}
	}
	switch q.topic {
	case askComplex:
		for i, c := range x.reactantCandidates[q.reactant] {
			add(x.left.Graph)
			answers[i].Complexes[q.reactant].Compartment = c
		}
	case askMolecule:
		for i, c := range x.agentCandidates[q.agent] {
			add(x.left.Graph)
			answers[i].Compartments[q.agent] = c
		}
	case askState:
		add(graphs.SplitState(x.left.Graph, q.agent, q.site)...)
	case askBound:
		add(graphs.SplitLink(x.left.Graph, q.agent, q.site)...)
	case askPartner:
		for _, g := range graphs.Split(x.left.Graph, q.agent, q.site, x.left.LinkCases(nil, q.agent, q.site)...) {
			if g.At(q.agent, q.site).Link == sitegraph.Free {
				add(g)
			} else {
				add(graphs.Split(g, q.agent, q.site, g.PeerCases(nil, q.agent, q.site)...)...)
			}
		}
	}
	return answers
}

// locateMolecule returns the compartment of an agent on one side.
func (x *locatedExtension) locateMolecule(side, a int) string {
	if written := x.side(side).CompartmentOf(a); written != "" {
		return written
	}
	if x.action.Creates(a) {
		return x.locateComplex(rightSide, a)
	}
	if len(x.agentCandidates[a]) > 1 {
		x.ask(askMolecule, a, 0)
	}
	before := x.agentCandidates[a][0]
	if side == leftSide {
		return before
	}
	return cmp.Or(x.transports[x.reactantOf(a)][before], before)
}

// locateComplex returns the compartment of the complex that an agent is in, on one side.
func (x *locatedExtension) locateComplex(side, a int) string {
	if side == leftSide {
		return x.locateReactant(x.reactantOf(a))
	}
	return x.locateProduct(rules.ComplexOf(x.right, a))
}

func (x *locatedExtension) locateReactant(i int) string {
	agents := x.left.Complexes[i].Agents
	switch {
	case len(x.reactantCandidates[i]) == 1:
	case x.movesAny(agents):
		// BioNetGen takes no prefix that repeats the compartment of a molecule that moves.
		for _, a := range agents {
			x.locateMolecule(leftSide, a)
		}
		x.askTowardsSurface(agents)
	default:
		x.ask(askComplex, agents[0], 0)
	}
	return x.reactantCandidates[i][0]
}

// locateProduct joins the compartments of what a product takes from each reactant, and of
// what the rule makes.
func (x *locatedExtension) locateProduct(product int) string {
	if written := x.rule.Right.Complexes[product].Compartment; written != "" {
		return written
	}
	agents := x.right.Complexes[product].Agents
	var compartments []string
	for i, reactant := range x.left.Complexes {
		taken := filter(reactant.Agents, func(a int) bool { return slices.Contains(agents, a) })
		switch {
		case len(taken) == len(reactant.Agents) && !x.movesAny(taken):
			compartments = append(compartments, x.locateReactant(i))
		case len(taken) > 0:
			compartments = append(compartments, x.locateFragment(taken))
		}
	}
	for _, a := range filter(agents, x.action.Creates) {
		compartments = append(compartments, x.right.CompartmentOf(a))
	}
	if cmp.Or(compartments...) == "" { // the product is all new, and lies where the reactants meet
		for i := range x.left.Complexes {
			compartments = append(compartments, x.locateReactant(i))
		}
	}
	compartment, _ := x.Locate(compartments)
	return compartment
}

// locateFragment returns the compartment that some agents of one reactant, with all that is
// joined to them, would have as a product. One molecule on a surface settles that.
func (x *locatedExtension) locateFragment(agents []int) string {
	for _, a := range agents {
		known := x.moves(a) || len(x.agentCandidates[a]) == 1
		if known && x.IsSurface(x.locateMolecule(rightSide, a)) {
			return x.locateMolecule(rightSide, a)
		}
	}
	var compartments []string
	for _, a := range agents {
		compartments = append(compartments, x.locateMolecule(rightSide, a))
	}
	compartment, _ := x.Locate(compartments)
	if !x.IsSurface(compartment) {
		x.askTowardsSurface(agents)
	}
	return compartment
}

// askTowardsSurface asks for each partner of some agents that may lead to a molecule on a surface.
func (x *locatedExtension) askTowardsSurface(agents []int) {
	for _, a := range agents {
		for _, site := range graphs.OpenSites(x.left.Graph, a) {
			leadsTo := func(c string) bool { return x.IsSurface(c) && len(x.typesIn(c, x.behind[site])) > 0 }
			if slices.ContainsFunc(x.reactantCandidates[x.reactantOf(a)], leadsTo) {
				x.ask(askPartner, a, site)
			}
		}
	}
}
