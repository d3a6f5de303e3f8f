package model

import (
	"fmt"
	"strings"
	"sync"
)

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
		Pos:    free[0].Pos,
		Cause:  cause,
		Remedy: fmt.Sprintf("This needs numbers. Give each by setting it, as in %s=1.5.", names[0]),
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
