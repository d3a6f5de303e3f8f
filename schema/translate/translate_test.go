package translate_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/kappa"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/translate"
)

func read(notation model.Notation, text string) (*model.Model, error) {
	if notation == model.BNGL {
		return bngl.Read(&model.Source{Name: "model.bngl", Text: text + "\n"})
	}
	return kappa.Read(&model.Source{Name: "model.ka", Text: text + "\n"})
}

func mustRead(t *testing.T, notation model.Notation, text string) *model.Model {
	t.Helper()
	m, err := read(notation, text)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return m
}

func readKappa(t *testing.T, text string) *model.Model { return mustRead(t, model.Kappa, text) }

func readBNGL(t *testing.T, text string) *model.Model { return mustRead(t, model.BNGL, text) }

func write(t *testing.T, m *model.Model) string {
	t.Helper()
	var text strings.Builder
	writer := kappa.Write
	if m.Notation == model.BNGL {
		writer = bngl.Write
	}
	if err := writer(&text, m); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// blocks writes a BNGL model from its molecule types, species, rules, observables and
// functions, parted by bars.
func blocks(parts string) string {
	names := []string{"molecule types", "species", "reaction rules", "observables", "functions"}
	text := ""
	bodies := strings.Split(parts, "|")
	for _, i := range []int{0, 1, 3, 4, 2} {
		if i < len(bodies) {
			text += "begin " + names[i] + "\n" + bodies[i] + "\nend " + names[i] + "\n"
		}
	}
	return text
}

func across(m *model.Model) (*model.Model, error) {
	if m.Notation == model.Kappa {
		return translate.For(m, model.BNGL, translate.Stochastic)
	}
	return translate.To(m, model.Kappa)
}

func mustCross(t *testing.T, m *model.Model) *model.Model {
	t.Helper()
	translated, err := across(m)
	if err != nil {
		t.Fatal(err)
	}
	return translated
}

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in:\n%s", part, text)
		}
	}
}

func TestRefusalsNameTheConstructAndItsLine(t *testing.T) {
	const polymer = "A(l,r,z~u~p)\nB(x)|A(l,r,z~u) 1\nB(x) 1|A(l) + A(r) -> A(l!1).A(r!1) 1\n"
	const chain = "%agent: A(l, r, z{u, p})\nA(l[.]), A(r[.]) -> A(l[1]), A(r[1]) @ 1\n"
	for _, c := range []struct {
		notation model.Notation
		text     string
		line     int
		cause    string
	}{
		{
			notation: model.BNGL,
			text:     blocks(polymer + "A(l).A(r) -> A(l!1).A(r!1) 1\nA(l!1).A(r!1) -> A(l) + A(r) 2"),
			line:     12,
			cause:    "part of a ring",
		},
		{notation: model.BNGL, text: blocks(polymer + "A() -> 0 1"), line: 11, cause: "a whole complex is deleted"},
		{
			notation: model.BNGL,
			text:     blocks(polymer + "A(z~p) -> A(z~p) + B(x) 1"),
			line:     11,
			cause:    "once for each complex",
		},
		{
			notation: model.BNGL,
			text:     blocks(polymer + "A(z~u).A() -> A(z~p).A() 1"),
			line:     11,
			cause:    "anywhere in the same complex",
		},
		{
			notation: model.BNGL,
			text:     blocks(polymer + "A(z~u) + A(z~u) + A(z~u) -> A(z~p) + A(z~p) + A(z~p) 1"),
			line:     11,
			cause:    "three or more",
		},
		{notation: model.BNGL, text: blocks(polymer + "A(z~u) -> A(z~p) 1 TotalRate"), line: 11, cause: "TotalRate"},
		{notation: model.BNGL, text: blocks(polymer + "A(z~u) -> A(z~p) Sat(1,2)"), line: 11, cause: "Sat rate law"},
		{
			notation: model.BNGL,
			text:     blocks(polymer + "A(z~u) -> A(z~p) atan(2)"),
			line:     11,
			cause:    "the function atan",
		},
		{
			notation: model.BNGL,
			text:     blocks(polymer + "A(z~u) -> A(z~p) f()|Species S A()|f() = 2*S"),
			line:     10,
			cause:    "Species observable",
		},
		{
			notation: model.BNGL,
			text:     blocks("A(x)|$A(x) 1|A(x) + A(x) -> A(x!1).A(x!1) 1"),
			line:     5,
			cause:    "fixed species",
		},
		{
			notation: model.BNGL,
			text:     blocks(polymer + "A(l).A(r) -> A(l!1).A(r!1) 1\nA(l!1,z~u).A(r!1,z~p) -> A(l,z~u) 2"),
			line:     12,
			cause:    "must not split",
		},
		{
			notation: model.BNGL,
			text: blocks("A(s~0~1,s~0~1,s~0~1,s~0~1,s~0~1,s~0~1,s~0~1,s~0~1,s~0~1)||" +
				"A(s~0,s~0,s~0,s~0,s~0) -> A(s~1,s~1,s~1,s~1,s~1) 1"),
			line:  8,
			cause: "4096 cases",
		},
		{notation: model.BNGL, text: blocks("A()|A() 0.4"), line: 5, cause: "an amount of 0.4"},
		{notation: model.BNGL, text: blocks("A()|A() 1e19"), line: 5, cause: "as large as 1e+19"},
		{
			notation: model.BNGL,
			text:     blocks("A()|A() 1") + `generate_network({max_agg=>2})`,
			line:     7,
			cause:    "limit on the size of complexes",
		},
		{
			notation: model.BNGL,
			text:     "begin compartments\nC 3 1\nend compartments\n" + blocks("A()"),
			line:     2,
			cause:    "compartment",
		},
		{notation: model.Kappa, text: chain + "%mod: [T] > 1 do $ADD 1 A();", line: 3, cause: "intervention"},
		{notation: model.Kappa, text: chain + "%token: T", line: 3, cause: "token"},
		{notation: model.Kappa, text: chain + "A(z{u}) -> A(z{p}) @ [E]", line: 3, cause: "BNGL cannot say"},
		{notation: model.Kappa, text: chain + "A(z{u}) -> A(z{p}) @ inf", line: 3, cause: "BNGL cannot say"},
		{notation: model.Kappa, text: chain + "A(z{u}), A() -> A(z{p}), A() @ 1 {2}", line: 3, cause: "only tested"},
	} {
		_, err := across(mustRead(t, c.notation, c.text))
		var problems model.Diagnostics
		if !errors.As(err, &problems) || len(problems) != 1 {
			t.Errorf("want one refusal, got %v\n%s", err, c.text)
			continue
		}
		problem := problems[0]
		if problem.Pos.Line != c.line || !strings.Contains(problem.Cause, c.cause) || problem.Remedy == "" {
			t.Errorf("want %q on line %d, got %v\n%s", c.cause, c.line, err, c.text)
		}
	}
}

func TestWhatNoRateNeedsIsLeftOutWithAWarning(t *testing.T) {
	text := blocks("A(z~u~p)|A(z~u) 1|A(z~u) -> A(z~p) 1|Species S A()\nMolecules M A()|f() = 2*S")
	m := mustCross(t, readBNGL(t, text+"generate_network({overwrite=>1})"))
	if len(m.Warnings) != 3 || len(m.Variables) != 1 {
		t.Errorf("%d variables are kept, with warnings %v", len(m.Variables), m.Warnings)
	}
	contains(t, write(t, m), `Left out: "S" on line 8`, `Left out: "f" on line 12`, "Left out: the action on line 17")
}

func TestTheSourceIsUnchanged(t *testing.T) {
	models := []*model.Model{
		readKappa(t, kappaBases[1]+"%var: 'k' 1\n%plot: 'k'"),
		readBNGL(t, blocks(bnglBases[1])),
	}
	for _, m := range models {
		before := write(t, m)
		first := write(t, mustCross(t, m))
		if write(t, m) != before || write(t, mustCross(t, m)) != first {
			t.Errorf("translating changes the model:\n%s", before)
		}
	}
}

func TestOnlyPlainModelsAreTranslated(t *testing.T) {
	m := readKappa(t, "%agent: A(z{u, p})\nA(z{u}) <-> A(z{p}) @ Arrhenius(0.5, 0)")
	if same, err := translate.To(m, model.Kappa); same != m || err != nil {
		t.Errorf("a model changes on the way to its own notation: %v", err)
	}
	for target, want := range map[model.Notation]string{model.BNGL: "Refine it first", "sbml": "no notation"} {
		if _, err := translate.To(m, target); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("to %s: got %v, want %q", target, err, want)
		}
	}
}
