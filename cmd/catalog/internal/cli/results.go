package cli

import (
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

// Simulation is the runs of one sweep, with how they were made.
type Simulation struct {
	Name      string // of the model, and so of the files
	Simulator string
	Options   simulate.Options
	Scans     []simulate.Scan // at most two, whose variables come last in each setting
	Runs      []simulate.Run
}

// Save writes the table and the plot, and reports the final values. There must be a run.
func (s *Simulation) Save(c *urfave.Context) error {
	csvPath, svgPath := s.path(c, ".csv"), s.path(c, ".svg")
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

// SavePartial keeps the finished runs of a sweep that failed, beside any earlier results, and
// the log of a simulator that failed. It prints its own failures, since the caller has the
// sweep's error to return.
func (s *Simulation) SavePartial(c *urfave.Context, failure error) {
	if failed, ok := errors.AsType[*simulate.FailedError](failure); ok && failed.Log != "" {
		s.saveLog(c, failed.Log)
	}
	if len(s.Runs) == 0 {
		return
	}
	path := s.path(c, ".partial.csv")
	if err := WriteFile(path, s.writeCSV); err != nil {
		PrintError(c.App.ErrWriter, err)
		return
	}
	fmt.Fprintf(c.App.ErrWriter, "Kept %s in %s\n", view.Plural(len(s.Runs), "finished run"), path)
}

func (s *Simulation) saveLog(c *urfave.Context, log string) {
	path := s.path(c, ".log")
	err := WriteFile(path, func(w io.Writer) error {
		_, err := io.WriteString(w, log+"\n")
		return err
	})
	if err != nil {
		PrintError(c.App.ErrWriter, err)
		return
	}
	fmt.Fprintf(c.App.ErrWriter, "Kept the simulator's log in %s\n", path)
}

func (s *Simulation) path(c *urfave.Context, extension string) string {
	return filepath.Join(c.String("output"), s.Name) + extension
}

// writeCSV writes each time course. If only the last sample of a scan was asked for, it leaves
// out the one at time 0.
func (s *Simulation) writeCSV(w io.Writer) error {
	if len(s.Scans) == 0 || s.Options.Points > 1 {
		return writeCSV(w, s.Runs)
	}
	var ends []simulate.Run
	for _, run := range s.Runs {
		end := &simulate.Course{Names: run.Names, Times: []float64{run.End()}}
		for i := range run.Names {
			end.Values = append(end.Values, []float64{run.Last(i)})
		}
		ends = append(ends, simulate.Run{Setting: run.Setting, Course: end})
	}
	return writeCSV(w, ends)
}

// varied returns the variables whose values differ between runs.
func (s *Simulation) varied() []string {
	settings := make([]simulate.Setting, len(s.Runs))
	for i, run := range s.Runs {
		settings[i] = run.Setting
	}
	return simulate.Varied(settings)
}

// label returns the values that a setting gives some variables, as short as they are printed.
func label(setting simulate.Setting, names []string) string {
	shown := setting.Only(names)
	for i, a := range shown {
		shown[i].Value, _ = strconv.ParseFloat(printed(a.Value), 64)
	}
	return shown.String()
}

func printed(value float64) string { return strconv.FormatFloat(value, 'g', 7, 64) }

func (s *Simulation) warnOfEarlyEnds(c *urfave.Context) {
	varied := s.varied()
	for _, run := range s.Runs {
		if run.End() < s.Options.Time*(1-endTolerance) {
			cause := fmt.Sprintf("the run ends early, at time %.6g", run.End())
			if len(varied) > 0 {
				cause += ", with " + label(run.Setting, varied)
			}
			Warn(c, &model.Diagnostic{
				Cause:  cause,
				Remedy: "No rule could fire any more, or the model stopped itself.",
			})
		}
	}
}

// provenance says what it takes to repeat the simulation.
func (s *Simulation) provenance() string {
	text := s.Simulator
	if !strings.HasPrefix(s.Simulator, "KaSim") {
		text += ", method " + string(s.Options.Method)
	}
	if s.Options.Method != simulate.ODE {
		text += ", seed " + strconv.Itoa(s.Options.Seed)
	}
	return text
}

// printFinalValues prints a row for each run and each observable that is shown.
func (s *Simulation) printFinalValues(c *urfave.Context) error {
	type row struct {
		simulate.Run
		observable int
	}
	var rows []row
	shown := s.shown()
	for _, run := range s.Runs {
		for _, i := range shown {
			rows = append(rows, row{Run: run, observable: i})
		}
	}
	var columns []view.Column[row]
	if varied := s.varied(); len(varied) > 0 {
		columns = append(columns, view.TextColumn("set", func(r row) string { return label(r.Setting, varied) }))
	}
	endsDiffer := slices.ContainsFunc(s.Runs, func(run simulate.Run) bool { return run.End() != s.Options.Time })
	if !s.Options.Steady && (len(s.Scans) == 0 || endsDiffer) {
		end := func(r row) string { return printed(r.End()) }
		columns = append(columns, view.Column[row]{Name: "time", Right: true, Cell: end})
	}
	columns = append(columns,
		view.TextColumn("observable", func(r row) string { return r.Names[r.observable] }),
		view.Column[row]{Name: "value", Right: true, Cell: func(r row) string { return printed(r.Last(r.observable)) }},
	)
	return NewTable(c, columns...).WriteAll(rows)
}
