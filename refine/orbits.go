package refine

// This file lets the symmetries of a generator act on its mature extensions, so that
// compression can keep one rule for each orbit. A set of extensions is a sorted list of
// their indices in Refinement.Mature.

import (
	"context"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// mirror is a symmetry of the generator other than the identity, such as the swap of
// the two halves of a homodimer. It holds the image of each mature extension.
type mirror []int32

// mirrors returns a mirror for each symmetry of the generator. r.Mature must be sorted.
func (r *Refinement) mirrors(ctx context.Context) []mirror {
	compare := func(e Extension, g *sitegraph.Graph) int { return sitegraph.Compare(e.Left, g) }
	var mirrors []mirror
	for _, order := range r.Generator.symmetries() {
		m := make(mirror, len(r.Mature))
		for i, e := range r.Mature {
			if ctx.Err() != nil {
				return nil
			}
			image := e.Left.Select(e.Left.Walk(order...))
			at, _ := slices.BinarySearchFunc(r.Mature, image, compare)
			m[i] = int32(at)
		}
		mirrors = append(mirrors, m)
	}
	return mirrors
}

// appendImages appends the image of each leaf to list.
func (m mirror) appendImages(list, leaves []int32) []int32 {
	for _, leaf := range leaves {
		list = append(list, m[leaf])
	}
	return list
}

// mapsOnto reports whether the image of the set from is the set onto.
func (m mirror) mapsOnto(from, onto []int32) bool {
	if len(from) != len(onto) {
		return false
	}
	for _, leaf := range from {
		if _, found := slices.BinarySearch(onto, m[leaf]); !found {
			return false
		}
	}
	return true
}

// stabiliser returns the mirrors that map the leaves onto themselves.
func stabiliser(mirrors []mirror, leaves []int32) []mirror {
	return filter(mirrors, func(m mirror) bool { return m.mapsOnto(leaves, leaves) })
}

// orbits returns a branch for each group that is not the image of an earlier one. The
// mirrors must map the union of the groups onto itself.
func orbits(groups [][]int32, mirrors []mirror) []branch {
	branches := make([]branch, 0, len(groups))
	var groupOf map[int32]int
	if len(mirrors) > 0 {
		groupOf = indexGroups(groups)
	}
	joined := make([]bool, len(groups))
	for i, group := range groups {
		if joined[i] {
			continue
		}
		b := branch{leaves: group}
		for _, m := range mirrors {
			image := groupOf[m[group[0]]]
			if image > i && !joined[image] && m.mapsOnto(group, groups[image]) {
				joined[image] = true
				b.mirrors = append(b.mirrors, m)
			}
		}
		branches = append(branches, b)
	}
	return branches
}

// splitByImages splits the groups further, until each mirror maps groups onto groups.
func splitByImages(groups [][]int32, mirrors []mirror) [][]int32 {
	if len(mirrors) == 0 {
		return groups
	}
	groupOf := indexGroups(groups)
	for _, m := range mirrors {
		var finer [][]int32
		for _, group := range groups {
			finer = append(finer, groupBy(group, func(leaf int32) int { return groupOf[m[leaf]] })...)
		}
		groups = finer
	}
	return groups
}

// joinImages returns a copy of rule that also stands for its images under mirrors.
func joinImages(rule Rule, mirrors []mirror) Rule {
	own := rule.Covers
	rule.Covers = slices.Clip(own) // appending must not write into the original's array
	rule.Images *= len(mirrors) + 1
	for _, m := range mirrors {
		rule.Covers = m.appendImages(rule.Covers, own)
	}
	return rule
}

// indexGroups returns the index of the group that each leaf is in.
func indexGroups(groups [][]int32) map[int32]int {
	groupOf := map[int32]int{}
	for i, group := range groups {
		for _, leaf := range group {
			groupOf[leaf] = i
		}
	}
	return groupOf
}

// groupBy splits leaves by a label, keeping their order.
func groupBy[Label comparable](leaves []int32, labelOf func(int32) Label) [][]int32 {
	var labels []Label
	var groups [][]int32
	for _, leaf := range leaves {
		label := labelOf(leaf)
		i := slices.Index(labels, label)
		if i < 0 {
			i = len(labels)
			labels = append(labels, label)
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], leaf)
	}
	return groups
}
