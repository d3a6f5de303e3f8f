package refine_test

import (
	"math"
	"strings"
	"testing"

	"github.com/catalog/catalog/schema/model"
)

// logRates returns the logarithms of the rates of the one plain rule whose left side
// has the text, where each count is n.
func logRates(t *testing.T, text, left string, n float64) (forward, reverse float64) {
	t.Helper()
	plain, err := refineText(t, text).Plain(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	env := plain.Env()
	env.Count = func(*model.Pattern) float64 { return n }
	var seen []string
	for _, rule := range plain.Rules {
		seen = append(seen, rule.Left.String())
		if rule.Left.String() == left {
			forward, _ = env.Eval(rule.Rate)
			reverse, _ = env.Eval(rule.Reverse)
			return math.Log(forward), math.Log(reverse)
		}
	}
	t.Fatalf("no rule for %s among\n%s", left, strings.Join(seen, "\n"))
	return 0, 0
}

func TestRates(t *testing.T) {
	const flip = `%agent: A(f{u, p}, g{u, p})
%var: 'e' 3
%energy: 'on' A(f{p}) @ 'e'
%energy: 'both' A(f{p}, g{p}) @ 5
'flip' A(f{u}) <-> A(f{p}) @ Arrhenius(0.25, 2)
`
	const dimer = `%agent: A(d, f{u, p})
%energy: 'dimer' A(d[1]), A(d[1]) @ 1
%energy: 'on' A(d[_], f{p}) @ 4
'bind' A(d[.]), A(d[.]) <-> A(d[1]), A(d[1]) @ Arrhenius(1, 0)
`
	bnglDimer := bnglModel("A(d,f~u~p)", "A(d!1).A(d!1) 1\nA(d!+,f~p) 4", "A(d) + A(d) <-> A(d!1).A(d!1) Arrhenius(1, 0)")
	const rings = `%agent: X(a, b)
%energy: 'crowding' @ |X(a[1], b[2]), X(a[2], b[3]), X(a[3], b[1])|^2
'bind' X(a[.]), X(b[.]) <-> X(a[1]), X(b[1]) @ Arrhenius(0.5, 0)
`
	const pairs = `%agent: A(f{u, p})
%energy: 'pair' A(f{p}), A(f{p}) @ 1
'flip' A(f{u}) <-> A(f{p}) @ Arrhenius(0.5, 0)
`
	for _, c := range []struct {
		name, text, left string
		forward, reverse float64
	}{
		{
			name: "Arrhenius", text: flip,
			left: "A(f{u}, g{p})", forward: -2 - 0.25*8, reverse: -2 + 0.75*8,
		},
		{
			name: "a diagonal entry replaces phi", text: flip + "%kinetics: 'flip' 'on' 'on' 1\n",
			left: "A(f{u}, g{p})", forward: -2 - 3 - 0.25*5, reverse: -2 + 0.75*5,
		},
		{
			name: "an entry off the diagonal", text: flip + "%kinetics: 'flip' 'both' 'on' 0.2\n",
			left: "A(f{u}, g{p})", forward: -2 - 0.25*8 - 0.6, reverse: -2 + 0.75*8 - 0.6,
		},
		{
			name: "its row is not in the balance", text: flip + "%kinetics: 'flip' 'both' 'on' 0.2\n",
			left: "A(f{u}, g{u})", forward: -2 - 0.25*3, reverse: -2 + 0.75*3,
		},
		{
			name: "Kappa counts both embeddings of a dimer", text: dimer,
			left: "A(d[.], f{u}), A(d[.], f{u})", forward: -2, reverse: 0,
		},
		{
			name: "joined mirror images fire twice", text: dimer,
			left: "A(d[.], f{p}), A(d[.], f{u})", forward: math.Ln2 - 6, reverse: math.Ln2,
		},
		{
			name: "BNGL counts a dimer once", text: bnglDimer,
			left: "A(d[.], f{u}), A(d[.], f{u})", forward: -1, reverse: 0,
		},
		{
			name: "and the lost symmetry makes up for the mirror image", text: bnglDimer,
			left: "A(d[.], f{p}), A(d[.], f{u})", forward: -5, reverse: 0,
		},
		{
			name: "closing a triangle adds three embeddings", text: rings,
			left: "X(a[.], b[1]), X(a[2], b[.]), X(a[1], b[2])", forward: -0.5 * (81 - 36), reverse: 0.5 * (36 - 9),
		},
		{
			name: "a disconnected pattern has n(n-1) embeddings", text: pairs,
			left: "A(f{u})", forward: -0.5 * (42 - 30), reverse: 0.5 * (30 - 20),
		},
	} {
		forward, reverse := logRates(t, c.text, c.left, 6)
		if math.Abs(forward-c.forward) > 1e-12 || math.Abs(reverse-c.reverse) > 1e-12 {
			t.Errorf("%s: got %g and %g, want %g and %g", c.name, forward, reverse, c.forward, c.reverse)
		}
	}
}

func TestEnergyChange(t *testing.T) {
	const agent = "%agent: A(f{u, p})\n"
	const flip = "'flip' A(f{u}) <-> A(f{p}) @ Arrhenius(0.25, 2)\n"
	const linear = agent + "%energy: 'off' A(f{u}) @ 1\n%energy: 'on' A(f{p}) @ 4\n" + flip
	for name, c := range map[string]struct {
		text string
		want float64
	}{
		"no energy":             {text: agent + flip, want: 0},
		"linear":                {text: linear, want: 3},
		"whatever the kinetics": {text: linear + "%kinetics: 'flip' 'on' 'off' 7\n", want: 3},
		"where rates overflow":  {text: agent + "%energy: 'on' A(f{p}) @ 5000\n" + flip, want: 5000},
		"from 6 to 7, squared":  {text: agent + "%energy: 'crowding' @ |A(f{p})|^2\n" + flip, want: 49 - 36},
	} {
		plan := refineText(t, c.text)
		env := plan.Model.Env()
		env.Count = func(*model.Pattern) float64 { return 6 }
		use := plan.Uses[0]
		got, err := env.Eval(plan.EnergyChange(use, use.Refinement.Rules[0].Balance))
		if err != nil || got != c.want {
			t.Errorf("%s: got %g and %v, want %g", name, got, err, c.want)
		}
	}
}
