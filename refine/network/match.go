package network

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
)

// match is one way in which a species can be a reactant.
type match struct {
	species int32
	image   []int32
	// copies counts the places of the reaction centre that this match stands for: its own, and
	// others to which a symmetry of the species takes it.
	copies float64
	// locals has the value of each local observable of the rate law that looks at this
	// reactant, and zero for the others. It is empty if there is no such observable.
	locals []float64
}

// add appends a match, with a copy of its image.
func (r *reactant) add(m match) {
	start := len(r.matches) * len(m.image)
	r.images = append(doubled(r.images[:start], len(m.image)), m.image...)
	m.image = r.images[start:]
	r.matches = append(doubled(r.matches, 1), m)
}

// focusReactants tells the pattern of each reactant what the finished direction looks at.
func (d *direction) focusReactants() {
	for i, r := range d.reactants {
		if r.everyMatch {
			r.centre = upTo[int32](r.Slots())
		}
		var tagged []int32
		for _, local := range d.law.locals {
			if local.reactant == i && local.slot != species.None {
				tagged = append(tagged, local.slot)
			}
		}
		r.Focus(r.centre, tagged)
	}
}

// findMatches adds the matches of each reactant of d in the species from first on.
func (w *worker) findMatches(d *direction, first int) *model.Diagnostic {
	g := w.generation
	for i, r := range d.reactants {
		// Earlier matches are only needed as partners of new ones, and to share out a TotalRate.
		if len(d.reactants) == 1 && !d.law.total {
			r.matches = r.matches[:0]
		}
		r.paired = len(r.matches)
		for _, id := range g.index.Candidates(r.Pattern, first) {
			switch s := g.Species[id]; {
			case !r.mayMatch(s) || !r.filter.admits(&w.matcher, s):
			case r.written.MatchOnce:
				w.matchOnce(d, i, id)
			case !w.matchEachPlace(d, i, id):
				return &model.Diagnostic{
					Pos:    d.rule.Pos,
					Cause:  "the rule's rate depends on which molecule of its context a tag falls on",
					Remedy: "Put the tag on a molecule that the rule changes, or on the whole complex.",
				}
			}
		}
	}
	return nil
}

// matchEachPlace adds the matches of reactant i in one species, one for each place of the centre.
// It reports false if two at one place differ in their locals.
func (w *worker) matchEachPlace(d *direction, i int, id int32) bool {
	r, s := d.reactants[i], w.generation.Species[id]
	start, agree := len(r.matches), true
	w.matcher.Places(r.Pattern, s.complex, func(image []int32, places float64) bool {
		locals := d.law.localValues(&w.localMatcher, i, s, image)
		if last := len(r.matches) - 1; locals != nil && last >= start && r.haveOneCentre(r.matches[last].image, image) {
			agree = agree && slices.Equal(r.matches[last].locals, locals)
		} else {
			r.add(match{species: id, copies: places, image: image, locals: locals})
		}
		return locals != nil
	})
	return agree
}

func (r *reactant) haveOneCentre(a, b []int32) bool {
	return !slices.ContainsFunc(r.centre, func(slot int32) bool { return a[slot] != b[slot] })
}

// matchOnce adds one match of reactant i in a species, if it has any. BioNetGen takes the first
// that it finds (isomorphicToSubgraph, in SpeciesGraph.pm), and still divides by the rule's symmetry.
func (w *worker) matchOnce(d *direction, i int, id int32) {
	r, s := d.reactants[i], w.generation.Species[id]
	var first []int32
	w.matcher.Places(r.Pattern, s.complex, func(image []int32, _ float64) bool {
		if first == nil || w.generation.compareMatches(s.complex, len(r.Agents()), image, first) < 0 {
			first = append(first[:0], image...)
		}
		return true
	})
	if first != nil {
		r.add(match{species: id, copies: 1, image: first, locals: d.law.localValues(&w.localMatcher, i, s, first)})
	}
}

// compareMatches orders two matches of a pattern with so many agents as BioNetGen finds them:
// by the image of each agent in turn, and of its sites.
func (sig *signature) compareMatches(c *species.Complex, agents int, x, y []int32) int {
	slot := agents
	for a := range agents {
		order := cmp.Or(
			cmp.Compare(sig.compartmentOf(c, x[a]), sig.compartmentOf(c, y[a])),
			slices.CompareFunc(sortedSites(c, x[a]), sortedSites(c, y[a]), compareSites))
		for ; slot < len(x) && c.Sites[x[slot]].Owner == x[a]; slot++ {
			order = cmp.Or(order, compareSites(c.Sites[x[slot]], c.Sites[y[slot]]))
		}
		if order != 0 {
			return order
		}
	}
	return 0
}

func sortedSites(c *species.Complex, a int32) []species.Site {
	return slices.SortedFunc(slices.Values(c.SitesOf(a)), compareSites)
}

// compareSites orders sites as BioNetGen does in a species: by name, by state, and the bound first.
func compareSites(s, t species.Site) int {
	return cmp.Or(cmp.Compare(s.Name, t.Name), cmp.Compare(s.State, t.State), cmp.Compare(min(t.Partner, 0), min(s.Partner, 0)))
}
