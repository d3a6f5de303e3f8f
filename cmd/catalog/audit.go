package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine/audit"
	"github.com/catalog/catalog/schema/model"
)

// exitUnknown is the status of an audit that settles nothing.
const exitUnknown = cli.Exit(3)

func auditCommand() *urfave.Command {
	own := []urfave.Flag{
		drivenFlag(),
		cli.Switch("all", "also report the cycles that driven rules and fixed species drive, in kT"),
		toleranceFlag(),
		&urfave.StringFlag{Name: "draw", Usage: "draw the first cycle as SVG, in `FILE`", Action: cli.CheckOutput},
		&urfave.IntFlag{Name: "cycle", Usage: "draw cycle `N` instead", DefaultText: "1"},
		cli.Switch("all-models", "list the verdict on the latest version of each stored model"),
		cli.WithFlag(),
		cli.SetFlag(),
		cli.JSONFlag(),
		cli.CSVFlag(),
	}
	return &urfave.Command{
		Name:      "audit",
		Category:  onFiles,
		Usage:     "check whether a model's rates obey detailed balance",
		ArgsUsage: "FILE|MODEL",
		Description: "Finds the constraints that the cycles of passive reactions put on the rate constants, and names\n" +
			"the constants that would mend those that fail. Exits with status 0 if detailed balance holds,\n" +
			"1 if it is violated, and 3 if that is unknown.\n\n" +
			"Example:\n  catalog audit egfr.bngl --draw cycle.svg",
		Flags:  slices.Concat(own, cli.BoundedNetworkFlags(), cli.ConnectionFlags()),
		Before: checkAuditUsage,
		Action: runAudit,
	}
}

func drivenFlag() urfave.Flag {
	return &urfave.StringSliceFlag{
		Name:  "driven",
		Usage: "leave out a `RULE` that burns fuel, by its label or its line; repeat for more",
	}
}

func toleranceFlag() urfave.Flag {
	return &urfave.Float64Flag{
		Name:  "tolerance",
		Value: audit.DefaultTolerance,
		Usage: "allow a relative `ERROR` in the ratio of each constraint",
		Action: func(c *urfave.Context, tolerance float64) error {
			if !view.Finite(tolerance) || tolerance <= 0 {
				return cli.UsageErrorf(c, "--tolerance must be above 0")
			}
			return nil
		},
	}
}

func runAudit(c *urfave.Context) error {
	if c.Bool("all-models") {
		return auditAllModels(c)
	}
	m, options, err := readAudited(c)
	if err != nil {
		return err
	}
	found, err := auditModel(c, m, options)
	if err != nil {
		return err
	}
	if err := cli.Report(c, found, found.String()); err != nil {
		return err
	}
	if c.IsSet("draw") {
		if err := drawCycle(c, found); err != nil {
			return err
		}
	}
	return auditStatus(found.Verdict)
}

// auditModel audits m under a progress bar.
func auditModel(c *urfave.Context, m *model.Model, options audit.Options) (*view.Findings, error) {
	defer cli.StartProgress(c.App.ErrWriter, "auditing").Stop()
	report, err := audit.Audit(c.Context, m, options)
	if err != nil {
		return nil, err
	}
	return view.NewFindings(report), nil
}

// readAudited reads the model of audit or infer, with the values of --set, and the options of its audit.
func readAudited(c *urfave.Context) (*model.Model, audit.Options, error) {
	options := auditOptions(c)
	m, err := cli.ReadFileOrModel(c, c.Args().First())
	if err != nil {
		return nil, options, err
	}
	if err := cli.ApplySettings(c, m); err != nil {
		return nil, options, err
	}
	options.Driven, err = drivenRules(c, m)
	return m, options, err
}

func checkAuditUsage(c *urfave.Context) error {
	switch {
	case c.IsSet("draw") && !strings.HasSuffix(strings.ToLower(c.String("draw")), ".svg"):
		return cli.UsageErrorf(c, "--draw needs a file whose name ends in .svg")
	case c.IsSet("cycle") && (!c.IsSet("draw") || c.Int("cycle") < 1):
		return cli.UsageErrorf(c, "--cycle takes a number from 1, and goes with --draw")
	case !c.Bool("all-models") && c.Bool("csv"):
		return cli.UsageErrorf(c, "--csv goes with --all-models")
	case !c.Bool("all-models"):
		return cli.CheckArgsUsage(c)
	}
	for _, name := range []string{"driven", "all", "draw", "with", "set"} {
		if c.IsSet(name) {
			return cli.UsageErrorf(c, "--%s is for one model, so it does not go with --all-models", name)
		}
	}
	if c.NArg() > 0 {
		return cli.UsageErrorf(c, "unexpected argument %q", c.Args().First())
	}
	return nil
}

func auditOptions(c *urfave.Context) audit.Options {
	return audit.Options{
		All:        c.Bool("all"),
		Tolerance:  c.Float64("tolerance"),
		MaxSpecies: c.Int("max-species"),
		MaxAgents:  c.Int("max-agents"),
	}
}

// auditStatus returns the exit status for the worst of some verdicts.
func auditStatus(verdicts ...audit.Verdict) error {
	switch {
	case slices.Contains(verdicts, audit.Violated):
		return cli.ErrReported
	case slices.Contains(verdicts, audit.Unknown):
		return exitUnknown
	}
	return nil
}

// drivenRules finds the rules of --driven: by label, or else by line, as 12 or "line 12".
func drivenRules(c *urfave.Context, m *model.Model) ([]*model.Rule, error) {
	var driven []*model.Rule
	for _, text := range c.StringSlice("driven") {
		label := strings.Trim(text, "'")
		var labelled, onLine []*model.Rule
		var labels []string
		for _, rule := range m.Rules {
			if rule.Name != "" {
				labels = append(labels, rule.Name)
			}
			if rule.Name != "" && rule.Name == label {
				labelled = append(labelled, rule)
			}
			if strconv.Itoa(rule.Pos.Line) == strings.TrimSpace(strings.TrimPrefix(text, "line")) {
				onLine = append(onLine, rule)
			}
		}
		switch {
		case len(labelled) > 0:
			driven = append(driven, labelled...)
		case len(onLine) == 0:
			remedy := model.Suggest(label, labels, "Give a rule's label, or the line that it starts on.")
			return nil, cli.UsageErrorf(c, "--driven: the model has no rule %q. %s", text, remedy)
		case onLine[0].Pos.Source != onLine[len(onLine)-1].Pos.Source:
			return nil, cli.UsageErrorf(c,
				"--driven: several files have a rule on that line, %s; give the rule a label", text)
		default:
			driven = append(driven, onLine...)
		}
	}
	return driven, nil
}

func drawCycle(c *urfave.Context, found *view.Findings) error {
	cycles := slices.Concat(found.Constraints, found.Drives)
	number := max(c.Int("cycle"), 1)
	if len(cycles) == 0 {
		fmt.Fprintln(c.App.ErrWriter, "nothing is drawn, as the audit lists no cycle")
		return nil
	}
	if number > len(cycles) {
		return cli.UsageErrorf(c, "--cycle is %d, but the audit lists %s", number, view.Plural(len(cycles), "cycle"))
	}
	ring, err := cycles[number-1].Picture()
	if err != nil {
		return err
	}
	return cli.WriteFile(c.String("draw"), cli.Text(ring.File("cycle "+strconv.Itoa(number))))
}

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
	// Cycles counts those that the verdict rests on. It is nil if no network was looked at.
	Cycles *int `json:"cycles"`
}

func (r auditRow) cyclesText() string {
	if r.Cycles == nil {
		return ""
	}
	return strconv.Itoa(*r.Cycles)
}

func auditAllModels(c *urfave.Context) error {
	var rows []auditRow
	var verdicts []audit.Verdict
	err := cli.WithQuery(c, func(catalogue *query.Catalogue) error {
		versions, err := catalogue.Models(c.Context)
		if err != nil {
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
	ratio := view.Column[auditRow]{Name: "ratio", Right: true}
	ratio.Cell = func(r auditRow) string { return view.FormatNumber(r.Ratio, 5) }
	cycles := view.Column[auditRow]{Name: "cycles", Right: true, Cell: auditRow.cyclesText}
	headings := []string{"model", "version", "verdict", "constraints", "failing", "ratio", "suspect", "reason"}
	if c.Bool("csv") {
		headings = append(headings, "cycles")
	} else { // a table ends with its long column
		headings = slices.Insert(headings, slices.Index(headings, "constraints"), "cycles")
	}
	if err := cli.NewTable(c, view.Columns(headings, ratio, cycles)...).WriteAll(rows); err != nil {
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
	row.Cycles = found.CyclesChecked()
	if len(found.Constraints) > 0 {
		row.Ratio = found.Constraints[0].Ratio
	}
	if len(found.Suspects) > 0 {
		row.Suspect = found.Suspects[0].Name
	}
	return row, nil
}
