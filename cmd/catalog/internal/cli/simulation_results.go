package cli

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/simulate"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/schema/model"
)

// endTolerance is the fraction of the time by which a run may fall short through rounding.
const endTolerance = 1e-6

// resultPaths returns each file that a simulation may write.
func resultPaths(c *urfave.Context) []string {
	return view.MapList([]string{".csv", ".svg", ".partial.csv", ".log"}, func(extension string) string {
		return resultPath(c, extension)
	})
}

// save writes the table and the plot, and reports the final values. There must be a run.
func (s *simulation) save(c *urfave.Context) error {
	csvPath, svgPath := resultPath(c, ".csv"), resultPath(c, ".svg")
	if err := WriteFile(csvPath, s.writeCSV); err != nil {
		return err
	}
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

// savePartial keeps the finished runs of a sweep that failed, beside any earlier results, and
// the log of a simulator that failed. It prints its own failures, since the caller has the
// sweep's error to return.
func (s *simulation) savePartial(c *urfave.Context, failure error) {
	keep := func(what, extension string, write func(io.Writer) error) {
		path := resultPath(c, extension)
		if err := WriteFile(path, write); err != nil {
			PrintError(c.App.ErrWriter, err)
			return
		}
		fmt.Fprintf(c.App.ErrWriter, "Kept %s in %s\n", what, path)
	}
	if failed, ok := errors.AsType[*simulate.FailedError](failure); ok && failed.Log != "" {
		keep("the simulator's log", ".log", Text(failed.Log+"\n"))
	}
	if len(s.runs) > 0 {
		keep(view.Plural(len(s.runs), "finished run"), ".partial.csv", s.writeCSV)
	}
}

func resultPath(c *urfave.Context, extension string) string {
	return filepath.Join(c.String("output"), resultName(c.Args().First())) + extension
}

// varied returns the variables whose values differ between runs.
func (s *simulation) varied() []string {
	settings := make([]simulate.Setting, len(s.runs))
	for i, run := range s.runs {
		settings[i] = run.Setting
	}
	return simulate.Varied(settings)
}

func shortNumber(value float64) string { return strconv.FormatFloat(value, 'g', 7, 64) }

func (s *simulation) warnOfEarlyEnds(c *urfave.Context) {
	varied := s.varied()
	for _, run := range s.runs {
		if run.End() < s.options.Time*(1-endTolerance) {
			cause := fmt.Sprintf("the run ends early, at time %.6g", run.End())
			if len(varied) > 0 {
				cause += ", with " + settingLabel(run.Setting, varied)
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
	text := s.simulator.Name()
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
		simulate.Run
		observable int
	}
	var rows []row
	shown := s.shown()
	for _, run := range s.runs {
		for _, i := range shown {
			rows = append(rows, row{Run: run, observable: i})
		}
	}
	var columns []view.Column[row]
	for i, heading := range s.labelHeadings() {
		columns = append(columns, view.TextColumn(heading, func(r row) string { return s.label(s.labels[i], r.Run) }))
	}
	if varied := s.varied(); len(varied) > 0 {
		columns = append(columns, view.TextColumn("set", func(r row) string { return settingLabel(r.Setting, varied) }))
	}
	endsDiffer := slices.ContainsFunc(s.runs, func(run simulate.Run) bool { return run.End() != s.options.Time })
	if !s.options.Steady && (len(s.scans) == 0 || endsDiffer) {
		end := func(r row) string { return shortNumber(r.End()) }
		columns = append(columns, view.Column[row]{Name: "time", Right: true, Cell: end})
	}
	columns = append(columns,
		view.TextColumn("observable", func(r row) string { return r.Names[r.observable] }),
		view.Column[row]{Name: "value", Right: true, Cell: func(r row) string {
			return shortNumber(r.Last(r.observable))
		}},
	)
	return NewTable(c, columns...).WriteAll(rows)
}

// writeCSV writes one row for each run and time: the run's labels and setting, the time, and each observable.
// If only the last sample of a scan was asked for, it leaves out the others. A value that is not
// finite is left empty. There must be at least one run.
func (s *simulation) writeCSV(w io.Writer) error {
	header := view.MapList(s.labelHeadings(), view.Inert)
	for _, a := range s.runs[0].Setting {
		header = append(header, view.Inert(a.Name))
	}
	header = append(header, "time")
	for _, name := range s.runs[0].Names {
		header = append(header, view.Inert(name))
	}
	out := csv.NewWriter(w)
	if err := out.Write(header); err != nil {
		return err
	}
	cell := func(value float64) string {
		if !view.Finite(value) {
			return ""
		}
		return simulate.FormatNumber(value)
	}
	onlyLast := len(s.scans) > 0 && s.options.Points <= 1
	for _, run := range s.runs {
		for i, time := range run.Times {
			if onlyLast && i < len(run.Times)-1 {
				continue
			}
			row := make([]string, 0, len(header))
			for _, column := range s.labels {
				row = append(row, view.Inert(s.label(column, run)))
			}
			for _, a := range run.Setting {
				row = append(row, cell(a.Value))
			}
			row = append(row, cell(time))
			for _, values := range run.Values {
				row = append(row, cell(values[i]))
			}
			if err := out.Write(row); err != nil {
				return err
			}
		}
	}
	out.Flush()
	return out.Error()
}

// simulationReport is the JSON of simulate.
type simulationReport struct {
	Simulator string          `json:"simulator"`
	Method    simulate.Method `json:"method"`
	Seed      int             `json:"seed"`
	CSV       string          `json:"csv"`
	SVG       string          `json:"svg"`
	Runs      []runReport     `json:"runs"`
}

type runReport struct {
	Labels map[string]string   `json:"labels,omitempty"`
	Set    map[string]float64  `json:"set"`
	Time   float64             `json:"time"`
	Final  map[string]*float64 `json:"final"` // null for a value that is not finite
}

func (s *simulation) report(csvPath, svgPath string) simulationReport {
	r := simulationReport{
		Simulator: s.simulator.Name(),
		Method:    s.options.Method,
		Seed:      s.options.Seed,
		CSV:       csvPath,
		SVG:       svgPath,
	}
	headings := s.labelHeadings()
	for _, run := range s.runs {
		reported := runReport{Labels: map[string]string{}, Set: map[string]float64{}, Time: run.End(), Final: map[string]*float64{}}
		for i, heading := range headings {
			reported.Labels[heading] = s.label(s.labels[i], run)
		}
		for _, assignment := range run.Setting {
			reported.Set[assignment.Name] = assignment.Value
		}
		for i, name := range run.Names {
			reported.Final[name] = view.FiniteOrNil(run.Last(i))
		}
		r.Runs = append(r.Runs, reported)
	}
	return r
}
