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

	"github.com/catalog/catalog/cmd/catalog/internal/simulate"
	"github.com/catalog/catalog/schema/model"
)

// This file reads the table of --values, which has one of two shapes. A list has a row for each variable,
// with its name and its value. A design has a column for each variable, under its name, and a row for
// each run. The model's own names tell the two apart, and show where the table starts.

// readSettings returns the settings of a table: one for a list, and one for each row of a design.
// Names are those that may be set. The error is a [model.Diagnostics].
func readSettings(source *model.Source, names []string) ([]simulate.Setting, error) {
	if err := source.CheckEncoding("#"); err != nil {
		return nil, err
	}
	t := &table{source: source, names: names}
	if err := t.split(); err != nil {
		return nil, err
	}
	start := slices.IndexFunc(t.rows, func(r row) bool { return slices.ContainsFunc(r, t.isName) })
	if start < 0 {
		return nil, model.Diagnostics{{
			Cause: source.Name + " names no variable of the model",
			Remedy: "Give a name and a value on each line, or a row of names above a row of values for each run. " +
				"Capitals matter.",
		}}
	}
	// A design starts with a row without numbers, and a list with a name and a number.
	first := t.rows[start]
	namesBelow := start+1 < len(t.rows) && t.isName(t.rows[start+1].at(slices.IndexFunc(first, t.isName)))
	if !slices.ContainsFunc(first, looksNumeric) && !namesBelow && start+1 < len(t.rows) {
		return t.design(start)
	}
	setting, err := t.list(start)
	return []simulate.Setting{setting}, err
}

func (t *table) isName(c cell) bool { return slices.Contains(t.names, nameOf(c)) }

// nameOf takes off Kappa's quotes, or the one that makes a spreadsheet's cell text.
func nameOf(c cell) string { return strings.Trim(c.text, "'") }

func (t *table) unknown(c cell) error {
	return t.errorAt(c, fmt.Sprintf("the model has no variable %q", nameOf(c)),
		model.Suggest(nameOf(c), t.names, "Name a constant that it declares, or remove this from the table."))
}

// design reads the rows below a row of names. It passes over a column that has no name or no
// number, as that only labels the runs.
func (t *table) design(start int) ([]simulate.Setting, error) {
	header, body := t.rows[start], t.rows[start+1:]
	for _, r := range body {
		if strings.EqualFold(r[0].text, "total") {
			return nil, t.errorAt(r[0], "a row of totals is not a run", "Remove it, or give it another label.")
		}
		if len(r) > len(header) {
			return nil, t.errorAt(r[len(header)], "this value has no name above it", decimalRemedy)
		}
	}
	settings := make([]simulate.Setting, len(body))
	for column, heading := range header {
		hasNumber := slices.ContainsFunc(body, func(r row) bool { return looksNumeric(r.at(column)) })
		if heading.text == "" && (column == 0 || !hasNumber) || !t.isName(heading) && !hasNumber {
			continue
		}
		if !t.isName(heading) {
			return nil, t.unknown(heading)
		}
		for i, r := range body {
			setting, err := t.assign(settings[i], heading, r.at(column))
			if err != nil {
				return nil, err
			}
			settings[i] = setting
		}
	}
	return settings, nil
}

// valueHeadings are those that mark the column of values in a list. PEtab's is nominalValue.
var valueHeadings = []string{"value", "values", "nominalvalue"}

// list reads rows of a name and a value. The row at start is the first with a known name.
func (t *table) list(start int) (simulate.Setting, error) {
	nameColumn := slices.IndexFunc(t.rows[start], t.isName)
	// A row with a number just above is one with a wrong name, and not a heading.
	for start > 0 && t.rows[start-1].hasNumberAfter(nameColumn) {
		start--
	}
	var header row
	if start > 0 {
		header = t.rows[start-1]
	}
	valueColumn := slices.IndexFunc(header, func(c cell) bool {
		return slices.Contains(valueHeadings, strings.ToLower(c.text))
	})
	isMarked := valueColumn >= 0
	if !isMarked {
		valueColumn = nameColumn + 1
	}
	var setting simulate.Setting
	for _, r := range t.rows[start:] {
		name := r.at(nameColumn)
		if !t.isName(name) {
			return nil, t.unknown(name)
		}
		if isMarked && r.hasNumberAfter(len(header)-1) || !isMarked && r.hasNumberAfter(valueColumn) {
			return nil, t.errorAt(r.at(valueColumn), fmt.Sprintf("%s has several numbers", nameOf(name)),
				"Head the column of values with \"value\". "+decimalRemedy)
		}
		extended, err := t.assign(setting, name, r.at(valueColumn))
		if err != nil {
			return nil, err
		}
		setting = extended
	}
	return setting, nil
}

func (t *table) assign(setting simulate.Setting, name, value cell) (simulate.Setting, error) {
	if setting.Has(nameOf(name)) {
		return nil, t.errorAt(name, nameOf(name)+" is given twice", "Remove one.")
	}
	if value.text == "" {
		return nil, t.errorAt(value, nameOf(name)+" has no value", "Give it one.")
	}
	number, err := t.number(value)
	return append(setting, simulate.Assignment{Name: nameOf(name), Value: number}), err
}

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
