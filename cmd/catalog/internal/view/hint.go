package view

import (
	"fmt"

	"github.com/catalog/catalog/schema/model"
)

// flagsFor has a sentence for each request.
var flagsFor = map[model.Request]string{
	model.FurtherSource:       " Use --with.",
	model.DrivenRule:          " Use --driven.",
	model.EndTime:             " Use --time in place of --steady.",
	model.SettlingTime:        " Use --settle TIME.",
	model.NoSettling:          " Leave out --settle.",
	model.DeterministicMethod: " For that, use --method ode.",
	model.RelativeTolerance:   " Use --rtol.",
	model.Extinction:          " Use --method ssa, or --atol.",
}

// FlagFor continues the remedy of a diagnostic with the flag that gives what it asks for, if it asks for anything.
func FlagFor(d *model.Diagnostic) string {
	if d.Settable != "" {
		return fmt.Sprintf(" Use --set, as in --set %s=1.5.", d.Settable)
	}
	return flagsFor[d.Asks]
}
