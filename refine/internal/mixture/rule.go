package mixture

// This file rewrites mixtures. A Kappa rule fires once for each embedding of its left
// side (section 2.4 of the paper). A BNGL rule fires as in BioNetGen: once for each
// place of its reaction centre, and only if its reactants and its products are the
// complexes that it writes.

import (
	"math/rand/v2"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Rule is one direction of a rule. Its Pattern is its left side.
type Rule struct {
	*Pattern
	// Symmetry is what the notation divides the rate of each firing by. In Kappa that is 1. In BNGL
	// it is the number of the rule's symmetries, over the number of those that keep the reactants
	// and the reaction centre where they are.
	Symmetry float64

	notation model.Notation
	// components has those of each side, if the rule has a unary rate.
	components [2][][]int

	// The rest is for BNGL alone.
	reactants, products [][]int // the agents of each
	deletesComplex      []bool  // by reactant: it is deleted with all that is bound to it
	movesConnected      bool
}

// NewRule is [Space.NewPattern] for a rule, read from left to right.
func (s *Space) NewRule(rule *model.Rule) (*Rule, error) {
	left, err := s.compile(rule.Left, rule.Right)
	if err != nil {
		return nil, err
	}
	r := &Rule{Pattern: left, Symmetry: 1, notation: s.notation}
	if rule.Unary != nil || rule.ReverseUnary != nil {
		r.components = [2][][]int{lhs: rule.Left.Components(), rhs: rule.Right.Components()}
	}
	if s.notation != model.BNGL {
		return r, nil
	}
	r.movesConnected = slices.Contains(rule.Modifiers, model.MoveConnected)
	r.reactants = writtenComplexes(rule.Left)
	r.products = writtenComplexes(rule.Right)
	moleculesOnly := slices.Contains(rule.Modifiers, model.DeleteMolecules)
	for _, reactant := range r.reactants {
		keepsAnAgent := slices.ContainsFunc(reactant, func(a int) bool { return !r.agents[a].deleted() })
		r.deletesComplex = append(r.deletesComplex, !keepsAnAgent && !moleculesOnly)
	}
	r.Symmetry = r.orbitOfCentre()
	return r, nil
}

// writtenComplexes returns the agents of each complex on one side of a BNGL rule.
func writtenComplexes(side model.Pattern) [][]int {
	if side.Complexes == nil {
		return side.Components()
	}
	complexes := make([][]int, len(side.Complexes))
	for i, c := range side.Complexes {
		complexes[i] = c.Agents
	}
	return complexes
}

// Open reports whether r makes or deletes agents.
func (r *Rule) Open() bool {
	return slices.ContainsFunc(r.agents, func(a patternAgent) bool { return a.created() || a.deleted() })
}

// Firing is one application of a rule.
type Firing struct {
	Result *Mixture
	// Unary is true if the left side has two components, and they lie in one complex. LeavesJoined
	// says the same of the right side. Both are false unless the rule has a unary rate, as in Kappa.
	Unary, LeavesJoined bool
}

// Fire calls fired for each firing of r in x: in Kappa for each embedding, and in BNGL for each
// place of the reaction centre.
func (r *Rule) Fire(x *Mixture, fired func(Firing)) {
	var seen []string // the places at which r has fired
	r.match(x, r.steps, func() {
		place := ""
		if r.notation == model.BNGL {
			place = r.centreKey(x)
			if slices.Contains(seen, place) || !x.hasComplexes(r.reactants, r.agentImage) {
				return
			}
		}
		y, image := r.rewrite(x)
		if r.notation == model.BNGL {
			if !y.hasComplexes(r.products, image) || !r.relocate(x, y, image) {
				return
			}
			seen = append(seen, place)
		}
		unary, leavesJoined := x.joins(r.components[lhs], r.agentImage), y.joins(r.components[rhs], image)
		fired(Firing{Result: y, Unary: unary, LeavesJoined: leavesJoined})
	})
}

// joins reports whether there are two components, and their images lie in one complex of x.
func (x *Mixture) joins(components [][]int, image []int) bool {
	return len(components) == 2 && x.complexOf(image[components[0][0]]) == x.complexOf(image[components[1][0]])
}

// FireOnce returns the result of a random firing of r in x, without gaps, or nil if
// r cannot fire. The firings need not have equal chances.
func (r *Rule) FireOnce(x *Mixture, random *rand.Rand) *Mixture {
	var results []*Mixture
	r.random = random
	r.Fire(x, func(f Firing) {
		results = append(results, f.Result)
		r.stopped = true
	})
	r.random = nil
	r.stopped = false
	if len(results) == 0 {
		return nil
	}
	return Pick(random, results).Compact()
}

// hasComplexes reports whether the image of each group of agents lies in one complex
// of x, and no two in the same.
func (x *Mixture) hasComplexes(groups [][]int, image []int) bool {
	for i, group := range groups {
		root := x.complexOf(image[group[0]])
		for _, a := range group {
			if x.complexOf(image[a]) != root {
				return false
			}
		}
		for _, earlier := range groups[:i] {
			if x.complexOf(image[earlier[0]]) == root {
				return false
			}
		}
	}
	return true
}

// centreKey returns a key that two matches share if they put the reactants in the
// same complexes, and the reaction centre on the same agents and sites.
func (r *Rule) centreKey(x *Mixture) string {
	numbers := make([]uint64, 0, 16)
	for k, reactant := range r.reactants {
		numbers = append(numbers, uint64(x.complexOf(r.agentImage[reactant[0]])))
		for _, a := range reactant {
			if r.agentInCentre(k, a) {
				numbers = append(numbers, uint64(r.agentImage[a]))
			}
		}
	}
	for i := range r.sites {
		if r.inCentre(i) {
			numbers = append(numbers, uint64(r.siteImage[i]))
		}
	}
	return encode(numbers)
}

// agentInCentre reports whether agent a, of reactant k, is itself in the reaction centre: the
// rule moves it, or deletes it and not its whole complex.
func (r *Rule) agentInCentre(k, a int) bool {
	return r.agents[a].deleted() && !r.deletesComplex[k] || r.agents[a].moves()
}

// inCentre reports whether site i is in the reaction centre: the rule keeps its agent
// and changes it, other than by deleting its partner.
func (r *Rule) inCentre(i int) bool {
	s := &r.sites[i]
	if r.agents[s.agent].created() || r.agents[s.agent].deleted() {
		return false
	}
	before, after := s.tests[lhs], s.tests[rhs]
	if before.state != after.state {
		return true
	}
	unbinds := before.link == sitegraph.Bond && after.link == sitegraph.Free
	if unbinds && r.agents[r.sites[before.peer].agent].deleted() {
		return false
	}
	return s.changesLink()
}

// rewrite returns a copy of x with r applied at the current match, and the image in
// it of each agent of r.
func (r *Rule) rewrite(x *Mixture) (*Mixture, []int) {
	y := x.clone()
	image := slices.Clone(r.agentImage)
	for k, reactant := range r.reactants {
		if r.deletesComplex[k] {
			y.deleteComplex(image[reactant[0]])
		}
	}
	for a, ag := range r.agents {
		if ag.created() {
			image[a] = y.create(ag.typ)
		} else if ag.deleted() {
			y.delete(image[a])
		}
	}
	siteImage := func(i int) int32 {
		s := &r.sites[i]
		if r.agents[s.agent].created() {
			return y.at(image[s.agent], s.typ)
		}
		return r.siteImage[i]
	}
	for i := range r.sites {
		s := &r.sites[i]
		after := s.tests[rhs]
		if after.state != 0 {
			y.sites[siteImage(i)].state = after.state
		}
		if !s.changesLink() {
			continue
		}
		switch after.link {
		case sitegraph.Free:
			y.unbind(siteImage(i))
		case sitegraph.Bond:
			y.bind(siteImage(i), siteImage(after.peer))
		}
	}
	return y, image
}
