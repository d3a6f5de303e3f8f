package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/model"
)

// endTolerance is the fraction of the time by which a run may fall short through rounding.
const endTolerance = 1e-6

// resultPaths returns each file that a simulation may write.
func resultPaths(c *urfave.Context) []string {
	return lists.Map([]string{".csv", ".svg", ".partial.csv", ".log"}, func(extension string) string {
		return resultPath(c, extension)
	})
}

// plotAndReport writes the plot of a whole sweep, and reports the final values.
func (s *simulation) plotAndReport(c *urfave.Context) error {
	csvPath, svgPath := resultPath(c, ".csv"), resultPath(c, ".svg")
	if err := WriteFile(svgPath, s.writeSVG); err != nil {
		return err
	}
	s.warnOfEarlyEnds(c)
	s.noteLeftOut(c)
	if c.Bool("json") {
		return PrintJSON(c, s.report(csvPath, svgPath))
	}
	if err := s.printFinalValues(c); err != nil {
		return err
	}
	_, err := fmt.Fprintf(c.App.ErrWriter, "Wrote %s and %s (%s)\n", csvPath, svgPath, s.provenance())
	return err
}

func resultPath(c *urfave.Context, extension string) string {
	return filepath.Join(c.String("output"), resultName(c.Args().First())) + extension
}

// varied returns the variables whose values differ between runs.
func (s *simulation) varied() []string { return simulate.Varied(s.settings) }

func shortNumber(value float64) string { return strconv.FormatFloat(value, 'g', 7, 64) }

func (s *simulation) warnOfEarlyEnds(c *urfave.Context) {
	varied := s.varied()
	for _, run := range s.runs {
		if run.end < s.options.Time*(1-endTolerance) {
			cause := fmt.Sprintf("the run ends early, at time %.6g", run.end)
			if len(varied) > 0 {
				cause += ", with " + settingLabel(run.setting, varied)
			}
			Warn(c, &model.Diagnostic{
				Cause:  cause,
				Remedy: "No rule could fire any more, or the model stopped itself.",
			})
		}
	}
}

// provenance says what it takes to repeat the simulation.
func (s *simulation) provenance() string {
	text := s.simulator
	if !strings.HasPrefix(text, "KaSim") {
		text += ", method " + string(s.options.Method)
	}
	if s.options.Method != simulate.ODE {
		text += ", seed " + strconv.Itoa(s.options.Seed)
	}
	return text
}

// printFinalValues prints a row for each run and each observable that is shown.
func (s *simulation) printFinalValues(c *urfave.Context) error {
	type row struct {
		*outcome
		set        string
		observable int
	}
	varied := s.varied()
	var columns []view.Column[row]
	for i, heading := range s.labelHeadings() {
		columns = append(columns, view.TextColumn(heading, func(r row) string { return s.label(s.labels[i], r.index) }))
	}
	if len(varied) > 0 {
		columns = append(columns, view.TextColumn("set", func(r row) string { return r.set }))
	}
	endsDiffer := slices.ContainsFunc(s.runs, func(run outcome) bool { return run.end != s.options.Time })
	if !s.options.Steady && (len(s.scans) == 0 || endsDiffer) {
		end := func(r row) string { return shortNumber(r.end) }
		columns = append(columns, view.Column[row]{Name: "time", Right: true, Cell: end})
	}
	columns = append(columns,
		view.TextColumn("observable", func(r row) string { return s.names[r.observable] }),
		view.Column[row]{Name: "value", Right: true, Cell: func(r row) string {
			return shortNumber(r.last[r.observable])
		}},
	)
	table := NewTable(c, columns...)
	shown := s.shown()
	for i, run := range s.runs {
		set := settingLabel(run.setting, varied)
		for _, observable := range shown {
			if err := table.Add(row{outcome: &s.runs[i], set: set, observable: observable}); err != nil {
				return err
			}
		}
	}
	return table.Close()
}

// simulationReport is the JSON of simulate.
type simulationReport struct {
	Simulator string          `json:"simulator"`
	Method    simulate.Method `json:"method"`
	Seed      int             `json:"seed"`
	CSV       string          `json:"csv"`
	SVG       string          `json:"svg"`
	Completeness
	Runs []runReport `json:"runs"`
}

type runReport struct {
	Labels map[string]string   `json:"labels,omitempty"`
	Set    map[string]float64  `json:"set"`
	Time   float64             `json:"time"`
	Final  map[string]*float64 `json:"final"` // null for a value that is not finite
}

func (s *simulation) report(csvPath, svgPath string) simulationReport {
	r := simulationReport{
		Simulator:    s.simulator,
		Method:       s.options.Method,
		Seed:         s.options.Seed,
		CSV:          csvPath,
		SVG:          svgPath,
		Completeness: NewCompleteness(s.cuts),
	}
	headings := s.labelHeadings()
	for _, run := range s.runs {
		reported := runReport{Labels: map[string]string{}, Set: map[string]float64{}, Time: run.end, Final: map[string]*float64{}}
		for i, heading := range headings {
			reported.Labels[heading] = s.label(s.labels[i], run.index)
		}
		for _, assignment := range run.setting {
			reported.Set[assignment.Name] = assignment.Value
		}
		for i, name := range s.names {
			reported.Final[name] = view.FiniteOrNil(run.last[i])
		}
		r.Runs = append(r.Runs, reported)
	}
	return r
}
