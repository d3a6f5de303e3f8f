package cli

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/refine"
)

// A command only lists these flags. This package reads their values, so that a flag means the same
// everywhere. Each call returns a new flag, since a urfave.Flag holds state.

// Switch returns a flag that takes no value and is off unless given.
func Switch(name, help string, aliases ...string) *urfave.BoolFlag {
	return &urfave.BoolFlag{Name: name, Aliases: aliases, Usage: help, DisableDefaultText: true}
}

// CountFlag returns a flag that takes a number from 1, and has a value unless given.
func CountFlag(name, help string, value int) *urfave.IntFlag {
	atLeastOne := func(c *urfave.Context, n int) error {
		if n < 1 {
			return UsageErrorf(c, "--%s must be at least 1", name)
		}
		return nil
	}
	return &urfave.IntFlag{Name: name, Usage: help, Value: value, Action: atLeastOne}
}

// boundFlag is a [CountFlag] that is 0 unless given. The help says what holds then.
func boundFlag(name, help, otherwise string) urfave.Flag {
	flag := CountFlag(name, help, 0)
	flag.DefaultText = otherwise
	return flag
}

// choiceFlag takes one of a few words, which a shell completes.
type choiceFlag struct {
	*urfave.StringFlag
	choices []string
}

// ChoiceFlag returns a flag that takes one of some words, in any case. [Choice] reads it. The help
// says that otherwise holds unless it is given.
func ChoiceFlag(name, help, otherwise string, choices ...string) urfave.Flag {
	check := func(c *urfave.Context, word string) error {
		if last := len(choices) - 1; word != "" && !slices.Contains(choices, strings.ToLower(word)) {
			return UsageErrorf(c, "--%s takes %s or %s, not %q", name, strings.Join(choices[:last], ", "),
				choices[last], word)
		}
		return nil
	}
	return choiceFlag{&urfave.StringFlag{Name: name, Usage: help, DefaultText: otherwise, Action: check}, choices}
}

// Choice returns the word of a [ChoiceFlag] in lower case, or "" if it is not given.
func Choice(c *urfave.Context, name string) string { return strings.ToLower(c.String(name)) }

// WithFlag returns --with, which [ReadModel] reads.
func WithFlag() urfave.Flag {
	return &urfave.StringSliceFlag{
		Name:      "with",
		Usage:     "read `FILE` as part of the same model; may be repeated",
		KeepSpace: true,
	}
}

// ModelFlag returns --model, which InModel reads. The help shows defaultText as its default.
func ModelFlag(defaultText string) urfave.Flag {
	return &urfave.StringFlag{Name: "model", Usage: "look in `MODEL`, a name or name@3", DefaultText: defaultText}
}

// OutputFlag returns --output and -o, which [Write] reads. The file is checked before the command runs.
func OutputFlag() *urfave.StringFlag {
	return &urfave.StringFlag{
		Name:    "output",
		Aliases: []string{"o"},
		Usage:   "write to `FILE` instead of standard output",
		Action:  CheckOutput,
	}
}

// ModelOutputFlag is [OutputFlag] for a command that writes a model, and so may replace one.
func ModelOutputFlag() urfave.Flag {
	flag := OutputFlag()
	flag.Action = checkModelOutput
	return flag
}

// OutputFormat returns the word of --format, or else the one for the extension of -o, or else "".
func OutputFormat(c *urfave.Context, byExtension map[string]string) string {
	return cmp.Or(Choice(c, "format"), byExtension[strings.ToLower(filepath.Ext(c.String("output")))])
}

// JSONFlag returns --json. The command answers it with PrintJSON or NewTable.
func JSONFlag() urfave.Flag { return Switch("json", "report in JSON") }

// CSVFlag returns --csv, which NewTable reads.
func CSVFlag() urfave.Flag {
	flag := Switch("csv", "report in CSV, safe to open in a spreadsheet")
	flag.Action = func(c *urfave.Context, on bool) error {
		if on && c.Bool("json") {
			return UsageErrorf(c, "choose one of --json and --csv")
		}
		return nil
	}
	return flag
}

// LimitFlag returns --limit, which [PrintAnswer] reads.
func LimitFlag() urfave.Flag { return boundFlag("limit", "list at most `N`", "all") }

// ConnectionFlags returns --uri, --user and --database, which [WithStore] reads.
func ConnectionFlags() []urfave.Flag {
	return []urfave.Flag{
		&urfave.StringFlag{
			Name:        "uri",
			Usage:       "use the Neo4j at `URI`, with the password in NEO4J_PASSWORD",
			DefaultText: "NEO4J_URI, else catalog's own",
		},
		&urfave.StringFlag{
			Name:        "user",
			Usage:       "log in there as `NAME`",
			DefaultText: "NEO4J_USERNAME, else neo4j",
		},
		&urfave.StringFlag{
			Name:        "database",
			Usage:       "use the database `NAME` there",
			DefaultText: "NEO4J_DATABASE, else the server's default",
		},
	}
}

// QueryFlags returns the flags of a command that lists part of the catalogue, after its own.
func QueryFlags(own ...urfave.Flag) []urfave.Flag {
	return slices.Concat(own, []urfave.Flag{LimitFlag(), JSONFlag(), CSVFlag()}, ConnectionFlags())
}

// MaxExtensionsFlag returns --max-extensions, which Refine reads.
func MaxExtensionsFlag() urfave.Flag {
	return CountFlag("max-extensions", "refuse a model with more than `N` mature extensions", refine.DefaultMaxExtensions)
}

// ReachableFlag returns --reachable, which SelectRules reads.
func ReachableFlag() urfave.Flag {
	return Switch("reachable", "leave out the rules that cannot fire from the model's initial state")
}

// RuleFlags returns the flags that WriteRules reads.
func RuleFlags() []urfave.Flag {
	return []urfave.Flag{
		ChoiceFlag("to", "write `NOTATION`, kappa or bngl, instead of the model's own", "", "kappa", "bngl"),
		ChoiceFlag("for", "translate Kappa for `METHOD`, ode or stochastic, where they differ", "", "ode", "stochastic"),
		Switch("no-compress", "write a rule for each mature extension"),
		ReachableFlag(),
		SetFlag(),
		ModelOutputFlag(),
		Switch("json", "report the counts in JSON; the rules are then written only with -o"),
	}
}
