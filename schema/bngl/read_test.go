package bngl_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

func read(text string) (*model.Model, error) {
	source, err := model.ReadSource("model.bngl", strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	return bngl.Read(source)
}

func mustRead(t testing.TB, text string) *model.Model {
	t.Helper()
	m, err := read(text)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func written(t testing.TB, m *model.Model) string {
	t.Helper()
	var text strings.Builder
	if err := bngl.Write(&text, m); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func firstError(t testing.TB, err error) *model.Diagnostic {
	t.Helper()
	diagnostics, ok := errors.AsType[model.Diagnostics](err)
	if !ok || len(diagnostics) == 0 {
		t.Fatalf("got %v, want diagnostics", err)
	}
	return diagnostics[0]
}

func block(name string, lines ...string) string {
	return "begin " + name + "\n" + strings.Join(lines, "\n") + "\nend " + name + "\n"
}

// declarations takes up the first 14 lines of the models in the tests.
var declarations = block("parameters", "k 2") + block("compartments", "In 3 1", "Out 3 1") +
	block("molecule types", "A(b,x~U~P)", "B(a)", "Rec(s~0~1,s~0~1)", "E", "")

func requireEqual[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

// everything has each block, out of order and in its loosest spelling.
const everything = `version("2.2.4")
begin reaction rules
 1 A(b) + B(a) <-> A(b!1).\
B(a!1)   Arrhenius(phi,Ea) # a comment \
 make : 0 -> @In::B(a) rate()
 0 -> E@In 1
 %c:A(x~U) -> %c:A(x~P) near(c)
end reaction rules
setOption("NumberPerQuantityUnit",6.0e23)
begin   species
 1 seed: @In:A(b,x~U) 10*n
 $B(a)@In	n
end seed species
begin actions
 generate_network({overwrite=>1});
 setOption("SpeciesObservables","CountAll")
 setParameter("Ea", 2)
end actions
begin functions
 rate = Ea*Free
 near(c) 1 + Free(c)
end functions
begin observables
 Molecules Free A(b), A(b,x~P) B(a)
 Species Big A()>1
end observables
begin energy patterns
 pair: A(b!1).B(a!1) -1
 A(x~P)   2*Ea
end energy patterns
begin parameters
 Ea = phi/2
 2 phi 0.5
end parameters
param n 3
begin compartments
 In 3 n
end compartments
begin protocol
 simulate({method=>"ode",t_end=>1})
end protocol
parameter_scan({method=>"protocol",parameter=>'phi',par_scan_vals=>[0,1]})
`

func TestBlocksComeInAnyOrderAndAreWrittenInOne(t *testing.T) {
	const want = `version("2.2.4")
setOption("NumberPerQuantityUnit",6.0e23)
begin model
begin parameters
  phi 0.5
  Ea phi/2
  n 3
end parameters
begin compartments
  In 3 n
end compartments
begin molecule types
  A(b,x~P~U)
  B(a)
  E()
end molecule types
begin seed species
  @In:A(b,x~U) 10*n
  $B(a)@In n
end seed species
begin observables
  Molecules Free A(b), A(b,x~P) B(a)
  Species Big A()>1
end observables
begin functions
  rate() = Ea*Free
  near(c) = 1 + Free(c)
end functions
begin energy patterns
  pair: A(b!1).B(a!1) -1
  A(x~P) 2*Ea
end energy patterns
begin reaction rules
  A(b) + B(a) <-> A(b!1).B(a!1) Arrhenius(phi,Ea)
  make: 0 -> @In::B(a) rate()
  0 -> E@In 1
  %c:A(x~U) -> %c:A(x~P) near(c)
end reaction rules
end model
begin protocol
  simulate({method=>"ode",t_end=>1})
end protocol
generate_network({overwrite=>1});
setOption("SpeciesObservables","CountAll")
setParameter("Ea", 2)
parameter_scan({method=>"protocol",parameter=>'phi',par_scan_vals=>[0,1]})
`
	requireEqual(t, "first round", written(t, mustRead(t, everything)), want)
	requireEqual(t, "second round", written(t, mustRead(t, want)), want)
}

func TestFieldsOfAModel(t *testing.T) {
	m := mustRead(t, everything)
	var got []string
	for _, v := range m.Variables {
		got = append(got, fmt.Sprint(v.Name, " = ", bngl.FormatExpr(v.Value), " ", v.Observed, v.TextOnly))
	}
	for _, init := range m.Inits {
		got = append(got, fmt.Sprint(init.Mixture.Graph, init.TextOnly))
	}
	for _, e := range m.Energies {
		got = append(got, e.Name)
	}
	for _, rule := range m.Rules {
		got = append(got, fmt.Sprint(rule.Name, " on line ", rule.Pos.Line, rule.TextOnly))
	}
	for _, directive := range m.Directives {
		got = append(got, fmt.Sprint(directive.Kind, " ", directive.KeepsKinetics, directive.Assigns))
	}
	want := []string{
		"Ea = phi/2 false []", "phi = 0.5 false []", "n = 3 false []",
		"Free = |A(b)| + |A(b,x~P)| + |B(a)| true []", "Big = Big true [Species observable quantifier]",
		"rate = Ea*Free true []", "near = 1 + Free(c) false [local function]",
		"A(b[.], x{U}[.]) [compartment]", "B(a[.]) [fixed species compartment]",
		"pair", "A(x~P)",
		"bind_A_b_B_a on line 3 []", "make on line 5 []", " on line 6 []", " on line 7 [local function]",
		"compartment false []", "protocol true []", "option true []", "option false []",
		"action true []", "action false []", "action false [Ea]", "action false [phi]",
	}
	requireEqual(t, "fields", strings.Join(got, "\n"), strings.Join(want, "\n"))
}

func TestSeveralSourcesAreOneModel(t *testing.T) {
	m, err := bngl.Read(
		&model.Source{Name: "rules", Text: block("reaction rules", "A(x~U) -> A(x~P) k")},
		&model.Source{Name: "base", Text: "begin model\n" + declarations + "end model\n"},
		&model.Source{Name: "sweep", Text: block("parameters", "k 5")},
	)
	if err != nil {
		t.Fatal(err)
	}
	rate, _ := m.Env().Eval(m.Rules[0].Rate)
	requireEqual(t, "rate", rate, 5)
	warning := m.Warnings[0]
	requireEqual(t, "warning", warning.Pos.String()+" "+warning.Cause, `sweep:2:1 parameter "k" is already defined on line 3`)
}

func TestUnlabelledGeneratorsKeepTheirNamesInAnyOrder(t *testing.T) {
	rules := []string{"A(x~U,b) <-> A(x~P,b)", "A(x~U,b!+) <-> A(x~P,b!+)", "A(b!1).B(a!1) <-> A(b) + B(a)", "E <-> B(a)"}
	names := func() (names []string) {
		const rate = " Arrhenius(0,0)"
		m := mustRead(t, declarations+block("reaction rules", strings.Join(rules, rate+"\n")+rate))
		for _, g := range m.Rules {
			names = append(names, g.Name)
		}
		return names
	}
	forward := names()
	slices.Reverse(rules)
	backward := names()
	slices.Reverse(backward)
	requireEqual(t, "names", fmt.Sprint(forward), fmt.Sprint(backward))
	requireEqual(t, "plain names", fmt.Sprint(forward[2:]), "[unbind_A_b_B_a delete_E_make_B]")
	if forward[0] == forward[1] || !strings.HasPrefix(forward[0], "A_x_U_to_P_") {
		t.Errorf("got %v", forward)
	}
}

func TestSettingAConcentrationMakesItsSpecies(t *testing.T) {
	m := mustRead(t, declarations+`setConcentration("A(b!1,x~P).B(a!1)@In", 5)`+"\n"+`addConcentration("Nothing()", 5)`)
	requireEqual(t, "rule", bngl.FormatRule(m.Directives[2].Rules[0]), "0 -> A(b!1,x~P).B(a!1)@In")
	requireEqual(t, "rules for an unknown species", len(m.Directives[3].Rules), 0)
}

func TestReadPattern(t *testing.T) {
	contact := mustRead(t, declarations).Contact
	g, err := bngl.ReadPattern(contact, " B(a!x).A(x~P!?,b!x).Rec(s,s!+) ")
	if err != nil {
		t.Fatal(err)
	}
	requireEqual(t, "graph", g.String(), "B(a[1]), A(b[1], x{P}), Rec(s#1[.], s#2[_])")
	g, err = bngl.ReadPattern(nil, "X(y!1,y~0).Z(w!1)")
	if err != nil {
		t.Fatal(err)
	}
	requireEqual(t, "inferred", bngl.FormatPattern(g), "X(y!1,y~0).Z(w!1)")
	requireEqual(t, "inferred bond", g.Contact().CanBind(1, 2), true)
	for text, want := range map[string]string{
		"A(bb)":   `A has no site "bb"`,
		"A()@In":  "a pattern cannot have a compartment here",
		"A() B()": `expected the end of the line, found "B"`,
		"":        "expected a molecule, found the end of the line",
	} {
		_, err := bngl.ReadPattern(contact, text)
		requireEqual(t, text, firstError(t, err).Cause, want)
	}
}
