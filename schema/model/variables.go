package model

import (
	"fmt"
	"slices"
	"strings"
	"sync"
)

// Variable is a Kappa variable, observable or plot, or a BNGL parameter,
// observable or function.
type Variable struct {
	Statement
	Name  string // empty for a Kappa %plot
	Value *Expr
	// Observed is true if a simulator reports the value.
	Observed bool
	// Observable is set for a BNGL observable, even where Value is [Opaque].
	Observable *Observable
	// Locals names the arguments of a BNGL local function, and Body is its definition.
	// Its Value is [Opaque], as it has none apart from a complex.
	Locals []string
	Body   *Expr
}

// Observable is the definition of a BNGL observable. Each pattern has one complex.
type Observable struct {
	// Species is true if each pattern counts the complexes that have it, and false if it
	// counts its matches.
	Species  bool
	Patterns []Pattern
}

// Varying returns a test for whether an expression depends on the mixture or the
// time, directly or through variables. It is not safe for concurrent use.
func (m *Model) Varying() func(*Expr) bool {
	definitions := m.definitions()
	known := map[string]bool{}
	var varying func(*Expr) bool
	varying = func(e *Expr) bool {
		switch e.Op {
		case Count, Time, Opaque:
			return true
		case Ref:
			if _, seen := known[e.Name]; !seen && definitions[e.Name] != nil {
				known[e.Name] = false // ends a cycle of definitions
				known[e.Name] = varying(definitions[e.Name])
			}
			return known[e.Name]
		}
		return slices.ContainsFunc(e.Args, varying)
	}
	return varying
}

// Set gives a constant variable of the model a new value.
func (m *Model) Set(name string, value float64) error {
	var names []string
	for i, v := range m.Variables {
		if v.Name == "" {
			continue
		}
		if v.Name != name {
			names = append(names, v.Name)
			continue
		}
		if m.Varying()(v.Value) {
			return Diagnostics{{
				Pos:    v.Pos,
				Cause:  fmt.Sprintf("%q depends on the state of the simulation, so it cannot be set", name),
				Remedy: "Set one of the constants that it uses.",
			}}
		}
		// The new statement has no Text, which a writer would prefer to the value.
		m.Variables[i] = &Variable{
			Statement: Statement{Pos: v.Pos},
			Name:      name,
			Value:     Num(value),
			Observed:  v.Observed,
		}
		return nil
	}
	return Diagnostics{{
		Cause:  fmt.Sprintf("the model has no variable %q", name),
		Remedy: Suggest(name, names, "Name a variable or parameter that it declares."),
	}}
}

// IsFreeName reports whether a name ends in __FREE or __FREE__. That is how a template for
// a fitting program, such as PyBioNetFit, marks a number that it leaves open.
func IsFreeName(name string) bool {
	return strings.HasSuffix(name, "__FREE") || strings.HasSuffix(name, "__FREE__")
}

// NewFree returns a free parameter: a constant whose number is not known until [Model.Set]
// gives one. Its Value is a [Call] of its own name, without arguments, as pi is. The name
// must pass [IsFreeName].
func NewFree(name string, pos Pos) *Variable {
	return &Variable{Statement: Statement{Pos: pos}, Name: name, Value: CallOf(name)}
}

// IsFree reports whether e is the value of a free parameter.
func (e *Expr) IsFree() bool {
	return e != nil && e.Op == Call && len(e.Args) == 0 && IsFreeName(e.Name)
}

// FreeError reports that an expression needs the number of a free parameter.
type FreeError struct {
	Name string
}

func (e *FreeError) Error() string { return fmt.Sprintf("the free parameter %s has no value", e.Name) }

// FreeParameters returns the free parameters that some expression of the model names.
func (m *Model) FreeParameters() []*Variable {
	var free []*Variable
	used := sync.OnceValue(m.usedNames) // most models have no free parameter
	for _, v := range m.Variables {
		if v.Value.IsFree() && used()[v.Name] {
			free = append(free, v)
		}
	}
	return free
}

// CheckValues asks for the number of each of the model's [Model.FreeParameters], if it has
// any. The error is a [Diagnostics].
func (m *Model) CheckValues() error {
	free := m.FreeParameters()
	if len(free) == 0 {
		return nil
	}
	var names []string
	for _, v := range free {
		names = append(names, v.Name)
	}
	cause := (&FreeError{Name: names[0]}).Error()
	if len(names) > 1 {
		cause = fmt.Sprintf("%d free parameters have no value: %s", len(names), strings.Join(names, ", "))
	}
	return Diagnostics{{
		Pos:      free[0].Pos,
		Cause:    cause,
		Remedy:   "This needs numbers, so give each a value.",
		Settable: names[0],
	}}
}

// usedNames returns the variables that the model's expressions name.
func (m *Model) usedNames() map[string]bool {
	used := map[string]bool{}
	mark := func(expressions ...*Expr) {
		for _, e := range expressions {
			for name := range e.Uses() {
				used[name] = true
			}
		}
	}
	for _, v := range m.Variables {
		mark(v.Value, v.Body)
	}
	for _, call := range m.OpaqueCalls {
		mark(call.Args...)
	}
	for _, compartment := range m.Compartments() {
		mark(compartment.Size)
	}
	for _, init := range m.Inits {
		mark(init.Amount)
	}
	for _, energy := range m.Energies {
		mark(energy.Cost)
	}
	for _, entry := range m.Kinetics {
		mark(entry.Value)
	}
	for _, rule := range m.Rules {
		mark(rule.Rate, rule.Reverse, rule.Unary, rule.ReverseUnary)
		if rule.Arrhenius != nil {
			mark(rule.Arrhenius.Phi, rule.Arrhenius.Ea)
		}
	}
	return used
}
