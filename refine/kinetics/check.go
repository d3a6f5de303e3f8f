package kinetics

import (
	"fmt"
	"math"

	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// CheckForExport refuses, with a [model.Diagnostics] at its rule, the first constant rate of a network that
// has no finite value. Its reaction need not be able to fire: other solvers multiply the rate by the
// amounts, so even an amount of zero gives NaN. The error may also be a [model.FreeError].
func CheckForExport(n *network.Network) error {
	system, err := Compile(n)
	if err != nil {
		return err
	}
	values := system.NewValues()
	if err := values.Update(); err != nil {
		return err
	}
	for i := range n.Reactions {
		if system.IsConstant(i) && !isFinite(values.Rate(i)) {
			return undefinedRate(n.Reactions[i].Rule, values.Rate(i))
		}
	}
	return nil
}

func undefinedRate(rule *model.Rule, rate float64) error {
	problem := &model.Diagnostic{
		Pos:    rule.Pos,
		Cause:  fmt.Sprintf("this rule has a rate of %g", rate),
		Remedy: "Look for a logarithm, a root or a division that has no value.",
	}
	if math.IsNaN(rate) {
		problem.Cause = "this rule has a rate that is not a number"
	}
	if rule.Arrhenius != nil {
		problem.Remedy += " To switch off a rate that an energy is made from, set it to 1e-100, and not 0."
	}
	return model.Diagnostics{problem}
}
