package ssa_test

import (
	"errors"
	"math"
	"testing"

	"github.com/catalog/catalog/refine/kinetics"
	"github.com/catalog/catalog/refine/ssa"
)

func poisson(mean float64) map[float64]float64 {
	chances := map[float64]float64{0: math.Exp(-mean)}
	for k := 1.0; k < 10*mean+50; k++ {
		chances[k] = chances[k-1] * mean / k
	}
	return chances
}

func binomial(n, p float64) map[float64]float64 {
	chances := map[float64]float64{0: math.Pow(1-p, n)}
	for k := 1.0; k <= n; k++ {
		chances[k] = chances[k-1] * (n - k + 1) / k * p / (1 - p)
	}
	return chances
}

// What is made at a rate that depends on the time alone has a Poisson distribution, about the rate's integral.
func TestTimedSynthesisIsPoisson(t *testing.T) {
	inBothWays(t, func(t *testing.T, plan planner) {
		for _, c := range []struct {
			name, rate      string
			until, integral float64
			runs            int
		}{
			{"a ramp from zero", "2*time()", 2, 4, 20_000},
			{"a wave that touches zero", "1 + sin(5*time())", 4, 4 + (1-math.Cos(20))/5, 20_000},
			{"a narrow pulse", "3e9*exp(-(((time() - 700)/1e-9)^2))", 1000, 3 * math.Sqrt(math.Pi), 3000},
			{"a narrow step", "if(time() > 5 && time() < 5 + 2^-30, 2^32, 0)", 10, 4, 3000},
			{"a table", "tfun([0,1,2,3], [0,5,0,1], time)", 4, 6.5, 3000},
			{"a stepped table", `tfun([0,1,2], [1,0,3], time, method=>"step")`, 3, 4, 10_000},
			{"a staircase", "rint(time())", 3, 4.5, 10_000},
			{"infinite bounds", "4/(time()^2 - 2*time() + 2)", 50, 4 * (math.Atan(49) + math.Pi/4), 5000},
			{"bounds that never close", "sin(time()) + abs(sin(time()))", 7, 4 + 2*(1-math.Cos(7)), 400},
			{"a guarded root", "if(time() > 1, 3*sqrt(time() - 1), 0)", 2, 2, 3000},
			{"a guarded 0/0", "if(time() > 0, 4*time()/(time() + time()^2), 4)", 2, 4 * math.Log(3), 300},
		} {
			t.Run(c.name, func(t *testing.T) {
				r := plan.runner(t, bngl("0", "f() = "+c.rate, "0 -> A() f()"))
				checkDistribution(t, c.runs, poisson(c.integral), func(seed int) float64 { return r.end(c.until, seed)[0] })
			})
		}
	})
}

func TestTimedRatesWithAmounts(t *testing.T) {
	inBothWays(t, func(t *testing.T, plan planner) {
		// A molecule is made at the rate 1 + sin t, and decays at the rate 1.
		const until = 3
		survivors := 1 - math.Exp(-until) + (math.Sin(until)-math.Cos(until)+math.Exp(-until))/2
		for name, c := range map[string]struct {
			text    string
			chances map[float64]float64
		}{
			"decay": {
				bngl("12", "f() = time()/4", "A() -> 0 f()"), binomial(12, math.Exp(-9.0/8)),
			},
			"decay by two laws, whose windows differ": {
				bngl("12", "f() = time()/9", "g() = if(time() < 1, 0.3, 0)", "A() -> B() f()", "A() -> C() g()"),
				binomial(12, math.Exp(-0.8)),
			},
			"a law that reads an amount and the time": {
				bngl("12", "f() = (12 - b)*time()/(4*a)", "A() -> B() f()"), binomial(12, math.Exp(-9.0/8)),
			},
			"a switch that rounding could tip": {
				bngl("12 0 49", "f() = if(c/49 >= 1, time()/4, 0)", "A() -> B() f()"), binomial(12, math.Exp(-9.0/8)),
			},
			"turnover": {
				bngl("0", "f() = 3 + 3*sin(time())", "0 -> A() f()", "A() -> 0 1"), poisson(3 * survivors),
			},
			"a law that is negative until its reactant comes": {
				bngl("12 0 1", "f() = time() - 2", "g() = if(time() > 2, 1e30, 0)", "A() + B() -> B() f()", "C() -> B() g()"),
				binomial(12, math.Exp(-0.5)),
			},
		} {
			t.Run(name, func(t *testing.T) {
				r := plan.runner(t, c.text)
				checkDistribution(t, 5000, c.chances, func(seed int) float64 { return r.end(until, seed)[0] })
			})
		}
	})
}

// Within the one tick of the clock that this step lasts, many events must still take their time.
func TestAStepOfOneTick(t *testing.T) {
	inBothWays(t, func(t *testing.T, plan planner) {
		r := plan.runner(t, bngl("0", "f() = if(time() == 1, 5*2^52, 0)", "0 -> A() f()"))
		checkDistribution(t, 2000, poisson(5), func(seed int) float64 { return r.end(2, seed)[0] })
	})
}

// The rates are so small that no candidate is ever drawn.
func TestARateThatGoesWrongBetweenEvents(t *testing.T) {
	inBothWays(t, func(t *testing.T, plan planner) {
		for rate, when := range map[string]float64{
			"1e-20*(5 - time())":                            5,
			"1e-20*cos(time())":                             math.Pi / 2,
			"1e-20*(1 - 2*exp(-(((time() - 700)/1e-6)^2)))": 700 - 1e-6*math.Sqrt(math.Ln2),
			"1e-20*sqrt(3 - time())":                        3,
			"1e-20*((time() - 2)*(time() - 2.001))^0.5":     2,
			"if(time() > 4 && time() < 4.00001, -1e-20, 0)": 4,
			"if(time() < 6, 0, 1/0)":                        6,
		} {
			err := plan.runner(t, bngl("1", "f() = "+rate, "A() -> B() f()")).run(1000, 1)
			bad, isRate := errors.AsType[*kinetics.RateError](err)
			if !isRate || math.Abs(bad.Time-when) > 1e-9 {
				t.Errorf("%s: got %v, want an error at time %g", rate, err, when)
			}
			if err := plan.runner(t, bngl("0", "f() = "+rate, "A() -> B() f()")).run(1000, 1); err != nil {
				t.Errorf("%s, without its reactant: %v", rate, err)
			}
		}
	})
}

func TestARateWithoutBoundsIsRefused(t *testing.T) {
	inBothWays(t, func(t *testing.T, plan planner) {
		err := plan.runner(t, bngl("1", "f() = if(time() < 1, 0, 1e-80/(1e-30 + (time() - 1*time()))^2)",
			"A() -> B() f()")).run(10, 1)
		if stall, isStall := errors.AsType[*ssa.StallError](err); !isStall || !stall.IsUnbounded {
			t.Errorf("got %v, want an error about the bound", err)
		}
	})
}
