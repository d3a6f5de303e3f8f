package sitegraph

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomKnot returns a connected graph with repeated sites, and often with rings.
func randomKnot(random *rand.Rand, contact *ContactGraph, steps int) *Graph {
	g := New(contact)
	g.Add(0)
	for range steps {
		a := random.IntN(g.Len())
		sites := slices.Collect(contact.Sites(g.Type(a)))
		s := sites[random.IntN(len(sites))]
		cases := slices.Concat(g.LinkCases(nil, a, s), g.StateCases(nil, a, s))
		for range 2 { // a binding type mostly becomes a bond
			if len(cases) > 0 && g.Len() < 4 {
				g.Reveal(a, s, cases[random.IntN(len(cases))])
			}
			cases = g.PeerCases(nil, a, s)
			if random.IntN(8) == 0 {
				break
			}
		}
	}
	return g
}

func knotContact() *ContactGraph {
	t := SiteSignature{Name: "t", States: []string{"p", "u"}}
	c := NewContactGraph([]Signature{
		{Name: "A", Sites: []SiteSignature{{Name: "s"}, {Name: "s"}, {Name: "s"}, {Name: "s"}}},
		{Name: "B", Sites: []SiteSignature{t, t}},
	})
	c.AddBond(0, 0)
	c.AddBond(0, 4)
	return c
}

// listNumberings returns every numbering of g with its first agent in place, by exchanges.
func listNumberings(g *Graph, pinned func(int, SiteType) bool) []*Graph {
	variants, _ := Variants([]*Graph{g}, pinned, func(sides ...*Graph) string { return sides[0].Rooted(1).String() }, 200)
	return slices.Concat(variants...)
}

func TestAllNumberingsHaveOneOfThemAsCanonical(t *testing.T) {
	random, contact := rand.New(rand.NewPCG(1, 1)), knotContact()
	for i := range 200 {
		g := randomKnot(random, contact, 1+i%12)
		r := Renumbering{Roots: []int{0}, Pinned: func(a int, s SiteType) bool { return a == 0 && int(s) < i%2 }}
		want, _ := r.Canonical(g)
		numberings, listed := listNumberings(g, r.Pinned), false
		for _, h := range numberings {
			if got, _ := r.Canonical(h.Rooted(1)); Compare(got, want) != 0 {
				t.Fatalf("%v gives %v, but %v gives %v", g, want, h, got)
			}
			listed = listed || Compare(h.Rooted(1), want) == 0
		}
		if !listed && len(numberings) < 200 {
			t.Fatalf("%v is no numbering of %v", want, g)
		}
	}
}

func TestOverlapsTriesEveryNumbering(t *testing.T) {
	random, contact := rand.New(rand.NewPCG(2, 1)), knotContact()
	r := Renumbering{Roots: []int{0}, Pinned: func(int, SiteType) bool { return false }}
	overlapping := 0
	for range 200 {
		g, h := randomKnot(random, contact, 1+random.IntN(3)), randomKnot(random, contact, 4+random.IntN(8))
		for i, site := range h.sites { // only g is renumbered below
			if site.Link == BindingType {
				h.sites[i] = Site{Link: Bound, State: site.State}
			}
		}
		numberings, _ := Variants([]*Graph{g}, nil, func(sides ...*Graph) string { return sides[0].String() }, math.MaxInt)
		want := slices.ContainsFunc(numberings, func(numbering []*Graph) bool {
			var walk Alignment
			walk.Start(numbering[0], h)
			walk.Join(0, 0)
			return walk.Run()
		})
		got := false
		r.Overlaps([]*Graph{g}, []*Graph{h}, func(int, int) { got = true })
		if got != want {
			t.Fatalf("%v and %v: got %v", g, h, got)
		}
		if got {
			overlapping++
		}
	}
	if overlapping < 40 || overlapping > 180 {
		t.Errorf("%d of 200 overlap", overlapping)
	}
}

// listEmbeddings counts, for each numbering of a pattern, its embeddings in target.
func listEmbeddings(pattern, target *Graph) int64 {
	numberings, _ := Variants([]*Graph{pattern}, nil, func(sides ...*Graph) string { return sides[0].String() }, math.MaxInt)
	total := 0
	for _, numbering := range numberings {
		total += Count(numbering[0], target)
	}
	return int64(total)
}

func TestEmbeddingsUpToSiblingsAreInProportionToThoseListed(t *testing.T) {
	random, contact := rand.New(rand.NewPCG(3, 1)), knotContact()
	several := 0
	for range 300 {
		pattern, target := randomKnot(random, contact, random.IntN(4)), randomKnot(random, contact, 14)
		if _, _, found := pattern.firstBindingType(); found {
			continue
		}
		// Over the embeddings of the pattern in itself, both give its instances.
		got, gotUnit := EmbeddingsUpToSiblings(pattern, target, 0), EmbeddingsUpToSiblings(pattern, pattern, 0)
		want, wantUnit := listEmbeddings(pattern, target), listEmbeddings(pattern, pattern)
		if got.Int64()*wantUnit != want*gotUnit.Int64() {
			t.Fatalf("%v in %v: got %v/%v, want %d/%d", pattern, target, got, gotUnit, want, wantUnit)
		}
		if want > wantUnit {
			several++
		}
	}
	if several < 30 {
		t.Errorf("only %d patterns occur several times", several)
	}
}
