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

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/schema/model"
)

// This file reads the cells of a table of values, and the names and numbers in them.

// table is the cells of a file, without its empty rows.
type table struct {
	source    *model.Source
	names     []string
	byFolded  map[string][]string // the names, by their lower case
	delimiter rune
	rows      []row
}

func newTable(source *model.Source, names []string) *table {
	t := &table{source: source, names: names, byFolded: map[string][]string{}}
	for _, name := range names {
		t.byFolded[strings.ToLower(name)] = append(t.byFolded[strings.ToLower(name)], name)
	}
	return t
}

var bracketedUnit = regexp.MustCompile(`\s+[(\[].*[)\]]$`)

// nameOf takes off a unit, as in "dose (nM)", and Kappa's quotes or the one that makes a spreadsheet's cell text.
func nameOf(c cell) string { return strings.Trim(bracketedUnit.ReplaceAllString(c.text, ""), "'") }

// variable returns the name that a cell spells, in any letter case if only one fits, or "".
func (t *table) variable(c cell) string {
	for _, text := range []string{strings.Trim(c.text, "'"), nameOf(c)} {
		switch alike := t.byFolded[strings.ToLower(text)]; {
		case slices.Contains(alike, text):
			return text
		case len(alike) == 1:
			return alike[0]
		}
	}
	return ""
}

func (t *table) isName(c cell) bool { return t.variable(c) != "" }

func (t *table) isExactName(c cell) bool {
	return t.isName(c) && t.variable(c) == strings.Trim(c.text, "'")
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

func (r row) isComment() bool { return strings.HasPrefix(r[0].text, "#") }

func withoutComments(rows []row) []row { return slices.DeleteFunc(slices.Clone(rows), row.isComment) }

// uncommented returns the row without a leading #, and without the cell of one that stands alone.
func (r row) uncommented() row {
	if !r.isComment() {
		return r
	}
	first := r[0]
	first.text = strings.TrimLeft(first.text, "# \t")
	if first.text == "" && len(r) > 1 {
		return r[1:]
	}
	return slices.Concat(row{first}, r[1:])
}

func (r row) hasNumberAfter(column int) bool {
	return column+1 < len(r) && slices.ContainsFunc(r[column+1:], looksNumeric)
}

func (t *table) errorAt(c cell, cause, remedy string) error {
	return model.Diagnostics{t.diagnostic(c, cause, remedy)}
}

func (t *table) diagnostic(c cell, cause, remedy string) *model.Diagnostic {
	return &model.Diagnostic{Pos: model.Pos{Source: t.source, Line: c.line, Column: c.column}, Cause: cause, Remedy: remedy}
}

// split reads the rows with the delimiter that sets the most of the model's names apart outside
// comments. Among equals it takes one that sets a number apart, and then the most names in comments.
func (t *table) split() error {
	var best []int
	var failure error
	for _, delimiter := range ",;\t| " {
		rows, err := t.rowsBy(delimiter)
		plain := withoutComments(rows)
		isNumber := func(c cell) bool { return numeric.MatchString(c.text) }
		score := []int{count(plain, t.isName), min(count(plain, isNumber), 1), count(lists.Map(rows, row.uncommented), t.isName)}
		if slices.Compare(score, best) > 0 {
			best = score
			failure = err
			t.delimiter = delimiter
			t.rows = rows
		}
	}
	return failure
}

func count(rows []row, wanted func(cell) bool) int {
	found := 0
	for _, c := range slices.Concat(rows...) {
		if wanted(c) {
			found++
		}
	}
	return found
}

// quotedComment matches a line of comment with a quote, which must not open a quoted cell.
var quotedComment = regexp.MustCompile(`(?m)^#+[ \t].*".*$`)

func (t *table) rowsBy(delimiter rune) ([]row, error) {
	reader := csv.NewReader(strings.NewReader(quotedComment.ReplaceAllString(t.source.Text, "")))
	reader.Comma = delimiter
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
		if len(r) > 0 && !strings.HasPrefix(r[0].text, "```") {
			rows = append(rows, r)
		}
	}
}

const decimalRemedy = "If a comma is decimal, write a point, or part the cells with semicolons."

var (
	numberStart = regexp.MustCompile(`^[-+−]?[.,]?\d`)
	perUnit     = regexp.MustCompile(`^1/\D`)
	numeric     = regexp.MustCompile(`^[-+−]?[.,]?\d[\d.,]*(?:[eE][-+−]?\d+)?$`)
	// grouped matches a number whose one mark could separate its thousands as well as its decimals.
	grouped = regexp.MustCompile(`^[-+−]?[1-9]\d{0,2}[.,]\d{3}$`)
)

// looksNumeric reports whether a cell is meant as a number, even one such as "10 nM" or "1/2".
// The unit "1/s" is not.
func looksNumeric(c cell) bool {
	return numberStart.MatchString(c.text) && !perUnit.MatchString(c.text)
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
