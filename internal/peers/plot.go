package peers

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"
)

// A Plot is a time course. Its first column is the time, named "time".
type Plot struct {
	Names []string
	Rows  [][]float64 // one value for each name
}

// Column returns the values of one observable. It fails the test if there is no such column.
func (p Plot) Column(t testing.TB, name string) []float64 {
	t.Helper()
	i := slices.Index(p.Names, name)
	if i < 0 {
		t.Fatalf("no column %q among %q", name, p.Names)
	}
	values := make([]float64, len(p.Rows))
	for r, row := range p.Rows {
		values[r] = row[i]
	}
	return values
}

// ReadGDAT reads a time course that BioNetGen or NFsim wrote: a .gdat or .cdat file.
func ReadGDAT(path string) (Plot, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return Plot{}, err
	}
	return parsePlot(path, string(data), unicode.IsSpace)
}

// parsePlot reads a line of names after a #, and then lines of numbers.
func parsePlot(path, text string, isSeparator func(rune) bool) (Plot, error) {
	lines := strings.Split(text, "\n")
	header, ok := strings.CutPrefix(lines[0], "#")
	if !ok {
		return Plot{}, fmt.Errorf("%s:1: no header", path)
	}
	plot := Plot{Names: strings.FieldsFunc(header, isSeparator)}
	for i, line := range lines[1:] {
		fields := strings.FieldsFunc(line, isSeparator)
		if len(fields) == 0 {
			continue
		}
		if len(fields) != len(plot.Names) {
			return Plot{}, fmt.Errorf("%s:%d: %d values for %d columns", path, i+2, len(fields), len(plot.Names))
		}
		var row []float64
		for _, field := range fields {
			value, err := strconv.ParseFloat(field, 64)
			if err != nil {
				return Plot{}, fmt.Errorf("%s:%d: %w", path, i+2, err)
			}
			row = append(row, value)
		}
		plot.Rows = append(plot.Rows, row)
	}
	return plot, nil
}
