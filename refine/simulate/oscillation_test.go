package simulate_test

import (
	"math"
	"testing"
)

func TestErrorsDoNotAddUpInAnOscillation(t *testing.T) {
	const lorenz = "X = 1; Y = 1; Z = 1; 0 -> X @ 10*(Y-X); 0 -> Y @ X*(28-Z)-Y; 0 -> Z @ X*Y-8/3*Z"
	checkOutcomes(t, []outcome{
		// The radius sets the frequency, so an error in the one grows in the phase.
		{
			name:   "three hundred turns",
			scheme: "X = 1; Y = 0; 0 -> X @ -Y*(X^2+Y^2); 0 -> Y @ X*(X^2+Y^2)",
			time:   1886, want: ends{"X": math.Cos(1886), "Y": math.Sin(1886)},
		},
		{name: "for too long", scheme: "X = 1; Y = 0; 0 -> X @ 0-Y; 0 -> Y @ X", time: 1e15, refusal: "still oscillates"},
		{name: "chaos", scheme: lorenz, time: 100, refusal: "the least error grows"},
	})
}

func TestSingularRates(t *testing.T) {
	checkOutcomes(t, []outcome{
		// The rate is x/2 plus an even function, and x runs from −1 to 1.
		{
			name:   "a removable pole",
			scheme: "V = 1; 0 -> V @ 1; 0 -> P @ (V-2)/(1-exp(-(V-2))) - (V-2)/2/tanh((V-2)/2) + 1",
			time:   2, want: ends{"P": 2},
		},
		{
			name:   "only what runs out is emptied",
			scheme: "T = 1; D = 2500; T -> T + T @ 1-T/1e3; T -> 0 @ 2*D/(D+1e-3); D -> 0 @ D^(0-0.5)",
			time:   300, want: ends{"T": 1000, "D": 0},
		},
	})
}

func TestASlowLeakFromALargeNetworkIsNotLost(t *testing.T) {
	leak := outcome{name: "leak", scheme: "A = 1; A <-> B @ 1e3, 1e3; B -> 0 @ 1e-9", time: 2e9, want: ends{"A": 0.5 / math.E}}
	leak.also = embedding{sites: 10, crossed: true}
	checkOutcomes(t, []outcome{leak})
}
