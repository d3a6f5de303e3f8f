package cli

// This file puts flags into what package simulate says, which knows nothing of the command line.

import (
	"errors"
	"strings"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/schema/model"
)

// simulationRemedies rewords those that have no type to tell them by.
var simulationRemedies = strings.NewReplacer(
	"Simulate it for a given time instead", "Give --time instead",
	"Give a time instead", "Give --time instead",
	"Do without settling", "Leave out --settle",
	"A looser tolerance", "A looser --rtol, or an --atol,",
	"simulate stochastically, or allow an absolute error", "use --method ssa, or allow an absolute error with --atol",
)

func withFlags(d *model.Diagnostic) *model.Diagnostic {
	reworded := *d
	reworded.Remedy = simulationRemedies.Replace(d.Remedy)
	return &reworded
}

// errorWithFlags is withFlags for an error, which may be nil.
func errorWithFlags(err error) error {
	if problems, ok := errors.AsType[model.Diagnostics](err); ok {
		return model.Diagnostics(lists.Map(problems, withFlags))
	}
	return err
}

func withRemedy(problems model.Diagnostics, remedy string) model.Diagnostics {
	return lists.Map(problems, func(d *model.Diagnostic) *model.Diagnostic {
		return &model.Diagnostic{Pos: d.Pos, Cause: d.Cause, Remedy: remedy}
	})
}
