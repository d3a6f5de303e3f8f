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

// matchList holds the matches of one reactant, in the order of their species. There may be
// millions, so it lays them end to end, without pointers for the garbage collector to follow.
type matchList struct {
	species []int32
	copies  []int32
	images  []int32
	locals  []float64
	// slots and values are the lengths of each match's image and locals.
	slots, values int
}

func (l *matchList) len() int { return len(l.species) }

func (l *matchList) at(i int) match {
	return match{
		species: l.species[i],
		copies:  l.copies[i],
		image:   l.images[i*l.slots : (i+1)*l.slots],
		locals:  l.locals[i*l.values : (i+1)*l.values],
	}
}

// add appends a copy of a match.
func (l *matchList) add(m match) {
	l.slots, l.values = len(m.image), len(m.locals)
	l.species = append(doubled(l.species, 1), m.species)
	l.copies = append(doubled(l.copies, 1), m.copies)
	l.images = append(doubled(l.images, l.slots), m.image...)
	l.locals = append(l.locals, m.locals...)
}

// truncate keeps the first n matches.
func (l *matchList) truncate(n int) {
	l.species = l.species[:n]
	l.copies = l.copies[:n]
	l.images = l.images[:n*l.slots]
	l.locals = l.locals[:n*l.values]
}

// doubled returns list with room for n more. It doubles a full list, whereas append grows a
// long one by a quarter, and so copies it five times over.
func doubled[T any](list []T, n int) []T {
	if cap(list)-len(list) >= n {
		return list
	}
	return slices.Grow(list, len(list)+n)
}

// findMatches adds the matches of each reactant in the species from first on.
func (d *direction) findMatches(matcher *species.Matcher, all []*Species, first int) error {
	for i, r := range d.reactants {
		// Earlier matches are only needed as partners of new ones, and to share out a TotalRate.
		if len(d.reactants) == 1 && !d.law.total {
			r.matches.truncate(0)
		}
		r.paired = r.matches.len()
		for id := first; id < len(all); id++ {
			if !r.mayMatch(all[id]) || !r.filter.admits(matcher, all[id]) {
				continue
			}
			if err := d.matchSpecies(matcher, i, all[id], int32(id)); err != nil {
				return err
			}
		}
	}
	return nil
}

// recentMatches is how many of a species' matches a new one is compared with at once. Most
// species have fewer, and so need no sorting.
const recentMatches = 16

// matchSpecies adds the matches of reactant i in one species, one for each place of the centre.
func (d *direction) matchSpecies(matcher *species.Matcher, i int, s *Species, id int32) error {
	r := d.reactants[i]
	start := r.matches.len()
	matcher.Each(r.Pattern, s.complex, species.None, func(image []int32) bool {
		m := match{species: id, copies: 1, image: image, locals: d.law.localValues(i, s, image)}
		if r.everyMatch || !r.repeats(m, max(start, r.matches.len()-recentMatches)) {
			r.matches.add(m)
		}
		return len(r.centre) > 0 || r.everyMatch || m.locals != nil
	})
	found := r.matches.len() - start
	if found < 2 || r.everyMatch {
		return nil
	}
	mayRepeat := found > recentMatches || r.centreRepeats || r.matches.values > 0
	if mayRepeat && !r.joinCopies(start, s.complex) {
		return model.Diagnostics{{
			Pos:    d.rule.Pos,
			Cause:  "the rule's rate depends on which molecule of its context a tag falls on",
			Remedy: "Put the tag on a molecule that the rule changes, or on the whole complex.",
		}}
	}
	if r.matchOnce {
		return refusal(d.rule.Pos, "MatchOnce on a reactant that can react in several places of one species")
	}
	return nil
}

// repeats reports whether a match from the given one on has the centre and the locals of m.
func (r *reactant) repeats(m match, from int) bool {
	for i := from; i < r.matches.len(); i++ {
		earlier := r.matches.at(i)
		if r.compareCentres(earlier.image, m.image) == 0 && slices.Equal(earlier.locals, m.locals) {
			return true
		}
	}
	return false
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
		class []int32 // the image, with each site replaced by the first that is like it
	}
	candidates := make([]candidate, 0, r.matches.len()-start)
	for i := start; i < r.matches.len(); i++ {
		m := r.matches.at(i)
		m.image, m.locals = slices.Clone(m.image), slices.Clone(m.locals)
		class := slices.Clone(m.image)
		for slot := len(r.Agents()); slot < len(class); slot++ {
			class[slot] = c.FirstLike(class[slot])
		}
		candidates = append(candidates, candidate{match: m, class: class})
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int {
		return cmp.Or(r.compareCentres(a.class, b.class), r.compareCentres(a.image, b.image))
	})
	r.matches.truncate(start)
	r.matches.add(candidates[0].match)
	for i, next := range candidates[1:] {
		switch previous := candidates[i]; {
		case r.compareCentres(previous.class, next.class) != 0:
			r.matches.add(next.match)
		case !slices.Equal(previous.locals, next.locals):
			return false
		case r.compareCentres(previous.image, next.image) != 0:
			r.matches.copies[r.matches.len()-1]++
		}
	}
	return true
}
