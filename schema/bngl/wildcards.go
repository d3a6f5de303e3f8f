package bngl

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// A wildcard tests nothing, yet BioNetGen sees it when it counts: a site written
// x!? or x~? differs from one left out, and x!? passes for x!+ in a symmetry. A site
// graph has no place for that, so the statements whose count it changes are marked.

const (
	countedWildcard   = "repeated site that tests nothing"
	skewingWildcard   = "wildcard (!? or ~?) that changes BioNetGen's symmetry factor"
	uncheckedWildcard = "wildcard (!? or ~?) in a pattern too large to check its symmetry"
	// anyState stands for ~?. No declared state has this number.
	anyState = sitegraph.MaxStates
)

func vacuous(c component) bool { return c.link == "?" && !c.testsState() || c.state == "?" }

func hasComponent(molecules []placed, test func(component) bool) bool {
	return slices.ContainsFunc(molecules, func(m placed) bool { return slices.ContainsFunc(m.components, test) })
}

// noteCountedWildcards marks a pattern that BioNetGen matches once for each
// sibling that an untested site can take.
func (s *scanner) noteCountedWildcards(g *sitegraph.Graph, molecules []placed) {
	for _, m := range molecules {
		for i, site := range m.sites {
			if c := m.components[i]; g.Contact().Repeated(site) && c.link == "?" && !c.testsState() {
				s.note(countedWildcard)
			}
		}
	}
}

// checkWildcards marks a rule whose symmetry as written is not that of its graphs.
func (r *rule) checkWildcards(left, right []placed) {
	if !hasComponent(left, vacuous) || !r.affordSymmetry(left) || !r.affordSymmetry(right) {
		return
	}
	written := *r.Rule
	written.Left.Graph, written.Right.Graph = asWritten(r.Left.Graph, left), asWritten(r.Right.Graph, right)
	if written.Symmetry() != r.Symmetry() || r.reversible && written.Reversed().Symmetry() != r.Reversed().Symmetry() {
		r.note(skewingWildcard)
	}
}

// checkEnergyWildcards marks an energy pattern whose automorphisms as written are
// not those of its graph.
func (s *scanner) checkEnergyWildcards(g *sitegraph.Graph, molecules []placed) {
	s.noteCountedWildcards(g, molecules)
	has := func(link string) bool {
		return hasComponent(molecules, func(c component) bool { return c.link == link })
	}
	if (hasComponent(molecules, vacuous) || has("?") && has("+")) && s.affordSymmetry(molecules) && automorphisms(asWritten(g, molecules)) != automorphisms(g) {
		s.note(skewingWildcard)
	}
}

// affordSymmetry charges for a search for symmetries among some molecules. It marks
// the statement instead if the search could be long.
func (s *scanner) affordSymmetry(molecules []placed) bool {
	n, ends := 0, 0
	for _, m := range molecules {
		n += 1 + len(m.components)
		for _, c := range m.components {
			if c.link != "" && !c.wild() {
				ends++
			}
		}
	}
	if n > 256 || ends > 32 {
		s.note(uncheckedWildcard)
		return false
	}
	return s.spend(n*n*n/256 + 1<<(ends/2)/8)
}

// asWritten returns g with a test in place of each wildcard.
func asWritten(g *sitegraph.Graph, molecules []placed) *sitegraph.Graph {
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

// automorphisms counts those of a connected graph, with repeated sites
// interchangeable. They are the symmetries of a rule that changes every site, to a
// state that tells the kind of its link.
func automorphisms(g *sitegraph.Graph) int {
	changed := g.Clone()
	for a := range g.Len() {
		for s, site := range g.Sites(a) {
			changed.At(a, s).State = -1 - sitegraph.State(site.Link)
		}
	}
	return (&model.Rule{Left: model.Pattern{Graph: g}, Right: model.Pattern{Graph: changed}}).Symmetry()
}

// checkIdleLinks refuses an energy pattern that writes one state of a site both as x~P
// and as x~P!?, where nothing binds that site. The two match alike, so the pattern may
// have an automorphism that BioNetGen does not divide by. It needs the bond types.
func checkIdleLinks(m *model.Model) error {
	type test struct {
		site  sitegraph.SiteType
		state sitegraph.State
		link  sitegraph.Link
	}
	var problems model.Diagnostics
	for _, e := range m.Energies {
		seen, mixed := map[test]bool{}, ""
		for a := range e.Pattern.Len() {
			for s, site := range e.Pattern.Sites(a) {
				s = m.Contact.FirstSibling(s)
				seen[test{s, site.State, site.Link}] = true
				if len(m.Contact.Partners(s)) == 0 && seen[test{s, site.State, sitegraph.Free}] && seen[test{s, site.State, sitegraph.Untested}] {
					mixed = m.Contact.SiteName(s)
				}
			}
		}
		if mixed != "" && len(problems) < maxErrors {
			problems = append(problems, &model.Diagnostic{
				Pos:    e.Pos,
				Cause:  fmt.Sprintf("energy %q uses a %s: nothing binds site %s, yet it is written both free and with !?", e.Name, skewingWildcard, mixed),
				Remedy: "Write the two alike.",
			})
		}
	}
	return problems.Err()
}
