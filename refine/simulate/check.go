package simulate

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// Check reports, before a network is generated, why a sweep of m would fail or show nothing. There must be
// at least one setting, and all must name the same variables. The error is a [model.Diagnostics].
func Check(m *model.Model, settings []Setting, options Options) error {
	if !slices.ContainsFunc(m.Variables, func(v *model.Variable) bool { return v.Observed }) {
		remedy := "Add one, as in %obs: 'bound' |A(x[_])|"
		if m.Notation == model.BNGL {
			remedy = "Add one to the observables block, as in Molecules Bound A(x!+)"
		}
		return model.Diagnostics{{Cause: "the model has no observable, so there is nothing to record", Remedy: remedy}}
	}
	observed := ObservedNames(m)
	for _, name := range options.Observe {
		if !slices.Contains(observed, name) {
			return model.Diagnostics{{
				Cause:  fmt.Sprintf("the model has no observable %q", name),
				Remedy: model.Suggest(name, observed, "Name one of its observables or functions."),
			}}
		}
	}
	set, err := settings[0].Apply(m)
	if err != nil {
		return err
	}
	if _, err := options.Before.Apply(set); err != nil {
		return err
	}
	return set.CheckValues()
}
