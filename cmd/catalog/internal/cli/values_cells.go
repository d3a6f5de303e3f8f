package cli

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// table is the cells of a file, without its comments and empty rows.
type table struct {
	source    *model.Source
	names     []string
	delimiter rune
	rows      []row
}

type cell struct {
	text         string
	line, column int
}

// row has no empty cell at its end, and is not empty.
type row []cell

// at returns a cell, or an empty one past the end.
func (r row) at(column int) cell {
	if column < len(r) {
		return r[column]
	}
	return cell{line: r[0].line, column: r[len(r)-1].column}
}

func (r row) hasNumberAfter(column int) bool {
	return column+1 < len(r) && slices.ContainsFunc(r[column+1:], looksNumeric)
}

func (t *table) errorAt(c cell, cause, remedy string) error {
	pos := model.Pos{Source: t.source, Line: c.line, Column: c.column}
	return model.Diagnostics{{Pos: pos, Cause: cause, Remedy: remedy}}
}

// split reads the rows with the delimiter that sets the most of the model's names apart.
func (t *table) split() error {
	most := -1
	var failure error
	for _, delimiter := range ",;\t| " {
		rows, err := t.rowsBy(delimiter)
		found := 0
		for _, r := range rows {
			for _, c := range r {
				if t.isName(c) {
					found++
				}
			}
		}
		if found > most {
			most, failure = found, err
			t.delimiter, t.rows = delimiter, rows
		}
	}
	return failure
}

func (t *table) rowsBy(delimiter rune) ([]row, error) {
	reader := csv.NewReader(strings.NewReader(t.source.Text))
	reader.Comma = delimiter
	reader.Comment = '#'
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = true
	reader.TrimLeadingSpace = delimiter != '\t'
	var rows []row
	for {
		fields, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		}
		if err != nil {
			return rows, model.Diagnostics{{Cause: fmt.Sprintf("%s: %v", t.source.Name, err), Remedy: "Save it as CSV."}}
		}
		var r row
		for i, field := range fields {
			line, column := reader.FieldPos(i)
			r = append(r, cell{text: strings.Trim(field, " \t\n\"\u200b\ufeff"), line: line, column: column})
		}
		for len(r) > 0 && r[len(r)-1].text == "" {
			r = r[:len(r)-1]
		}
		if len(r) > 0 && !strings.HasPrefix(r[0].text, "#") && !strings.HasPrefix(r[0].text, "```") {
			rows = append(rows, r)
		}
	}
}

const decimalRemedy = "If a comma is decimal, write a point, or part the cells with semicolons."

var (
	numberStart = regexp.MustCompile(`^[-+−]?[.,]?\d`)
	numeric     = regexp.MustCompile(`^[-+−]?[.,]?\d[\d.,]*(?:[eE][-+−]?\d+)?$`)
	// grouped matches a number whose one mark could separate its thousands as well as its decimals.
	grouped = regexp.MustCompile(`^[-+−]?[1-9]\d{0,2}[.,]\d{3}$`)
)

// looksNumeric reports whether a cell is meant as a number, even one such as "10 nM". The unit
// "1/s" is not.
func looksNumeric(c cell) bool {
	return numberStart.MatchString(c.text) && !strings.HasPrefix(c.text, "1/")
}

// number reads a cell with a decimal point or a decimal comma. It refuses one such as 1,500 or
// 1.500 unless the table shows which mark is decimal.
func (t *table) number(c cell) (float64, error) {
	isComma := strings.Contains(c.text, ",")
	if grouped.MatchString(c.text) {
		hasCommas, hasPoints := t.hasDecimal(","), t.hasDecimal(".")
		if isComma && (!hasCommas || hasPoints) || !isComma && (hasCommas || t.delimiter == ';' && !hasPoints) {
			return 0, t.errorAt(c, c.text+" may have decimals or thousands",
				"Write it with no mark for thousands, or with an exponent.")
		}
	}
	value, err := strconv.ParseFloat(strings.NewReplacer(",", ".", "−", "-").Replace(c.text), 64)
	if !numeric.MatchString(c.text) || err != nil || math.IsInf(value, 0) {
		return 0, t.errorAt(c, fmt.Sprintf("%q is not a finite number", c.text),
			"Write it as in 1500, 0.25 or 1e-9, with no unit and no mark for thousands.")
	}
	return value, nil
}

// hasDecimal reports whether some number can only have a mark for its decimals.
func (t *table) hasDecimal(mark string) bool {
	return slices.ContainsFunc(t.rows, func(r row) bool {
		return slices.ContainsFunc(r, func(c cell) bool {
			return numeric.MatchString(c.text) && strings.Count(c.text, mark) == 1 && !grouped.MatchString(c.text)
		})
	})
}
