package ssa_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/kinetics"
	"github.com/catalog/catalog/refine/ssa"
)

// mixed has each kind of rate.
var mixed = bngl("40 30", "f() = 2 + sin(time())", "g() = 5/(1 + c)",
	"A() + B() <-> C() 0.1, 1", "A() + A() -> D() f()", "D() -> A() + A() g()")

// Once the fast reactions are over, a sum that had kept their rounding errors would swamp the slow ones.
func TestSlowReactionsOutliveOnesThirtyDecadesFaster(t *testing.T) {
	inBothWays(t, func(t *testing.T, plan planner) {
		r := plan.runner(t, bngl("7 1 9", "A() + B() -> B() 1.2345e20", "A() -> 0 0.987e19", "C() + B() -> D() + B() 1e-10"))
		checkDistribution(t, 20_000, binomial(9, math.Exp(-1)), func(seed int) float64 { return r.end(1e10, seed)[2] })
	})
}

func TestNeighbouringSeedsAreIndependent(t *testing.T) {
	inBothWays(t, func(t *testing.T, plan planner) {
		r := plan.runner(t, bngl("3", "A() -> 0 1"))
		single := binomial(3, math.Exp(-0.7))
		joint := map[[2]float64]float64{}
		for a, p := range single {
			for b, q := range single {
				joint[[2]float64{a, b}] = p * q
			}
		}
		checkDistribution(t, 40_000, joint, func(pair int) [2]float64 {
			return [2]float64{r.end(0.7, 2*pair)[0], r.end(0.7, 2*pair+1)[0]}
		})
	})
}

func TestARunFollowsFromItsSeedAlone(t *testing.T) {
	inBothWays(t, func(t *testing.T, plan planner) {
		want := plan.runner(t, mixed).end(20, 7)
		r := plan.runner(t, mixed)
		r.end(3, 8)
		check(t, r.Start(r.seeds, 20, 7))
		for i := range 200 {
			check(t, r.Advance(t.Context(), float64(i+1)/10))
		}
		events := r.Events()
		if got := state(r.Amounts()); got != want {
			t.Errorf("with pauses, and after another run, it ends at %v, want %v", got, want)
		}
		if r.end(20, 7); r.Events() != events {
			t.Errorf("it has %d events with pauses, and %d without", events, r.Events())
		}
	})
}

func TestARunAllocatesNothing(t *testing.T) {
	inBothWays(t, func(t *testing.T, plan planner) {
		r := plan.runner(t, mixed)
		if allocations := testing.AllocsPerRun(3, func() { r.end(20, 1) }); allocations > 0 {
			t.Errorf("a run makes %g allocations", allocations)
		}
	})
}

func TestNothingToFire(t *testing.T) {
	inBothWays(t, func(t *testing.T, plan planner) {
		if got := plan.runner(t, bngl("$2 $1", "A() -> B() 1")).end(5, 1); got != (state{2, 1}) {
			t.Errorf("got %v", got)
		}
	})
}

func TestRatesThatCannotBeRun(t *testing.T) {
	inBothWays(t, func(t *testing.T, plan planner) {
		for name, c := range map[string]struct {
			text     string
			reaction int
			isLater  bool
		}{
			"a negative constant":    {bngl("1", "A() -> B() 1", "B() -> C() -1"), 1, false},
			"negative after events":  {bngl("9", "f() = 2.5 - b", "A() -> B() f()"), 0, true},
			"only slightly negative": {bngl("9", "f() = 3 - 1e-9 - b", "A() -> B() f()", "A() -> B() 1"), 0, true},
			"infinite after events":  {bngl("9", "f() = 1/(2 - b)", "A() -> B() f()"), 0, true},
			"a shared law":           {bngl("0 0 1", "f() = ln(a - 1)", "A() -> D() f()", "B() -> D() f()", "C() -> B() 1"), 1, true},
		} {
			r := plan.runner(t, c.text)
			err := r.run(1000, 1)
			bad, isRate := errors.AsType[*kinetics.RateError](err)
			if !isRate || r.network.Reactions[bad.Reaction].Rule != r.network.Model.Rules[c.reaction] || (bad.Time > 0) != c.isLater {
				t.Errorf("%s: got %v", name, err)
			}
		}
	})
}

func TestConstantsThatOnlyLookWrong(t *testing.T) {
	inBothWays(t, func(t *testing.T, plan planner) {
		text := testkit.Block("parameters", "k 0.3 - 3*0.1", "none 0/0") + bngl("5", "A() -> B() k", "C() -> D() none")
		if got := plan.runner(t, text).end(1e30, 1); got != (state{5}) {
			t.Errorf("got %v", got)
		}
	})
}

func TestAmountsThatCannotBeCounted(t *testing.T) {
	inBothWays(t, func(t *testing.T, plan planner) {
		for _, seeds := range []string{"9007199254740990", "1e20", "0.5"} {
			err := plan.runner(t, bngl(seeds, "0 -> A() 1")).run(100, 1)
			if bad, isAmount := errors.AsType[*ssa.AmountError](err); !isAmount || bad.Species != 0 {
				t.Errorf("from %s: got %v", seeds, err)
			}
		}
	})
}

// The observable starts at 2^53 + 5, where adding 1 has no sure effect.
func TestAnObservableBeyondExactCounting(t *testing.T) {
	inBothWays(t, func(t *testing.T, plan planner) {
		text := testkit.Edit(t, bngl("$9007199254740982 15", "f() = if(d > 9007199254740985, 1, 0)", "B() -> 0 f()"),
			"Molecules d D()", "Molecules d A() B()")
		if got := plan.runner(t, text).end(1000, 1)[1]; got != 3 {
			t.Errorf("%g are left, want 3", got)
		}
	})
}

func TestAnExplosionIsAnError(t *testing.T) {
	inBothWays(t, func(t *testing.T, plan planner) {
		for _, text := range []string{
			bngl("5 1", "B() -> C() 1", "A() + A() + A() -> A() + A() + A() + A() 1"),
			bngl("1e10 1", "B() -> C() 1", "A() + A() -> C() 1e300"),
		} {
			r := plan.runner(t, text)
			err := r.run(100, 1)
			stall, isStall := errors.AsType[*ssa.StallError](err)
			if !isStall || r.network.Reactions[stall.Reaction].Rule != r.network.Model.Rules[1] {
				t.Errorf("got %v", err)
			}
		}
	})
}

func TestProgressAndCancelling(t *testing.T) {
	inBothWays(t, func(t *testing.T, plan planner) {
		r := plan.runner(t, bngl("1000", "A() <-> B() 1, 1"))
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		var times []float64
		eventsThen := 0
		r.Progress = func(now float64) {
			times = append(times, now)
			if len(times) == 3 {
				eventsThen = r.Events()
				cancel()
			}
		}
		check(t, r.Start(r.seeds, 1e6, 1))
		if err := r.Advance(ctx, 1e6); !errors.Is(err, context.Canceled) {
			t.Fatalf("got %v", err)
		}
		if len(times) != 3 || !slices.IsSorted(times) || times[0] <= 0 || r.Events() > eventsThen+2000 {
			t.Errorf("it reported %v, and went on for %d events", times, r.Events()-eventsThen)
		}
	})
}

func TestWaitingTimesAreExponential(t *testing.T) {
	const width = 0.01
	chances := map[int]float64{}
	for class := range 4000 {
		chances[class] = math.Exp(-width*float64(class)) * -math.Expm1(-width)
	}
	draw := ssa.Exponentials(1)
	checkDistribution(t, 10_000_000, chances, func(int) int { return int(draw() / width) })
}
