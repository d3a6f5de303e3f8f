package main

import (
	"math"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/verify"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// maxStates bounds --states: solving a system takes its square in memory.
const maxStates = 5000

func verifyCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "verify",
		Category:  onFiles,
		Usage:     "check catalog's rules, or your own, against an energy model",
		ArgsUsage: "FILE",
		Description: "Fires the generators and the rules in random mixtures, and compares their rates with the\n" +
			"change in energy. Solves a few small systems for their stationary distribution. If a check\n" +
			"fails, prints the smallest mixture found that breaks it, and exits with status 1.\n\n" +
			"Example:\n  catalog verify triangles.ka --rules by-hand.ka",
		Flags: []urfave.Flag{
			cli.WithFlag(),
			&urfave.StringFlag{Name: "rules", Usage: "check the plain rules in `FILE` instead of those that refine writes"},
			cli.Switch("reachable", "check only in mixtures reached from the initial state"),
			cli.Switch("as-given", "check only at the given values of the constants, and at no others"),
			cli.SetFlag(),
			cli.Switch("no-compress", "check a rule for each mature extension"),
			cli.CountFlag("mixtures", "try about `N` random mixtures", verify.DefaultMixtures),
			&urfave.IntFlag{
				Name:  "states",
				Value: verify.DefaultStates,
				Usage: "enumerate at most `N` states of each small system",
			},
			&urfave.Float64Flag{
				Name:  "tolerance",
				Value: verify.DefaultTolerance,
				Usage: "allow a relative `ERROR` in each rate",
			},
			&urfave.Uint64Flag{Name: "seed", Usage: "pick other mixtures, by a `NUMBER`"},
			cli.MaxExtensionsFlag(),
			cli.JSONFlag(),
		},
		Before: checkVerifyUsage,
		Action: runVerify,
	}
}

func runVerify(c *urfave.Context) error {
	m, err := cli.ReadModel(c, c.Args().First())
	if err != nil {
		return err
	}
	if len(m.Generators()) == 0 {
		return model.Diagnostics{{
			Cause: "the model has no generator, so there is nothing to verify",
			Remedy: "Name the energy model first, and give plain rules with --rules. " +
				"To check an ordinary model for detailed balance, run catalog audit.",
		}}
	}
	if err := cli.ApplySettings(c, m); err != nil {
		return err
	}
	if err := m.CheckValues(); err != nil {
		return err
	}
	var plain *model.Model
	if c.IsSet("rules") {
		plain, err = readGivenRules(c)
	} else {
		plain, err = refineAndReadBack(c, m)
	}
	if err != nil {
		return err
	}

	bar := cli.StartProgress(c.App.ErrWriter, "verifying")
	options := verify.Options{
		Seed:      c.Uint64("seed"),
		Mixtures:  c.Int("mixtures"),
		States:    c.Int("states"),
		Tolerance: c.Float64("tolerance"),
		Reachable: c.Bool("reachable"),
		AsGiven:   c.Bool("as-given"),
		Progress:  bar.Set,
	}
	report, err := verify.Verify(c.Context, m, plain, options)
	bar.Stop()
	if err != nil {
		return err
	}

	v := view.NewVerdict(m.Notation, report, options, c.IsSet("rules"))
	err = cli.Report(c, v, v.String())
	if err == nil && !v.OK {
		return cli.ErrReported
	}
	return err
}

func checkVerifyUsage(c *urfave.Context) error {
	switch states, tolerance := c.Int("states"), c.Float64("tolerance"); {
	case states < 2 || states > maxStates:
		return cli.UsageErrorf(c, "--states must be from 2 to %d", maxStates)
	case math.IsNaN(tolerance) || tolerance <= 0 || tolerance >= 1:
		return cli.UsageErrorf(c, "--tolerance must be above 0 and below 1")
	case c.IsSet("rules") && c.Bool("no-compress"):
		return cli.UsageErrorf(c, "--no-compress chooses among catalog's own rules, so it does not go with --rules")
	case c.IsSet("rules") && c.String("rules") == "":
		return cli.UsageErrorf(c, "--rules needs a file")
	case c.String("rules") == "-" && c.Args().First() == "-":
		return cli.UsageErrorf(c, "only one of the model and the rules can come from standard input")
	}
	return cli.CheckArgsUsage(c)
}

// readGivenRules reads the file of --rules, without those of --with. It takes each value of
// --set for which it has a variable.
func readGivenRules(c *urfave.Context) (*model.Model, error) {
	source, err := cli.ReadModelSource(c, c.String("rules"))
	if err != nil {
		return nil, err
	}
	plain, err := notation.Read(source)
	if err != nil {
		return nil, err
	}
	cli.Warn(c, plain.Warnings...)
	for _, setting := range c.StringSlice("set") {
		name, values, err := cli.ParseSetting(c, setting)
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(plain.Variables, func(v *model.Variable) bool { return v.Name == name }) {
			continue
		}
		if err := plain.Set(name, values[0]); err != nil {
			return nil, err
		}
	}
	return plain, nil
}

// refineAndReadBack returns the plain rules of m as read from the text that refine would
// write, so that the writer is checked too.
func refineAndReadBack(c *urfave.Context, m *model.Model) (*model.Model, error) {
	plan, err := cli.Refine(c, m, refine.Options{})
	if err != nil {
		return nil, err
	}
	plain, err := cli.SelectRules(c, plan).Plain(c.Context)
	if err != nil {
		return nil, err
	}
	var text strings.Builder
	if err := notation.Write(&text, plain); err != nil {
		return nil, err
	}
	if text.Len() > model.MaxSourceBytes {
		return plain, nil // too long to read back, so the rules are checked as they are in memory
	}
	return notation.ReadAs(m.Notation, &model.Source{Name: "<refined>", Text: text.String()})
}
