package bngl_test

import (
	"math"
	"strings"
	"testing"

	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// handMade returns a model with two agents and no text, and a parser for its graphs.
func handMade(t *testing.T) (*model.Model, func(string) model.Pattern) {
	signatures := []sitegraph.Signature{
		{Name: "A", Sites: []sitegraph.SiteSignature{{Name: "x", States: []string{"u", "p"}}, {Name: "b"}}},
		{Name: "B", Sites: []sitegraph.SiteSignature{{Name: "a"}}},
	}
	m := &model.Model{Notation: model.BNGL, Contact: sitegraph.NewContactGraph(signatures)}
	m.Contact.AddBond(0, 2) // A.b to B.a
	m.Contact.AddBond(1, 2) // A.x to B.a
	for _, signature := range signatures {
		m.Agents = append(m.Agents, &model.Agent{Signature: signature})
	}
	return m, func(text string) model.Pattern {
		g, err := sitegraph.Parse(m.Contact, text, nil)
		if err != nil {
			t.Fatal(err)
		}
		return model.Pattern{Graph: g}
	}
}

func TestAModelIsWrittenFromItsFields(t *testing.T) {
	m, graph := handMade(t)
	count := func(text string) *model.Expr {
		pattern := graph(text)
		return &model.Expr{Op: model.Count, Pattern: &pattern}
	}
	m.Comment = "Two lines,\n\nand a gap."
	m.Variables = []*model.Variable{
		{Name: "share (%)", Value: model.Apply(model.Div, model.Var("free"), count("A()")), Observed: true},
		{Name: "free", Value: model.Sum(count("A(b[.])"), count("B(a[.])"))},
		{Name: "2n", Value: model.Product(model.Num(2), model.Var("exp"))},
		{Name: "exp", Value: model.Num(50), Observed: true},
		{Name: "shown", Value: model.Num(1), Observed: true},
	}
	m.Inits = []*model.Init{
		{Mixture: graph("A(b[.], x{u}[.]), B(a[.])"), Amount: model.Var("2n")},
		{Mixture: graph("B(a[.])"), Amount: model.Num(7)},
	}
	m.Energies = []*model.Energy{{Name: "A-B", Pattern: graph("A(b[1]), B(a[1])").Graph, Cost: model.Num(-1)}}
	flip := model.Rule{
		Name: "flip x", Left: graph("A(x{u})"), Right: graph("A(x{p})"),
		Rate: model.Product(model.Var("share (%)"), count("A()")),
	}
	again := flip
	again.Name = "flip-x"
	again.Comment = "once more"
	again.Rate = model.Var("share (%)")
	again.Reverse = model.Negate(model.Num(-2))
	m.Rules = []*model.Rule{&flip, &again, {
		Name: "1st", Left: graph("A(b[.], x[_]), B(a[.])"), Right: graph("A(b[1], x[_]), B(a[1])"),
		Arrhenius: &model.Arrhenius{Phi: model.Num(0.5), Ea: model.Var("exp")},
	}}
	const want = `begin model
begin parameters
  exp_ 50
  x2n 2*exp_
end parameters
begin molecule types
  A(x~u~p,b)
  B(a)
end molecule types
begin seed species
  A(b,x~u) x2n
  B(a) x2n + 7
end seed species
begin observables
  Molecules free A(b), B(a)
  Molecules count A()
end observables
begin functions
  share() = free/count
  shown() = 1
end functions
begin energy patterns
  A_B: A(b!1).B(a!1) -1
end energy patterns
begin reaction rules
  flip_x: A(x~u!?) -> A(x~p!?) free/count*count
  # once more
  flip_x_2: A(x~u!?) <-> A(x~p!?) share(), 2
  x1st: A(b,x!+) + B(a) <-> A(b!1,x!+).B(a!1) Arrhenius(0.5, exp_)
end reaction rules
end model
`
	requireEqual(t, "text", written(t, m), "# Two lines,\n#\n# and a gap.\n"+want)
	requireEqual(t, "second round", written(t, mustRead(t, want)), strings.Replace(want, "  # once more\n", "", 1))
}

func TestASetVariableStaysInItsBlock(t *testing.T) {
	m := mustRead(t, block("parameters", "k 1")+block("functions", "f() = 2*k", "g() = f()"))
	for _, name := range []string{"k", "f"} {
		if err := m.Set(name, 3); err != nil {
			t.Fatal(err)
		}
	}
	want := block("parameters", "  k 3") + block("functions", "  f() = 3", "  g() = f()")
	requireEqual(t, "text", written(t, m), "begin model\n"+want+"end model\n")
}

func TestWhatBNGLCannotSayIsRefusedAndNothingIsWritten(t *testing.T) {
	_, graph := handMade(t)
	one, apart := model.Num(1), graph("A(), B()")
	rule := func(left, right string, rate *model.Expr) func(*model.Model) {
		return func(m *model.Model) { m.Rules = []*model.Rule{{Left: graph(left), Right: graph(right), Rate: rate}} }
	}
	for says, change := range map[string]func(*model.Model){
		"a binding type":         rule("A(b[a.B], x{u})", "A(b[a.B], x{p})", one),
		"partner is not written": rule("A(b[_])", "A(b[.])", one),
		"not finite":             rule("A()", "A()", model.Num(math.Inf(1))),
		"the function mod":       rule("A()", "A()", &model.Expr{Op: model.Call, Name: "mod", Args: []*model.Expr{one, one}}),
		"not one complex":        rule("A()", "A()", &model.Expr{Op: model.Count, Pattern: &apart}),
		"undefined variable k":   rule("A()", "A()", model.Var("k")),
		"a non-linear energy":    func(m *model.Model) { m.Energies = []*model.Energy{{Name: "e", Cost: one}} },
		"a kinetic matrix":       func(m *model.Model) { m.Kinetics = []*model.Kinetics{{Value: one}} },
		`the name "A-1"`:         func(m *model.Model) { m.Agents[0].Name = "A-1" },
		"a kappa model":          func(m *model.Model) { m.Notation = model.Kappa },
	} {
		m, _ := handMade(t)
		change(m)
		var text strings.Builder
		d := firstError(t, bngl.Write(&text, m))
		if !strings.Contains(d.Cause, says) || text.Len() > 0 {
			t.Errorf("got %q after %d bytes, want %q", d.Cause, text.Len(), says)
		}
	}
}

func TestDisplayCopesWithBindingTypes(t *testing.T) {
	_, graph := handMade(t)
	rule := &model.Rule{Left: graph("A(b[a.B], x{u}), B(a[.])"), Right: graph("A(b[a.B], x{p}), B(a[.])")}
	requireEqual(t, "rule", bngl.FormatRule(rule), "A(b!B.a,x~u!?) + B(a) -> A(b!B.a,x~p!?) + B(a)")
	requireEqual(t, "pattern", bngl.FormatPattern(rule.Left.Graph), "A(b!B.a,x~u!?).B(a)")
}

func TestASiteThatNothingBindsIsWrittenFreeUnlessThatAddsSymmetry(t *testing.T) {
	for text, want := range map[string]string{
		"A(x~U!?) + A(x~U!?) -> A(x~P!?) + A(x~P!?)": "A(x~U) + A(x~U) -> A(x~P) + A(x~P)",
		"A(x~U) + A(x~U!?) -> A(x~P) + A(x~P!?)":     "A(x~U) + A(x~U!?) -> A(x~P) + A(x~P!?)",
	} {
		requireEqual(t, text, bngl.FormatRule(mustRead(t, block("reaction rules", text+" 1")).Rules[0]), want)
	}
}

func TestAnEmptyPatternIsZeroWithOrWithoutCompartments(t *testing.T) {
	empty := sitegraph.New(mustRead(t, declarations).Contact)
	requireEqual(t, "plain", bngl.FormatPattern(empty), "0")
	requireEqual(t, "located", bngl.FormatLocatedPattern(model.Pattern{Graph: empty}), "0")
}
