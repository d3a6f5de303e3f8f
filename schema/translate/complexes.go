// Some features of a BNGL rule speak of whole complexes, which Kappa cannot. A reactant
// that is deleted, or only tested, counts once however often it matches in a complex.
// A molecule is not deleted if that would split its complex. This file rewrites such
// rules, if need be by enumerating each complex that a reactant can match.

package translate

import (
	"math/big"
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Bounds on the complexes that are written out in place of one reactant.
const (
	maxComplexes   = 256
	maxExtraAgents = 12 // in a complex, besides the reactant's own
	maxGrowthSteps = 128 * maxComplexes
)

// oncePerComplex returns rules whose embeddings, times their weights, count as a BNGL
// rule does, but for its repeated sites. It returns none if the rule can never fire.
func (t *translator) oncePerComplex(rule *model.Rule) ([]weightedRule, error) {
	symmetry := new(big.Rat).SetFloat64(rule.Symmetry())
	if symmetry == nil {
		return nil, unsupported("a symmetry factor that is too large for a number", "Change fewer like sites at once.")
	}
	base := weightedRule{
		Rule:   newRule(rule.Left.Clone(), rule.Right.Graph),
		weight: new(big.Rat).Inv(symmetry),
	}
	centre := rules.ActionOf(rule).CentreAgents()
	var toEnumerate []model.Complex
	for _, reactant := range rule.Left.Complexes {
		deleted := deletedByDefault(rule, reactant)
		anchors, unique := t.contextAnchors(rule.Left.Graph, reactant.Agents, centre)
		deletesComplex := len(deleted) == len(reactant.Agents)
		onlyTested := !intersects(reactant.Agents, centre)
		if deletesComplex || onlyTested && !unique {
			toEnumerate = append(toEnumerate, reactant)
			continue
		}
		if !unique {
			return nil, unsupported(
				"that a molecule is anywhere in the same complex, when the complex can hold several",
				"Write the bonds that join it to the rest of the reactant.")
		}
		base.anchors = append(base.anchors, anchors...)
		canFire, err := t.forbidOrphans(rule, base.Left.Graph, deleted)
		if !canFire {
			return nil, err
		}
	}
	return t.enumerateReactants(base, toEnumerate)
}

// deletedByDefault lists the agents of a reactant that a rule deletes. It lists none under
// DeleteMolecules, which deletes as Kappa does.
func deletedByDefault(rule *model.Rule, reactant model.Complex) []int {
	if slices.Contains(rule.Modifiers, model.DeleteMolecules) {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(reactant.Agents), func(a int) bool { return !rule.Right.Absent(a) })
}

// contextAnchors returns an agent that is unique in its complex for each component of
// a reactant that the rule only tests, and whether each has one.
func (t *translator) contextAnchors(left *sitegraph.Graph, reactant, centre []int) (anchors []int, unique bool) {
	for _, component := range left.Components() {
		if !slices.Contains(reactant, component[0]) || intersects(component, centre) {
			continue
		}
		a, found := t.connectivity.UniqueAgent(left, component)
		if !found {
			return nil, false
		}
		anchors = append(anchors, a)
	}
	return anchors, true
}

// forbidOrphans frees in left the untested sites of deleted molecules: BioNetGen does
// not fire a rule that gives more products than it writes. It reports whether the
// rule can still fire.
func (t *translator) forbidOrphans(rule *model.Rule, left *sitegraph.Graph, deleted []int) (canFire bool, err error) {
	for _, a := range deleted {
		// A partner is no orphan if another path holds it in the complex.
		joinable := t.connectivity.CanShareComplex(rule.Left.Graph, []int{a}, agentsExcept(left, []int{a}))
		unwrittenBonds := len(rule.Left.Complexes) != len(left.Components())
		if joinable && (t.connectivity.RingsPossible() || unwrittenBonds) {
			return false, unsupported(
				"that deleting a molecule must not split its complex",
				"Add DeleteMolecules, or test each site of that molecule.")
		}
		for s := range left.Contact().Sites(left.Type(a)) {
			site := left.At(a, s)
			if site.Link == sitegraph.Bound {
				return false, nil
			}
			if len(rules.UnseenPartners(left, a, s)) > 0 {
				site.Link = sitegraph.Free
			}
		}
	}
	return true, nil
}

// enumerateReactants replaces some reactants of base by each complex that they can match.
func (t *translator) enumerateReactants(base weightedRule, reactants []model.Complex) ([]weightedRule, error) {
	var replaced []int
	for _, reactant := range reactants {
		replaced = append(replaced, reactant.Agents...)
	}
	rest := agentsExcept(base.Left.Graph, replaced)
	stem := weightedRule{Rule: newRule(base.Left.Select(rest), base.Right.Select(rest)), weight: base.weight}
	for _, a := range base.anchors {
		stem.anchors = append(stem.anchors, slices.Index(rest, a))
	}
	cases := []weightedRule{stem}
	for _, reactant := range reactants {
		deleted := base.Right.Absent(reactant.Agents[0])
		complexes, complete := complexesMatching(base.Left.Select(reactant.Agents), t.connectivity.RingsPossible())
		if !complete || len(cases)*len(complexes) > maxCases {
			return nil, enumerationError(deleted)
		}
		var next []weightedRule
		for _, c := range cases {
			for _, species := range complexes {
				next = append(next, c.withReactant(species, deleted))
			}
		}
		cases = next
	}
	return cases, nil
}

// enumerationError is for a reactant, deleted or only tested, that matches too many complexes.
func enumerationError(deleted bool) error {
	if deleted {
		return unsupported(
			"that a whole complex is deleted, when it can be one of very many",
			"Add DeleteMolecules to delete only the molecules written, or test more of their sites.")
	}
	return unsupported(
		"a reactant that is only tested and counts once for each complex, when a complex can hold several",
		"Test more of its sites, or multiply the rate by an observable instead.")
}

// withReactant returns a copy of r with one more reactant: a whole complex, which counts once.
func (r weightedRule) withReactant(species *sitegraph.Graph, deleted bool) weightedRule {
	left, right := r.Left.Clone(), r.Right.Clone()
	first := left.Len()
	rules.Append(left, species)
	if deleted {
		appendAbsent(right, species)
	} else {
		rules.Append(right, species)
	}
	return weightedRule{
		Rule:     newRule(left, right),
		weight:   new(big.Rat).Mul(r.weight, big.NewRat(1, int64(species.Automorphisms()))),
		anchors:  append(slices.Clone(r.anchors), first),
		numbered: slices.Concat(r.numbered, rules.Agents(left)[first:]),
	}
}

// complexesMatching lists the complexes in which a pattern matches, each once. They give
// every link, and each state of a kind that the pattern tests, so no complex of a mixture
// matches two. It reports false if there are too many.
func complexesMatching(pattern *sitegraph.Graph, allowRings bool) (found []*sitegraph.Graph, complete bool) {
	variants, complete := sitegraph.Variants([]*sitegraph.Graph{pattern}, nil, sitegraph.CanonicalForm, maxComplexes)
	numberings := slices.Concat(variants...)
	steps := 0
	isRuledOut := func(g *sitegraph.Graph) bool { return !complete || !allowRings && rules.HasRing(g) }
	grow := func(g *sitegraph.Graph, a int, s sitegraph.SiteType) ([]*sitegraph.Graph, bool) {
		cases, asks := splitSite(g, a, s, false, true)
		if !asks {
			cases, asks = splitSite(g, a, s, rules.TestsState(pattern, s), false)
		}
		steps += len(cases)
		complete = complete && steps <= maxGrowthSteps && g.Len() <= pattern.Len()+maxExtraAgents
		return slices.DeleteFunc(cases, isRuledOut), asks
	}
	seen := map[string]bool{} // the canonical forms of the complexes so far
	add := func(g *sitegraph.Graph) bool {
		form := sitegraph.CanonicalForm(g)
		matches := func(numbering *sitegraph.Graph) bool { return sitegraph.Count(numbering, g) > 0 }
		if !seen[form] && !isRuledOut(g) && slices.ContainsFunc(numberings, matches) {
			found = append(found, g)
		}
		seen[form] = true
		complete = complete && len(found) <= maxComplexes
		return complete
	}
	for _, g := range numberings {
		eachCase(g.Select(g.Components()[0]), grow, add)
	}
	return found, complete
}
