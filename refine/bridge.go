package refine

// This file keeps the plain BNGL rules that delete a bridge from overlapping. A bridge is a molecule
// with like partners on repeated sites, as A is in A(s!1,s!2).B(a!1).B(a!2) -> B(a) + B(a).
//
// To be freed by a deletion does not put a site in BioNetGen's reaction centre. So the matches
// that exchange the partners are one firing, although a refinement may have them in different
// rules. Each rule therefore loses, in that direction, what the rules before it match.

import (
	"context"
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// maxBridgeCases bounds the cases of one direction of one rule.
const maxBridgeCases = 4096

// reactionCentre lists the agents that tell one firing of a direction from another: those that
// it changes or moves, or deletes other than with their whole complex.
func reactionCentre(direction *model.Rule) []int {
	changed := rules.ActionOf(direction).CentreAgents()
	var centre []int
	for _, reactant := range direction.Left.Complexes {
		for _, a := range reactant.Agents {
			if !direction.DeletesWhole(reactant) && slices.Contains(changed, a) || moves(direction, a) {
				centre = append(centre, a)
			}
		}
	}
	return centre
}

// deletesBridge reports whether two matches of a direction can differ by an exchange of the
// partners of a deleted molecule.
func deletesBridge(direction *model.Rule) bool {
	left, contact := direction.Left, direction.Left.Contact()
	if !direction.Right.HasAbsent() {
		return false
	}
	centre := reactionCentre(direction)
	for _, a := range filter(centre, direction.Right.Absent) {
		partners := map[[2]sitegraph.SiteType][]string{} // their compartments, by type of bond
		for s, site := range left.Sites(a) {
			if site.Link != sitegraph.Bond || slices.Contains(centre, int(site.Peer)) {
				continue
			}
			bond := [2]sitegraph.SiteType{contact.FirstSibling(s), contact.FirstSibling(site.To)}
			here := left.CompartmentOf(int(site.Peer))
			if slices.ContainsFunc(partners[bond], func(c string) bool { return c == here || c == "" || here == "" }) {
				return true
			}
			partners[bond] = append(partners[bond], here)
		}
	}
	return false
}

func (u Use) hasBridge() bool { return deletesBridge(u.Rule) || deletesBridge(u.Rule.Reversed()) }

// exclusion hands out the firings of one direction of a generator, each to the first case that has it.
type exclusion struct {
	renumberer                    // which keeps only the reaction centre in place
	generator  *model.Rule        // in that direction
	taken      []*sitegraph.Graph // the left sides so far, in each numbering
}

// newExclusion returns nil if the direction deletes no bridge.
func newExclusion(direction *model.Rule) *exclusion {
	if !deletesBridge(direction) {
		return nil
	}
	renumberer := newRenumberer(direction.Left.Graph, reactionCentre(direction), rules.ActionOf(direction).InCentre)
	return &exclusion{renumberer: renumberer, generator: direction}
}

// remainder takes what is left of a plain rule, and returns it as exclusive rules. A nil
// exclusion leaves it all.
func (e *exclusion) remainder(ctx context.Context, plain *model.Rule) ([]*model.Rule, *model.Diagnostic) {
	if e == nil {
		return []*model.Rule{plain}, nil
	}
	var cases []*model.Rule
	pending := []*sitegraph.Graph{plain.Left.Graph}
	for i := 0; i < len(pending); i++ {
		if ctx.Err() != nil {
			return nil, stopped(ctx, e.generator)
		}
		left := pending[i]
		rule := extendRule(plain, left, left.Clone().Apply(plain.Left.Graph, plain.Right.Graph))
		if rule == nil {
			continue
		}
		rest, ok := rules.Subtract(left, e.taken, e.Roots, maxBridgeCases)
		if slices.Equal(rest, []*sitegraph.Graph{left}) {
			var numberings []*sitegraph.Graph
			if numberings, ok = e.numberings(left, maxBridgeCases); ok {
				e.taken = append(e.taken, numberings...)
				cases = append(cases, rule)
				continue
			}
		}
		if !ok || len(pending) > maxBridgeCases || e.tellsPartnersApart() {
			return nil, generatorDiagnostic(e.generator,
				"deletes a molecule that has like partners on repeated sites: plain rules would overlap",
				"Give the sites different names, or break the bonds in a rule of their own.")
		}
		for _, g := range rest { // these may overlap each other, in another numbering
			pending = slices.AppendSeq(pending, e.Embody(g))
		}
	}
	return cases, nil
}

// tellsPartnersApart reports whether more than its site graphs may decide if the generator
// matches with two like agents exchanged.
func (e *exclusion) tellsPartnersApart() bool {
	left, right := e.generator.Left, e.generator.Right
	places := map[sitegraph.AgentType][2]string{}
	for _, product := range right.Complexes {
		for _, a := range product.Agents {
			if slices.Contains(e.Roots, a) {
				continue
			}
			place := [2]string{left.CompartmentOf(a), product.Compartment}
			if other, found := places[left.Type(a)]; found && other != place || len(right.Walk(a)) < len(product.Agents) {
				return true
			}
			places[left.Type(a)] = place
		}
	}
	return model.HasFilter(e.generator.Modifiers)
}

// skipTo hands out the firings of the rules before the given one, if the generator deletes a
// bridge. It computes those rules if the refinement has no results.
func (w *bnglWriter) skipTo(rule Rule) *model.Diagnostic {
	if !w.hasBridge() {
		return nil
	}
	use, computed := w.Use, *w.Refinement
	use.Refinement = &computed
	if computed.Rules == nil {
		if err := Compute(w.ctx, []*Refinement{&computed}, Options{}); err != nil {
			return cannotRefine(use.Rule.Pos, "generator", use.Rule.Name, err)
		}
	}
	rules := use.rulesInBNGL()
	at := slices.IndexFunc(rules, func(other Rule) bool { return sitegraph.Compare(other.Left, rule.Left) == 0 })
	_, problem := w.write(rules[:max(at, 0)]...)
	return problem
}
