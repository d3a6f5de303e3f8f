package main

import (
	"errors"
	"fmt"
	"slices"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine/infer"
)

func inferCommand() *urfave.Command {
	own := []urfave.Flag{
		cli.Switch("repair", "if the rates violate detailed balance, take the nearest that do not"),
		drivenFlag(),
		toleranceFlag(),
		cli.WithFlag(),
		cli.SetFlag(),
		cli.ModelOutputFlag(),
		cli.Switch("json", "report the patterns, generators and changes in JSON; the model is then written only with -o"),
	}
	return &urfave.Command{
		Name:      "infer",
		Category:  onFiles,
		Usage:     "turn a model with ordinary rates into an energy model",
		ArgsUsage: "FILE|MODEL",
		Description: "Finds energy patterns and generators that give the same network, with costs written in the\n" +
			"model's own parameters. Driven rules stay as written.\n\n" +
			"Example:\n  catalog infer egfr.bngl -o egfr-energy.bngl",
		Flags:  slices.Concat(own, cli.BoundedNetworkFlags(), cli.ConnectionFlags()),
		Action: runInfer,
	}
}

func runInfer(c *urfave.Context) error {
	m, options, err := readAudited(c)
	if err != nil {
		return err
	}
	bar := cli.StartProgress(c.App.ErrWriter, "inferring")
	result, err := infer.Infer(c.Context, m, infer.Options{Audit: options, Repair: c.Bool("repair")})
	bar.Stop()
	if _, isViolated := errors.AsType[*infer.ViolationError](err); isViolated {
		remedy := "`catalog audit " + c.Args().First() + "` shows the cycles and the suspects; " +
			"--repair takes the nearest balanced rates."
		return fmt.Errorf("%w\n    %s", err, remedy)
	}
	if err != nil {
		return err
	}
	summary, err := view.NewInference(result)
	if err != nil {
		return err
	}
	return cli.WriteAndReport(c, cli.Text(summary.Text), summary, summary.String())
}
