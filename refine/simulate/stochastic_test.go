package simulate_test

import (
	"errors"
	"math"
	"reflect"
	"regexp"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/model"
)

func bySSA(until float64) simulate.Options {
	return simulate.Options{Method: simulate.SSA, Time: until, Points: 4, Seed: 1}
}

func TestSSARefusesInTheModelsTerms(t *testing.T) {
	for scheme, want := range map[string]string{
		testkit.Text(t, "testdata/negative_rate.bngl"): `^model:23:1: this rule has a rate of -0.05 at time 0\n`,
		"A = 1; A -> B @ 1e-9*(2 - t)":                 `^model:\d+:\d+: this rule has a rate of -\S+ at time 2\n`,
		"A = 1; A -> B @ 1e-9*sqrt(3 - t)":             `^model:\d+:\d+: this rule has a rate that is not a number at time 3\n`,
		"A = 9007199254740990; 0 -> A @ 10":            `^mA\(\) has 9.0072e\+15 copies at time 0.\d+, too many to count`,
		"A = 1e10; A + A -> B @ 1e300":                 `^model:\d+:\d+: this rule fires so often that the time stops advancing at 0\n`,
		"A = 0.3; A -> B @ 1":                          `^mA\(\) starts at 0.3, but a stochastic method counts whole copies`,
		"$A = 2.5; A -> B @ 1":                         `^mA\(\) starts at 2.5, but a stochastic method counts whole copies`,
	} {
		_, err := simulatorOf(t, alone.text(scheme), bySSA(10)).Run(t.Context(), nil, nil)
		if _, isPlaced := errors.AsType[model.Diagnostics](err); !isPlaced || !regexp.MustCompile(want).MatchString(err.Error()) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestWholeCopies(t *testing.T) {
	const refused = -1
	for _, c := range []struct {
		amount, want      float64
		isFixed, isWarned bool
	}{
		{amount: 0, want: 0},
		{amount: 99.6, want: 100},
		{amount: 99.6, want: 100, isFixed: true},
		{amount: 1e20, want: 1e20},
		{amount: 0.5, want: 1, isWarned: true},
		{amount: 10.2, want: 10, isWarned: true},
		{amount: 10.2, want: refused, isFixed: true},
		{amount: 0.49, want: refused},
		{amount: -3, want: refused},
		{amount: math.NaN(), want: refused},
		{amount: math.Inf(1), want: refused},
	} {
		isWarned := false
		got, err := simulate.WholeCopies(c.amount, c.isFixed, model.Pos{}, func() string { return "A()" },
			func(*model.Diagnostic) { isWarned = true })
		if err != nil {
			got = refused
		}
		if got != c.want || isWarned != c.isWarned {
			t.Errorf("%+v: got %g, and a warning: %v", c, got, isWarned)
		}
	}
}

func TestEachRunNamesWhatItRoundsOnce(t *testing.T) {
	options := bySSA(1)
	options.Before, options.Settle = simulate.Setting{{Name: "dose", Value: 0}}, 100
	s := simulatorOf(t, alone.bngl("dose := 0; A = 2.4; L = dose; A -> B @ 1; L -> C @ 0"), options)
	for dose, warnings := range map[float64]int{7: 1, 6.6: 2} {
		course := courseOf(t, s, simulate.Assignment{Name: "dose", Value: dose})
		first := func(name string) float64 { return course.Values[slices.Index(course.Names, name)][0] }
		if len(course.Warnings) != warnings || first("A") != 0 || first("B") != 2 || first("L") != 7 {
			t.Errorf("a dose of %g gives %v, with the warnings %v", dose, course.Values, course.Warnings)
		}
	}
}

func TestSSASamplesTheStateAtEachTime(t *testing.T) {
	course := courseOf(t, simulatorOf(t, alone.bngl("A = 5; A -> B @ if(t > 2.5, 1e9, 0)"), bySSA(4)))
	if want := []float64{5, 5, 5, 0, 0}; !slices.Equal(course.Values[0], want) || !slices.Equal(course.Times, []float64{0, 1, 2, 3, 4}) {
		t.Errorf("got %v at the times %v, want %v", course.Values[0], course.Times, want)
	}
}

// Each setting must give what it gives alone, whatever its worker ran before.
func TestSSAIsTheSameOnAnyNumberOfCores(t *testing.T) {
	text := alone.bngl("k := 1; A = 50; B = 30; A + B <-> C @ 0.1, k; 0 <-> A @ 40*k/(1 + C), 1 + sin(k*t)")
	var settings []simulate.Setting
	var want []*simulate.Course
	for k := range 24 {
		settings = append(settings, simulate.Setting{{Name: "k", Value: float64(k)}})
		want = append(want, courseOf(t, simulatorOf(t, text, bySSA(10)), settings[k]...))
	}
	for _, cores := range []int{1, 4} {
		useCores(t, cores)
		var got []*simulate.Course
		err := simulate.Sweep(t.Context(), simulatorOf(t, text, bySSA(10)), settings, nil, func(run simulate.Run) error {
			got = append(got, run.Course)
			return nil
		})
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("the runs differ on %d cores, with the error %v", cores, err)
		}
	}
}
