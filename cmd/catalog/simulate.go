package main

import (
	"slices"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
)

func simulateCommand() *urfave.Command {
	own := []urfave.Flag{
		&urfave.Float64Flag{Name: "time", Usage: "simulate from time 0 to `T`", DefaultText: "none; give it or --steady"},
		cli.Switch("steady", "simulate until nothing changes any more"),
		&urfave.StringSliceFlag{
			Name:  "set",
			Usage: "run once for each value of a variable, as `NAME=V1,V2,...`; may be repeated",
		},
		&urfave.StringSliceFlag{
			Name:  "scan",
			Usage: "plot the response to a variable, as `NAME=LOW:HIGH:POINTS`; two give a heat map",
		},
		cli.Switch("linear", "scan in equal steps, instead of equal ratios"),
		&urfave.StringFlag{Name: "values", Usage: "take the values of variables from the CSV `FILE`"},
		&urfave.StringSliceFlag{Name: "observe", Usage: "report only the observable `NAME`; may be repeated"},
		&urfave.StringFlag{Name: "settle", Usage: "run for the time `T`, or until \"steady\", before the dose"},
		&urfave.StringSliceFlag{
			Name:        "before",
			Usage:       "give a variable another value while settling, as `NAME=VALUE`; may be repeated",
			DefaultText: "0 for a scanned dose",
		},
		&urfave.IntFlag{Name: "points", Value: 200, Usage: "take `N` samples after time 0", DefaultText: "200; in a scan, 1"},
		&urfave.IntFlag{Name: "seed", Usage: "start each run's random numbers from `N`", DefaultText: "random"},
		cli.ChoiceFlag("method", "run by `METHOD`: ode or ssa on the network, or nf in KaSim or NFsim",
			"ode for BNGL, nf for Kappa", "ode", "ssa", "nf"),
		&urfave.Float64Flag{
			Name:        "atol",
			Usage:       "allow each amount of the ODEs an absolute error of `X`",
			DefaultText: "none",
		},
		&urfave.Float64Flag{
			Name:        "rtol",
			Usage:       "allow the ODEs a relative error of `X`",
			DefaultText: "1e-8, or the file's if that is tighter",
		},
		&urfave.StringFlag{
			Name:    "output",
			Aliases: []string{"o"},
			Value:   "simulation",
			Usage:   "write the table and the plot to `FOLDER`",
		},
		cli.WithFlag(),
		cli.ReachableFlag(),
		cli.MaxExtensionsFlag(),
	}
	return &urfave.Command{
		Name:      "simulate",
		Category:  onFiles,
		Usage:     "run a model, and plot its time course or its response to a dose",
		ArgsUsage: "FILE|MODEL",
		Description: "Runs the model for each combination of the values of --set and --scan, and writes its observables\n" +
			"as CSV and SVG. Only --method nf needs another program: KaSim or kappy, or BioNetGen for BNGL.\n\n" +
			"Example:\n  catalog simulate triangles.ka --set t=-2.5,-5,-10 --time 50\n" +
			"  catalog simulate paradox.bngl --scan drug=1e-4:100:25 --steady --observe Active",
		Flags:  slices.Concat(own, cli.NetworkLimitFlags(), []urfave.Flag{cli.JSONFlag()}, cli.ConnectionFlags()),
		Action: cli.Simulate,
	}
}
