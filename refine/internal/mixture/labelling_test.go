package mixture

import (
	"math/rand/v2"
	"testing"
)

func randomGraph(random *rand.Rand, n int) []vertex {
	graph := make([]vertex, n)
	for v := range graph {
		colour := []string{"a", "a", "a", "b"}[random.IntN(4)]
		graph[v] = vertex{colour: colour, next: [3]int{none, none, none}}
		for k := range 2 {
			if random.IntN(2+2*k) == 0 {
				graph[v].next[k] = random.IntN(n)
			}
		}
	}
	return graph
}

func moved(v vertex, image []int) vertex {
	for k, w := range v.next {
		if w != none {
			v.next[k] = image[w]
		}
	}
	return v
}

// isomorphisms tries every order of the vertices from i on.
func isomorphisms(g, h []vertex, image []int, i int) (n float64) {
	if i == len(g) {
		for v := range g {
			if moved(g[v], image) != h[image[v]] {
				return 0
			}
		}
		return 1
	}
	for j := i; j < len(g); j++ {
		image[i], image[j] = image[j], image[i]
		n += isomorphisms(g, h, image, i+1)
		image[i], image[j] = image[j], image[i]
	}
	return n
}

func TestFormAgainstEveryPermutation(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		n := 1 + random.IntN(6)
		g := randomGraph(random, n)
		other := randomGraph(random, n)
		image := random.Perm(n)
		shuffled := make([]vertex, n)
		for v := range g {
			shuffled[image[v]] = moved(g[v], image)
		}
		form, automorphisms := canonicalForm(g)
		if want := isomorphisms(g, g, image, 0); automorphisms != want {
			t.Fatalf("%v has %v automorphisms, not %v", g, want, automorphisms)
		}
		for _, h := range [][]vertex{shuffled, other} {
			theirs, _ := canonicalForm(h)
			isomorphic := isomorphisms(g, h, image, 0) > 0
			if (theirs == form) != isomorphic {
				t.Fatalf("the forms of %v and %v are wrong", g, h)
			}
		}
	}
}

// Refinement alone cannot tell a ring of six from two rings of three.
func TestRingsOnOneHub(t *testing.T) {
	hub := func(sizes ...int) []vertex {
		graph := []vertex{{colour: "hub", next: [3]int{none, none, none}}}
		for _, size := range sizes {
			first := len(graph)
			for i := range size {
				graph = append(graph, vertex{next: [3]int{0, first + (i+1)%size, none}})
			}
		}
		return graph
	}
	form, n := canonicalForm(hub(3, 6, 3))
	same, _ := canonicalForm(hub(6, 3, 3))
	other, _ := canonicalForm(hub(6, 6))
	if n != 3*3*2*6 || form != same || form == other {
		t.Errorf("%v automorphisms; same: %v; other: %v", n, form == same, form == other)
	}
	if _, n := canonicalForm(hub(1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1)); n != 479001600 {
		t.Errorf("a star of twelve has %v automorphisms", n)
	}
}
