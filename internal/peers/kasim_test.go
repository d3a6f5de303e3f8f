package peers

import (
	"errors"
	"math"
	"reflect"
	"testing"
)

const kappaDecay = `%agent: A()
'decay' A() -> . @ 1
%init: 10000 A()
%obs: 'A left' |A()|
`

func TestKaSimAccepts(t *testing.T) {
	for _, text := range []string{kappaDecay, "%agent: A()"} {
		if err := KaSimAccepts(t, text); err != nil {
			t.Errorf("%q: %v", text, err)
		}
	}
	for name, text := range map[string]string{
		"syntax":           "'r' A( -> @",
		"unknown variable": "%agent: A()\nA() -> . @ 'k'",
		"initial state":    "%agent: A(x)\n%init: 1 A(x[_])",
	} {
		var refused *RefusedError
		if err := KaSimAccepts(t, text); !errors.As(err, &refused) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestRunKaSim(t *testing.T) {
	plot, err := RunKaSim(t, kappaDecay, 7, 2, 0.5)
	if err != nil {
		t.Fatal(err)
	}
	checkDecay(t, plot, "A left")
	again, err := RunKaSim(t, kappaDecay, 7, 2, 0.5)
	if err != nil || !reflect.DeepEqual(plot, again) {
		t.Errorf("one seed gave %v, then %v (%v)", plot, again, err)
	}
}

// checkDecay expects 10000·exp(−t) at t = 0, 0.5, … 2, within five standard deviations.
func checkDecay(t *testing.T, plot Plot, name string) {
	t.Helper()
	times := plot.Column(t, "time")
	if !reflect.DeepEqual(times, []float64{0, 0.5, 1, 1.5, 2}) {
		t.Fatalf("sampled at %v", times)
	}
	for i, got := range plot.Column(t, name) {
		if want := 10000 * math.Exp(-times[i]); math.Abs(got-want) > 250 {
			t.Errorf("at %v: got %v, want about %.0f", times[i], got, want)
		}
	}
}
