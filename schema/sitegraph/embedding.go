package sitegraph

import (
	"iter"
	"slices"
)

// Embeddings yields each embedding of pattern in target, as the image of each
// agent (-1 for an absent one). Agents map injectively, and a binding type is
// met by any bond of that type. The slice is reused between yields.
func Embeddings(pattern, target *Graph) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		image := slices.Repeat([]int{-1}, pattern.Len())
		used := make([]bool, target.Len())
		var place func(components [][]int) bool
		place = func(components [][]int) bool {
			if len(components) == 0 {
				return yield(image)
			}
			for root := range target.Len() {
				more := !lay(pattern, target, components[0], root, image, used) || place(components[1:])
				for _, a := range components[0] {
					if image[a] >= 0 {
						used[image[a]], image[a] = false, -1
					}
				}
				if !more {
					return false
				}
			}
			return true
		}
		place(pattern.Components())
	}
}

// lay maps one component, given as a walk, with its first agent on root.
func lay(pattern, target *Graph, component []int, root int, image []int, used []bool) bool {
	assign := func(a, b int) bool {
		if image[a] >= 0 {
			return image[a] == b
		}
		if used[b] || target.Absent(b) || pattern.Type(a) != target.Type(b) {
			return false
		}
		image[a], used[b] = b, true
		return true
	}
	if !assign(component[0], root) {
		return false
	}
	for _, a := range component {
		row := target.row(image[a])
		for i, site := range pattern.row(a) {
			if !site.Admits(row[i]) {
				return false
			}
			if site.Link == Bond && (row[i].Link != Bond || !assign(int(site.Peer), int(row[i].Peer))) {
				return false
			}
		}
	}
	return true
}

// Count returns the number of embeddings of pattern in target.
func Count(pattern, target *Graph) int {
	n := 0
	for range Embeddings(pattern, target) {
		n++
	}
	return n
}

// Automorphisms returns the number of embeddings of g in itself.
func (g *Graph) Automorphisms() int { return Count(g, g) }
