package main

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/cmd/catalog/internal/web"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/audit"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
)

func reportCommand() *urfave.Command {
	own := []urfave.Flag{
		cli.OutputFlag(),
		cli.WithFlag(),
		cli.SetFlag(),
		cli.LimitFlagOr(web.DefaultLimit, "show at most `N` items of each list, such as the rules of one generator"),
		cli.MaxExtensionsFlag(),
		drivenFlag(),
		toleranceFlag(),
	}
	return &urfave.Command{
		Name:      "report",
		Category:  onFiles,
		Usage:     "write one page of HTML about a model, to send or to print",
		ArgsUsage: "FILE|MODEL",
		Description: "The page has the contact graph, the patterns, the rules with their rates and lineage, the audit,\n" +
			"and for a stored MODEL what changed since the version before. It needs nothing else to open.\n\n" +
			"Example:\n  catalog report paradox.bngl -o report.html",
		Flags:  slices.Concat(own, cli.BoundedNetworkFlags(), cli.ConnectionFlags()),
		Action: runReport,
	}
}

func runReport(c *urfave.Context) error {
	if err := cli.CheckArguments(c, 1, 1); err != nil {
		return err
	}
	if strings.EqualFold(filepath.Ext(c.String("output")), ".pdf") {
		return cli.UsageErrorf(c, "report writes HTML: for a PDF, open that in a browser and print it")
	}
	report, err := readReport(c, c.Args().First())
	if err != nil {
		return err
	}
	m := report.Model
	if err := cli.ApplySettings(c, m); err != nil {
		return err
	}
	report.Settings = c.StringSlice("set")
	report.Program = "catalog " + version()
	report.Limit = c.Int("limit")

	options := auditOptions(c)
	if options.Driven, err = drivenRules(c, m); err != nil {
		return err
	}
	report.Tolerance = options.Tolerance
	if err := refineForReport(c, report); err != nil {
		return err
	}
	bar := cli.StartProgress(c.App.ErrWriter, "auditing")
	audited, err := audit.Audit(c.Context, m, options)
	bar.Stop()
	if err != nil {
		return err
	}
	report.Audit = view.NewFindings(audited)
	return cli.Write(c, func(w io.Writer) error { return report.Write(c.Context, w) })
}

// readReport reads a file, or a stored version and how it differs from the one before.
func readReport(c *urfave.Context, argument string) (*web.Report, error) {
	if cli.IsFile(argument) {
		m, err := cli.ReadModel(c, argument)
		files := append([]string{argument}, c.StringSlice("with")...)
		return &web.Report{Name: cli.Stem(argument), Files: files, Model: m}, err
	}
	report := &web.Report{}
	err := cli.WithStored(c, argument, func(catalogue *query.Catalogue, ref schema.Ref) error {
		version, err := catalogue.Version(c.Context, ref)
		if err != nil {
			return err
		}
		report.Name = version.Ref().String()
		report.Version = &version
		if report.Model, err = catalogue.Source(c.Context, version.Ref()); err != nil {
			return err
		}
		cli.Warn(c, report.Model.Warnings...)
		report.Since, err = sincePrevious(c, catalogue, version.Ref())
		return err
	})
	return report, err
}

// sincePrevious compares a version with the one before. It returns nil if there is none.
func sincePrevious(c *urfave.Context, catalogue *query.Catalogue, ref schema.Ref) (*query.Diff, error) {
	previous, err := previousVersion(c, catalogue, ref)
	if err != nil || previous.Version == 0 {
		return nil, err
	}
	return catalogue.Diff(c.Context, previous, ref)
}

// refineForReport gives the report its plan. A model that cannot be refined still has one,
// which says why it lacks the refined rules.
func refineForReport(c *urfave.Context, report *web.Report) error {
	report.Plan, report.NotRefined = cli.Refine(c, report.Model, refine.Options{Steps: true})
	if err := c.Err(); err != nil {
		return err
	}
	if report.NotRefined != nil {
		cli.Warn(c, &model.Diagnostic{Cause: "the report has no refined rules: " + cli.ErrorText(report.NotRefined)})
	}
	return nil
}
