package bngl

// This file finds the statements in which a wildcard changes what BioNetGen counts.
//
// A wildcard tests nothing, yet to BioNetGen a site written x!? or x~? differs from one
// left out, and x!? passes for x!+ in a symmetry. A site graph cannot record that. So the
// symmetries of a statement are counted twice, on its graph and on a copy with a test in
// place of each wildcard. If the counts differ, the statement's TextOnly says so.

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// anyState stands for ~?. No declared state has this number.
const anyState = sitegraph.MaxStates

// testsNothing reports whether c would match the same if it were left out.
func testsNothing(c component) bool { return c.link == "?" && !c.testsState() }

// hasLostWildcard reports whether c has a wildcard of which the site graph keeps no trace.
func hasLostWildcard(c component) bool { return testsNothing(c) || c.state == "?" }

func hasComponent(molecules []typedMolecule, test func(component) bool) bool {
	return slices.ContainsFunc(molecules, func(m typedMolecule) bool { return slices.ContainsFunc(m.components, test) })
}

// noteCountedWildcards marks a pattern that BioNetGen matches once for each
// sibling that an untested site can take.
func (s *scanner) noteCountedWildcards(g *sitegraph.Graph, molecules []typedMolecule) {
	if hasCountedWildcard(g, molecules) {
		s.noteTextOnly(model.CountedWildcard)
	}
}

func hasCountedWildcard(g *sitegraph.Graph, molecules []typedMolecule) bool {
	for _, m := range molecules {
		for i, site := range m.sites {
			if g.Contact().Repeated(site) && testsNothing(m.components[i]) {
				return true
			}
		}
	}
	return false
}

// noteRuleWildcards marks a rule whose symmetry as written is not that of its graphs.
func (r *rule) noteRuleWildcards(left, right []typedMolecule) {
	if !hasComponent(left, hasLostWildcard) {
		return
	}
	written := *r.Rule
	written.Left.Graph = asWritten(r.Left.Graph, left)
	written.Right.Graph = asWritten(r.Right.Graph, right)
	// A site graph does not show all the bonds of a site that has several, so it cannot decide.
	if !slices.Contains(r.textOnly, model.MultipleBonds) && r.chargeSymmetrySearch(left) && r.chargeSymmetrySearch(right) {
		if written.Symmetry() == r.Symmetry() &&
			(!r.reversible || written.Reversed().Symmetry() == r.Reversed().Symmetry()) {
			return
		}
		r.noteTextOnly(model.SymmetryWildcard)
	}
	r.Left.Wildcards, r.Right.Wildcards = written.Left.Graph, written.Right.Graph
}

// noteEnergyWildcards marks an energy pattern whose automorphisms as written are
// not those of its graph.
func (s *scanner) noteEnergyWildcards(g *sitegraph.Graph, molecules []typedMolecule) {
	s.noteCountedWildcards(g, molecules)
	hasLink := func(link string) bool {
		return hasComponent(molecules, func(c component) bool { return c.link == link })
	}
	mayDiffer := hasComponent(molecules, hasLostWildcard) || (hasLink("?") && hasLink("+"))
	if !mayDiffer || !s.chargeSymmetrySearch(molecules) {
		return
	}
	if (model.Pattern{Graph: asWritten(g, molecules)}).Symmetry() != (model.Pattern{Graph: g}).Symmetry() {
		s.noteTextOnly(model.SymmetryWildcard)
	}
}

// chargeSymmetrySearch charges for a search for symmetries among some molecules, and reports
// whether the search may go ahead. If it could be long, the statement is marked as unchecked.
func (s *scanner) chargeSymmetrySearch(molecules []typedMolecule) bool {
	const maxSize, maxBondEnds = 256, 32
	size, bondEnds := 0, 0
	for _, m := range molecules {
		size += 1 + len(m.components)
		for _, c := range m.components {
			if c.link != c.bondWildcard() {
				bondEnds++
			}
		}
	}
	if size > maxSize || bondEnds > maxBondEnds {
		s.noteTextOnly(model.UncheckedWildcard)
		return false
	}
	// The cost is taken as cubic in the size, and exponential in the number of bonds.
	return s.charge(size*size*size/256 + (1<<(bondEnds/2))/8)
}

// asWritten returns a copy of g with a test in place of each wildcard.
func asWritten(g *sitegraph.Graph, molecules []typedMolecule) *sitegraph.Graph {
	g = g.Clone()
	for _, m := range molecules {
		for i, c := range m.components {
			site := g.At(m.agent, m.sites[i])
			if c.link == "?" {
				site.Link = sitegraph.Bound
			}
			if c.state == "?" {
				site.State = anyState
			}
		}
	}
	return g
}

// checkUnbindableSites refuses an energy pattern that writes one state of a site both as x~P
// and as x~P!?, where nothing binds that site. The two match alike, so the pattern may have
// an automorphism that BioNetGen does not divide by. The model must have its bond types.
func checkUnbindableSites(m *model.Model) error {
	var problems model.Diagnostics
	for _, e := range m.Energies {
		site, found := freeAndUntestedSite(m.Contact, e.Pattern)
		if found && len(problems) < maxErrors {
			cause := fmt.Sprintf("energy %q uses a %s: nothing binds site %s, yet it is written both free and with !?",
				e.Name, model.SymmetryWildcard, m.Contact.SiteName(site))
			problems.Add(e.Pos, cause, "Write the two alike.")
		}
	}
	return problems.Err()
}

// freeAndUntestedSite returns the last site of g that nothing binds, and that g has in one
// state both free and with its link untested.
func freeAndUntestedSite(contact *sitegraph.ContactGraph, g *sitegraph.Graph) (last sitegraph.SiteType, found bool) {
	type test struct {
		site  sitegraph.SiteType
		state sitegraph.State
		link  sitegraph.Link
	}
	seen := map[test]bool{}
	for a := range g.Len() {
		for s, site := range g.Sites(a) {
			s = contact.FirstSibling(s)
			seen[test{site: s, state: site.State, link: site.Link}] = true
			free := test{site: s, state: site.State, link: sitegraph.Free}
			untested := test{site: s, state: site.State, link: sitegraph.Untested}
			if len(contact.Partners(s)) == 0 && seen[free] && seen[untested] {
				last, found = s, true
			}
		}
	}
	return last, found
}
