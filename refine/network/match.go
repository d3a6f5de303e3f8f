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
	// copies counts the matches that this one stands for: itself, and those that only put the
	// reaction centre on other free siblings in the same state.
	copies int32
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

// findMatches adds the matches of each reactant in the species from first on.
func (d *direction) findMatches(matcher *species.Matcher, all []*Species, first int) *model.Diagnostic {
	for i, r := range d.reactants {
		// Earlier matches are only needed as partners of new ones, and to share out a TotalRate.
		if len(d.reactants) == 1 && !d.law.total {
			r.matches = r.matches[:0]
		}
		r.paired = len(r.matches)
		for id := first; id < len(all); id++ {
			if !r.mayMatch(all[id]) || !r.filter.admits(matcher, all[id]) {
				continue
			}
			if problem := d.matchSpecies(matcher, i, all[id], id); problem != nil {
				return problem
			}
		}
	}
	return nil
}

// recentMatches is how many of a species' matches a new one is compared with at once. Most
// species have fewer, and so need no sorting.
const recentMatches = 16

// matchSpecies adds the matches of reactant i in one species, one for each place of the centre.
func (d *direction) matchSpecies(matcher *species.Matcher, i int, s *Species, id int) *model.Diagnostic {
	r := d.reactants[i]
	start := len(r.matches)
	matcher.Each(r.Pattern, s.complex, species.None, func(image []int32) bool {
		locals := d.law.localValues(i, s, image)
		isSame := func(m match) bool { return r.compareCentres(m.image, image) == 0 && slices.Equal(m.locals, locals) }
		if r.everyMatch || !slices.ContainsFunc(r.matches[max(start, len(r.matches)-recentMatches):], isSame) {
			r.add(match{species: int32(id), copies: 1, image: image, locals: locals})
		}
		return len(r.centre) > 0 || r.everyMatch || locals != nil
	})
	found := r.matches[start:]
	if len(found) < 2 || r.everyMatch {
		return nil
	}
	mayRepeat := len(found) > recentMatches || r.centreRepeats || found[0].locals != nil
	if mayRepeat && !r.joinCopies(start, s.complex) {
		return &model.Diagnostic{
			Pos:    d.rule.Pos,
			Cause:  "the rule's rate depends on which molecule of its context a tag falls on",
			Remedy: "Put the tag on a molecule that the rule changes, or on the whole complex.",
		}
	}
	if r.written.MatchOnce {
		return unsupported(d.rule.Pos, "MatchOnce on a reactant that can react in several places of one species")
	}
	return nil
}

func (r *reactant) compareCentres(a, b []int32) int {
	for _, slot := range r.centre {
		if a[slot] != b[slot] {
			return cmp.Compare(a[slot], b[slot])
		}
	}
	return 0
}

// joinCopies keeps one of each set of matches, from start on, that put the centre in one place
// up to like free sites, and counts the places as its copies. They give the same reactions, and
// an agent with n like sites would otherwise cost n² times the work. It reports false if the
// matches of a set differ in their locals.
func (r *reactant) joinCopies(start int, c *species.Complex) bool {
	type candidate struct {
		match
		class []int32 // the image, with each site of the centre replaced by the first that is like it
	}
	candidates := make([]candidate, 0, len(r.matches)-start)
	for _, m := range r.matches[start:] {
		m.image = slices.Clone(m.image)
		class := slices.Clone(m.image)
		for _, slot := range r.centre {
			if int(slot) >= len(r.Agents()) {
				class[slot] = c.FirstLike(class[slot])
			}
		}
		candidates = append(candidates, candidate{match: m, class: class})
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int {
		return cmp.Or(r.compareCentres(a.class, b.class), r.compareCentres(a.image, b.image))
	})
	r.matches = r.matches[:start]
	r.add(candidates[0].match)
	for i, next := range candidates[1:] {
		switch previous := candidates[i]; {
		case r.compareCentres(previous.class, next.class) != 0:
			r.add(next.match)
		case !slices.Equal(previous.locals, next.locals):
			return false
		case r.compareCentres(previous.image, next.image) != 0:
			r.matches[len(r.matches)-1].copies++
		}
	}
	return true
}
