package kappa_test

import (
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/kappa"
)

const timed = "%agent: A(y~u~p)\nA(y~u) <-> A(y~p) @ 0.01, 0.01\n%init: 1000 A(y~u)\n%obs: 'all' |A()|\n%var: 't' 5\n"

func TestAnInterventionAtAnExactTimeHappensOnceInKaSim(t *testing.T) {
	for condition, moment := range map[string]float64{"[T] = 5": 5, "'all' > 0 && 2.5 = [T]": 2.5, "[T] = 0": 0} {
		var text strings.Builder
		if err := kappa.Write(&text, testkit.Read(t, timed+"%mod: "+condition+" do $ADD 1000 A(y~u)\n")); err != nil {
			t.Fatal(err)
		}
		plot, err := peers.RunKaSim(t, text.String(), 1, 12, 1)
		if err != nil || len(plot.Rows) < 12 {
			t.Fatalf("%s: %d rows, %v", condition, len(plot.Rows), err)
		}
		for i, got := range plot.Column(t, "all") {
			time := plot.Rows[i][0]
			if time < moment && got != 1000 || time > moment && got != 2000 {
				t.Errorf("%s: %g agents at time %g", condition, got, time)
			}
		}
	}
}

func TestATimeThatGivesNoAlarmDrawsAWarning(t *testing.T) {
	for _, condition := range []string{"[T] = 't'", "[T] = 1 || [T] = 2"} {
		warnings := testkit.Read(t, timed+"%mod: "+condition+" do $ADD 1 A(y~u)\n").Warnings
		if len(warnings) != 1 || !strings.Contains(warnings[0].Cause, "no alarm") {
			t.Errorf("%s: got %v", condition, warnings)
		}
	}
}
