package main

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/web"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
)

func reportCommand() *urfave.Command {
	own := []urfave.Flag{
		cli.OutputFlag(),
		cli.WithFlag(),
		cli.SetFlag(),
		cli.CountFlag("limit", "show at most `N` items of each list, such as the rules of one generator", web.DefaultLimit),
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
	// A model that cannot be refined still has a report, which says why it lacks the refined rules.
	report.Plan, report.NotRefined = cli.Refine(c, m, refine.Options{Steps: true})
	if err := c.Err(); err != nil {
		return err
	}
	if report.NotRefined != nil {
		cli.Warn(c, &model.Diagnostic{Cause: "the report has no refined rules: " + cli.ErrorText(report.NotRefined)})
	}
	if report.Audit, err = auditModel(c, m, options); err != nil {
		return err
	}
	return cli.Write(c, func(w io.Writer) error { return report.Write(c.Context, w) })
}

// readReport reads a file, or a stored version and how it differs from the one before.
func readReport(c *urfave.Context, argument string) (*web.Report, error) {
	if cli.IsFile(argument) {
		m, err := cli.ReadModel(c, argument)
		files := append([]string{argument}, c.StringSlice("with")...)
		return &web.Report{Name: cli.Stem(argument), Files: files, Model: m}, err
	}
	return cli.AskStored(c, argument, func(catalogue *query.Catalogue, ref schema.Ref) (*web.Report, error) {
		versions, err := catalogue.Versions(c.Context, ref)
		if err != nil {
			return nil, err
		}
		last := len(versions) - 1
		ref = versions[last].Ref()
		report := &web.Report{Name: ref.String(), Version: &versions[last]}
		if report.Model, err = catalogue.Source(c.Context, ref); err != nil {
			return nil, err
		}
		cli.Warn(c, report.Model.Warnings...)
		if last > 0 {
			report.Since, err = catalogue.Diff(c.Context, versions[last-1].Ref(), ref)
		}
		return report, err
	})
}
