package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/progress"
	"github.com/catalog/catalog/cmd/catalog/internal/verdict"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/verify"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// maxStates bounds --states: solving a system takes its square in memory.
const maxStates = 5000

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:      "verify",
		Category:  onFiles,
		Usage:     "check catalog's rules, or your own, against an energy model",
		ArgsUsage: "FILE",
		Description: "Fires the generators and the rules in random mixtures, and compares their rates with the\n" +
			"change in energy. Solves a few small systems for their stationary distribution. If a check\n" +
			"fails, prints the smallest mixture found that breaks it, and exits with status 1.\n\n" +
			"Example:\n  catalog verify triangles.ka --rules by-hand.ka",
		Flags: []cli.Flag{
			withFlag(),
			&cli.StringFlag{Name: "rules", Usage: "check the plain rules in `FILE` instead of those that refine writes"},
			&cli.BoolFlag{Name: "reachable", Usage: "check only in mixtures reached from the initial state", DisableDefaultText: true},
			&cli.BoolFlag{Name: "no-compress", Usage: "check a rule for each mature extension", DisableDefaultText: true},
			&cli.IntFlag{Name: "mixtures", Value: verify.DefaultMixtures, Usage: "try about `N` random mixtures"},
			&cli.IntFlag{Name: "states", Value: verify.DefaultStates, Usage: "enumerate at most `N` states of each small system"},
			&cli.Float64Flag{Name: "tolerance", Value: verify.DefaultTolerance, Usage: "allow a relative `ERROR` in each rate"},
			&cli.Uint64Flag{Name: "seed", Usage: "pick other mixtures, by a `NUMBER`"},
			maxExtensionsFlag(),
			jsonFlag(),
		},
		Action: runVerify,
	}
}

func verifyOptions(c *cli.Context) (verify.Options, error) {
	o := verify.Options{
		Seed: c.Uint64("seed"), Mixtures: c.Int("mixtures"), States: c.Int("states"),
		Tolerance: c.Float64("tolerance"), Reachable: c.Bool("reachable"),
	}
	switch {
	case o.Mixtures < 1:
		return o, misuse(c, "--mixtures must be at least 1")
	case o.States < 2 || o.States > maxStates:
		return o, misuse(c, fmt.Sprintf("--states must be from 2 to %d", maxStates))
	case !(o.Tolerance > 0 && o.Tolerance < 1):
		return o, misuse(c, "--tolerance must be above 0 and below 1")
	case c.IsSet("rules") && c.Bool("no-compress"):
		return o, misuse(c, "--no-compress chooses among catalog's own rules, so it does not go with --rules")
	case c.IsSet("rules") && c.String("rules") == "":
		return o, misuse(c, "--rules needs a file")
	case c.String("rules") == "-" && c.Args().First() == "-":
		return o, misuse(c, "only one of the model and the rules can come from standard input")
	}
	return o, arguments(c, 1, 1)
}

func runVerify(c *cli.Context) error {
	options, err := verifyOptions(c)
	if err != nil {
		return err
	}
	m, err := readModel(c, c.Args().First())
	if err != nil {
		return err
	}
	if len(m.Generators()) == 0 {
		return model.Diagnostics{{
			Cause:  "the model has no generator, so there is nothing to verify",
			Remedy: "Name the energy model first, and give plain rules with --rules.",
		}}
	}
	plain, err := rulesToVerify(c, m)
	if err != nil {
		return err
	}
	bar := progress.Start(c.App.ErrWriter, "verifying")
	options.Progress = bar.Set
	report, err := verify.Verify(c.Context, m, plain, options)
	bar.Stop()
	if err != nil {
		return err
	}
	v := verdict.New(m.Notation, report, options, c.IsSet("rules"))
	if c.Bool("json") {
		err = printJSON(c, v)
	} else {
		err = v.Print(c.App.Writer)
	}
	if err == nil && !report.OK() {
		return errReported
	}
	return err
}

// rulesToVerify reads the file of --rules, or else the very text that refine would write.
func rulesToVerify(c *cli.Context, m *model.Model) (*model.Model, error) {
	if c.IsSet("rules") {
		source, err := readSource(c, c.String("rules"))
		if err != nil {
			return nil, err
		}
		plain, err := notation.Read(source)
		if err == nil {
			warn(c, plain.Warnings)
		}
		return plain, err
	}
	plan, err := refineModel(c, m, refine.Options{})
	if err != nil {
		return nil, err
	}
	plan, _ = selectRules(c, plan)
	plain, err := plan.Plain()
	if err != nil {
		return nil, err
	}
	var text strings.Builder
	if err := notation.Write(&text, plain); err != nil {
		return nil, err
	}
	if text.Len() > model.MaxSourceBytes {
		return plain, nil // more than a reader takes
	}
	return notation.ReadAs(m.Notation, &model.Source{Name: "<refined>", Text: text.String()})
}
