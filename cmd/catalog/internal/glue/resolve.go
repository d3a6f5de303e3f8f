package glue

import (
	"fmt"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Resolve returns the pattern that a text stands for in m: an energy pattern by
// name, else the left or right side of a generator by name, which it also returns,
// else the pattern that the text spells.
func Resolve(m *model.Model, text string, right bool) (*sitegraph.Graph, *model.Rule, error) {
	name := strings.Trim(text, "'")
	var names []string
	for _, e := range m.Energies {
		if e.Name == name && e.Pattern == nil {
			return nil, nil, model.Diagnostics{{Pos: e.Pos, Cause: fmt.Sprintf("energy %q is a function of counts, not a pattern", name), Remedy: "Write out one of the patterns that it counts."}}
		}
		if names = append(names, e.Name); e.Name == name {
			return e.Pattern, nil, nil
		}
	}
	for _, g := range m.Generators() {
		if names = append(names, g.Name); g.Name == name {
			return sidePattern(g, right), g, nil
		}
	}
	if _, isAgent := m.Contact.Agent(text); !isAgent && !strings.Contains(text, "(") {
		return nil, nil, model.Diagnostics{{
			Cause:  fmt.Sprintf("the model has no energy pattern or generator called %q", name),
			Remedy: model.Suggest(name, names, "Give one of their names, or write a pattern such as A(x)."),
		}}
	}
	pattern, err := notation.ReadPattern(m.Notation, m.Contact, text)
	return pattern, nil, err
}

// Generator returns the generator of m that has a name.
func Generator(m *model.Model, name string) (*model.Rule, error) {
	var names []string
	for _, g := range m.Generators() {
		if names = append(names, g.Name); g.Name == strings.Trim(name, "'") {
			return g, nil
		}
	}
	return nil, model.Diagnostics{{
		Cause:  fmt.Sprintf("the model has no generator called %q", name),
		Remedy: model.Suggest(name, names, "Name a rule that has an Arrhenius rate."),
	}}
}
