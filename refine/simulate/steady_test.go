package simulate_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
)

func TestSlowBehindFast(t *testing.T) {
	var outcomes []outcome
	for _, decades := range []int{6, 12, 16} {
		fast := fmt.Sprintf("A = 1; A <-> B @ 1e3, 1e3; k := 1e%d; ", 3-decades)
		name, slow := fmt.Sprint(decades, " decades "), math.Pow10(decades-3)
		outcomes = append(outcomes,
			outcome{name: name + "drain", scheme: fast + "B -> 0 @ k", want: ends{"A": 0}, within: 1e-8},
			outcome{name: name + "exchange", scheme: fast + "B <-> C @ k, k", want: ends{"A": 1. / 3}},
			outcome{name: name + "inflow", scheme: fast + "B <-> 0 @ k, 3*k", want: ends{"A": 3}},
			outcome{name: name + "apart", scheme: fast + "C = 1; C -> D @ k", want: ends{"D": 1}},
			outcome{name: name + "half way", scheme: fast + "B -> 0 @ k", time: 2 * slow, want: ends{"A": 0.5 / math.E}},
			outcome{name: name + "cycle", scheme: "A = 1; A -> B @ 1; B -> C @ 1; C -> A @ 1; C -> D @ " + fmt.Sprintf("1e-%d", decades), want: ends{"D": 1}},
		)
	}
	outcomes = append(outcomes,
		outcome{name: "beyond what rounding shows", scheme: "A = 1; A <-> B @ 1e3, 1e3; B -> 0 @ 1e-22", refusal: "no steady state"})
	for i := range 6 {
		outcomes[i].also = []embedding{beside, crossed}[i%2]
	}
	checkOutcomes(t, outcomes)
}

func TestSteadyStates(t *testing.T) {
	const (
		// A′ = −(A − 1)(A − 2)(A − 3)
		bistable = "0 -> A @ 6+6*A^2; A -> 0 @ 11+A^2; A = "
		// The Brusselator, whose point of rest is stable while b is below 2.
		brusselator = "X = 1.2; Y = 1.5; 0 -> X @ 1; X -> 0 @ 1; X -> Y @ b; Y -> X @ X^2; b := "
		none        = "no steady state"
	)
	checkOutcomes(t, []outcome{
		{name: "nothing happens", scheme: "A = 1; B = 0; A + B -> C @ 1", want: ends{"A": 1}},
		{name: "nothing is there", scheme: "A = 0; A -> A + A @ 1", want: ends{"A": 0}},
		{name: "at rest from the start", scheme: "A = 2; 0 <-> A @ 2, 1", want: ends{"A": 2}},
		{name: "binding", scheme: "A = 1; B = 1; A + B <-> C @ 2, 1", want: ends{"C": 0.5}},
		{name: "tight binding", scheme: "A = 1; B = 2; A + B <-> C @ 1e6, 1e-14", want: ends{"A": 1e-20}},
		{name: "tight binding of equals", scheme: "A = 1; B = 1; A + B <-> C @ 1, 1e-8", want: ends{"A": (math.Sqrt(1e-16+4e-8) - 1e-8) / 2}, also: beside},
		{name: "molar binding", scheme: "A = 1e-9; B = 1e-9; A + B <-> C @ 2e6, 1e-3", want: ends{"C": 0.5e-9}, also: crossed},
		{name: "a rare form", scheme: "A = 1; A <-> B @ 1e-30, 1", want: ends{"B": 1e-30}},
		{name: "a rare form that fills slowly", scheme: "A = 1; A <-> C @ 1, 1; A <-> B @ 1e-40, 1e-10", want: ends{"B": 0.5e-30}, also: beside},
		{name: "low branch", scheme: bistable + "1.9999", want: ends{"A": 1}},
		{name: "high branch", scheme: bistable + "2.0001", want: ends{"A": 3}, also: crossed},
		{name: "on a ridge", scheme: "0 -> A @ 6+6*A^2; 0 -> A @ 0-A*(11+A^2); A = 2", refusal: "least change"},
		{name: "a hair from a ridge", scheme: bistable + "2.000000001", want: ends{"A": 3}},
		{name: "on a saddle", scheme: "A = 1; B = 1; 0 -> A @ 4/(1+B^2); 0 -> B @ 4/(1+A^2); A -> 0 @ 1; B -> 0 @ 1", refusal: "least change"},
		{name: "beside a saddle", scheme: "A = 1.000001; B = 1; 0 -> A @ 4/(1+B^2); 0 -> B @ 4/(1+A^2); A -> 0 @ 1; B -> 0 @ 1", want: ends{"A": 2 + math.Sqrt(3)}},
		{name: "past a ghost", scheme: "A = 0; 0 -> A @ ((A-1)^2+1e-8)*(3-A)", want: ends{"A": 3}, also: beside},
		{name: "power law", scheme: "A = 1; B = 1; A + B -> C @ 1", want: ends{"A": 0, "C": 1}, within: 1e-6, also: beside},
		{name: "slower power law", scheme: "A = 1; A -> C @ A^2", want: ends{"A": 0, "C": 1}, within: 1e-6},
		{name: "double root", scheme: "A = 0; 0 -> A @ (1-A)^2", want: ends{"A": 1}},
		{name: "critical epidemic", scheme: "I = 0.5; S = 0.5; S + I -> I + I @ 1; I -> S @ 1", want: ends{"S": 1}, also: crossed},
		{name: "epidemic that burns out", scheme: "I = 1e-30; S = 1; S + I -> I + I @ 2*ln(2); I -> 0 @ 1", want: ends{"S": 0.5}, also: crossed},
		{name: "late invader", scheme: "F = 1e-100; M = 1; M <-> N @ 1, 1; M + F -> F + F @ 1e-6", want: ends{"M": 0}, within: 1e-8, also: beside},
		{name: "invader from nothing", scheme: "F = 0; M = 1; M <-> N @ 1, 1; M -> F @ 1e-60; M + F -> F + F @ 1e-3", want: ends{"M": 0}, within: 1e-8},
		{name: "invader that first declines", scheme: "F = 1; D = 10; M = 1; F + D -> D @ 1; D -> 0 @ 0.1; M + F -> F + F @ 1e-4", want: ends{"M": 0}, within: 1e-8},
		{name: "slightly fitter", scheme: "A = 1e-3; B = 1; A + B -> A + A @ 1.000001; A + B -> B + B @ 1", want: ends{"A": 1.001}, also: beside},
		{name: "weakly damped", scheme: "X = 2; Y = 0.5; X -> X + X @ 1; X + Y -> Y + Y @ 1; Y -> 0 @ 1; X -> 0 @ 1e-2*X", want: ends{"Y": 0.99}},
		{name: "short of a Hopf point", scheme: brusselator + "1.98", want: ends{"Y": 1.98}},
		{name: "limit cycle", scheme: brusselator + "3", refusal: none},
		{name: "small limit cycle", scheme: brusselator + "2.01", refusal: none},
		{name: "slow Hopf crossing", scheme: "X = 1; Y = 1; B = 1; 0 -> X @ 1; X -> 0 @ 1; X -> Y @ B; Y -> X @ X^2; 0 <-> B @ 3e-6, 1e-6", refusal: none},
		{name: "neutral cycle", scheme: "X = 2; Y = 1; X -> X + X @ 1; X + Y -> Y + Y @ 1; Y -> 0 @ 1", refusal: none},
		{name: "small neutral cycle", scheme: "X = 1.0001; Y = 1; X -> X + X @ 1; X + Y -> Y + Y @ 1; Y -> 0 @ 1", refusal: none},
		{name: "heteroclinic", scheme: "A = 0.3; B = 0.2; C = 0.1; A -> A + A @ 1; B -> B + B @ 1; C -> C + C @ 1; A -> 0 @ A+0.8*B+1.4*C; B -> 0 @ B+0.8*C+1.4*A; C -> 0 @ C+0.8*A+1.4*B", refusal: none + "|falls below"},
		{name: "relaxation with long rests", scheme: "X = 2; 0 -> X @ X-X^3/3-Y; 0 -> Y @ 1e-7*X", refusal: none},
		{name: "hidden Allee", scheme: "M = 1; A = 0; G = 1; G -> 0 @ 1; G -> G + A @ 1e-12; M + A -> A + A @ A", want: ends{"M": 0}, within: 1e-7},
		{name: "hidden fainter leak at rest", scheme: "S = 1; G = 1; G <-> E @ 1e-30, 1; E + S -> E + P @ 1", want: ends{"P": 1}},
		{name: "sink", scheme: "0 -> A @ 2; A -> W @ 1", want: ends{"A": 2}, also: crossed},
		{name: "sink that is reported", scheme: "0 -> A @ 2; A -> W @ 1", want: ends{"W": 0}, refusal: none + ".*mW"},
		{name: "slow growth", scheme: "A = 1; A <-> B @ 1, 1; 0 -> A @ 1e-15", refusal: none},
		{name: "logarithmic growth", scheme: "A = 0; 0 -> A @ exp(-A)", refusal: none},
		{name: "exponential growth", scheme: "A = 1; A -> A + A @ 1e-3", refusal: "grows without bound|" + none},
		{name: "slow timer", scheme: "C = 1; C -> 0 @ 1e-9; 0 -> A @ if(C<0.5,2,1); A -> 0 @ 1", want: ends{"A": 2}},
		{name: "a timer that ends at 1e-40", scheme: "C = 1; C -> 0 @ 1; 0 -> A @ if(C<1e-40,2,1); A -> 0 @ 1", want: ends{"A": 2}},
		{name: "tiny half-saturation", scheme: "C = 1; C -> 0 @ 1; 0 -> A @ 1+1e-40/(1e-40+C); A -> 0 @ 1", want: ends{"A": 2}},
		{name: "perfect adaptation", scheme: "X = 0; 0 -> Z @ 2; X -> X + W @ 1; Z + W -> 0 @ 100; Z -> Z + X @ 0.2; X -> 0 @ 1", want: ends{"X": 2}},
		{name: "zero-order switch", scheme: "A = 1; A -> B @ 1/(1e-6+A); B -> A @ 1.01/(1e-6+B)", want: ends{"B": 1e-6 / (1.01*(1+1e-6/0.9999) - 1)}},
		{name: "a fast decay beside a slow one", scheme: "B = 1; C = 5.7e-5; D = 6.1; B + C -> B @ 9.8e3; D -> 0 @ 5.7e-2", want: ends{"C": 0}},
		{name: "long chain", scheme: "S0 = 1;" + chain(200, "1"), want: ends{"S200": 1}},
	})
}

func TestVeryLongTimes(t *testing.T) {
	const robertson = "A = 1; A -> B @ 0.04; B + B -> C + B @ 3e7; B + C -> A + C @ 1e4"
	checkOutcomes(t, []outcome{
		{name: "Robertson at 1e11", scheme: robertson, time: 1e11, want: ends{"A": 2.083340149701255e-8, "B": 8.333360770334713e-14}, also: crossed},
		{name: "Robertson at 1e16", scheme: robertson, time: 1e16, want: ends{"A": 1e8 / (3e7 * 0.04 * 0.04 * 1e16), "C": 1}},
		{name: "Robertson at rest", scheme: robertson, want: ends{"C": 1}},
		{name: "binding at 1e12", scheme: "A = 1; B = 1; A + B <-> C @ 2e6, 1e6", time: 1e12, want: ends{"C": 0.5}},
		{name: "binding at 1e30", scheme: "A = 1; B = 1; A + B <-> C @ 2, 1", time: 1e30, want: ends{"C": 0.5}, also: beside},
		{name: "cycle at 1e100", scheme: "A = 1; A -> B @ 1; B -> C @ 2; C -> A @ 3", time: 1e100, want: ends{"A": 6. / 11}},
		{name: "binding beside decay at 1e30", scheme: "A = 1; B = 1; D = 1; A + B <-> C @ 2, 1; D -> 0 @ 1", time: 1e30, want: ends{"C": 0.5}},
		{name: "sink at 1e20", scheme: "A = 1; A <-> B @ 1, 1; B -> B + W @ 1", time: 1e20, want: ends{"W": 0.5e20}},
		{name: "hidden sink at 1e20", scheme: "A = 1; A <-> B @ 1, 1; B -> B + W @ 1", time: 1e20, want: ends{"A": 0.5}},
		{name: "late dose", scheme: "A = 1; A <-> B @ 1e3, 1e3; 0 -> A @ if(t>1e12,1e-12,0)", time: 2e12, want: ends{"A": 1}, also: beside},
		{name: "an instant", scheme: "A = 1; A -> B @ 1", time: 1e-30, want: ends{"B": 1e-30}},
	})
}

// receptor returns a model in which nine sites bind one ligand, each three times as fast as the last.
func receptor(receptors, ligands, on, off float64, more ...string) string {
	var sites, rules []string
	for i := range 9 {
		speed := math.Pow(3, float64(i))
		sites = append(sites, fmt.Sprint("s", i))
		rules = append(rules, fmt.Sprintf("R(s%d) + L(r) <-> R(s%[1]d!1).L(r!1) %g, %g", i, on*speed, off*speed))
	}
	empty, full := "R("+strings.Join(sites, ",")+")", "R("+strings.Join(sites, "!+,")+"!+)"
	return testkit.Block("seed species", fmt.Sprint(empty, " ", receptors), fmt.Sprint("L(r) ", ligands)) +
		testkit.Block("observables", "Molecules Free L(r)", "Molecules All R()", "Molecules Full "+full, "Molecules Empty "+empty) +
		testkit.Block("reaction rules", append(rules, more...)...)
}

func TestALargeNetworkReachesItsEquilibrium(t *testing.T) {
	outcomes := []outcome{
		{name: "slowly lost", scheme: receptor(1, 5, 1, 1, "R() -> 0 1e-5"), time: 1e5, want: ends{"All": 1 / math.E}},
	}
	for _, c := range []struct {
		name                              string
		receptors, ligands, on, off, time float64
	}{
		{"molar", 1e-9, 1e-6, 1e6, 1e-3, 0},
		{"copies", 1e4, 1e3, 1e-5, 1, 1e3},
		{"tight", 1, 4, 1, 1e-6, 0},
	} {
		half := c.off / c.on
		b := 9*c.receptors + half - c.ligands
		free := 2 * half * c.ligands / (b + math.Sqrt(b*b+4*half*c.ligands))
		bound := free / (half + free)
		want := ends{"Free": free, "Full": c.receptors * math.Pow(bound, 9), "Empty": c.receptors * math.Pow(1-bound, 9)}
		outcomes = append(outcomes, outcome{name: c.name, scheme: receptor(c.receptors, c.ligands, c.on, c.off), time: c.time, want: want})
	}
	checkOutcomes(t, outcomes)
}
