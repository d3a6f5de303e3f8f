package simulate_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

// logistic solves y′ = y(1 − y).
func logistic(start, t float64) float64 { return 1 / (1 + math.Exp(-t-math.Log(start))*(1-start)) }

// chain returns a scheme that passes S0 along to Sn, at one rate.
func chain(n int, rate string) string {
	var steps []string
	for i := range n {
		steps = append(steps, fmt.Sprintf("S%d -> S%d @ %s", i, i+1, rate))
	}
	return strings.Join(steps, "; ")
}

func poisson(k int, mean float64) float64 {
	logFactorial, _ := math.Lgamma(float64(k + 1))
	return math.Exp(float64(k)*math.Log(mean) - mean - logFactorial)
}

func TestSmallSeedsGrow(t *testing.T) {
	const grow = "M = 1; M + F -> F + F @ 1"
	// An epidemic with a latent stage, in the logarithms of S, E and I.
	epidemic := rungeKutta(func(y []float64) []float64 {
		return []float64{-4 * math.Exp(y[2]), 4*math.Exp(y[0]+y[2]-y[1]) - 1, math.Exp(y[1]-y[2]) - 1}
	}, 70, 7000, 0, math.Log(1e-30), math.Log(1e-30))
	checkOutcomes(t, []outcome{
		{name: "1e-20", scheme: "F = 1e-20;" + grow, time: 46, want: ends{"F": logistic(1e-20, 46)}},
		{name: "1e-60 seen in its food", scheme: "F = 1e-60;" + grow, time: 138, want: ends{"M": 1 - logistic(1e-60, 138)}},
		{name: "1e-200", scheme: "F = 1e-200;" + grow, time: 460, want: ends{"F": logistic(1e-200, 460)}, within: 5e-5, also: beside},
		{name: "nucleation", scheme: "F = 0; M -> F @ 1e-20;" + grow, time: 46, want: ends{"F": logistic(1e-20, 46)}, also: crossed},
		{name: "nucleation seen in its food", scheme: "F = 0; M -> F @ 1e-40;" + grow, time: 92, want: ends{"M": 1 - logistic(1e-40, 92)}},
		{name: "nucleation long before the end", scheme: "F = 0; M -> F @ 1e-100;" + grow, time: 1e6, want: ends{"F": 1}, also: beside},
		{name: "nucleation through a chain", scheme: "F = 0; $S0 = 1;" + chain(5, "1e-6") + "; S5 -> F @ 1e-6;" + grow,
			time: 83, want: ends{"M": 1 - logistic(1e-36/math.Pow(1+1e-6, 5), 83)}},
		{name: "nucleation of order six", scheme: "F = 0; P = 1e-5; 0 -> F @ P^6;" + grow, time: 69, want: ends{"F": logistic(1e-30, 69)}},
		{name: "growth by a rate law", scheme: "F = 0; 0 -> F @ 1e-30; 0 -> F @ F*(1-F)", time: 69, want: ends{"F": logistic(1e-30, 69)}},
		{name: "growth that starts late", scheme: "F = 0; M = 1; 0 -> F @ 1e-30; M + F -> F + F @ if(t>1000,1,0)",
			time: 1062, want: ends{"M": 1 - logistic(1001e-30, 62)}},
		{name: "growth for a while", scheme: "F = 0; M = 1; 0 -> F @ 1e-30; M + F -> F + F @ if(t>1000&&t<1062,1,0)",
			time: 1e5, want: ends{"M": 1 - logistic(1001e-30, 62)}, also: crossed},
		{name: "growth in a smooth pulse", scheme: "F = 0; M = 1; N = 1; N -> F @ 1e-25*exp(-t); M + F -> F + F @ 57*exp(-((t-500)^2))/sqrt(_pi)",
			time: 1e4, want: ends{"M": 1 - logistic(1e-25, 57)}},
		{name: "epidemic", scheme: "I = 1e-30; E = 1e-30; S = 1; S + I -> E + I @ 4; E -> I @ 1; I -> 0 @ 1",
			time: 70, want: ends{"S": math.Exp(epidemic[0])}},
		{name: "hidden clone kills", scheme: "S = 1; H = 1; S -> S + R @ 1e-15; S -> 0 @ 1; R -> R + R @ 0.1; R + H -> R @ 0.1", time: 345, want: ends{"H": math.Exp(-1e-15 / 1.1 * math.Exp(34.5))}, also: crossed},
		{name: "hidden catalyst", scheme: "S = 1; G = 1; G -> G + E @ 1e-12; G -> 0 @ 1; E -> 0 @ 2; E + S -> E @ 2e12", time: 1e3, want: ends{"S": math.Exp(-1)}, also: beside},
		{name: "a faint catalyst of a fast reaction", scheme: "E = 0; S = 1; 0 -> E @ 1e-20; E -> 0 @ 1; E + S -> E @ 1e19",
			time: 10, want: ends{"S": math.Exp(-0.1 * (9 + math.Exp(-10)))}, also: crossed},
		{name: "a faint signal that is amplified", scheme: "E = 0; S = 1; S -> S + E @ 1e-15; E -> 0 @ 1; E -> E + P @ 1e15; S -> 0 @ 1e-3",
			time: 10, want: ends{"P": (1e3*(1-math.Exp(-0.01)) - (1 - math.Exp(-10))) / 0.999}},
	})
}

func TestWhatNearlyVanishesGrowsAgain(t *testing.T) {
	const tumour = "T = 1; T -> T + T @ 0.5; T + D -> D @ 1; D -> 0 @ 0.1; D = "
	size := func(dose, t float64) float64 { return math.Exp(t/2 - 10*dose*(1-math.Exp(-t/10))) }
	// Infected cells and virions under a drug that wanes, in logarithms, and the time.
	virus := rungeKutta(func(y []float64) []float64 {
		drug := 100 * math.Exp(-y[2]/10)
		return []float64{2*math.Exp(y[1]-y[0]) - 1, 2*math.Exp(y[0]-y[1]) - 1 - drug, 1}
	}, 75, 30000, 0, 0, 0)
	cycle := rungeKutta(func(y []float64) []float64 { return []float64{1 - math.Exp(y[1]), math.Exp(y[0]) - 1} }, 100, 100000, math.Log(40), 0)
	checkOutcomes(t, []outcome{
		{name: "from 1e-36", scheme: tumour + "10", time: 200, want: ends{"T": size(10, 200)}},
		{name: "from 1e-207", scheme: tumour + "50", time: 1000, want: ends{"T": size(50, 1000)}, within: 3e-4},
		{name: "at its lowest", scheme: tumour + "10", time: 30, want: ends{"T": size(10, 30)}},
		{name: "seen in a marker", scheme: tumour + "10; T -> T + P @ if(t>100,1,0)", time: 200, want: ends{"P": 2}},
		{name: "from below 1e-290", scheme: tumour + "100", time: 2000, refusal: "falls below 1e-290"},
		{name: "from below 1e-290 for a while", scheme: "T = 1; T -> 0 @ if(t<1000,1,0); T -> T + T @ if(t>1000&&t<2000,1,0)", time: 1e5, refusal: "falls below 1e-290"},
		{name: "never", scheme: "A = 1; A -> B @ 1", time: 1e4, want: ends{"A": 0, "B": 1}, within: 1e-280},
		{name: "never, in many states", scheme: "A = 1; A <-> B @ 1, 9; B -> 0 @ 1", time: 1e5, want: ends{"A": 0}, within: 1e-280, also: crossed},
		{name: "virus and cell", scheme: "I = 1; V = 1; D = 100; V -> V + I @ 2; I -> I + V @ 2; I -> 0 @ 1; V -> 0 @ 1; V + D -> D @ 1; D -> 0 @ 0.1",
			time: 75, want: ends{"V": math.Exp(virus[1])}, also: crossed},
		{name: "deep dips of prey", scheme: "X = 40; Y = 1; X -> X + X @ 1; X + Y -> Y + Y @ 1; Y -> 0 @ 1",
			time: 100, want: ends{"X": math.Exp(cycle[0])}, within: 1e-17, also: beside},
		{name: "deep dips seen in the predator", scheme: "X = 40; Y = 1; X -> X + X @ 1; X + Y -> Y + Y @ 1; Y -> 0 @ 1",
			time: 100, want: ends{"Y": math.Exp(cycle[1])}},
		{name: "seasons", scheme: "X = 1; X -> X + X @ 30*(1-sin(t)); X -> 0 @ 30", time: 4 * math.Pi, want: ends{"X": 1}},
	})
}

func TestTinyValuesAreReported(t *testing.T) {
	checkOutcomes(t, []outcome{
		{name: "decay to 1e-44", scheme: "A = 1; A -> 0 @ 1", time: 100, want: ends{"A": math.Exp(-100)}},
		{name: "logarithm", scheme: "A = 1; A -> 0 @ 1; f() = ln(A)", time: 500, want: ends{"f": -500}, also: crossed},
		{name: "ratio", scheme: "A = 1; B = 1; A -> 0 @ 1; B -> 0 @ 1.01; f() = A/B", time: 200, want: ends{"f": math.Exp(2)}},
		{name: "ratio in a rate", scheme: "A = 1; B = 1; A -> 0 @ 1; B -> 0 @ 1.01; 0 -> P @ B/A", time: 200, want: ends{"P": 100 * (1 - math.Exp(-2))}},
		{name: "logarithm in a rate", scheme: "A = 1; A -> 0 @ 1; 0 -> P @ 0-ln(A)", time: 200, want: ends{"P": 20000}},
		{name: "logarithm of what a hidden amount feeds", scheme: "A = 1; B = 1; A -> B @ 1; B -> 0 @ 2; 0 -> P @ 0-ln(B)", time: 200, want: ends{"P": 20000}},
		{name: "fed by what is not reported", scheme: "A = 1; A -> B @ 1; B -> 0 @ 100", time: 100, want: ends{"B": math.Exp(-100) / 99}},
		{name: "far down a chain", scheme: "S0 = 1;" + chain(31, "1"), time: 1, want: ends{"S30": poisson(30, 1)}},
		{name: "a rare product", scheme: "A = 1; A -> B @ 1e-30; B -> 0 @ 2; A -> 0 @ 1", time: 3, want: ends{"B": 1e-30 * (math.Exp(-3) - math.Exp(-6))}, also: beside},
		{name: "molar beside copies", scheme: "L = 1e-12; R = 1e6; L -> 0 @ 0.1; L + R -> L + P @ 1e10",
			time: 20, want: ends{"P": 1e6 * (1 - math.Exp(-0.1*(1-math.Exp(-2)))), "L": 1e-12 * math.Exp(-2)}, also: crossed},
		{name: "a mole of copies", scheme: "A = 6e23; B = 1; A + B -> C @ 1e-24", time: 2, want: ends{"C": 1 - math.Exp(-1.2)}},
		{name: "all from nothing", scheme: "0 -> A @ 1e-25; A -> B @ 1", time: 2, want: ends{"B": 1e-25 * (1 + math.Exp(-2))}},
		{name: "a small difference", scheme: "A = 1.001; B = 1; A + B -> 0 @ 1", time: 2e4, want: ends{"B": 1e-3 / (1.001*math.Exp(20) - 1)}},
	})
}
