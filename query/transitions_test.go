package query

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/model"
)

func TestRingOpening(t *testing.T) {
	f := newFixture(t)
	f.ingest("triangles", sample(t, "triangles.ka"))
	consumers := f.consumers("triangle", "")
	got := lists.Map(consumers, func(c Transition) string {
		return fmt.Sprint(c.Generator, " ", c.Direction, " ", c.Count, " ", c.Text)
	})
	want := []string{
		"bind AB reverse 1 A(l[1], r[2]), B(l[2], r[3]), C(l[3], r[1]) -> A(l[1], r[.]), B(l[.], r[3]), C(l[3], r[1])",
		"bind BC reverse 1 B(l[1], r[2]), C(l[2], r[3]), A(l[3], r[1]) -> B(l[1], r[.]), C(l[.], r[3]), A(l[3], r[1])",
		"bind CA reverse 1 C(l[1], r[2]), A(l[2], r[3]), B(l[3], r[1]) -> C(l[1], r[.]), A(l[.], r[3]), B(l[3], r[1])",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
	id := string(refined(t, sample(t, "triangles.ka")).Weights[3].Pattern.Key)
	for _, text := range []string{
		"C(r[7], l[5]), A(l[7], r[9]), B(l[9], r[5])", "B(l!1,r!2).C(l!2,r!3).A(l!3,r!1)", id, id[:12],
	} {
		if !reflect.DeepEqual(f.consumers(text, ""), consumers) {
			t.Errorf("%s is not taken for the triangle", text)
		}
	}
	var producers []Transition
	_, err := f.Transitions(t.Context(), TransitionSearch{Pattern: "triangle", Produces: true}, ref("triangles@1"), Page{}, collect(&producers))
	check(t, err)
	for i, c := range consumers {
		if p := producers[i]; p.ID != c.ID || p.Direction != Forward || p.Left.String() != c.Right.String() {
			t.Errorf("%s is not the reverse of %s", p.Text, c.Text)
		}
	}
}

// The scaffolds share patterns but no rules, so the search starts from the pattern in
// some models and from the refinement in others.
func TestConsumersAgreeWithBalances(t *testing.T) {
	f := newFixture(t)
	models := map[string]string{
		"small":     testkit.Scaffold(2),
		"large":     testkit.Scaffold(4),
		"chain":     testkit.Chain(6),
		"ring":      sample(t, "ring.ka"),
		"dimer":     sample(t, "dimer.bngl"),
		"twin":      dimerInKappa,
		"allostery": sample(t, "allostery.bngl"),
		"kinase":    sample(t, "kinase.bngl"),
		"loop":      testkit.Edit(t, sample(t, "triangles.ka"), "%energy: 'AB'", "// "),
	}
	for name, text := range models {
		f.ingest(name, text)
	}
	for name := range models {
		patterns, err := f.Patterns(t.Context(), ref(name))
		check(t, err)
		rules := f.rules(name)
		for _, p := range patterns {
			var want []string
			for _, rule := range rules {
				for _, term := range rule.Balance {
					if term.ID == p.ID {
						want = append(want, fmt.Sprint(rule.ID, term.Count > 0, max(term.Count, -term.Count)))
					}
				}
			}
			if len(want) == 0 {
				t.Errorf("no rule of %s has %s in its balance", name, p.Name)
			}
			if name == "kinase" && p.Name == "fuel" {
				want = nil // ATP is fixed, so its count stays, although its energy is in a balance
			}
			for _, asked := range []string{p.Name, p.Text} {
				// The ring has an observable with the name of a pattern.
				ofEnergy := slices.DeleteFunc(f.consumers(asked, name), func(c Transition) bool { return c.Of == OfObservable })
				got := lists.Map(ofEnergy, func(c Transition) string {
					return fmt.Sprint(c.ID, c.Direction == Reverse, c.Count)
				})
				if !slices.Equal(got, want) {
					t.Errorf("%s in %s: got %q, want %q", asked, name, got, want)
				}
			}
		}
	}
}

func TestEachModelReadsAndCountsInItsOwnWay(t *testing.T) {
	f := newFixture(t)
	f.ingest("dimer", sample(t, "dimer.bngl"))
	f.ingest("twin", testkit.Edit(t, dimerInKappa, "'dimer'", "'R(d[1]), R(d[1])'"))
	f.ingest("three", sample(t, "allostery.bngl"))
	f.ingest("two", testkit.Edit(t, sample(t, "allostery.bngl"), "s,s,s", "s,s"))
	for text, want := range map[string][]string{
		"R(d!1).R(d!1)":                    {"dimer 1", "twin 2"},
		"R(d[1]), R(d[1])":                 {"dimer 1", "twin 2"},
		"dimer":                            {"dimer 1"},
		"L(r!1).R(s!1)":                    {"three 1", "two 1"},
		"L(r!1).R(s!2,s!1).L(r!2)":         {"three 1", "three 2", "two 1"},
		"L(r[1]), R(c{R}, s[1]) // a note": {"three 1", "three 2", "three 3", "two 1", "two 2"},
	} {
		got := lists.Map(f.consumers(text, ""), func(c Transition) string { return fmt.Sprint(c.Model, " ", c.Count) })
		slices.Sort(got)
		got = slices.Compact(got)
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestAFreeSiteMattersOnlyIfItCanBind(t *testing.T) {
	const lone = "%agent: A(s{u, p})\n%energy: 'any' A(s{p}) @ 1\n'flip' A(s{u}) <-> A(s{p}) @ Arrhenius(0, 0)\n"
	f := newFixture(t)
	f.ingest("lone", lone)
	f.ingest("social", lone+"%energy: 'free' A(s{p}[.]) @ 1\nA(s[.]), A(s[.]) -> A(s[1]), A(s[1]) @ 1\n")
	for text, want := range map[string][]string{
		"A(s{p})":    {"lone any", "social any"},
		"A(s{p}[.])": {"lone any", "social free"},
	} {
		got := lists.Map(f.consumers(text, ""), func(c Transition) string { return c.Model + " " + c.Pattern })
		got = slices.Compact(got)
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestPatternsThatAreNotThere(t *testing.T) {
	f := newFixture(t)
	f.ingest("triangles", sample(t, "triangles.ka"), withoutTriangle(t)+"%agent: Z(z)\n%energy: 'idle' Z(z[.]) @ 1\n")
	ask := func(pattern, name string) error {
		_, err := f.consumes(pattern, ref(name), Page{}, discard)
		return err
	}
	wantError[*NotFoundError](t, ask("triangle", ""), "triangles@1 weighs it.")
	wantError[*NotFoundError](t, ask("triangel", "triangles@1"),
		`triangles@1 has no pattern "triangel". Did you mean "triangle"?`)
	wantError[*NotFoundError](t, ask("idel", ""), `Did you mean "idle"?`)
	wantError[*NotFoundError](t, ask("A(q[.])", ""), "It is well formed")
	wantError[model.Diagnostics](t, ask("A(l[1]", ""), "")
	wantError[*NotFoundError](t, ask("' OR true //", ""), "has no pattern")
	idle, old := f.consumers("idle", ""), f.consumers("triangle", "triangles@1")
	if len(idle) != 0 || len(old) != 3 {
		t.Errorf("%d rules consume idle and %d the old triangle, want 0 and 3", len(idle), len(old))
	}
}
