package simulate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// maxRuns is the most runs that one sweep may have.
const maxRuns = 10_000

var errTooManyRuns = fmt.Errorf("the sweep has more than %d runs: give fewer values", maxRuns)

// Assignment gives a variable a value.
type Assignment struct {
	Name  string
	Value float64
}

// Setting is the assignments of one run.
type Setting []Assignment

func (s Setting) String() string {
	parts := make([]string, len(s))
	for i, a := range s {
		parts[i] = a.Name + " = " + FormatNumber(a.Value)
	}
	return strings.Join(parts, ", ")
}

// Has reports whether s gives a variable a value.
func (s Setting) Has(name string) bool {
	return slices.ContainsFunc(s, func(a Assignment) bool { return a.Name == name })
}

// Only returns the assignments of some variables.
func (s Setting) Only(names []string) Setting {
	return slices.DeleteFunc(slices.Clone(s), func(a Assignment) bool { return !slices.Contains(names, a.Name) })
}

// with returns s with some values in place of its own. Those come last.
func (s Setting) with(values Setting) Setting {
	kept := slices.DeleteFunc(slices.Clone(s), func(a Assignment) bool { return values.Has(a.Name) })
	return append(kept, values...)
}

// Varied returns the variables whose values differ among settings, which all name the same ones.
func Varied(settings []Setting) []string {
	var names []string
	for i, a := range settings[0] {
		if slices.ContainsFunc(settings, func(other Setting) bool { return other[i].Value != a.Value }) {
			names = append(names, a.Name)
		}
	}
	return names
}

// Cross returns each of settings with each value of one more variable. To begin a sweep,
// pass one empty setting.
func Cross(settings []Setting, name string, values []float64) ([]Setting, error) {
	if settings[0].Has(name) {
		return nil, fmt.Errorf("%s is set twice: give all its values in one list", name)
	}
	if len(settings)*len(values) > maxRuns {
		return nil, errTooManyRuns
	}
	var crossed []Setting
	for _, setting := range settings {
		for _, value := range values {
			extended := append(slices.Clone(setting), Assignment{Name: name, Value: value})
			crossed = append(crossed, extended)
		}
	}
	return crossed, nil
}

// Underlay returns each of rows with each of settings, whose values replace the row's.
func Underlay(rows, settings []Setting) ([]Setting, error) {
	if len(rows)*len(settings) > maxRuns {
		return nil, errTooManyRuns
	}
	var crossed []Setting
	for _, row := range rows {
		for _, setting := range settings {
			crossed = append(crossed, row.with(setting))
		}
	}
	return crossed, nil
}

// Apply returns a copy of m with the values of s.
func (s Setting) Apply(m *model.Model) (*model.Model, error) {
	set := *m
	set.Variables = slices.Clone(m.Variables)
	for _, a := range s {
		if err := set.Set(a.Name, a.Value); err != nil {
			return nil, err
		}
	}
	return &set, nil
}
