package simulate

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// dependsOn returns a test for whether an expression of m, which may be nil, uses one of some variables,
// directly or through others.
func dependsOn(m *model.Model, names ...string) func(*model.Expr) bool {
	unseen := make(map[string]*model.Expr, len(m.Variables))
	for _, v := range m.Variables {
		unseen[v.Name] = cmp.Or(v.Body, v.Value)
	}
	depends := map[string]bool{}
	for _, name := range names {
		depends[name] = true
		delete(unseen, name)
	}
	var test func(*model.Expr) bool
	named := func(name string) bool {
		if definition := unseen[name]; definition != nil {
			delete(unseen, name)
			depends[name] = test(definition)
		}
		return depends[name]
	}
	test = func(e *model.Expr) bool {
		switch {
		case e == nil:
			return false
		case e.Op == model.Ref:
			return named(e.Name)
		case e.Op == model.Opaque && m.OpaqueCalls[e.Name] != nil:
			call := m.OpaqueCalls[e.Name]
			return named(call.Function) || slices.ContainsFunc(call.Args, test)
		}
		return slices.ContainsFunc(e.Args, test)
	}
	return test
}

// Distinct returns the settings without each that can only give some expressions of m the values that an
// earlier one does. All settings must name the same variables, in the same order.
func Distinct(m *model.Model, settings []Setting, expressions []*model.Expr) []Setting {
	used := slices.DeleteFunc(Varied(settings), func(name string) bool {
		return !slices.ContainsFunc(expressions, dependsOn(m, name))
	})
	if len(used) == 0 {
		return settings[:1]
	}
	var distinct []Setting
	seen := map[string]bool{}
	for _, setting := range settings {
		if key := setting.Only(used).String(); !seen[key] {
			seen[key] = true
			distinct = append(distinct, setting)
		}
	}
	return distinct
}
