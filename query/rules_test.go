package query

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/sitegraph"
)

// inWords returns a balance of the refiner by the names and the counting of its model.
func inWords(plan *refine.Plan, r *refine.Refinement, balance refine.Balance) (text string) {
	for _, w := range plan.Weights {
		for _, term := range balance {
			if r.Patterns[term.Pattern] == w.Pattern {
				text += fmt.Sprintf("%s %+d ", w.Energy.Name, plan.Instances(w.Pattern, term.Count))
			}
		}
	}
	return text
}

func termsInWords(terms []Term) (text string) {
	for _, term := range terms {
		text += fmt.Sprintf("%s %+d ", term.Pattern, term.Count)
	}
	return text
}

// describePlan has a text for each rule and each mature extension, by its key.
func describePlan(plan *refine.Plan) map[sitegraph.Key]string {
	texts := map[sitegraph.Key]string{}
	for _, use := range plan.Uses {
		r := use.Refinement
		for _, rule := range r.Rules {
			key := r.RuleKey(&rule)
			left, right := use.Sides(rule.Left)
			texts[key] = fmt.Sprint(use.Rule.Name, left, right, rule.Images, len(rule.Covers), inWords(plan, r, rule.Balance))
			for _, i := range rule.Covers {
				e := r.Mature[i]
				left, right := use.Sides(e.Left)
				balance := inWords(plan, r, e.Balance)
				texts[r.Generator.ExtensionKey(e.Left)] = fmt.Sprint(use.Rule.Name, left, right, key, balance)
			}
		}
	}
	return texts
}

// The versions share extensions, which then have edges to patterns that only one weighs.
func TestListsHoldWhatTheRefinerFinds(t *testing.T) {
	f := newFixture(t)
	triangles := sample(t, "triangles.ka")
	models := map[string]string{
		"triangles": triangles,
		"bare":      withoutTriangle(t),
		"other":     testkit.Edit(t, triangles, "%energy: 'AB'", "// ", "'triangle'", "'ring'"),
		"dimer":     sample(t, "dimer.bngl"),
		"twin":      dimerInKappa,
		"allostery": sample(t, "allostery.bngl"),
		"kinase":    sample(t, "kinase.bngl"),
	}
	for name, text := range models {
		f.ingest(name, text)
	}
	for name, text := range models {
		plan := refined(t, text)
		want := describePlan(plan)
		got := map[sitegraph.Key]string{}
		for _, rule := range f.rules(name) {
			got[rule.ID] = fmt.Sprint(rule.Generator, rule.Left, rule.Right, rule.Images, rule.Covers, termsInWords(rule.Balance))
		}
		for _, e := range f.extensions(name) {
			got[e.ID] = fmt.Sprint(e.Generator, e.Left, e.Right, e.Rule, termsInWords(e.Balance))
		}
		if !maps.Equal(got, want) {
			t.Errorf("%s:\n got %v\nwant %v", name, got, want)
		}
		contact, err := f.Contact(t.Context(), ref(name))
		check(t, err)
		if contact.Key() != plan.Model.Contact.Key() {
			t.Errorf("%s: the contact graph is not the model's", name)
		}
	}
}

func TestPages(t *testing.T) {
	f := newFixture(t)
	f.ingest("triangles", sample(t, "triangles.ka"))
	extensions, consumers := f.extensions("triangles"), f.consumers("AB", "")
	for _, page := range []Page{
		{Limit: 1}, {Offset: 3, Limit: 2}, {Offset: 7, Limit: 10}, {Offset: 8, Limit: 8}, {Offset: 20},
		{Offset: 23, Limit: 5}, {Offset: 24, Limit: 1}, {Offset: 99}, {Offset: -1, Limit: -1},
	} {
		var e []Extension
		total, err := f.Extensions(t.Context(), ref("triangles"), "", page, collect(&e))
		check(t, err)
		wantPage(t, page, e, total, extensions)
		var c []Transition
		total, err = f.consumes("AB", ref(""), page, collect(&c))
		check(t, err)
		wantPage(t, page, c, total, consumers)
	}
	var some []Extension
	total, err := f.Extensions(t.Context(), ref("triangles"), "bind BC", Page{Offset: 2}, collect(&some))
	check(t, err)
	wantPage(t, Page{Offset: 2}, some, total, extensions[8:16])
	_, err = f.Rules(t.Context(), ref("triangles"), "bind BD", Page{}, discard)
	wantError[*NotFoundError](t, err, `triangles@1 has no generator "bind BD". Did you mean "bind BC"?`)
}

func wantPage[T any](t *testing.T, page Page, got []T, total int, all []T) {
	t.Helper()
	var want []T
	for i, item := range all {
		if i >= page.Offset && (page.Limit <= 0 || len(want) < page.Limit) {
			want = append(want, item)
		}
	}
	if total != len(all) || !reflect.DeepEqual(got, want) {
		t.Errorf("page %v: %d of %d, want %d of %d, in the order of the whole list",
			page, len(got), total, len(want), len(all))
	}
}

func TestAnUntestedLinkIsNotShownAsFree(t *testing.T) {
	f := newFixture(t)
	f.ingest("kinase", testkit.Edit(t, sample(t, "kinase.bngl"),
		"S(y~P) <-> S(y~U)", "S(y~P!?) <-> S(y~U!?)",
		"phosphate: S(y~P)", "phosphate: S(y~P!?)",
		"end reaction rules", "hold: S(y) + K(s) -> S(y!1).K(s!1) 1\nend reaction rules"))
	consumers := f.consumers("S(y~P!?)", "")
	if !slices.ContainsFunc(consumers, func(c Transition) bool { return c.Text == "S(k,y~P!?) -> S(k,y~U!?)" }) {
		t.Errorf("the consumers are %+v", consumers)
	}
}

func TestGeneratorsAndPatternsAreShownAsWritten(t *testing.T) {
	f := newFixture(t)
	f.ingest("kinase", sample(t, "kinase.bngl"))
	generators, err := f.Generators(t.Context(), ref("kinase"))
	check(t, err)
	g := generators[1]
	got := g.Name + ": " + g.Text + " " + g.Ea
	want := "catalyse: S(k!1,y~U).K(s!1) + ATP() <-> S(k!1,y~P).K(s!1) + ADP() Ea_cat"
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	patterns, err := f.Patterns(t.Context(), ref("kinase"))
	check(t, err)
	p := patterns[2]
	got = fmt.Sprint(len(patterns), " ", p.Name, " ", p.Text, " ", p.Cost, " ", p.Linear)
	want = "4 release K(s!1).S(k!1,y~P) G_release true"
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEnergyChangeIsGivenUnlessItDependsOnCompartments(t *testing.T) {
	f := newFixture(t)
	f.ingest("cell", `begin compartments
In 3 1
Out 3 1
end compartments
begin species
A(s~u,t~u)@Out 1
end species
begin energy patterns
inner: A(s~p)@In 1
other: A(t~p) 4
end energy patterns
begin reaction rules
anywhere: A(s~u) <-> A(s~p) Arrhenius(0,0)
enter: A()@Out <-> A()@In 1, 1
inside: A(s~u,t~u)@In <-> A(s~p,t~p)@In Arrhenius(0,0)
unrelated: A(t~u) <-> A(t~p) Arrhenius(0,0)
end reaction rules
`)
	got := map[string]float64{}
	total, err := f.Rules(t.Context(), ref("cell"), "", Page{}, func(rule Rule) error {
		if rule.DeltaE != nil {
			got[rule.Generator] = *rule.DeltaE
		}
		return nil
	})
	if err != nil || total != 3 || len(got) != 2 || got["inside"] != 5 || got["unrelated"] != 4 {
		t.Errorf("got %v from %d rules, and the error %v", got, total, err)
	}
}

func TestAnOpenedVersionGivesTheRulesOfItsPlan(t *testing.T) {
	f := newFixture(t)
	for name, text := range map[string]string{"kappa": sample(t, "triangles.ka"), "bngl": sample(t, "allostery.bngl")} {
		f.ingest(name, text)
		opened, err := f.Open(t.Context(), ref(name))
		check(t, err)
		use := opened.Plan.Uses[0]
		total, err := opened.Catalogue.Rules(t.Context(), ref(name), use.Rule.Name, Page{}, func(rule Rule) error {
			lineage, err := opened.Catalogue.Lineage(t.Context(), string(rule.ID), ref(name))
			check(t, err)
			for _, r := range []Rule{rule, *lineage.Rule} {
				if use.Refinement.RuleKey(r.Planned) != r.ID || r.Left.Contact() != opened.Plan.Model.Contact {
					t.Errorf("%s is not a rule of the plan", r.Text)
				}
			}
			return nil
		})
		if err != nil || total == 0 {
			t.Errorf("%s: got %d rules and the error %v", name, total, err)
		}
	}
}
