package ode_test

import (
	"errors"
	"math"
	"math/bits"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/catalog/catalog/refine/ode"
)

var tight = ode.Options{Rtol: 1e-8, Atol: 1e-8}

func stepTo(t *testing.T, s *ode.Solver, until float64) {
	t.Helper()
	for s.Time() < until {
		if err := s.Step(until); err != nil {
			t.Fatal(err)
		}
	}
	if s.Time() != until {
		t.Fatalf("the solution ends at %g, past %g", s.Time(), until)
	}
}

func solved(t *testing.T, f polynomial, until float64, options ode.Options, start ...float64) *ode.Solver {
	t.Helper()
	s := ode.NewSolver(f, ode.Dense(len(start)))
	s.Start(0, start, until, options)
	stepTo(t, s, until)
	return s
}

// relativeError returns the greatest among the unknowns, or NaN.
func relativeError(got, want []float64) float64 {
	worst := 0.0
	for i := range want {
		worst = max(worst, math.Abs(got[i]/want[i]-1))
	}
	return worst
}

func TestTheSolutionIsKnownWithinEachStep(t *testing.T) {
	circle := polynomial(func(y []complex128) []complex128 { return []complex128{-y[1], y[0]} })
	s := ode.NewSolver(circle, ode.Dense(2))
	s.Start(3, []float64{math.Cos(3), math.Sin(3)}, 7, tight)
	y := make([]float64, 2)
	for from := 3.0; from < 10; from = s.Time() {
		if err := s.Step(10); err != nil {
			t.Fatal(err)
		}
		for _, share := range []float64{0, 0.3, 0.9, 1, 1.1} {
			at := from + share*(s.Time()-from)
			if s.At(at, y); !(math.Hypot(y[0]-math.Cos(at), y[1]-math.Sin(at)) < 2e-6) {
				t.Fatalf("at time %g the point is %v", at, y)
			}
		}
	}
}

func TestEachUnknownKeepsItsOwnScale(t *testing.T) {
	f := polynomial(func(y []complex128) []complex128 { return []complex128{-y[0], y[1], 1e-3, 1e-100 * y[2] * y[2]} })
	s := solved(t, f, 300, tight, 1, 1e-200, 0, 0)
	if want := []float64{math.Exp(-300), 1e-200 * math.Exp(300), 0.3, 9e-100}; !(relativeError(s.State(), want) < 2e-4) {
		t.Errorf("got %v, want %v", s.State(), want)
	}
}

func TestAFloorSavesSteps(t *testing.T) {
	decay := polynomial(func(y []complex128) []complex128 { return []complex128{-y[0]} })
	s := ode.NewSolver(decay, ode.Dense(1))
	s.Floor[0] = 1e-8
	s.Start(0, []float64{1}, 500, ode.Options{Rtol: 1e-8, Atol: 1e-8, NonNegative: true})
	for s.Time() < 500 {
		if err := s.Step(500); err != nil || s.State()[0] < 0 {
			t.Fatalf("at time %g: got %v and %v", s.Time(), s.State(), err)
		}
	}
	if without := solved(t, decay, 500, tight, 1); s.State()[0] > 1e-8 || 5*s.Statistics.Steps > without.Statistics.Steps {
		t.Errorf("got %v in %d steps, beside %d without a floor", s.State(), s.Statistics.Steps, without.Statistics.Steps)
	}
}

// linear is y′ = Ay, by the rows of a pattern. Rows after those of the unknowns are sums.
type linear struct {
	columns [][]int32
	values  [][]float64
}

func (l *linear) addRow(columns []int32, values []float64) {
	l.columns = append(l.columns, columns)
	l.values = append(l.values, values)
}

func (l *linear) Derivative(_ float64, y, dy []float64) {
	extended := append(slices.Clone(y), make([]float64, len(l.columns)-len(y))...)
	for row, columns := range slices.Backward(l.columns) {
		total := 0.0
		for k, column := range columns {
			total += l.values[row][k] * extended[column]
		}
		if row < len(y) {
			dy[row] = total
		} else {
			extended[row] = total
		}
	}
}

func (l *linear) Jacobian(_ float64, _, entries []float64) { copy(entries, slices.Concat(l.values...)) }

// flipping is the states of a molecule whose site i flips either way at the rate 4ⁱ. Each state also gains
// gain times their mean, which is a sum of the pattern.
func flipping(sites int, gain float64) *linear {
	l, n := &linear{}, 1<<sites
	all := make([]int32, n)
	for state := range int32(n) {
		all[state] = state
		columns, values := []int32{state, int32(n)}, []float64{0, gain}
		for site := range sites {
			columns = append(columns, state^1<<site)
			values = append(values, math.Pow(4, float64(site)))
			values[0] -= math.Pow(4, float64(site))
		}
		l.addRow(columns, values)
	}
	l.addRow(all, slices.Repeat([]float64{1 / float64(n)}, n))
	return l
}

func TestHypercubesWithASum(t *testing.T) {
	for _, c := range []struct {
		sites       int
		gain, until float64
		isIterative bool
	}{{3, 2, 1, false}, {3, -1e6, 1, false}, {9, 0, 0.1, true}, {9, 2, 3, true}, {9, -1e6, 0.5, true}} {
		l, n := flipping(c.sites, c.gain), 1<<c.sites
		start, want := slices.Repeat([]float64{0}, n), make([]float64, n)
		start[0] = 1
		for state := range want {
			want[state] = 1
			for site := range c.sites {
				sign := float64(1 - 2*bits.OnesCount(uint(state&(1<<site))))
				want[state] *= (1 + sign*math.Exp(-2*math.Pow(4, float64(site))*c.until)) / 2
			}
			want[state] += math.Expm1(c.gain*c.until) / float64(n)
		}
		s := ode.NewSolver(l, ode.NewPattern(n, l.columns))
		for i := range s.Floor {
			s.Floor[i] = 1e-12
		}
		s.Start(0, start, c.until, tight)
		stepTo(t, s, c.until)
		if worst := relativeError(s.State(), want); !(worst < 1e-5) || s.Statistics.Iterations > 0 != c.isIterative || s.Statistics.Steps > 2000 {
			t.Errorf("%+v: the error is %.2g, after %+v", c, worst, s.Statistics)
		}
	}
}

func TestAStartForgetsTheLastSolution(t *testing.T) {
	used := solved(t, oregonator, 100, ode.Options{Rtol: 1e-3, Atol: 1}, 3, 1, 2)
	used.LimitOrder(2)
	used.Start(0, []float64{1, 2, 3}, 30, tight)
	stepTo(t, used, 30)
	if fresh := solved(t, oregonator, 30, tight, 1, 2, 3); !slices.Equal(used.State(), fresh.State()) {
		t.Errorf("got %v, and %v from a new solver", used.State(), fresh.State())
	}
}

func TestAStepThatCannotBeTakenNamesItsUnknown(t *testing.T) {
	noValue := polynomial(func([]complex128) []complex128 { return []complex128{1, cmplx.NaN()} })
	s := ode.NewSolver(noValue, ode.Dense(2))
	s.Start(5, []float64{1, 0}, 1, tight)
	err := s.Step(6)
	if stuck, isStuck := errors.AsType[*ode.StepError](err); !isStuck || *stuck != (ode.StepError{Time: 5, Unknown: 1}) {
		t.Errorf("got %v", err)
	}
}

func TestRestKeepsATotalAndSeesADrift(t *testing.T) {
	for loss, isAtRest := range map[complex128]bool{0: true, 1e-12: false} {
		exchange := polynomial(func(y []complex128) []complex128 {
			flux := 2*y[0] - y[1]
			return []complex128{-flux, flux - loss*y[1]}
		})
		y := make([]float64, 2)
		moving := solved(t, exchange, 6, tight, 3, 0).Rest(y, 6, ode.Nearness{Share: 1e-6, Margins: []float64{0, 0}})
		if moving < 0 != isAtRest || isAtRest && !(relativeError(y, []float64{1, 2}) < 1e-12) {
			t.Errorf("with a loss of %g: got %v, and unknown %d moves", real(loss), y, moving)
		}
	}
}

func TestGrowthIsToldFromDecay(t *testing.T) {
	for _, growth := range []complex128{-0.05, 0.05} {
		spiral := polynomial(func(y []complex128) []complex128 { return []complex128{growth*y[0] - y[1], growth*y[1] + y[0]} })
		pair := polynomial(func(y []complex128) []complex128 { return []complex128{(growth-1)*y[0] + y[1], (growth-1)*y[1] + y[0]} })
		origin, sizes := []float64{0, 0}, []float64{1, 0.5}
		isUnstable := solved(t, spiral, 1, tight, 0, 0).Unstable(origin, sizes, 1e4) >= 0
		multiplies := solved(t, pair, 1, tight, 0, 0).Multiplying(origin, sizes, 100) >= 0
		if want := real(growth) > 0; isUnstable != want || multiplies != want {
			t.Errorf("at a rate of %g: unstable is %t, and multiplying %t", real(growth), isUnstable, multiplies)
		}
	}
}
