package refine

// This file keeps the cases of a split from overlapping.
//
// A BNGL rule fires once for each place of its reaction centre, however many matches share
// that place. So cases exclude each other only if they differ in what the centre determines.
// If a question asks anything else, as on a repeated site, the split starts again and reveals
// that reactant whole. Two cases are then exclusive or isomorphic, and only the first of
// isomorphic ones is kept.

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

var errLikeMolecules = errors.New("it moves a complex between surfaces, " +
	"with like molecules that can lie on either side")

// centre lists those of some agents that are in the reaction centre.
func (r *locatedRule) centre(agents []int) []int {
	centre := reactionCentre(r.rule)
	return filter(agents, func(a int) bool { return slices.Contains(centre, a) })
}

// centreDetermines reports whether all matches that share a reaction centre answer q alike.
func (x *locatedExtension) centreDetermines(q *locatedQuestion) bool {
	if q.topic == askComplex {
		return true
	}
	agents := x.left.Complexes[q.reactant].Agents
	determined := x.determinedAgents(agents)
	switch {
	case !slices.Contains(determined, q.agent):
		return false
	case q.topic == askMolecule:
		return true
	case x.isInterchangeable(q.agent, q.site):
		return false
	case q.topic == askPartner:
		return len(determined) == len(agents) && !slices.ContainsFunc(x.contact.Partners(q.site), x.contact.Repeated)
	}
	return true
}

// determinedAgents lists the agents of a reactant that have one image in all matches that
// share a reaction centre.
func (x *locatedExtension) determinedAgents(agents []int) []int {
	centre := x.centre(agents)
	determined := filter(agents, func(a int) bool { return slices.Contains(centre, a) || x.isUnique(x.left.Type(a)) })
	for i := 0; i < len(determined); i++ {
		for s, site := range x.left.Sites(determined[i]) {
			peer := int(site.Peer)
			if site.Link == sitegraph.Bond && !x.isInterchangeable(determined[i], s) &&
				!slices.Contains(determined, peer) {
				determined = append(determined, peer)
			}
		}
	}
	return determined
}

// isInterchangeable reports whether a site is repeated, and not in the reaction centre.
func (r *locatedRule) isInterchangeable(a int, s sitegraph.SiteType) bool {
	return r.contact.Repeated(s) && !r.action.InCentre(a, s)
}

// isUnique reports whether no complex can hold two molecules of a type.
func (l *localisation) isUnique(t sitegraph.AgentType) bool {
	for s := range l.contact.Sites(t) {
		if slices.Contains(l.behind[s], t) {
			return false
		}
	}
	return true
}

// askWhole asks each agent of the reactants that are revealed whole the same questions: its
// partners, its compartment, and each state that the rule or a pattern tests.
func (s *splitter) askWhole(x *locatedExtension) {
	var agents []int
	for i, reactant := range x.left.Complexes {
		if s.whole[i] {
			agents = append(agents, reactant.Agents...)
		}
	}
	for _, a := range agents {
		for _, site := range graphs.OpenSites(x.left.Graph, a) {
			x.ask(askPartner, a, site)
		}
	}
	for _, a := range agents {
		x.locateMolecule(leftSide, a)
		for site := range s.contact.Sites(x.left.Type(a)) {
			if x.question == nil && x.left.At(a, site).State == 0 && s.testsState(site) {
				x.ask(askState, a, site)
			}
		}
	}
}

// testsState reports whether the rule or a located pattern tests the state of a site or its siblings.
func (s *splitter) testsState(site sitegraph.SiteType) bool {
	tests := func(p *Pattern) bool { return rules.TestsState(p.Graph, site) }
	return rules.TestsState(s.rule.Left.Graph, site) || slices.ContainsFunc(s.patterns, tests)
}

// isNewCase records an extension that has no question left. It reports false if an earlier one
// is isomorphic to it, or if it can never match.
func (s *splitter) isNewCase(x *locatedExtension) (bool, error) {
	if !slices.Contains(s.whole, true) {
		return true, nil
	}
	compartments := rules.Compartments(x.left)
	for i, reactant := range x.left.Complexes {
		if !s.whole[i] {
			continue
		}
		if len(x.left.Walk(reactant.Agents[0])) < len(reactant.Agents) {
			return false, nil // no site is left to join its components
		}
		if x.transportsLikeMolecules(i) {
			return false, errLikeMolecules
		}
		for _, a := range reactant.Agents {
			compartments[a] = x.locateMolecule(leftSide, a)
		}
	}
	// No question adds a test that cannot fail, so those would tell the rule's own agents from like ones.
	left := x.left.Clone()
	dropImpliedTests(left, sitegraph.New(s.contact))
	return s.seen.add(s.form(left, x.left.Complexes, compartments)), nil
}

// isNewPrefix records an extension that has a question left. It reports false if an earlier one
// differs from it only in the numbering of the reactants that are revealed whole. Its cases
// would then be isomorphic to those of the earlier one.
func (s *splitter) isNewPrefix(x *locatedExtension) bool {
	if !slices.Contains(s.whole, true) {
		return true
	}
	renumbering := sitegraph.Fixing(s.rule.Left.Graph)
	inRule := renumbering.Pinned
	renumbering.Pinned = func(a int, site sitegraph.SiteType) bool { return inRule(a, site) || !s.whole[x.reactantOf(a)] }
	renumbering.Labels = rules.Compartments(x.left)
	text := canonicalText(renumbering, x.left.Graph)
	for _, reactant := range x.left.Complexes {
		text += "+" + reactant.Compartment
	}
	return s.prefixes.add(text)
}

// transportsLikeMolecules reports whether a case of a transport names the compartment of one
// of several like molecules. That would add the molecule to the reaction centre.
func (x *locatedExtension) transportsLikeMolecules(reactant int) bool {
	agents := x.left.Complexes[reactant].Agents
	return x.transports[reactant] != nil && slices.ContainsFunc(agents, func(a int) bool {
		isLike := func(b int) bool { return b != a && x.left.Type(b) == x.left.Type(a) }
		return x.left.CompartmentOf(a) != "" && !x.moves(a) && slices.ContainsFunc(agents, isLike)
	})
}

// form returns a text for a left side. Of a reactant that is revealed whole, only the agents
// and the sites of the reaction centre keep their identity.
func (s *splitter) form(left *sitegraph.Graph, reactants []model.Complex, compartments []string) string {
	var texts []string
	for i, reactant := range reactants {
		roots := s.rule.Left.Complexes[i].Agents
		if !s.whole[i] {
			texts = append(texts, reactant.Compartment, locatedText(left, left.Walk(roots...), compartments))
			continue
		}
		renumbering := sitegraph.Renumbering{Roots: s.centre(roots), Pinned: s.action.InCentre, Labels: compartments}
		if len(renumbering.Roots) > 0 {
			texts = append(texts, canonicalText(renumbering, left))
			continue
		}
		var forms []string
		for _, root := range rarestAgents(left, reactant.Agents) {
			renumbering.Roots = []int{root}
			forms = append(forms, canonicalText(renumbering, left))
		}
		texts = append(texts, slices.Min(forms))
	}
	return strings.Join(texts, "+")
}

// canonicalText returns the text of the canonical numbering of g, with the labels of its agents.
func canonicalText(r sitegraph.Renumbering, g *sitegraph.Graph) string {
	canonical, order := r.Canonical(g)
	texts := []string{canonical.String()}
	for _, a := range order {
		texts = append(texts, r.Labels[a])
	}
	return strings.Join(texts, "@")
}

// rarestAgents returns those of some agents whose type is the rarest among them, or the least such type.
func rarestAgents(g *sitegraph.Graph, agents []int) []int {
	count := map[sitegraph.AgentType]int{}
	for _, a := range agents {
		count[g.Type(a)]++
	}
	rarest := slices.MinFunc(agents, func(a, b int) int {
		return cmp.Or(count[g.Type(a)]-count[g.Type(b)], cmp.Compare(g.Type(a), g.Type(b)))
	})
	return filter(agents, func(a int) bool { return g.Type(a) == g.Type(rarest) })
}
