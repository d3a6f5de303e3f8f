package model

import (
	"fmt"
	"slices"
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
