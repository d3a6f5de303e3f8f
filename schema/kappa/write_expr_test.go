package kappa_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/schema/kappa"
	"github.com/catalog/catalog/schema/model"
)

func call(name string, args ...*model.Expr) *model.Expr {
	return &model.Expr{Op: model.Call, Name: name, Args: args}
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(math.Abs(b), 1e-3) }

var expressions = []struct {
	text, written string
	value         float64
}{
	{"1/2", "1 / 2", 0.5},
	{"10^-3", "10 ^ (-3.0)", 0.001},
	{"3^2", "3 ^ 2.0", 9},
	{"2^3^2", "2 ^ (3 ^ 2.0)", 512},
	{"-2^2", "(-2) ^ 2.0", 4},
	{"-(2^2)", "-(2 ^ 2.0)", -4},
	{"2^'three'", "2 ^ (1.0 * 'three')", 8},
	{"|A()|^2", "|A()| ^ 2.0", 0},
	{"[exp]1^2", "([exp] 1) ^ 2.0", math.E * math.E},
	{"2*7 [mod] 4", "2 * 7 [mod] 4", 6},
	{"1-2-3+4", "1 - 2 - 3 + 4", 0},
	{"1-(2-3)", "1 - (2 - 3)", 2},
	{"1--1", "1 - -1", 2},
	{"8/2/2", "8 / 2 / 2", 2},
	{"big*big", "1.0 * 'big' * 'big'", 16e18},
	{"602214076000000000000000", "6.02214076e+23", 6.02214076e23},
	{"1.0E-4", "1.0E-4", 1e-4},
	{"[pi]", "[pi]", 3.14159265},
	{"[int] -2.5", "[int] (-2.5)", -2},
	{"[max] 1 [min] 5 'three'", "[max] 1 ([min] 5 'three')", 3},
	{"1>2 || 2>=2 && [not] [false] [?] 4 [:] 5", "((1 > 2) || (([not] (2 < 2)) && ([not] [false]))) [?] 4 [:] 5", 4},
}

// agree checks that KaSim, and a second reading, give each variable its value.
func agree(t *testing.T, m *model.Model) {
	t.Helper()
	text := write(t, m)
	plot, err := peers.RunKaSim(t, text, 1, 1, 1)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	checkFixed(t, text)
	env, second := m.Env(), read(t, text).Env()
	env.Count = func(*model.Pattern) float64 { return 0 }
	second.Count = env.Count
	for _, v := range m.Variables {
		want, _ := env.Eval(v.Value)
		reread, _ := second.Eval(model.Var(v.Name))
		if got := plot.Column(t, v.Name)[0]; !near(got, want) || !near(reread, want) {
			t.Errorf("%s is %v, but %v in KaSim and %v when read back", kappa.FormatExpr(v.Value), want, got, reread)
		}
	}
}

func TestExpressionsHaveKaSimsValues(t *testing.T) {
	text := "%agent: A() %obs: three 3 %obs: big 4000000000\n"
	for i, e := range expressions {
		text += fmt.Sprintf("%%obs: 'e%d' %s\n", i, e.text)
	}
	m := read(t, text)
	env := m.Env()
	for i, e := range expressions {
		v := m.Variables[i+2]
		if value, _ := env.Eval(v.Value); !near(value, e.value) || v.Text != fmt.Sprintf("%%obs: 'e%d' %s", i, e.written) {
			t.Errorf("%s is %v, written %s; want %v, written %s", e.text, value, v.Text, e.value, e.written)
		}
	}
	agree(t, m)
}

func TestRandomExpressionsHaveKaSimsValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	names := []string{"exp", "ln", "log10", "log2", "sqrt", "abs", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "rint", "int"}
	m := read(t, "%obs: 'n' 3")
	env := m.Env()
	var grow func(depth int) *model.Expr
	grow = func(depth int) *model.Expr {
		leaves := []*model.Expr{model.Num(2), model.Num(-3), model.Num(0.375), model.Num(-1.5), model.Num(7), model.Var("n"), call("pi")}
		e := leaves[random.IntN(len(leaves))]
		if depth == 0 {
			return e
		}
		a, b := grow(depth-1), grow(random.IntN(depth))
		choices := []*model.Expr{
			model.Apply(model.Add, a, b, e), model.Apply(model.Sub, a, b), model.Apply(model.Mul, a, b), model.Apply(model.Div, a, b),
			model.Apply(model.Pow, a, b), model.Apply(model.Neg, a), model.Apply(model.If, a, b, e), call("min", a, b, e), call("mod", e, model.Num(2)),
			model.Apply(model.Less+model.Op(random.IntN(8)), e, b), call(names[random.IntN(len(names))], a),
		}
		e = choices[random.IntN(len(choices))]
		if value, _ := env.Eval(e); !(math.Abs(value) < 100) {
			return a // undefined, or too large to compare
		}
		return e
	}
	for i := range 600 {
		m.Variables = append(m.Variables, &model.Variable{Name: fmt.Sprint("e", i), Value: grow(1 + i%3), Observed: true})
	}
	agree(t, m)
}
