package main

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/simulate"
	"github.com/catalog/catalog/cmd/catalog/internal/table"
	"github.com/catalog/catalog/schema/model"
)

// simulation is what simulate has to write and report.
type simulation struct {
	simulator string
	options   simulate.Options
	runs      []simulate.Run
}

// simulatedName names the results after the model's file.
func simulatedName(c *cli.Context) string {
	if name := filepath.Base(c.Args().First()); name != "-" {
		return strings.TrimSuffix(name, filepath.Ext(name))
	}
	return "model"
}

func (s *simulation) writeTable(path string) error {
	return writeFile(path, func(w io.Writer) error { return simulate.WriteCSV(w, s.runs) })
}

// rescue keeps the finished runs of a sweep that stopped early, beside any earlier results.
func (s *simulation) rescue(c *cli.Context) {
	path := filepath.Join(c.String("output"), simulatedName(c)+".partial.csv")
	if len(s.runs) == 0 {
		return
	}
	if err := s.writeTable(path); err != nil {
		reportError(c.App.ErrWriter, err)
		return
	}
	fmt.Fprintf(c.App.ErrWriter, "Kept %s in %s\n", plural(len(s.runs), "finished run"), path)
}

// how says what it takes to repeat the simulation.
func (s *simulation) how() string {
	how := s.simulator
	if s.simulator == "BioNetGen" {
		how += ", method " + string(s.options.Method)
	}
	if s.options.Method != simulate.ODE {
		how += ", seed " + strconv.Itoa(s.options.Seed)
	}
	return how
}

func (s *simulation) deliver(c *cli.Context) error {
	heading := simulatedName(c)
	stem := filepath.Join(c.String("output"), heading)
	if len(s.runs) == 1 && len(s.runs[0].Setting) > 0 {
		heading += ", " + s.runs[0].Setting.String()
	}
	if err := s.writeTable(stem + ".csv"); err != nil {
		return err
	}
	if err := writeFile(stem+".svg", func(w io.Writer) error { return simulate.WriteSVG(w, heading, s.runs, s.options.Time) }); err != nil {
		return err
	}
	for _, run := range s.runs {
		if run.End() < s.options.Time*(1-1e-6) {
			cause := fmt.Sprintf("the run ends early, at time %.6g", run.End())
			if len(run.Setting) > 0 {
				cause += ", with " + run.Setting.String()
			}
			warn(c, []*model.Diagnostic{{Cause: cause, Remedy: "No rule could fire any more, or the model stopped itself."}})
		}
	}
	if c.Bool("json") {
		return s.printJSON(c, stem)
	}
	if err := s.printTable(c); err != nil {
		return err
	}
	_, err := fmt.Fprintf(c.App.ErrWriter, "Wrote %s.csv and %[1]s.svg (%s)\n", stem, s.how())
	return err
}

// printTable prints the last values of each run.
func (s *simulation) printTable(c *cli.Context) error {
	type row struct {
		simulate.Run
		observable int
	}
	number := func(value float64) string { return strconv.FormatFloat(value, 'g', 7, 64) }
	columns := []table.Column[row]{
		{Name: "set", Cell: func(r row) string { return r.Setting.String() }},
		{Name: "time", Right: true, Cell: func(r row) string { return number(r.End()) }},
		{Name: "observable", Cell: func(r row) string { return r.Names[r.observable] }},
		{Name: "value", Right: true, Cell: func(r row) string { return number(r.Last(r.observable)) }},
	}
	if len(s.runs[0].Setting) == 0 {
		columns = columns[1:]
	}
	rows := newTable(c, columns...)
	for _, run := range s.runs {
		for i := range run.Names {
			if err := rows.Add(row{run, i}); err != nil {
				return err
			}
		}
	}
	return rows.Close()
}

func (s *simulation) printJSON(c *cli.Context, stem string) error {
	type ending struct {
		Set   map[string]float64  `json:"set"`
		Time  float64             `json:"time"`
		Final map[string]*float64 `json:"final"` // null if it is not finite
	}
	report := struct {
		Simulator string          `json:"simulator"`
		Method    simulate.Method `json:"method"`
		Seed      int             `json:"seed"`
		CSV       string          `json:"csv"`
		SVG       string          `json:"svg"`
		Runs      []ending        `json:"runs"`
	}{s.simulator, s.options.Method, s.options.Seed, stem + ".csv", stem + ".svg", nil}
	for _, run := range s.runs {
		e := ending{map[string]float64{}, run.End(), map[string]*float64{}}
		for _, a := range run.Setting {
			e.Set[a.Name] = a.Value
		}
		for i, name := range run.Names {
			e.Final[name] = nil
			if value := run.Last(i); !math.IsNaN(value) && !math.IsInf(value, 0) {
				e.Final[name] = &value
			}
		}
		report.Runs = append(report.Runs, e)
	}
	return printJSON(c, report)
}
