package acceptance

import (
	"slices"
	"testing"

	"github.com/catalog/catalog/cmd/catalog/internal/netfree"
	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/model"
)

func sweepSample(t *testing.T, name string, until float64, settings ...simulate.Setting) []simulate.Run {
	t.Helper()
	t.Setenv("PYTHONPATH", peers.Kappy(t))
	text := testkit.Text(t, samples+name)
	simulator, err := netfree.Find(t.Context(), model.Kappa)
	if err != nil {
		t.Fatal(err)
	}
	options := simulate.Options{Time: until, Points: int(until), Seed: 1, Method: simulate.NetworkFree}
	runner := netfree.Runner{Simulator: simulator, Model: testkit.Plain(t, testkit.Read(t, text)), Options: options}
	var runs []simulate.Run
	err = simulate.Sweep(t.Context(), runner, settings, nil, func(run simulate.Run) error {
		runs = append(runs, run)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, run := range runs {
		if run.End() != until || len(run.Times) != options.Points+1 {
			t.Fatalf("%d samples end at time %g", len(run.Times), run.End())
		}
	}
	return runs
}

func TestTrianglesAssembleOnlyAtALowCost(t *testing.T) {
	runs := sweepSample(t, "triangles.ka", 50,
		simulate.Setting{{Name: "t", Value: -2.5}}, simulate.Setting{{Name: "t", Value: -10}})
	few, most := runs[0].Last(0), runs[1].Last(0)
	if few == 0 || few >= 50 || most <= 990 {
		t.Errorf("of 1,000 triangles, %g form at a cost of -2.5 and %g at -10", few, most)
	}
}

func TestTheRingSwitchesWithFewMismatches(t *testing.T) {
	run := sweepSample(t, "ring.ka", 300, nil)[0]
	mean := func(name string, from, to int) float64 {
		return average(run.Values[slices.Index(run.Names, name)][from:to])
	}
	before, during, after := mean("P1", 0, 100), mean("P1", 110, 200), mean("P1", 210, 300)
	if before > 2 || during < 31 || after > 2 {
		t.Errorf("of 34 protomers, %.1f are on before the signal, %.1f during it and %.1f after it", before, during, after)
	}
	all := mean("mismatches", 0, 300)
	worst := slices.Max(run.Values[slices.Index(run.Names, "mismatches")])
	if all > 2 || worst > 12 {
		t.Errorf("of 34 neighbours, %.1f mismatch on average and %g at most", all, worst)
	}
}
