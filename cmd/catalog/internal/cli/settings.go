package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/schema/model"
)

// SetFlag returns --set, which ApplySettings reads.
func SetFlag() urfave.Flag {
	return &urfave.StringSliceFlag{
		Name:  "set",
		Usage: "give a variable a value, as `NAME=VALUE`; may be repeated",
		// A mistyped setting is refused here, before any long work starts.
		Action: func(c *urfave.Context, settings []string) error {
			for _, setting := range settings {
				if _, _, err := ParseSetting(c, setting); err != nil {
					return err
				}
			}
			return nil
		},
	}
}

// ParseSetting reads NAME=V1,V2,... It splits at the last equals sign, since a name in
// Kappa may have one. The name may be in single quotes.
func ParseSetting(c *urfave.Context, setting string) (name string, values []float64, err error) {
	at := strings.LastIndex(setting, "=")
	if at <= 0 {
		return "", nil, UsageErrorf(c, "--set takes NAME=VALUE, not %q", setting)
	}
	for text := range strings.SplitSeq(setting[at+1:], ",") {
		value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if err != nil || !view.Finite(value) {
			return "", nil, UsageErrorf(c, "in --set %s, %q is not a finite number", setting, text)
		}
		values = append(values, value)
	}
	return strings.Trim(strings.TrimSpace(setting[:at]), "'"), values, nil
}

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
	for _, statement := range m.Directives {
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
