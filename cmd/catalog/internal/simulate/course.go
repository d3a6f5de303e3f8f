package simulate

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Course is the value of each observable at a series of times. It has at least one time.
type Course struct {
	Names  []string
	Times  []float64
	Values [][]float64 // by observable, then by time
}

// End returns the last time.
func (c *Course) End() float64 { return c.Times[len(c.Times)-1] }

// Last returns the last value of observable i.
func (c *Course) Last(i int) float64 { return c.Values[i][len(c.Times)-1] }

// newCourse reads a row of names and rows of numbers, each with the time first.
func newCourse(records [][]string) (*Course, error) {
	if len(records) < 2 {
		return nil, errors.New("it wrote no values")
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
	return &Course{Names: records[0][1:], Times: columns[0], Values: columns[1:]}, nil
}

func (c *Course) only(keep func(name string) bool) *Course {
	kept := &Course{Times: c.Times}
	for i, name := range c.Names {
		if keep(name) {
			kept.Names, kept.Values = append(kept.Names, name), append(kept.Values, c.Values[i])
		}
	}
	return kept
}

// trim rounds off the error of adding up periods, and drops the samples after until:
// the event that crosses it may pass several.
func (c *Course) trim(until float64) {
	round := func(time float64) float64 {
		time, _ = strconv.ParseFloat(strconv.FormatFloat(time, 'g', 10, 64), 64)
		return time
	}
	n := 1
	for i, time := range c.Times {
		if c.Times[i] = round(time); c.Times[i] <= round(until) {
			n = i + 1
		}
	}
	c.Times = c.Times[:n]
	for i := range c.Values {
		c.Values[i] = c.Values[i][:n]
	}
}

func parseNumber(text string) (float64, error) {
	if strings.EqualFold(text, "-nan") {
		return math.NaN(), nil
	}
	return strconv.ParseFloat(text, 64)
}

// formatNumber returns the shortest text that reads back as value.
func formatNumber(value float64) string {
	if size := math.Abs(value); size >= 1e-4 && size < 1e9 {
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return strconv.FormatFloat(value, 'g', -1, 64)
}

func finite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }
