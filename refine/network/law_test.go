package network_test

import (
	"math"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// state is the amount of each species of a network.
type state struct {
	*network.Network
	t       *testing.T
	amounts []float64
}

func initialState(t *testing.T, text string) state {
	t.Helper()
	n := generate(t, testkit.Read(t, text), network.Options{})
	s := state{Network: n, t: t, amounts: make([]float64, len(n.Species))}
	for i, species := range n.Species {
		if species.Amount != nil {
			s.amounts[i] = s.value(species.Amount)
		}
	}
	return s
}

func (s state) observed(name string) (total float64, found bool) {
	i := slices.IndexFunc(s.Observables, func(o *network.Observable) bool { return o.Name == name })
	if i < 0 {
		return 0, false
	}
	for _, w := range s.Observables[i].Weights {
		total += w.Count * s.amounts[w.Species]
	}
	return total, true
}

func (s state) value(e *model.Expr) float64 {
	numeric := e.Replace(func(leaf *model.Expr) *model.Expr {
		if leaf.Op != model.Ref {
			return nil
		}
		if total, found := s.observed(leaf.Name); found {
			return model.Num(total)
		}
		i := slices.IndexFunc(s.Variables, func(v *network.Variable) bool { return v.Name == leaf.Name })
		return model.Num(s.value(s.Variables[i].Value))
	})
	value, err := new(model.Model).Env().Eval(numeric)
	if err != nil {
		s.t.Fatal(err)
	}
	return value
}

func (s state) flux(r network.Reaction) float64 {
	flux := r.Factor * s.value(r.Rate)
	for _, i := range r.Reactants {
		flux *= s.amounts[i]
	}
	return flux
}

// after returns the state some time later, by the midpoint method.
func (s state) after(time float64) state {
	const steps = 1000
	advance := func(from, slope state, step float64) state {
		from.amounts = slices.Clone(from.amounts)
		for _, r := range s.Reactions {
			events := step * slope.flux(r)
			for _, i := range r.Reactants {
				from.amounts[i] -= events
			}
			for _, i := range r.Products {
				from.amounts[i] += events
			}
		}
		return from
	}
	for range steps {
		s = advance(s, advance(s, s, time/steps/2), time/steps)
	}
	return s
}

func TestRateLawsReachTheirClosedForms(t *testing.T) {
	for _, c := range []struct {
		file, observable string
		time, want       float64
	}{
		{file: "totalrate_sat", observable: "Phos", time: 10, want: 18.95},
		{file: "function_product", observable: "Bound", time: 2, want: 5.455},
	} {
		got, _ := initialState(t, testkit.Text(t, "testdata/"+c.file+".bngl")).after(c.time).observed(c.observable)
		if math.Abs(got-c.want) > 3e-4*c.want {
			t.Errorf("%s: %s is %g, want %g", c.file, c.observable, got, c.want)
		}
	}
}

// pools has 40 free sites u in 25 molecules of S, of which 15 are tagged, and 7 of E in two forms.
var pools = testkit.Block("parameters", "k 2", "K 5") +
	testkit.Block("species", "S(t~1,u~0,u~0) 15", "S(t~0,u~0,u~1) 10", "E(t~0) 3", "E(t~1) 4") +
	testkit.Block("observables", "Molecules Tagged S(t~1), E(t~1)")

func requireTotalFlux(t *testing.T, text string, want float64) {
	t.Helper()
	s, got := initialState(t, text), 0.0
	for _, r := range s.Reactions {
		got += s.flux(r)
	}
	if math.Abs(got-want) > 1e-9*want {
		t.Errorf("the fluxes add up to %g, want %g in\n%s", got, want, text)
	}
}

func TestTotalRateAppliesALawToPooledReactants(t *testing.T) {
	const alone, catalysed = "S(u~0)%x -> S(u~1)%x ", "S(u~0)%x + E()%y -> S(u~1)%x + E()%y "
	for rule, want := range map[string]float64{
		alone + "Sat(k,K)":                           2 * 40.0 / 45,
		alone + "Hill(k,K,2)":                        2 * 1600.0 / 1625,
		catalysed + "Sat(k,K,K)":                     2 * 40.0 / 45 * 7 / 12,
		catalysed + "MM(k,K)":                        52 - math.Sqrt(52*52-4*40*7),
		alone + "f(x)":                               (30*4 + 10*2) / 40.0,
		catalysed + `FunctionProduct("f(x)","f(y)")`: (30*4 + 10*2) / 40.0 * (4*4 + 3*2) / 7,
	} {
		functions := testkit.Block("functions", "f(z) = k*(1 + Tagged(z))")
		requireTotalFlux(t, pools+functions+testkit.Block("reaction rules", rule+" TotalRate"), want)
	}
}

func TestReactantCountIsItsMatchesInTheMixture(t *testing.T) {
	functions := testkit.Block("functions",
		"reactant_1()", "reactant_2()", "f() = k*reactant_2()", "g() = f()/reactant_1()")
	for rule, want := range map[string]float64{
		"S(u~0) -> S(u~1) k*reactant_1()":                             2 * 40 * 40,
		"S(u~0) -> S(u~1) reactant_1() exclude_reactants(1,S(t~0))":   30 * 30,
		"S(u~0) + E() -> S(u~1) + E() g()":                            2 * 7 * 7,
		"S(u~0) + E() -> S(u~1) + E() reactant_1()*f() + K TotalRate": 2*40*7 + 5,
	} {
		requireTotalFlux(t, pools+functions+testkit.Block("reaction rules", rule), want)
	}
}
