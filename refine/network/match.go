package network

import (
	"cmp"
	"iter"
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
	for i, r := range d.reactants {
		// Earlier matches are only needed as partners of new ones, and to share out a TotalRate.
		if len(d.reactants) == 1 && !d.law.total {
			r.matches = r.matches[:0]
		}
		r.paired = len(r.matches)
		if r.written.MatchOnce {
			w.matchOnce(d, i, first)
		} else if !w.matchEachPlace(d, i, first) {
			return &model.Diagnostic{
				Pos:    d.rule.Pos,
				Cause:  "the rule's rate depends on which molecule of its context a tag falls on",
				Remedy: "Put the tag on a molecule that the rule changes, or on the whole complex.",
			}
		}
	}
	return nil
}

// admitted yields the species from first on that pass the filter of a reactant, and may match it.
func (w *worker) admitted(r *reactant, first int) iter.Seq2[int32, *Species] {
	return func(yield func(int32, *Species) bool) {
		for _, id := range w.generation.index.Candidates(r.Pattern, first) {
			s := w.generation.Species[id]
			if r.mayMatch(s) && r.filter.admits(&w.matcher, s) && !yield(id, s) {
				return
			}
		}
	}
}

// matchEachPlace adds a match of reactant i for each place of its centre. It reports false if two
// matches at one place differ in their locals.
func (w *worker) matchEachPlace(d *direction, i, first int) bool {
	r, agree := d.reactants[i], true
	var present int32
	add := func(image []int32, places float64) bool {
		locals := d.law.localValues(&w.localMatcher, i, w.generation.Species[present], image)
		if last := len(r.matches) - 1; locals != nil && last >= 0 && r.isAt(r.matches[last], present, image) {
			agree = agree && slices.Equal(r.matches[last].locals, locals)
		} else {
			r.add(match{species: present, copies: places, image: image, locals: locals})
		}
		return locals != nil
	}
	for id, s := range w.admitted(r, first) {
		present = id
		w.matcher.Places(r.Pattern, s.complex, add)
	}
	return agree
}

// isAt reports whether m is in a species, and has its centre where an image does.
func (r *reactant) isAt(m match, id int32, image []int32) bool {
	return m.species == id && !slices.ContainsFunc(r.centre, func(slot int32) bool { return m.image[slot] != image[slot] })
}

// matchOnce adds one match of reactant i in each species that has any. BioNetGen takes the first
// that it finds (isomorphicToSubgraph, in SpeciesGraph.pm), and still divides by the rule's symmetry.
func (w *worker) matchOnce(d *direction, i, first int) {
	r := d.reactants[i]
	for id, s := range w.admitted(r, first) {
		var least []int32
		w.matcher.Places(r.Pattern, s.complex, func(image []int32, _ float64) bool {
			if least == nil || w.generation.compareMatches(s.complex, len(r.Agents()), image, least) < 0 {
				least = append(least[:0], image...)
			}
			return true
		})
		if least != nil {
			r.add(match{species: id, copies: 1, image: least, locals: d.law.localValues(&w.localMatcher, i, s, least)})
		}
	}
}

// compareMatches orders two matches of a pattern with so many agents as BioNetGen finds them:
// by the image of each agent in turn, and of its sites.
func (sig *signature) compareMatches(c *species.Complex, agents int, x, y []int32) int {
	// BioNetGen orders the sites of a species by name, by state, and those with more bonds first.
	compareSites := func(s, t species.Site) int {
		return cmp.Or(cmp.Compare(s.Name, t.Name), cmp.Compare(s.State, t.State), sig.widening.bonds(c, t)-sig.widening.bonds(c, s))
	}
	slot := agents
	for a := range agents {
		order := cmp.Or(
			cmp.Compare(sig.compartmentOf(c, x[a]), sig.compartmentOf(c, y[a])),
			slices.CompareFunc(sortedSites(c, x[a], compareSites), sortedSites(c, y[a], compareSites), compareSites))
		for ; slot < len(x) && c.Sites[x[slot]].Owner == x[a]; slot++ {
			order = cmp.Or(order, compareSites(c.Sites[x[slot]], c.Sites[y[slot]]))
		}
		if order != 0 {
			return order
		}
	}
	return 0
}

func sortedSites(c *species.Complex, a int32, compare func(s, t species.Site) int) []species.Site {
	return slices.SortedFunc(slices.Values(c.SitesOf(a)), compare)
}
