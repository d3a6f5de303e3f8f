package infer_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/infer"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// unbalanced draws a scaffold with three ligands. Each way of each binding has one rate, or one for
// each state of a neighbouring site. With overlaps, some rules have a second that adds to them.
func unbalanced(random *rand.Rand, overlaps bool) string {
	const apart, bound = "S(s%[1]d%[2]s) + L%[1]d(s)", "S(s%[1]d!1%[2]s).L%[1]d(s!1)"
	var parameters, rules []string
	rate := func() string {
		value := pick(random, "1", "2", "0.1", fmt.Sprintf("%.3f", 0.2+3*random.Float64()))
		if random.IntN(3) == 0 {
			return value
		}
		name := fmt.Sprint("k", len(parameters))
		parameters = append(parameters, name+" "+value)
		return name
	}
	for i := range 3 {
		for _, form := range []string{apart + " -> " + bound + " ", bound + " -> " + apart + " "} {
			near, far := fmt.Sprint(",s", (i+1)%3), fmt.Sprint(",s", (i+2)%3)
			contexts := pick(random, []string{""}, []string{near, near + "!+"}, []string{far, far + "!+"},
				[]string{near, near + "!+" + far, near + "!+" + far + "!+"})
			if overlaps && len(contexts) > 1 && random.IntN(2) == 0 {
				contexts = append(contexts, "")
			}
			for _, context := range contexts {
				rules = append(rules, fmt.Sprintf(form, i, context)+rate())
			}
		}
	}
	return testkit.Block("parameters", parameters...) +
		testkit.Block("species", "S(s0,s1,s2) 1", "L0(s) 1", "L1(s) 1", "L2(s) 1") +
		testkit.Block("reaction rules", rules...)
}

// leastSquares returns the shortest x that brings a·x nearest to b.
func leastSquares(t *testing.T, a, b mat.Matrix) *mat.Dense {
	t.Helper()
	var svd mat.SVD
	if !svd.Factorize(a, mat.SVDThin) {
		t.Fatal("no singular values")
	}
	_, columns := a.Dims()
	_, sides := b.Dims()
	x := mat.NewDense(columns, sides, nil)
	if rank := len(slices.DeleteFunc(svd.Values(nil), func(value float64) bool { return value < 1e-9 })); rank > 0 {
		svd.SolveTo(x, b, rank)
	}
	return x
}

// stepToNearest returns the change in the logarithm of each rate of a model of one-way rules that
// has the least norm, and balances the model to first order around some such changes. The nearest
// balanced model is a fixed point, and without overlaps it is the result from anywhere.
func stepToNearest(t *testing.T, m *model.Model, shifts []float64) []float64 {
	t.Helper()
	n, err := network.Generate(t.Context(), m, network.Options{})
	if err != nil {
		t.Fatal(err)
	}
	change := func(from, to []int) string {
		return fmt.Sprint(slices.Sorted(slices.Values(from)), slices.Sorted(slices.Values(to)))
	}
	// byRule returns what each rule gives to the rate of a change, and the total.
	byRule := func(from, to []int) (rates []float64, total float64) {
		rates = make([]float64, len(m.Rules))
		for _, r := range n.Reactions {
			if i := slices.Index(m.Rules, r.Rule); change(r.Reactants, r.Products) == change(from, to) {
				value, _ := m.Env().Eval(r.Rate)
				rates[i] += r.Factor * value * math.Exp(shifts[i])
				total += r.Factor * value * math.Exp(shifts[i])
			}
		}
		return rates, total
	}
	// A row of system has the derivatives of a reaction's ln(k₊/k₋), and last what they must make up.
	stoichiometry := mat.NewDense(len(n.Reactions), len(n.Species), nil)
	system := mat.NewDense(len(n.Reactions), len(m.Rules)+1, nil)
	for row, r := range n.Reactions {
		for _, i := range r.Reactants {
			stoichiometry.Set(row, i, -1)
		}
		for _, i := range r.Products {
			stoichiometry.Set(row, i, 1)
		}
		forward, forwardTotal := byRule(r.Reactants, r.Products)
		reverse, reverseTotal := byRule(r.Products, r.Reactants)
		target := -math.Log(forwardTotal / reverseTotal)
		for i := range m.Rules {
			system.Set(row, i, forward[i]/forwardTotal-reverse[i]/reverseTotal)
			target += system.At(row, i) * shifts[i]
		}
		system.Set(row, len(m.Rules), target)
	}
	// The free energies of the species take up all that they can.
	var explained mat.Dense
	explained.Mul(stoichiometry, leastSquares(t, stoichiometry, system))
	system.Sub(system, &explained)
	derivatives := system.Slice(0, len(n.Reactions), 0, len(m.Rules))
	return mat.Col(nil, 0, leastSquares(t, derivatives, system.ColView(len(m.Rules))))
}

func requireNearest(t *testing.T, m *model.Model, result *infer.Result) {
	t.Helper()
	shifts := make([]float64, len(m.Rules))
	for _, move := range result.Moved {
		shifts[slices.Index(m.Rules, move.Rule)] = math.Log(move.After / move.Before)
	}
	for i, want := range stepToNearest(t, m, shifts) {
		if !(math.Abs(shifts[i]-want) < 1e-6) {
			t.Fatalf("rule %d moved by %g, want %g\n%s", i+1, shifts[i], want, textOf(t, m))
		}
	}
}

// noise is a tiny number, or one that only rounding keeps from 1.
var noise = regexp.MustCompile(`\de-[1-9]\d|0\.9{13}|1\.0{13}`)

func TestRepairIsTheLeastSquaresNearest(t *testing.T) {
	for seed := range uint64(60) {
		text := unbalanced(rand.New(rand.NewPCG(seed, 0)), seed%2 == 1)
		m := testkit.Read(t, text)
		result, err := infer.Infer(t.Context(), m, infer.Options{Repair: true})
		if err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
		requireNearest(t, m, result)
		inferred := textOf(t, result.Model)
		for _, move := range result.Moved {
			move.Rule.Rate = model.Num(move.After)
		}
		if requireSameRates(t, m, testkit.Read(t, inferred)); t.Failed() || noise.MatchString(inferred) {
			t.Fatalf("%s\n%s", text, inferred)
		}
	}
}

// A rate that is a tiny part of its sum has almost no pull, and a whole step on it would be huge.
func TestRepairOfRatesThatAddUpAcrossDecades(t *testing.T) {
	m := testkit.Read(t, testkit.Block("species", "S(a,b) 1", "A(s) 1", "B(s) 1")+testkit.Block("reaction rules",
		"S(b) + B(s) -> S(b!1).B(s!1) 1",
		"S(b!1).B(s!1) -> S(b) + B(s) 1",
		"S(a) + A(s) -> S(a!1).A(s!1) 1",
		"S(a!1).A(s!1) -> S(a) + A(s) 1",
		"S(a!1,b).A(s!1) -> S(a,b) + A(s) 1e-3",
		"S(a!1,b!+).A(s!1) -> S(a,b!+) + A(s) 1e4"))
	result, err := infer.Infer(t.Context(), m, infer.Options{Repair: true})
	if err != nil {
		t.Fatal(err)
	}
	requireNearest(t, m, result)
}

// The second off rate only adds to the first, so no factors make the two contexts alike.
func TestRepairSplitsARateWhereNoFactorBalances(t *testing.T) {
	text := testkit.Block("species", "S(a,b) 1", "A(s) 1", "B(s) 1") + testkit.Block("reaction rules",
		"S(b) + B(s) <-> S(b!1).B(s!1) 1, 1",
		"S(a) + A(s) <-> S(a!1).A(s!1) 1, 1",
		"S(a!1,b!+).A(s!1) -> S(a,b!+) + A(s) 3")
	for _, move := range inferFrom(t, text, infer.Options{Repair: true}).Moved {
		if factor := move.After / move.Before; factor < 0.25 || factor > 4 {
			t.Errorf("a rate moved from %g to %g", move.Before, move.After)
		}
	}
}
