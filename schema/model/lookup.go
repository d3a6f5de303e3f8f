package model

import (
	"strings"

	"github.com/catalog/catalog/schema/sitegraph"
)

// NameKind is a set of the kinds of thing that have names.
type NameKind uint8

// The kinds. Join them with |.
const (
	EnergyNames NameKind = 1 << iota
	GeneratorNames
	KineticRuleNames
	ObservableNames // variables whose value is the count of one pattern

	RuleNames = GeneratorNames | KineticRuleNames
)

// Named is a thing with a name. Exactly one of Energy, Rule and Variable is set.
type Named struct {
	Name     string
	Energy   *Energy
	Rule     *Rule
	Variable *Variable
	// Pattern is that of an observable or an energy. It is nil for a non-linear energy.
	Pattern *sitegraph.Graph
}

// Find returns the first thing of the given kinds that text names: among the energies, then
// the rules, then the observables. Quotes around text are dropped, unless a name has them.
func (m *Model) Find(text string, kinds NameKind) (Named, bool) {
	candidates := m.named(kinds)
	for _, name := range []string{text, Unquote(text)} {
		for _, entry := range candidates {
			if entry.Name == name && name != "" {
				return entry, true
			}
		}
	}
	return Named{}, false
}

// Names returns the names that Find chooses among, for [Suggest].
func (m *Model) Names(kinds NameKind) []string {
	var names []string
	for _, entry := range m.named(kinds) {
		names = append(names, entry.Name)
	}
	return names
}

// Unquote returns text without the single or double quotes at its ends.
func Unquote(text string) string { return strings.Trim(text, `'"`) }

func (m *Model) named(kinds NameKind) []Named {
	var list []Named
	if kinds&EnergyNames != 0 {
		for _, energy := range m.Energies {
			list = append(list, Named{Name: energy.Name, Energy: energy, Pattern: energy.Pattern})
		}
	}
	for _, rule := range m.Rules {
		if kinds&kindOf(rule) != 0 {
			list = append(list, Named{Name: rule.Name, Rule: rule})
		}
	}
	if kinds&ObservableNames != 0 {
		for _, v := range m.Variables {
			if v.Value.Op == Count {
				list = append(list, Named{Name: v.Name, Variable: v, Pattern: v.Value.Pattern.Graph})
			}
		}
	}
	return list
}

func kindOf(rule *Rule) NameKind {
	if rule.Arrhenius != nil {
		return GeneratorNames
	}
	return KineticRuleNames
}
