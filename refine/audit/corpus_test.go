package audit_test

import (
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/audit"
	"github.com/catalog/catalog/schema/model"
)

func published(t *testing.T, name string) string {
	t.Helper()
	return testkit.Text(t, filepath.Join(peers.Corpus(t), "plain-bngl", name+".bngl"))
}

// The authors wrote five loops among their parameters. The constraints must be those.
func TestBlinov(t *testing.T) {
	text := published(t, "Blinov_2006")
	report := expect(t, text, audit.Violated, audit.WholeNetwork)
	if report.Pairs != 1524 || report.Cycles != 1177 || len(report.Constraints) != 5 {
		t.Fatalf("got %d pairs, %d cycles and %d constraints", report.Pairs, report.Cycles, len(report.Constraints))
	}
	if s := report.Suspects[0]; s.Name != "km21" || s.Mended != 0.1 || len(s.Mends) != 2 {
		t.Errorf("the first suspect is %+v", s)
	}
	scrambled := testkit.Read(t, text)
	random := rand.New(rand.NewPCG(1, 1))
	for _, v := range scrambled.Variables {
		if strings.HasPrefix(v.Name, "k") {
			v.Value = model.Num(1 + random.Float64())
		}
	}
	size := func(e *model.Expr) float64 {
		value, err := scrambled.Env().Eval(e)
		if err != nil {
			t.Fatal(err)
		}
		return math.Abs(math.Log(value))
	}
	for i := 1; i <= 5; i++ {
		loop := size(model.Var("loop" + strconv.Itoa(i)))
		isLoop := func(c audit.Constraint) bool { return near(size(c.Product), loop) && len(c.Steps) == 4 }
		if !slices.ContainsFunc(report.Constraints, isLoop) {
			t.Errorf("loop%d is none of %v", i, products(report, report.Constraints))
		}
	}
}

func TestPublishedModelsThatHold(t *testing.T) {
	for _, name := range []string{"Barua_2007", "fceri_ji", "igf1r_ligand_binding_erickson2019"} {
		if report := expect(t, published(t, name), audit.Holds, audit.WholeNetwork); report.Cycles == 0 {
			t.Errorf("%s has no cycle", name)
		}
	}
}

// Each lets a partner go in more contexts than it binds it in.
func TestPublishedModelsWithAOneWayCycle(t *testing.T) {
	for file, rule := range map[string]string{
		"energy-bngl/MARM1.bngl":                                    "GRB2_dissociates_from_EGFR",
		"library/Tutorials/NativeTutorials/FceRIviz/FceRI_viz.bngl": "R13",
	} {
		report := expect(t, testkit.Text(t, filepath.Join(peers.Corpus(t), file)), audit.Violated, audit.WholeNetwork)
		if got := oneWaySteps(t, report); !slices.Equal(got, []string{rule}) {
			t.Errorf("%s: got %v", file, got)
		}
	}
}
