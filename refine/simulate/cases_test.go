package simulate_test

import (
	"math"
	"path/filepath"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
)

func TestModelsThatMisleadSolvers(t *testing.T) {
	outcomes := []outcome{
		{name: "molar_infusion.bngl", time: 3600, want: ends{"Drug": 1e-10 * (1 - math.Exp(-3))}},
		{name: "fibril_nucleation.bngl", time: 46, want: ends{"Fibril": logistic(1e-20, 46)}},
		{name: "tumour_regrowth.bngl", time: 200, want: ends{"Tumour": 1}},
		{name: "saturable_elimination.bngl", time: 1e4, want: ends{"Drug": 0}, within: 1e-20},
		{name: "robertson.bngl", time: 1e16, want: ends{"Ctot": 1}},
		{name: "lognormal_burst.bngl", time: 1000, want: ends{"Messenger": 1 + 10*437.3*0.002*math.Sqrt(math.Pi)}},
		{name: "gaussian_bolus.bngl", time: 1000, want: ends{"Messenger": 1 + 2*math.Sqrt(math.Pi)}},
		{name: "pair_count.ka", time: 1, want: ends{"Pairs": 0.25 * math.Exp(-0.2)}},
		{name: "slow_behind_fast.bngl", want: ends{"Folded": 0}},
		{name: "damped_predator_prey.bngl", want: ends{"Predator": 0.998}},
		{name: "totalrate_sat.bngl", time: 10, want: ends{"Phos": 18.95}, within: 0.005},
		{name: "if_threshold.bngl", time: 2, want: ends{"Bt": 100}},
		{name: "tfun_inline.bngl", time: 4, want: ends{"Made": 5}},
		{name: "function_product.bngl", time: 2, want: ends{"Bound": 10 - 10/2.2}},
		{name: "underscore_observable.bngl", time: 1, want: ends{"_R": 20 * math.Exp(-2)}},
	}
	for i, o := range outcomes {
		outcomes[i].scheme = testkit.Text(t, filepath.Join("testdata", o.name))
	}
	checkOutcomes(t, outcomes)
}
