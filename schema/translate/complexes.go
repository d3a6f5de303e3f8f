// Some features of a BNGL rule speak of whole complexes, which Kappa cannot. A reactant
// that is deleted, or only tested, counts once however often it matches in a complex.
// A molecule is not deleted if that would split its complex. This file rewrites such
// rules, if need be by enumerating each complex that a reactant can match.

package translate

import (
	"errors"
	"math/big"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Bounds on the complexes that are written out in place of one reactant.
const (
	maxComplexes   = 256
	maxExtraAgents = 12 // in a complex, besides the reactant's own
	maxGrowthSteps = 64 * maxComplexes
)

var errTooManyComplexes = errors.New("too many complexes")

// oncePerComplex returns rules whose embeddings, times their weights, count as a BNGL
// rule does, but for its repeated sites. It returns none if the rule can never fire.
func (t *translator) oncePerComplex(rule *model.Rule) ([]weightedRule, error) {
	base := weightedRule{
		Rule:   newRule(rule.Left.Clone(), rule.Right.Graph),
		weight: big.NewRat(1, int64(rule.Symmetry())),
	}
	centre := actionOf(rule).CentreAgents()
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
		if err != nil {
			return nil, err
		}
		if !canFire {
			return nil, nil
		}
	}
	if len(toEnumerate) == 0 {
		return []weightedRule{base}, nil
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
		complexes, err := complexesMatching(t.connectivity, base.Left.Select(reactant.Agents))
		if err != nil || len(cases)*len(complexes) > maxCases {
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
	appendAgents(left, species)
	if deleted {
		appendAbsent(right, species)
	} else {
		appendAgents(right, species)
	}
	numbered := slices.Clone(r.numbered)
	for a := range species.Len() {
		numbered = append(numbered, first+a)
	}
	return weightedRule{
		Rule:     newRule(left, right),
		weight:   new(big.Rat).Mul(r.weight, big.NewRat(1, int64(species.Automorphisms()))),
		anchors:  append(slices.Clone(r.anchors), first),
		numbered: numbered,
	}
}

// complexesMatching lists the complexes in which a pattern matches, each once. They give
// every link, and each state of a kind that the pattern tests, so no complex of a mixture
// matches two. The error is errTooManyComplexes.
func complexesMatching(c *rules.Connectivity, pattern *sitegraph.Graph) ([]*sitegraph.Graph, error) {
	variants, ok := sitegraph.Variants([]*sitegraph.Graph{pattern}, nil, sitegraph.CanonicalForm, maxComplexes)
	if !ok {
		return nil, errTooManyComplexes
	}
	search := &complexSearch{
		allowRings:   c.RingsPossible(),
		maxAgents:    pattern.Len() + maxExtraAgents,
		statesTested: map[sitegraph.SiteType]bool{},
		seen:         map[string]bool{},
	}
	for _, v := range variants {
		search.numberings = append(search.numberings, v[0])
	}
	for a := range pattern.Len() {
		for s, site := range pattern.Sites(a) {
			if site.State != 0 {
				search.statesTested[pattern.Contact().FirstSibling(s)] = true
			}
		}
	}
	for _, g := range search.numberings {
		if err := search.grow(g.Select(g.Components()[0])); err != nil {
			return nil, err
		}
	}
	return search.found, nil
}

// complexSearch grows a connected pattern, depth first, into each complex that holds it.
type complexSearch struct {
	numberings   []*sitegraph.Graph          // of the pattern's repeated sites
	statesTested map[sitegraph.SiteType]bool // by first sibling
	allowRings   bool
	maxAgents    int

	steps int
	seen  map[string]bool // the canonical forms of the complexes so far
	found []*sitegraph.Graph
}

// grow adds to search.found each new complex that extends g and holds the whole pattern.
func (search *complexSearch) grow(g *sitegraph.Graph) error {
	search.steps++
	if search.steps > maxGrowthSteps || len(search.found) > maxComplexes || g.Len() > search.maxAgents {
		return errTooManyComplexes
	}
	if !search.allowRings && rules.HasRing(g) {
		return nil
	}
	if cases, open := search.splitNextSite(g); open {
		for _, h := range cases {
			if err := search.grow(h); err != nil {
				return err
			}
		}
		return nil
	}
	form := sitegraph.CanonicalForm(g)
	matches := func(pattern *sitegraph.Graph) bool { return sitegraph.Count(pattern, g) > 0 }
	if !search.seen[form] && slices.ContainsFunc(search.numberings, matches) {
		search.found = append(search.found, g)
	}
	search.seen[form] = true
	return nil
}

// splitNextSite splits g on its first link or tested state that is still open, and reports
// whether it has one.
func (search *complexSearch) splitNextSite(g *sitegraph.Graph) (cases []*sitegraph.Graph, open bool) {
	for a := range g.Len() {
		for s := range g.Contact().Sites(g.Type(a)) {
			site := g.At(a, s)
			if site.Link != sitegraph.Free && site.Link != sitegraph.Bond {
				return splitPartner(g, a, s), true
			}
			if site.State == 0 && search.statesTested[g.Contact().FirstSibling(s)] {
				return graphs.SplitState(g, a, s), true
			}
		}
	}
	return nil, false
}
