package translate

import (
	"math/big"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Bounds on the complexes that are written out in place of one reactant.
const (
	maxWholes      = 256
	maxWholeAgents = 12 // besides the reactant's own
)

// oncePerComplex rewrites the parts of a BNGL rule that speak of whole complexes: a
// reactant that is deleted or only tested, which counts once however often it matches,
// and a deleted molecule, which may leave no orphans behind.
func (e *embedder) oncePerComplex(rule *model.Rule) ([]share, *obstacle) {
	base := share{Rule: ruleOf(rule.Left.Clone(), rule.Right.Graph), weight: big.NewRat(1, int64(rule.Symmetry()))}
	active, components := centre(rule), rule.Left.Components()
	var spelt []model.Complex // the reactants to write out
	for _, reactant := range rule.Left.Complexes {
		deleted := slices.DeleteFunc(slices.Clone(reactant.Agents), func(a int) bool { return !rule.Right.Absent(a) })
		if slices.Contains(rule.Modifiers, "DeleteMolecules") {
			deleted = nil
		}
		anchors, unique := e.contextAnchors(rule.Left.Graph, components, reactant.Agents, active)
		switch {
		case len(deleted) == len(reactant.Agents), !unique && !overlap(reactant.Agents, active):
			spelt = append(spelt, reactant)
			continue
		case !unique:
			return nil, &obstacle{"that a molecule is anywhere in the same complex, when the complex can hold several", "Write the bonds that join it to the rest of the reactant."}
		}
		base.anchors = append(base.anchors, anchors...)
		if fires, o := e.forbidOrphans(rule, base.Left.Graph, deleted); !fires {
			return nil, o
		}
	}
	if spelt == nil {
		return []share{base}, nil
	}
	return e.spellOut(base, spelt)
}

// contextAnchors returns an agent that is unique in its complex for each component of
// a reactant that the rule only tests, and false if one has none.
func (e *embedder) contextAnchors(left *sitegraph.Graph, components [][]int, reactant, active []int) ([]int, bool) {
	var anchors []int
	for _, component := range components {
		if slices.Contains(reactant, component[0]) && !overlap(component, active) {
			a, unique := e.paths.unique(left, component)
			if !unique {
				return nil, false
			}
			anchors = append(anchors, a)
		}
	}
	return anchors, true
}

// forbidOrphans frees in left the untested sites of deleted molecules: BioNetGen does
// not fire a rule that gives more products than it writes. It reports whether the
// rule can still fire.
func (e *embedder) forbidOrphans(rule *model.Rule, left *sitegraph.Graph, deleted []int) (bool, *obstacle) {
	for _, a := range deleted {
		linked := e.paths.linkable(rule.Left.Graph, []int{a}, others(left, []int{a}))
		if linked && (len(e.paths.closing) > 0 || len(rule.Left.Complexes) != len(left.Components())) {
			return false, &obstacle{"that deleting a molecule must not split its complex", "Add DeleteMolecules, or test each site of that molecule."}
		}
		for s := range left.Contact().Sites(left.Type(a)) {
			switch site := left.At(a, s); {
			case site.Link == sitegraph.Bound:
				return false, nil
			case len(hidden(left, a, s)) > 0:
				site.Link = sitegraph.Free
			}
		}
	}
	return true, nil
}

// spellOut replaces some reactants of base by each complex that they can match.
func (e *embedder) spellOut(base share, reactants []model.Complex) ([]share, *obstacle) {
	var gone []int
	for _, reactant := range reactants {
		gone = append(gone, reactant.Agents...)
	}
	rest := others(base.Left.Graph, gone)
	first := share{Rule: ruleOf(base.Left.Select(rest), base.Right.Select(rest)), weight: base.weight}
	for _, a := range base.anchors {
		first.anchors = append(first.anchors, slices.Index(rest, a))
	}
	shares := []share{first}
	for _, reactant := range reactants {
		deleted := base.Right.Absent(reactant.Agents[0])
		wholes, ok := e.paths.wholes(base.Left.Select(reactant.Agents))
		switch ok = ok && len(shares)*len(wholes) <= maxCases; {
		case !ok && deleted:
			return nil, &obstacle{"that a whole complex is deleted, when it can be one of very many", "Add DeleteMolecules to delete only the molecules written, or test more of their sites."}
		case !ok:
			return nil, &obstacle{"a reactant that is only tested and counts once for each complex, when a complex can hold several", "Test more of its sites, or multiply the rate by an observable instead."}
		}
		var next []share
		for _, s := range shares {
			for _, whole := range wholes {
				next = append(next, s.with(whole, deleted))
			}
		}
		shares = next
	}
	return shares, nil
}

// with returns s with one more reactant, a whole complex that counts once.
func (s share) with(whole *sitegraph.Graph, deleted bool) share {
	left, right, offset := s.Left.Clone(), s.Right.Clone(), s.Left.Len()
	s.anchors, s.pinned = append(slices.Clone(s.anchors), offset), slices.Clone(s.pinned)
	adjoin(left, whole, true)
	adjoin(right, whole, !deleted)
	for a := range whole.Len() {
		s.pinned = append(s.pinned, offset+a)
	}
	s.Rule, s.weight = ruleOf(left, right), new(big.Rat).Mul(s.weight, big.NewRat(1, int64(whole.Automorphisms())))
	return s
}

// wholes lists the complexes in which a pattern matches, each once, or reports false if
// they are too many. They give every link, and each state of a kind that the pattern
// tests, so no complex of a mixture matches two.
func (p *paths) wholes(pattern *sitegraph.Graph) ([]*sitegraph.Graph, bool) {
	variants, ok := sitegraph.Variants([]*sitegraph.Graph{pattern}, nil, sitegraph.CanonicalForm, maxWholes)
	tested := map[sitegraph.SiteType]bool{}
	for a := range pattern.Len() {
		for s, site := range pattern.Sites(a) {
			if site.State != 0 {
				tested[p.contact.FirstSibling(s)] = true
			}
		}
	}
	var wholes []*sitegraph.Graph
	seen, steps := map[string]bool{}, 0
	var grow func(g *sitegraph.Graph)
	grow = func(g *sitegraph.Graph) {
		steps++
		if ok = ok && steps <= 64*maxWholes && len(wholes) <= maxWholes && g.Len() <= pattern.Len()+maxWholeAgents; !ok {
			return
		}
		if all := bonds(g, nil); len(all) >= g.Len() && len(p.closing) == 0 {
			return
		}
		if cases, open := nextQuestion(g, tested); open {
			for _, h := range cases {
				grow(h)
			}
			return
		}
		form := sitegraph.CanonicalForm(g)
		if !seen[form] && slices.ContainsFunc(variants, func(v []*sitegraph.Graph) bool { return sitegraph.Count(v[0], g) > 0 }) {
			wholes = append(wholes, g)
		}
		seen[form] = true
	}
	for _, v := range variants {
		grow(v[0].Select(v[0].Components()[0]))
	}
	return wholes, ok
}

// nextQuestion splits g by its first open link or tested state, and reports whether it has one.
func nextQuestion(g *sitegraph.Graph, tested map[sitegraph.SiteType]bool) ([]*sitegraph.Graph, bool) {
	for a := range g.Len() {
		for s := range g.Contact().Sites(g.Type(a)) {
			if link := g.At(a, s).Link; link != sitegraph.Free && link != sitegraph.Bond {
				return reveal(g, a, s), true
			}
			if tested[g.Contact().FirstSibling(s)] && g.At(a, s).State == 0 {
				return splitState(g, a, s), true
			}
		}
	}
	return nil, false
}
