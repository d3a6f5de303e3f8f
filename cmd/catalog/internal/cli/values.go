package cli

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/model"
)

// This file reads the table of --values, which has one of two shapes. A list has a row for each variable,
// with its name and its value. A design has a column for each variable, under its name, and a row for
// each run. The model's own names tell the two apart, and show where the table starts.

// values is what a table gives.
type values struct {
	settings []simulate.Setting // one for a list, and one for each row of a design
	labels   labels
	warnings []*model.Diagnostic
}

// labels are the columns of a design that set no variable. They are carried to the output.
type labels []labelColumn

type labelColumn struct {
	heading string
	cells   []string // by row
	numeric bool
}

// readValues reads a table. Names are those that may be set. The error is a [model.Diagnostics].
func readValues(source *model.Source, names []string) (values, error) {
	if err := source.CheckEncoding("#"); err != nil {
		return values{}, err
	}
	t := newTable(source, names)
	if err := t.split(); err != nil {
		return values{}, err
	}
	// A title may well be a variable's name with a capital, so exact names are sought first.
	start := slices.IndexFunc(t.rows, func(r row) bool { return !r.isComment() && slices.ContainsFunc(r, t.isExactName) })
	if start < 0 {
		start = t.lastHeading()
	}
	if start < 0 {
		return values{}, model.Diagnostics{{
			Cause:  source.Name + " names no variable of the model",
			Remedy: "Give a name and a value on each line, or a row of names above a row of values for each run.",
		}}
	}
	// A design starts with a row without numbers, and a list with a name and a number.
	first, below := t.rows[start].uncommented(), t.rows[start+1:]
	namesColumn := func(r row) bool { return t.isName(r.at(slices.IndexFunc(first, t.isName))) }
	next := withoutComments(below)
	isList := slices.ContainsFunc(first, looksNumeric) || len(below) == 0 || len(next) > 0 && namesColumn(next[0])
	if !isList || t.rows[start].isComment() {
		return t.design(first, below)
	}
	setting, err := t.list(withoutComments(t.rows[:start]), withoutComments(t.rows[start:]))
	return values{settings: []simulate.Setting{setting}}, err
}

// lastHeading returns the last row with a name above the first with a number, or else the first row
// with both, or -1. A comment counts only in the first case: BioNetGen starts a header with #.
func (t *table) lastHeading() int {
	heading := -1
	for i, r := range t.rows {
		hasName, hasNumber := slices.ContainsFunc(r.uncommented(), t.isName), slices.ContainsFunc(r, looksNumeric)
		switch {
		case hasNumber && r.isComment():
		case hasNumber && hasName:
			return i
		case hasNumber && heading >= 0:
			return heading
		case hasName && (heading < 0 || !r.isComment() || t.rows[heading].isComment()):
			heading = i
		}
	}
	return -1
}

func (t *table) unknown(c cell) error {
	if alike := t.byFolded[strings.ToLower(nameOf(c))]; len(alike) > 1 {
		return t.errorAt(c, fmt.Sprintf("%q may be %s", nameOf(c), strings.Join(alike, " or ")), "Give it the model's capitals.")
	}
	return t.errorAt(c, fmt.Sprintf("the model has no variable %q", nameOf(c)),
		model.Suggest(nameOf(c), t.names, "Name a constant that it declares, or remove this from the table."))
}

// design reads the rows below a row of names.
func (t *table) design(header row, below []row) (values, error) {
	var v values
	body, err := t.runs(header, below)
	if err != nil {
		return v, err
	}
	if len(body) > 1 && t.isUnits(header, body[0]) {
		v.warnings = append(v.warnings, t.diagnostic(body[0][0], "this row is taken for units, and none is converted",
			"Give the values in the model's own units."))
		body = body[1:]
	}
	v.settings = make([]simulate.Setting, len(body))
	for column, heading := range header {
		cells := lists.Map(body, func(r row) cell { return r.at(column) })
		hasNumber := slices.ContainsFunc(cells, looksNumeric)
		if t.isExactName(heading) || t.isName(heading) && hasNumber {
			for i, c := range cells {
				if v.settings[i], err = t.assign(v.settings[i], heading, c); err != nil {
					return v, err
				}
			}
			continue
		}
		switch isIndex := heading.text == "" && column == 0; {
		case hasNumber && isIndex, !slices.ContainsFunc(cells, func(c cell) bool { return c.text != "" }):
			continue
		case hasNumber && t.mayBeMisspelt(heading, header):
			return v, t.unknown(heading)
		case hasNumber:
			v.warnings = append(v.warnings, t.diagnostic(heading,
				fmt.Sprintf("the model has no variable %q, so this column only labels the runs", heading.text),
				"To set a variable, give the column its name."))
		}
		texts := lists.Map(cells, func(c cell) string { return c.text })
		v.labels = append(v.labels, labelColumn{heading: cmp.Or(heading.text, "label"), cells: texts, numeric: hasNumber})
	}
	if len(v.settings[0]) == 0 {
		return v, t.errorAt(header[0], "no column has numbers for a variable of the model", "Head each with a variable's name.")
	}
	return v, nil
}

// runs returns the rows of a design that are not comments. There is at least one.
func (t *table) runs(header row, below []row) ([]row, error) {
	var body []row
	for _, r := range below {
		if r.isComment() {
			isRun, err := t.hasHashLabel(header, r)
			if err != nil {
				return nil, err
			}
			if !isRun {
				continue
			}
		}
		if strings.EqualFold(r[0].text, "total") {
			return nil, t.errorAt(r[0], "a row of totals is not a run", "Remove it, or give it another label.")
		}
		if len(r) > len(header) {
			return nil, t.errorAt(r[len(header)], "this value has no name above it", decimalRemedy)
		}
		body = append(body, r)
	}
	if len(body) == 0 {
		return nil, t.errorAt(header[0], "these names have no row of values", "Add one that does not start with #.")
	}
	return body, nil
}

var (
	hashNumber = regexp.MustCompile(`^#\d`)
	hashWord   = regexp.MustCompile(`^#[^#\s]`)
)

// hasHashLabel reports whether a row that starts with # is a run with a label such as #1. A run that is
// labelled #low cannot be told from one that is commented out, and is an error.
func (t *table) hasHashLabel(header, r row) (bool, error) {
	if t.isName(header[0]) || !hashWord.MatchString(r[0].text) || !slices.ContainsFunc(r[1:], looksNumeric) {
		return false, nil
	}
	numberedPlainly := slices.ContainsFunc(t.rows, func(other row) bool { return numeric.MatchString(other[0].text) })
	if hashNumber.MatchString(r[0].text) && !numberedPlainly {
		return true, nil
	}
	return false, t.errorAt(r[0], fmt.Sprintf("%q may be a label, or the start of a comment", r[0].text),
		"To run this row, remove the #. To leave it out, put a space after the #.")
}

// missingValues are what programs write in place of a number.
var missingValues = []string{"na", "n/a", "#n/a", "nan", "null", "none", "inf", "?"}

// isUnits reports whether a row has no number and no label, and so is no run.
func (t *table) isUnits(header, r row) bool {
	for column, c := range r {
		text := strings.ToLower(strings.Trim(c.text, "[]()"))
		isLabel := !t.isName(header[column]) && column == 0 && !slices.Contains([]string{"", "-", "unit", "units"}, text)
		if isLabel || looksNumeric(c) || slices.Contains(missingValues, text) {
			return false
		}
	}
	return true
}

var notInName = regexp.MustCompile(`[^\pL\pN]+`)

// mayBeMisspelt reports whether a heading that is no variable's name may be meant for one that the header
// lacks: it is blank, or nearly that name, or has it as a word, as dose_nM does.
func (t *table) mayBeMisspelt(heading cell, header row) bool {
	given := lists.Map(header, t.variable)
	absent := slices.DeleteFunc(slices.Clone(t.names), func(name string) bool { return slices.Contains(given, name) })
	words := func(text string) string { return " " + notInName.ReplaceAllString(strings.ToLower(text), " ") + " " }
	isWithin := func(name string) bool { return strings.Contains(words(heading.text), words(name)) }
	return heading.text == "" || model.Suggest(nameOf(heading), absent, "") != "" || slices.ContainsFunc(absent, isWithin)
}

// valueHeadings are those that mark the column of values in a list. PEtab's is nominalValue.
var valueHeadings = []string{"value", "values", "nominalvalue"}

// list reads rows of a name and a value. The first of rows has the first known name, and above are those before it.
func (t *table) list(above, rows []row) (simulate.Setting, error) {
	nameColumn := slices.IndexFunc(rows[0], t.isName)
	// A row with a number just above is one with a wrong name, and not a heading.
	start := len(above)
	for start > 0 && above[start-1].hasNumberAfter(nameColumn) {
		start--
	}
	var header row
	if start > 0 {
		header = above[start-1]
	}
	valueColumn := slices.IndexFunc(header, func(c cell) bool {
		return slices.Contains(valueHeadings, strings.ToLower(c.text))
	})
	isMarked := valueColumn >= 0
	if !isMarked {
		valueColumn = nameColumn + 1
	}
	var setting simulate.Setting
	for _, r := range slices.Concat(above[start:], rows) {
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
	if setting.Has(t.variable(name)) {
		return nil, t.errorAt(name, nameOf(name)+" is given twice", "Remove one.")
	}
	if value.text == "" {
		return nil, t.errorAt(value, nameOf(name)+" has no value", "Give it one.")
	}
	number, err := t.number(value)
	return append(setting, simulate.Assignment{Name: t.variable(name), Value: number}), err
}
