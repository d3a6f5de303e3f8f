package cli

import (
	"math"
	"strconv"
	"strings"

	urfave "github.com/urfave/cli/v2"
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
		if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
			return "", nil, UsageErrorf(c, "in --set %s, %q is not a finite number", setting, text)
		}
		values = append(values, value)
	}
	return strings.Trim(strings.TrimSpace(setting[:at]), "'"), values, nil
}
