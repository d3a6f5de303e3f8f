package simulate_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/simulate"
)

func courseOf(t *testing.T, s *simulate.Simulator, setting ...simulate.Assignment) *simulate.Course {
	t.Helper()
	course, err := s.Run(t.Context(), setting, nil)
	if err != nil {
		t.Fatal(err)
	}
	return course
}

func TestEachSampleIsRight(t *testing.T) {
	for _, c := range []struct {
		name, scheme string
		options      simulate.Options
		want         func(t float64) float64
	}{
		{"decay", "A = 1; A -> 0 @ 1", simulate.Options{Time: 60, Points: 600}, func(t float64) float64 { return math.Exp(-t) }},
		{"box", "0 -> A @ if(t>=1&&t<2,1,0)", simulate.Options{Time: 3, Points: 30}, func(t float64) float64 { return min(max(t-1, 0), 1) }},
		{"sigmoid", "A = 1e-20; A -> A + A @ 1-A", simulate.Options{Time: 90, Points: 90}, func(t float64) float64 { return logistic(1e-20, t) }},
		{"long at rest", "A = 1; A <-> B @ 1, 1", simulate.Options{Time: 1e30, Points: 10}, func(t float64) float64 { return (1 + math.Exp(-2*t)) / 2 }},
		{"on the way to rest", "0 <-> A @ 1, 1", simulate.Options{Steady: true, Points: 2}, func(t float64) float64 { return -math.Expm1(-t) }},
		{"on two ways to rest", "A = 1; A <-> B @ 1e3, 1e3; B <-> 0 @ 2e-6, 2e-6", simulate.Options{Steady: true, Points: 2},
			func(t float64) float64 { return 1 + (math.Exp(-2e3*t)-math.Exp(-1e-6*t))/2 }},
	} {
		course := courseOf(t, simulatorOf(t, alone.bngl(c.scheme), c.options))
		if c.options.Steady && len(course.Times) < 20 || !c.options.Steady && (len(course.Times) != c.options.Points+1 || course.End() != c.options.Time) {
			t.Errorf("%s: the times are %v", c.name, course.Times)
		}
		for i, time := range course.Times {
			if got, want := course.Values[0][i], c.want(time); !(math.Abs(got-want) <= 1e-4*want) || i > 0 && time <= course.Times[i-1] {
				t.Errorf("%s: sample %d is %g at time %g, want %g", c.name, i, got, time, want)
				break
			}
		}
	}
}

func TestTheErrorFollowsRtol(t *testing.T) {
	text := alone.bngl("X = 2; 0 -> X @ V; 0 -> V @ 1-X")
	errorOf := func(text string, rtol float64) float64 {
		return math.Abs(courseOf(t, simulatorOf(t, text, simulate.Options{Time: 10, Rtol: rtol})).Last(0) - 1 - math.Cos(10))
	}
	previous := 1.0
	for _, rtol := range []float64{1e-3, 1e-6, 1e-9, 1e-12} {
		got := errorOf(text, rtol)
		if !(got < 1000*rtol && got < previous/30) {
			t.Errorf("at the tolerance %g the error is %g, after %g", rtol, got, previous)
		}
		previous = got
	}
	for _, c := range []struct {
		own        string
		given, use float64
	}{{"1e-12", 0, 1e-12}, {"1e-3", 0, 1e-8}, {"1e-12", 1e-3, 1e-3}} {
		if errorOf(text+"simulate({method=>\"ode\",t_end=>1,rtol=>"+c.own+"})\n", c.given) != errorOf(text, c.use) {
			t.Errorf("with %s in the model and %g given, the tolerance is not %g", c.own, c.given, c.use)
		}
	}
	if got := errorOf(text, 1e-20); got > 1e-9 {
		t.Errorf("beyond what rounding allows, the error is %g", got)
	}
}

func TestLooseTolerancesStillGiveSense(t *testing.T) {
	const tumour = "T = 1; D = 100; T -> T + T @ 0.5; T + D -> D @ 1; D -> 0 @ 0.1"
	for _, c := range []struct {
		outcome
		rtol, atol float64
	}{
		{outcome{name: "what vanishes may die out", scheme: tumour, time: 100, want: ends{"T": 0}, within: 1e-6}, 0, 1e-8},
		{outcome{name: "a loose decay", scheme: "A = 1; A -> 0 @ 1", time: 1, want: ends{"A": 1 / math.E}, within: 5e-3}, 1e-4, 1e-4},
		{outcome{name: "no matter is made", scheme: receptor(1e-9, 1e-6, 1e6, 1e-3), want: ends{"All": 1e-9}, within: 1e-11}, 0, 1e-8},
		{outcome{name: "a loose logarithm", scheme: "A = 1; A -> 0 @ 1; f() = ln(A)", time: 500, want: ends{"f": -500}, within: 1}, 1e-4, 0},
		{outcome{name: "a loose clock", scheme: "0 -> C @ 1; 0 -> P @ if(C>437.3&&C<437.31,100,0)", time: 1000, want: ends{"P": 1}, within: 0.01}, 1e-4, 0},
	} {
		if problem := c.judge(t, alone.text(c.scheme), simulate.Options{Rtol: c.rtol, Atol: c.atol}, nil); problem != "" {
			t.Errorf("%s: %s", c.name, problem)
		}
	}
}

func TestDosesFollowSettling(t *testing.T) {
	const (
		receptor = "dose := 0; 0 <-> R @ 4, 2; "
		washout  = "dose := 1; R = dose; R -> 0 @ 1"
	)
	for _, c := range []struct {
		outcome
		before, dose, settle float64
	}{
		{outcome{name: "bolus", scheme: receptor + "L = dose; L -> 0 @ 1", time: 1, want: ends{"R": 2, "L": 3 / math.E}}, 0, 3, 0},
		{outcome{name: "for a time", scheme: receptor + "L = dose", time: 0.5, want: ends{"R": 2 - 2*math.Exp(-3)}}, 0, 3, 1},
		{outcome{name: "on top of what is left", scheme: washout, time: 1, want: ends{"R": (1/math.E + 2) / math.E}}, 1, 3, 1},
		{outcome{name: "taking too much", scheme: washout, time: 1, refusal: "less left after settling"}, 1, 0, 1},
		{outcome{name: "fixed", scheme: receptor + "$L = dose; L + R -> L @ 1", time: 1, want: ends{"L": 2, "R": 1 - 0.5*math.Exp(-4)}}, 6, 2, 0},
		{outcome{name: "rate", scheme: receptor + "R -> 0 @ dose", want: ends{"R": 0.5}}, 0, 6, 0},
		{outcome{name: "memory", scheme: "dose := 0; 0 -> A @ dose+6+6*A^2; A -> 0 @ 11+A^2", want: ends{"A": 3}}, 5, 0, 0},
		{outcome{name: "no rest before", scheme: "dose := 0; 0 -> R @ 1; R -> 0 @ dose", time: 1, refusal: "before the dose.*no steady state"}, 0, 1, 0},
		{outcome{name: "a remnant grows again", scheme: "dose := 0; T = 1; T -> 0 @ 1; T -> T + T @ dose", time: 100, want: ends{"T": 1}}, 0, 2, 100},
		{outcome{name: "a rare form is amplified", scheme: "dose := 0; A = 1; A <-> B @ 1e-20, 1; B -> B + B @ dose", time: 46, want: ends{"B": 1e-20 * (2*math.Exp(46) - 1)}}, 0, 2, 50},
	} {
		options := simulate.Options{Before: simulate.Setting{{Name: "dose", Value: c.before}}, Settle: c.settle}
		if problem := c.judge(t, alone.bngl(c.scheme), options, simulate.Setting{{Name: "dose", Value: c.dose}}); problem != "" {
			t.Errorf("%s: %s", c.name, problem)
		}
	}
}

func TestOptionsWithoutMeaningAreRefused(t *testing.T) {
	n, err := network.Generate(t.Context(), testkit.Read(t, alone.bngl("k := 1; 0 -> A @ k*t")), network.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		options simulate.Options
		want    string
	}{
		{simulate.Options{}, "must be positive"},
		{simulate.Options{Time: math.Inf(1)}, "must be positive"},
		{simulate.Options{Time: math.NaN()}, "must be positive"},
		{simulate.Options{Steady: true}, "depends on the time"},
		{simulate.Options{Time: 1, Before: simulate.Setting{{Name: "k"}}}, "depends on the time"},
		{simulate.Options{Time: 1, Observe: []string{"Absent"}}, "Absent"},
		{simulate.Options{Time: 1, Method: simulate.NetworkFree}, "nf"},
	} {
		if _, err := simulate.New(n, c.options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v, want %q", c.options, err, c.want)
		}
	}
}

func TestARunDoesNotDependOnEarlierOnes(t *testing.T) {
	// By its parameters this slides, regrows from below any floor, or fails.
	const scheme = "k := 1; seed := 1; A = seed; A -> A + A @ k; A -> 0 @ A; 0 -> B @ if(B<A/2,3,0); B -> 0 @ 1; 0 <-> C @ sqrt(3-k*A), 1"
	var settings []simulate.Setting
	for _, k := range []float64{0, 1, 2} {
		for _, seed := range []float64{0, 1e-12, 1} {
			settings = append(settings, simulate.Setting{{Name: "k", Value: k}, {Name: "seed", Value: seed}})
		}
	}
	settings = append(settings, nil)
	for _, c := range []struct {
		embedding
		options simulate.Options
	}{
		{alone, simulate.Options{Time: 40, Points: 5}},
		{alone, simulate.Options{Steady: true, Points: 5}},
		{alone, simulate.Options{Time: 5, Before: simulate.Setting{{Name: "k", Value: 0.5}}}},
		{beside, simulate.Options{Time: 0.3, Points: 5}},
	} {
		text := c.bngl(scheme)
		used := simulatorOf(t, text, c.options)
		for _, i := range rand.New(rand.NewPCG(1, 0)).Perm(len(settings)) {
			got, err := used.Run(t.Context(), settings[i], nil)
			want, wantErr := simulatorOf(t, text, c.options).Run(t.Context(), settings[i], nil)
			if !reflect.DeepEqual(got, want) || (err == nil) != (wantErr == nil) || err != nil && err.Error() != wantErr.Error() {
				t.Errorf("%+v with %s: got %v and %v, want %v and %v", c, settings[i], got, err, want, wantErr)
			}
		}
	}
}

func TestARunStopsWhenCancelled(t *testing.T) {
	s := simulatorOf(t, alone.bngl("X = 1; 0 -> X @ V; 0 -> V @ 0-X"), simulate.Options{Time: 1e15})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var times []float64
	_, err := s.Run(ctx, nil, func(time float64, _ string) {
		if times = append(times, time); time > 100 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || !slices.IsSorted(times) || slices.Max(times) > 200 {
		t.Errorf("got %v after the times %v", err, times)
	}
}
