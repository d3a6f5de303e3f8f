package main

import (
	"errors"
	"fmt"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine/audit"
	"github.com/catalog/catalog/schema/model"
)

// auditRow is what audit --all-models reports of one model.
type auditRow struct {
	Model       string        `json:"model"`
	Version     int           `json:"version"`
	Verdict     audit.Verdict `json:"verdict"`
	Constraints int           `json:"constraints"`
	Failing     int           `json:"failing"`
	// Ratio is that of the worst constraint, and Suspect the first.
	Ratio   *float64 `json:"ratio"`
	Suspect string   `json:"suspect"`
	Reason  string   `json:"reason"`
}

func auditAllModels(c *urfave.Context) error {
	var rows []auditRow
	var verdicts []audit.Verdict
	err := cli.WithQuery(c, func(catalogue *query.Catalogue) error {
		var versions []query.Version
		if _, err := catalogue.Models(c.Context, query.Page{}, query.Collect(&versions)); err != nil {
			return err
		}
		bar := cli.StartProgress(c.App.ErrWriter, "auditing")
		defer bar.Stop()
		for i, version := range versions {
			bar.Set(i, len(versions))
			row, err := auditVersion(c, catalogue, version)
			if err != nil {
				return err
			}
			rows = append(rows, row)
			verdicts = append(verdicts, row.Verdict)
		}
		return nil
	})
	if err != nil {
		return err
	}
	if len(rows) == 0 {
		fmt.Fprintln(c.App.ErrWriter, emptyCatalogue)
	}
	if err := cli.NewTable(c, auditColumns()...).WriteAll(rows); err != nil {
		return err
	}
	return auditStatus(verdicts...)
}

// auditVersion gives a version that cannot be read the verdict unknown, so that it stops no other.
func auditVersion(c *urfave.Context, catalogue *query.Catalogue, version query.Version) (auditRow, error) {
	row := auditRow{Model: version.Model, Version: version.Number, Verdict: audit.Unknown}
	m, err := catalogue.Source(c.Context, version.Ref())
	if problems, ok := errors.AsType[model.Diagnostics](err); ok {
		row.Reason = problems[0].Cause
		return row, nil
	}
	if err != nil {
		return row, err
	}
	report, err := audit.Audit(c.Context, m, auditOptions(c))
	if err != nil {
		return row, err
	}
	found := view.NewFindings(report)
	row.Verdict = found.Verdict
	row.Constraints = len(found.Constraints)
	row.Failing = found.Failing()
	row.Reason = found.Reason()
	if len(found.Constraints) > 0 {
		row.Ratio = found.Constraints[0].Ratio
	}
	if len(found.Suspects) > 0 {
		row.Suspect = found.Suspects[0].Name
	}
	return row, nil
}

func auditColumns() []view.Column[auditRow] {
	ratio := func(r auditRow) string { return view.FormatNumber(r.Ratio, 5) }
	return []view.Column[auditRow]{
		view.TextColumn("model", func(r auditRow) string { return r.Model }),
		view.CountColumn("version", func(r auditRow) int { return r.Version }),
		view.TextColumn("verdict", func(r auditRow) string { return string(r.Verdict) }),
		view.CountColumn("constraints", func(r auditRow) int { return r.Constraints }),
		view.CountColumn("failing", func(r auditRow) int { return r.Failing }),
		{Name: "ratio", Cell: ratio, Right: true},
		view.TextColumn("suspect", func(r auditRow) string { return r.Suspect }),
		view.TextColumn("reason", func(r auditRow) string { return r.Reason }),
	}
}
