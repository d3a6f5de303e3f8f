package model_test

import (
	"cmp"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/model"
)

func TestEachVariableIsEvaluatedOnceAndAfreshForEachMixture(t *testing.T) {
	env := testkit.Read(t, testkit.Functions(100)).Env()
	if _, err := env.Eval(model.Var("f100")); err == nil {
		t.Error("a count has a value with no mixture")
	}
	for free, want := range map[float64]float64{0: 0, 50: 0.5, 100: 0.5} {
		calls := 0
		env.Count = func(*model.Pattern) float64 {
			calls++
			return free
		}
		got, err := env.Eval(model.Var("f100"))
		if err != nil || math.Abs(got-want) > 1e-12 || calls != 1 {
			t.Errorf("with %v free: %v, %v after %d counts; want %v after one", free, got, err, calls, want)
		}
	}
}

// kummer sums the series of M(a, b, z) with enough bits to outlast its cancellation.
func kummer(a, b, z float64) *big.Float {
	exact := func(x float64) *big.Float { return big.NewFloat(x).SetPrec(800) }
	plus := func(x float64, k int) *big.Float { return new(big.Float).Add(exact(x), exact(float64(k))) }
	term, sum := exact(1), exact(1)
	for k := range 1001 {
		term.Mul(term, plus(a, k))
		term.Mul(term, exact(z))
		term.Quo(term, plus(b, k))
		term.Quo(term, plus(1, k))
		sum.Add(sum, term)
	}
	return sum
}

func TestMratioIsTheRatioOfKummersFunctions(t *testing.T) {
	cases := [][3]float64{
		{-1000, 9001, -1e4}, {1, 2, 0}, {0, 2, 3}, {0.5, 0.5, -200}, {-1, 1, -5}, {-14.5, 5.5, 94.375},
	}
	random := rand.New(rand.NewPCG(1, 2))
	draw := func(scale int) float64 { return float64(random.IntN(16*scale)-8*scale) / 8 }
	for range 25 {
		cases = append(cases, [3]float64{draw(20), math.Abs(draw(30)) + 0.25, draw(100)}, [3]float64{draw(3), draw(3) + 1.0/16, draw(5)})
	}
	// M(1, 2, z) is (exp(z) − 1)/z, and M(2, 3, z) is twice its derivative.
	closed := map[[3]float64]float64{{1, 2, 3}: 2/(1-math.Exp(-3)) - 2.0/3, {1, 2, -5000}: 2.0 / 5000}
	for _, c := range slices.AppendSeq(cases, maps.Keys(closed)) {
		a, b, z := c[0], c[1], c[2]
		want, _ := new(big.Float).Quo(kummer(a+1, b+1, z), kummer(a, b, z)).Float64()
		want = cmp.Or(closed[c], want)
		got, err := new(model.Env).Eval(model.CallOf("mratio", model.Num(a), model.Num(b), model.Num(z)))
		if agrees := math.Abs(got-want) <= 1e-9*math.Abs(want); err != nil || !agrees {
			t.Errorf("mratio%v is %v, %v; want %v", c, got, err, want)
		}
	}
}
