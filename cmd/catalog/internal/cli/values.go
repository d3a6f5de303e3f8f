package cli

// This file reads the table of --values, which has one of two shapes. A list has a row for each variable,
// with its name and its value. A design has a column for each variable, under its name, and a row for
// each run. The model's own names tell the two apart, and show where the table starts.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/simulate"
	"github.com/catalog/catalog/schema/model"
)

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
