package kinetics_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/catalog/catalog/refine/kinetics"
)

func randomFormulaOfTime(random *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"time()", "time()", "(time() - 2)", "0", "1.5"}[random.IntN(5)]
	}
	forms := []string{
		"(%[1]s + %[2]s)", "(%[1]s - %[2]s)", "(%[1]s * %[2]s)", "(%[1]s / %[2]s)", "(%[1]s ^ %[2]s)",
		"min(%[1]s, %[2]s)", "max(%[1]s, %[2]s)", "abs(%[1]s)", "sin(%[1]s)", "sqrt(%[1]s)", "ln(%[1]s)", "exp(%[1]s)", "rint(%[1]s)",
		"if(%[1]s > %[2]s, %[1]s, %[3]s)", "if(%[1]s <= %[2]s, %[3]s, %[1]s - %[2]s)", "if(%[1]s > 1 && %[2]s < 2, %[3]s, %[2]s)",
	}
	part := func() string { return randomFormulaOfTime(random, random.IntN(depth)) }
	return fmt.Sprintf(forms[random.IntN(len(forms))], part(), part(), part())
}

func TestEnclosuresHoldEachValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		rate := randomFormulaOfTime(random, 5)
		values := valuesOf(t, networkOf(t, decay(rate, "total 1")))
		enclosure := kinetics.NewEnclosure(values)
		for range 10 {
			from, width := 4*random.Float64(), math.Pow(10, 1-3*random.Float64())
			low, high := enclosure.Bounds(0, from, from+width)
			for range 10 {
				at := from + width*random.Float64()
				values.SetTime(at)
				value := values.Rate(0)
				slack := 1e-12 * (1 + math.Abs(value))
				isHeld := low-slack <= value && value <= high+slack
				if math.IsNaN(value - value) {
					isHeld = math.IsInf(low, -1) || math.IsInf(high, 1)
				}
				if !isHeld {
					t.Fatalf("%s is %g at %g, outside its bounds %g and %g from %g to %g", rate, value, at, low, high, from, from+width)
				}
			}
		}
	}
}

func TestEnclosuresKnowWhyABranchIsChosen(t *testing.T) {
	for rate, want := range map[string][2]float64{
		"max(0, sin(time()))":                      {0, 1},
		"abs(time() - 1)":                          {0, 9},
		"if(time() > 1, sqrt(time() - 1), 0)":      {0, 3},
		"tfun([0,0.3,0.7,3], [0,0.9,0,0.1], time)": {0, 0.9},
	} {
		low, high := kinetics.NewEnclosure(valuesOf(t, networkOf(t, decay(rate, "total 1")))).Bounds(0, 0, 10)
		if low != want[0] || math.Abs(high-want[1]) > 1e-12 {
			t.Errorf("%s lies between %g and %g, want %v", rate, low, high, want)
		}
	}
}
