package infer

// Setting a parameter of the result must do what it does in the original. So a parameter that the
// energies bypass has to go, and one that cannot go, since the rest of the model uses it, has to
// stand in the energies by its own name. This file finds both kinds.

import (
	"regexp"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// uses collects the variables that some parts of a model depend on.
type uses struct {
	variables map[string]*model.Variable
	names     map[string]bool
}

func newUses(m *model.Model) *uses {
	u := &uses{variables: map[string]*model.Variable{}, names: map[string]bool{}}
	for _, v := range m.Variables {
		u.variables[v.Name] = v
	}
	return u
}

func (u *uses) addName(name string) {
	if v := u.variables[name]; v != nil && !u.names[name] {
		u.names[name] = true
		u.addVariable(v)
	}
}

func (u *uses) addVariable(v *model.Variable) { u.addStatement(v.Statement, v.Value, v.Body) }

func (u *uses) addRule(rule *model.Rule) {
	u.addStatement(rule.Statement, rule.Rate, rule.Reverse, rule.Unary, rule.ReverseUnary)
	if rule.Arrhenius != nil {
		u.addExprs(rule.Arrhenius.Phi, rule.Arrhenius.Ea)
	}
}

// addStatement adds the expressions of a statement, and its text if that says more.
func (u *uses) addStatement(s model.Statement, exprs ...*model.Expr) {
	u.addExprs(exprs...)
	if slices.ContainsFunc(s.TextOnly, isBeyondGenerators) {
		u.addText(s.Text)
	}
}

// addExprs adds some expressions, which may be nil.
func (u *uses) addExprs(exprs ...*model.Expr) {
	for _, e := range exprs {
		switch {
		case e == nil:
		case e.Op == model.Ref:
			u.addName(e.Name)
		case e.Op == model.Opaque:
			u.addText(e.Name)
		default:
			u.addExprs(e.Args...)
		}
	}
}

// spellings are those of a name: in BNGL, in Kappa, and in Kappa's quotes.
var spellings = []*regexp.Regexp{
	regexp.MustCompile(`\w+`), regexp.MustCompile(`[\w~+-]+`), regexp.MustCompile(`'[^'\n]*'`),
}

// addText adds each variable that a text may name.
func (u *uses) addText(text string) {
	for _, spelling := range spellings {
		for _, word := range spelling.FindAllString(text, -1) {
			u.addName(model.Unquote(word))
		}
	}
}

// namesInRules returns the set of the variables that the rates of some rules of m depend on.
func namesInRules(m *model.Model, rules []*model.Rule) map[string]bool {
	u := newUses(m)
	for _, rule := range rules {
		u.addRule(rule)
	}
	return u.names
}

// namesAtWork returns the set of the variables that have an effect in m, on what it does or on what
// it reports. A constant function of BNGL that served a replaced rule is not there to be reported.
func namesAtWork(m *model.Model, inReplaced map[string]bool) map[string]bool {
	u, varying := newUses(m), m.Varying()
	for _, v := range m.Variables {
		isRateFunction := m.Notation == model.BNGL && inReplaced[v.Name] && !varying(v.Value)
		if (v.Observed || v.Name == "") && !isRateFunction {
			u.names[v.Name] = true
			u.addVariable(v)
		}
	}
	for _, rule := range m.Rules {
		u.addRule(rule)
	}
	for _, energy := range m.Energies {
		u.addExprs(energy.Cost)
	}
	for _, init := range m.Inits {
		u.addStatement(init.Statement, init.Amount)
	}
	for _, compartment := range m.Compartments() {
		u.addExprs(compartment.Size)
	}
	for _, d := range m.Directives {
		if d.Compartment == nil {
			u.addText(d.Text)
		}
	}
	return u.names
}

// dependents returns a test for whether an expression, which may be nil, depends on one of some
// variables of m.
func dependents(m *model.Model, names []string) func(*model.Expr) bool {
	variables, known := newUses(m).variables, map[string]bool{}
	for _, name := range names {
		known[name] = true
	}
	var depends func(*model.Expr) bool
	depends = func(e *model.Expr) bool {
		for name := range e.Uses() {
			if _, seen := known[name]; !seen && variables[name] != nil {
				known[name] = false // ends a cycle of definitions
				known[name] = depends(variables[name].Value)
			}
			if known[name] {
				return true
			}
		}
		return false
	}
	return depends
}

// assignedNames returns the variables that the actions and interventions of m change.
func assignedNames(m *model.Model) []string {
	var names []string
	for _, d := range m.Directives {
		names = append(names, d.Assigns...)
	}
	return names
}

// sortParameters sets [Result.Dropped] and [Result.Expanded], and returns the parameters that the
// result needs although the replaced rules have their definitions in their place. The dropped ones
// had an effect on those rules and now have none at all, or are unused and defined by such a one.
func (x *inference) sortParameters() (bypassed []string) {
	var replaced []*model.Rule
	for _, g := range x.generators {
		replaced = append(replaced, g.sources...)
	}
	inReplaced := namesInRules(x.original, replaced)
	atWork := namesAtWork(x.result.Model, inReplaced)
	varying := x.original.Varying()
	var idle []string
	for _, v := range x.original.Variables {
		isExpanded := inReplaced[v.Name] && x.symbols.IsDerived(v) && !varying(v.Value)
		switch {
		case inReplaced[v.Name] && !atWork[v.Name]:
			idle = append(idle, v.Name)
			if isExpanded {
				x.result.Expanded = append(x.result.Expanded, v)
			}
		case isExpanded:
			bypassed = append(bypassed, v.Name)
		}
	}
	isIdle := dependents(x.original, idle)
	for _, v := range x.original.Variables {
		if isIdle(model.Var(v.Name)) {
			x.result.Dropped = append(x.result.Dropped, v)
		}
	}
	return bypassed
}

// dropIdle takes [Result.Dropped] out of the model.
func (x *inference) dropIdle() {
	isDropped := map[*model.Variable]bool{}
	for _, v := range x.result.Dropped {
		isDropped[v] = true
	}
	m := x.result.Model
	m.Variables = slices.DeleteFunc(m.Variables, func(v *model.Variable) bool { return isDropped[v] })
}
