package refine

import "slices"

// A mirror is a symmetry of the generator, given by the image of each mature
// extension. A set of extensions is a sorted list of their numbers.

func mapsOnto(mirror, from, onto []int32) bool {
	return len(from) == len(onto) && !slices.ContainsFunc(from, func(leaf int32) bool {
		_, found := slices.BinarySearch(onto, mirror[leaf])
		return !found
	})
}

func indexGroups(groups [][]int32) map[int32]int {
	groupOf := map[int32]int{}
	for i, group := range groups {
		for _, leaf := range group {
			groupOf[leaf] = i
		}
	}
	return groupOf
}

// orbits returns a part for each group that is not the image of an earlier one. The
// mirrors must map the union of the groups onto itself.
func orbits(groups, mirrors [][]int32) []part {
	parts := make([]part, 0, len(groups))
	var groupOf map[int32]int
	if len(mirrors) > 0 {
		groupOf = indexGroups(groups)
	}
	joined := make([]bool, len(groups))
	for i, group := range groups {
		if joined[i] {
			continue
		}
		p := part{leaves: group}
		for _, mirror := range mirrors {
			if j := groupOf[mirror[group[0]]]; j > i && !joined[j] && mapsOnto(mirror, group, groups[j]) {
				joined[j], p.mirrors = true, append(p.mirrors, mirror)
			}
		}
		parts = append(parts, p)
	}
	return parts
}

// withImages splits the groups further, until each mirror maps groups onto groups.
func withImages(groups, mirrors [][]int32) [][]int32 {
	if len(mirrors) == 0 {
		return groups
	}
	groupOf := indexGroups(groups)
	for _, mirror := range mirrors {
		var finer [][]int32
		for _, group := range groups {
			finer = append(finer, groupBy(group, func(leaf int32) int { return groupOf[mirror[leaf]] })...)
		}
		groups = finer
	}
	return groups
}

// joinImages returns the rule that also stands for the images of rule under mirrors.
func joinImages(rule Rule, mirrors [][]int32) Rule {
	covers := rule.Covers
	rule.Covers = slices.Clip(covers)
	rule.Images *= len(mirrors) + 1
	for _, mirror := range mirrors {
		for _, leaf := range covers {
			rule.Covers = append(rule.Covers, mirror[leaf])
		}
	}
	return rule
}

// groupBy splits leaves by a label, keeping their order.
func groupBy[Label comparable](leaves []int32, label func(int32) Label) [][]int32 {
	var labels []Label
	var groups [][]int32
	for _, leaf := range leaves {
		l := label(leaf)
		i := slices.Index(labels, l)
		if i < 0 {
			i, labels, groups = len(labels), append(labels, l), append(groups, nil)
		}
		groups[i] = append(groups[i], leaf)
	}
	return groups
}
