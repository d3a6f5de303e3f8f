package query

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/schema/sitegraph"
)

func (f *fixture) lineage(id sitegraph.Key, name string) *Lineage {
	f.t.Helper()
	l, err := f.Lineage(f.t.Context(), string(id), ref(name))
	check(f.t, err)
	return l
}

// growing returns versions of triangles.ka: with no triangle, with a pattern on the way
// to one, with both, and with the triangle alone.
func growing(t testing.TB) []string {
	const corner = "%energy: 'corner' C(r[1]), A(l[1], r[2]), B(l[2]) @ 1\n"
	without, with := withoutTriangle(t), sample(t, "triangles.ka")
	return []string{without, without + corner, with + corner, with}
}

func TestLineageSaysWhenEachStepAppeared(t *testing.T) {
	f := newFixture(t)
	f.ingest("elder", sample(t, "triangles.ka"))
	f.ingest("m", growing(t)[:3]...)
	l := f.lineage(f.consumers("triangle", "m")[0].ID, "m")
	got := lists.Map(l.Steps, func(s Step) string {
		return fmt.Sprint(s.Depth, " @", s.Since, " ", s.AskedBy, ": ", s.Revealed)
	})
	const generator = "A(r[.]), B(l[.]) <-> A(r[1]), B(l[1])"
	if got[0] != "0 @1 : " || l.Steps[0].Text != generator || l.Generator != "bind AB" || l.Rule.Covers != 1 {
		t.Errorf("the lineage starts at %q, %q", got[0], l.Steps[0].Text)
	}
	last := l.Steps[len(l.Steps)-1]
	balance := termsInWords(last.Balance)
	if !last.Mature || last.Rule != l.Rule.ID || last.Since != 3 || balance != "AB +1 triangle +1 corner +1 " {
		t.Errorf("it ends at %+v", last)
	}
	addedIn := map[string]int{"corner": 2, "triangle": 3}
	for _, s := range l.Steps[1:] {
		if s.Since != addedIn[s.AskedBy] {
			t.Errorf("a step is not as old as the pattern that asked for it: %q", got)
		}
	}
}

func TestTreesHoldOnlyTheirOwnVersion(t *testing.T) {
	f := newFixture(t)
	f.ingest("m", growing(t)...)
	f.ingest("m", sample(t, "dimer.bngl"), sample(t, "allostery.bngl"))
	for number := range 6 {
		name := fmt.Sprint("m@", number+1)
		covers := map[sitegraph.Key][]sitegraph.Key{}
		var mature []sitegraph.Key
		for _, e := range f.extensions(name) {
			covers[e.Rule] = append(covers[e.Rule], e.ID)
			mature = append(mature, e.ID)
		}
		for rule, want := range covers {
			var got []sitegraph.Key
			for _, s := range f.lineage(rule, name).Steps {
				if s.Mature {
					got = append(got, s.ID)
				}
			}
			wantSameKeys(t, name+": the leaves of a lineage", got, want)
		}
		var leaves []sitegraph.Key
		generators, err := f.Generators(t.Context(), ref(name))
		check(t, err)
		for _, g := range generators {
			leaves = append(leaves, f.leaves(name, g.Name, "")...)
		}
		wantSameKeys(t, name+": the leaves of the trees", leaves, mature)
	}
}

// leaves opens a tree step by step.
func (f *fixture) leaves(name, generator string, id sitegraph.Key) (leaves []sitegraph.Key) {
	parent, children, err := f.Children(f.t.Context(), ref(name), generator, string(id))
	check(f.t, err)
	if parent.Mature != (len(children) == 0) {
		f.t.Errorf("%s: %s has %d children, and mature is %v", name, parent.Text, len(children), parent.Mature)
	}
	if parent.Mature {
		return []sitegraph.Key{parent.ID}
	}
	for _, s := range children {
		follows := s.Parent == parent.ID && s.Depth == parent.Depth+1
		explained := s.Revealed != "" && s.AskedBy != ""
		olderThanRoot := parent.Depth == 0 && s.Since < parent.Since
		if !follows || !explained || olderThanRoot {
			f.t.Errorf("%s: %+v does not follow %+v", name, s, parent)
		}
		leaves = append(leaves, f.leaves(name, generator, s.ID)...)
	}
	return leaves
}

func wantSameKeys(t *testing.T, what string, got, want []sitegraph.Key) {
	t.Helper()
	slices.Sort(got)
	slices.Sort(want)
	if !slices.Equal(got, want) {
		t.Errorf("%s are %v, want %v", what, got, want)
	}
}

func TestWaysToNameARule(t *testing.T) {
	f, ctx := newFixture(t), t.Context()
	f.ingest("m", sample(t, "triangles.ka"), withoutTriangle(t))
	id := f.consumers("triangle", "m@1")[0].ID
	for _, text := range []sitegraph.Key{
		id,
		id[:8],
		sitegraph.Key(strings.ToUpper(string(id))),
		"'bind AB " + id[:12] + "'",
		"bind_AB_" + id[:12] + "_2:",
	} {
		if l := f.lineage(text, ""); l.Rule.ID != id || l.Version.Number != 1 {
			t.Errorf("%s leads to %s in %s", text, l.Rule.ID, l.Version.Ref())
		}
	}
	root := f.lineage(id, "").Steps[0].ID
	now, then := f.lineage(root, ""), f.lineage(root, "m@1")
	if now.Version.Number != 2 || !now.Steps[0].Mature || then.Steps[0].Mature || then.Rule != nil {
		t.Errorf("the generator is %+v now, and was %+v", now, then)
	}

	_, err := f.Lineage(ctx, string(id), ref("m"))
	wantError[*NotFoundError](t, err, "m@1 has it.")
	for _, text := range []string{"", "model/m", "version/m@1", "triangle", string(f.rules("m")[0].Balance[0].ID)} {
		_, err = f.Lineage(ctx, text, ref(""))
		wantError[*NotFoundError](t, err, "Give an id")
	}
	_, _, err = f.Children(ctx, ref("m@1"), "bind BC", string(root))
	wantError[*NotFoundError](t, err, "a step of this generator")

	// There are more extensions than first digits.
	seen := map[byte]sitegraph.Key{}
	for _, e := range f.extensions("m@1") {
		if other, found := seen[e.ID[0]]; found {
			_, err = f.Lineage(ctx, string(e.ID[:1]), ref(""))
			wantError[*AmbiguousError](t, err, string(other))
			wantError[*AmbiguousError](t, err, string(e.ID))
		}
		seen[e.ID[0]] = e.ID
	}

	// What no version uses is being written or removed.
	f.db.Run(t, "MATCH (v:Version {number: 1}) DETACH DELETE v", nil)
	_, err = f.Lineage(ctx, string(id), ref(""))
	wantError[*NotFoundError](t, err, "Give an id")
}
