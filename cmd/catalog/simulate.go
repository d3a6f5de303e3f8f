package main

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/progress"
	"github.com/catalog/catalog/cmd/catalog/internal/simulate"
	"github.com/catalog/catalog/cmd/catalog/internal/table"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
)

// Bounds on the flags of simulate.
const (
	maxPoints = 1_000_000
	maxSeed   = 1<<30 - 1
)

func simulateCommand() *cli.Command {
	return &cli.Command{
		Name:      "simulate",
		Category:  onFiles,
		Usage:     "run the refined model in KaSim or BioNetGen, and plot it",
		ArgsUsage: "FILE",
		Description: "Refines the model once, runs it for each combination of the values of --set, and writes its\n" +
			"observables as CSV and SVG. Kappa needs KaSim or the kappy package; BNGL needs BioNetGen.\n\n" +
			"Example:\n  catalog simulate triangles.ka --set t=-2.5,-5,-10 --time 50",
		Flags: []cli.Flag{
			&cli.Float64Flag{Name: "time", Usage: "simulate from time 0 to `T`", DefaultText: "none, required"},
			&cli.StringSliceFlag{Name: "set", Usage: "run once for each value of a variable, as `NAME=V1,V2,...`; may be repeated"},
			&cli.IntFlag{Name: "points", Value: 200, Usage: "take `N` samples after time 0"},
			&cli.IntFlag{Name: "seed", Usage: "start each run's random numbers from `N`", DefaultText: "random"},
			&cli.StringFlag{Name: "method", Usage: "run BNGL by `METHOD`: ode or ssa on its network, or nf in NFsim", DefaultText: "ode"},
			&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Value: "simulation", Usage: "write the table and the plot to `FOLDER`"},
			withFlag(), reachableFlag(), maxExtensionsFlag(), jsonFlag(),
		},
		Action: runSimulate,
	}
}

func runSimulate(c *cli.Context) error {
	if err := arguments(c, 1, 1); err != nil {
		return err
	}
	options, err := simulationOptions(c)
	if err != nil {
		return err
	}
	settings, err := sweepSettings(c)
	if err != nil {
		return err
	}
	m, err := readModel(c, c.Args().First())
	if err != nil {
		return err
	}
	if m.Notation == model.BNGL {
		options.Method = cmp.Or(options.Method, simulate.ODE)
	} else if options.Method = cmp.Or(options.Method, simulate.NetworkFree); options.Method != simulate.NetworkFree {
		return misuse(c, fmt.Sprintf("--method %s is for BNGL: write the model out with catalog refine --to bngl, and simulate that", options.Method))
	}
	if err := simulate.Check(m, settings, options.Method); err != nil {
		return err
	}
	simulator, err := simulate.Find(c.Context, m.Notation)
	if err != nil {
		return err
	}
	warn(c, simulate.Ignored(m, options.Method))
	plan, err := refineModel(c, m, refine.Options{})
	if err != nil {
		return err
	}
	plan, _ = selectRules(c, plan)
	if err := warnOfRates(c, plan, settings); err != nil {
		return err
	}
	plain, err := plan.Plain()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(c.String("output"), 0o777); err != nil {
		return fmt.Errorf("cannot make the folder for the results: %w", err)
	}
	result := &simulation{simulator: simulator.Name(), options: options}
	if result.runs, err = sweep(c, simulator, plain, settings, options); err != nil {
		result.rescue(c)
		return err
	}
	return result.deliver(c)
}

// warnOfRates prints the warnings of the first setting that has any.
func warnOfRates(c *cli.Context, plan *refine.Plan, settings []simulate.Setting) error {
	for _, setting := range settings {
		m, err := setting.Apply(plan.Model)
		if err != nil {
			return err
		}
		if warnings := plan.CheckRates(m.Env()); len(warnings) > 0 {
			warn(c, warnings)
			break
		}
	}
	return nil
}

func simulationOptions(c *cli.Context) (simulate.Options, error) {
	o := simulate.Options{Time: c.Float64("time"), Points: c.Int("points"), Seed: c.Int("seed"), Method: simulate.Method(strings.ToLower(c.String("method")))}
	if !c.IsSet("seed") {
		o.Seed = 1 + rand.IntN(maxSeed)
	}
	switch {
	case !c.IsSet("time"):
		return o, misuse(c, "say how long to simulate, as in --time 50")
	case !(o.Time >= 1e-100 && o.Time <= 1e100):
		return o, misuse(c, "--time must be a positive number, from 1e-100 to 1e100")
	case o.Points < 1 || o.Points > maxPoints:
		return o, misuse(c, fmt.Sprintf("--points must be from 1 to %d", maxPoints))
	case o.Seed < 1 || o.Seed > maxSeed:
		return o, misuse(c, fmt.Sprintf("--seed must be from 1 to %d", maxSeed))
	case !slices.Contains([]simulate.Method{"", simulate.ODE, simulate.SSA, simulate.NetworkFree}, o.Method):
		return o, misuse(c, fmt.Sprintf("--method takes ode, ssa or nf, not %q", o.Method))
	case c.String("output") == "-" || c.String("output") == "":
		return o, misuse(c, "-o takes a folder: simulate writes two files")
	}
	return o, nil
}

func sweepSettings(c *cli.Context) ([]simulate.Setting, error) {
	settings := []simulate.Setting{nil}
	for _, list := range c.StringSlice("set") {
		name, values, err := parseSetting(c, list)
		if err != nil {
			return nil, err
		}
		if settings, err = simulate.Cross(settings, name, values); err != nil {
			return nil, misuse(c, err.Error())
		}
	}
	return settings, nil
}

// sweep runs each setting under a progress bar.
func sweep(c *cli.Context, simulator simulate.Simulator, m *model.Model, settings []simulate.Setting, options simulate.Options) ([]simulate.Run, error) {
	bar := progress.Start(c.App.ErrWriter, "simulating")
	defer bar.Stop()
	return simulate.Sweep(c.Context, simulator, m, settings, options, func(run int) simulate.Progress {
		label, shown := "simulating", ""
		if len(settings) > 1 {
			label = table.Printable(fmt.Sprintf("run %d of %d (%s)", run+1, len(settings), settings[run]))
		}
		bar.Stage(label)
		return func(time float64, status string) {
			if status != shown {
				shown = status
				bar.Stage(cmp.Or(status, label))
			}
			if status == "" {
				bar.Set(int(100*min(time/options.Time, 1)), 100)
			}
		}
	})
}
