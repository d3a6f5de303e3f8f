package netfree

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/model"
)

// trace is a course that is being read from a simulator's table.
type trace struct{ simulate.Course }

var errNoValues = errors.New("it wrote no values")

// newTrace reads a row of names and rows of numbers, each with the time first. Its errors
// go into a [FailedError], where "it" is the simulator.
func newTrace(records [][]string) (*trace, error) {
	if len(records) < 2 {
		return nil, errNoValues
	}
	columns := make([][]float64, len(records[0]))
	for _, record := range records[1:] {
		if len(record) != len(columns) {
			return nil, fmt.Errorf("it wrote %d values in a row of %d", len(record), len(columns))
		}
		for i, field := range record {
			value, err := parseNumber(field)
			if err != nil {
				return nil, fmt.Errorf("it wrote %q in place of a number", field)
			}
			columns[i] = append(columns[i], value)
		}
	}
	return &trace{simulate.Course{Names: records[0][1:], Times: columns[0], Values: columns[1:]}}, nil
}

// empty returns a trace with the times of c, and no observable.
func (c *trace) empty() *trace { return &trace{simulate.Course{Times: c.Times}} }

func (c *trace) add(name string, values []float64) {
	c.Names = append(c.Names, name)
	c.Values = append(c.Values, values)
}

// column returns the values of a name, or nil.
func (c *trace) column(name string) []float64 {
	if i := slices.Index(c.Names, name); i >= 0 {
		return c.Values[i]
	}
	return nil
}

// only returns the course of the observables with those names, which c must have.
func (c *trace) only(names []string) *trace {
	kept := c.empty()
	for _, name := range names {
		kept.add(name, c.column(name))
	}
	return kept
}

func isMissing(column []float64) bool { return column == nil }

// formula defines a column from the time and other columns.
type formula struct {
	name  string
	value *model.Expr
}

// derive adds a column for each formula. One may use those before it.
func (c *trace) derive(formulas []formula) error {
	env := new(model.Model).Env()
	for _, f := range formulas {
		// Each input becomes a number, which is overwritten for each sample.
		inputs := map[*model.Expr][]float64{}
		value := f.value.Replace(func(e *model.Expr) *model.Expr {
			column := c.Times
			if e.Op != model.Time {
				column = c.column(e.Name)
			}
			if e.Op != model.Time && e.Op != model.Ref || column == nil {
				return nil
			}
			number := model.Num(0)
			inputs[number] = column
			return number
		})
		values := make([]float64, len(c.Times))
		for i := range values {
			for number, column := range inputs {
				number.Value = column[i]
			}
			result, err := env.Eval(value)
			if err != nil {
				return err
			}
			values[i] = result
		}
		c.add(f.name, values)
	}
	return nil
}

// filter returns the course of the observables that keep accepts. It shares their values with c.
func (c *trace) filter(keep func(name string) bool) *trace {
	kept := c.empty()
	for i, name := range c.Names {
		if keep(name) {
			kept.add(name, c.Values[i])
		}
	}
	return kept
}

// trim rounds the times, and drops the samples after until. A stochastic simulator may
// write some, as its last event can jump over several periods.
func (c *trace) trim(until float64) {
	until = roundTime(until)
	kept := 1
	for i, time := range c.Times {
		c.Times[i] = roundTime(time)
		if c.Times[i] <= until {
			kept = i + 1
		}
	}
	c.Times = c.Times[:kept]
	for i := range c.Values {
		c.Values[i] = c.Values[i][:kept]
	}
}

// roundTime keeps ten significant digits, which removes the error of adding up periods.
func roundTime(time float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(time, 'g', 10, 64), 64)
	return rounded
}
