package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/schema/model"
)

// parseSetting splits NAME=V1,V2,... at its last equals sign.
func parseSetting(c *cli.Context, setting string) (name string, values []float64, err error) {
	at := strings.LastIndex(setting, "=")
	if at <= 0 {
		return "", nil, misuse(c, fmt.Sprintf("--set takes NAME=VALUE, not %q", setting))
	}
	for text := range strings.SplitSeq(setting[at+1:], ",") {
		value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
			return "", nil, misuse(c, fmt.Sprintf("in --set %s, %q is not a finite number", setting, text))
		}
		values = append(values, value)
	}
	return strings.Trim(strings.TrimSpace(setting[:at]), "'"), values, nil
}

// applySettings gives the variables the values of --set.
func applySettings(c *cli.Context, m *model.Model) error {
	set := map[string]bool{}
	for _, setting := range c.StringSlice("set") {
		name, values, err := parseSetting(c, setting)
		switch {
		case err != nil:
			return err
		case len(values) > 1:
			return misuse(c, fmt.Sprintf("--set %s gives several values: only simulate sweeps, and decimals take a point", setting))
		case set[name]:
			return misuse(c, name+" is set twice")
		}
		if err := m.Set(name, values[0]); err != nil {
			return err
		}
		set[name] = true
		if i := slices.IndexFunc(m.Others, func(o *model.Other) bool { return slices.Contains(o.Assigns, name) }); i >= 0 {
			warn(c, []*model.Diagnostic{{
				Pos: m.Others[i].Pos, Cause: fmt.Sprintf("--set gives %q its first value only: the model changes it here", name), Remedy: "Remove this if the value is to stay.",
			}})
		}
	}
	return nil
}
