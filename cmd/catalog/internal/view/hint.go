package view

import (
	"fmt"

	"github.com/catalog/catalog/schema/model"
)

// FlagFor continues the remedy of a diagnostic with the flag that gives what it asks for, if it asks for anything.
func FlagFor(d *model.Diagnostic) string {
	switch {
	case d.Settable != "":
		return fmt.Sprintf(" Use --set, as in --set %s=1.5.", d.Settable)
	case d.Asks == model.FurtherSource:
		return " Use --with."
	case d.Asks == model.DrivenRule:
		return " Use --driven."
	}
	return ""
}
