package cli

import (
	"fmt"
	"slices"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/schema/model"
)

// ApplySettings gives the variables of m the values of --set, one value each.
func ApplySettings(c *urfave.Context, m *model.Model) error {
	seen := map[string]bool{}
	for _, setting := range c.StringSlice("set") {
		name, values, err := ParseSetting(c, setting)
		if err != nil {
			return err
		}
		if len(values) > 1 {
			return UsageErrorf(c,
				"--set %s gives several values: only simulate sweeps, and decimals take a point", setting)
		}
		if seen[name] {
			return UsageErrorf(c, "%s is set twice", name)
		}
		seen[name] = true
		if err := m.Set(name, values[0]); err != nil {
			return err
		}
		warnIfReassigned(c, m, name)
	}
	return nil
}

// warnIfReassigned points to the first statement that changes a variable during a simulation.
func warnIfReassigned(c *urfave.Context, m *model.Model, name string) {
	for _, statement := range m.Others {
		if slices.Contains(statement.Assigns, name) {
			Warn(c, &model.Diagnostic{
				Pos:    statement.Pos,
				Cause:  fmt.Sprintf("--set gives %q its first value only: the model changes it here", name),
				Remedy: "Remove this if the value is to stay.",
			})
			return
		}
	}
}
