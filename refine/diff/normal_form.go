// This file puts expressions in a normal form, so that two spellings of one value compare
// equal. It follows a compiler's value numbering: variables are replaced by their definitions,
// constants are folded, and what remains is hashed, with commutative operands sorted.

package diff

import (
	"math"
	"slices"
	"strconv"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// normalForm is an expression without its spelling: a constant, or a key for its structure.
type normalForm struct {
	constant float64
	symbolic string // empty for a constant
}

// tolerance is the relative difference between two constants that rounding explains.
const tolerance = 1e-12

func (f normalForm) isConstant() bool { return f.symbolic == "" }

// equal compares constants within the tolerance. NaN equals itself.
func (f normalForm) equal(other normalForm) bool {
	a, b := f.constant, other.constant
	switch {
	case f.symbolic != other.symbolic:
		return false
	case math.IsInf(a, 0) || math.IsInf(b, 0):
		return a == b
	case math.IsNaN(a) && math.IsNaN(b):
		return true
	}
	return math.Abs(a-b) <= tolerance*max(math.Abs(a), math.Abs(b))
}

// String is what f adds to the hash of an expression that contains it.
func (f normalForm) String() string {
	if f.isConstant() {
		return strconv.FormatFloat(f.constant+0, 'g', 12, 64) // adding 0 turns -0 into 0
	}
	return f.symbolic
}

func hashed(parts ...string) normalForm {
	return normalForm{symbolic: string(sitegraph.Hash(parts...))}
}

// normaliser finds the normal forms of one model's expressions.
type normaliser struct {
	env         *model.Env
	definitions map[string]*model.Expr
	assigned    map[string]bool       // the variables that change during a simulation
	known       map[string]normalForm // of the variables met so far
}

func newNormaliser(m *model.Model) *normaliser {
	n := &normaliser{
		env:         m.Env(),
		definitions: map[string]*model.Expr{},
		assigned:    map[string]bool{},
		known:       map[string]normalForm{},
	}
	for _, v := range m.Variables {
		n.definitions[v.Name] = v.Value
	}
	for _, directive := range m.Directives {
		for _, name := range directive.Assigns {
			n.assigned[name] = true
		}
	}
	return n
}

func (n *normaliser) normalise(e *model.Expr) normalForm {
	switch e.Op {
	case model.Number:
		return normalForm{constant: e.Value}
	case model.Ref:
		return n.normaliseVariable(e.Name)
	case model.Count:
		return hashed("count", graphKey(e.Pattern.Graph), placement(*e.Pattern))
	case model.Time:
		return hashed("time")
	case model.Opaque:
		return hashed("native", oneLine(e.Name))
	}
	return n.normaliseOperation(e)
}

func (n *normaliser) normaliseOperation(e *model.Expr) normalForm {
	operands := make([]normalForm, len(e.Args))
	var constants []*model.Expr
	for i, arg := range e.Args {
		operands[i] = n.normalise(arg)
		if operands[i].isConstant() {
			constants = append(constants, model.Num(operands[i].constant))
		}
	}
	if len(constants) == len(operands) {
		if value, err := n.env.Eval(&model.Expr{Op: e.Op, Name: e.Name, Args: constants}); err == nil {
			return normalForm{constant: value}
		}
	}
	parts := make([]string, len(operands))
	for i, operand := range operands {
		parts[i] = operand.String()
	}
	if e.Op == model.Add || e.Op == model.Mul {
		slices.Sort(parts)
	}
	parts = append(parts, strconv.Itoa(int(e.Op)), e.Name)
	return hashed(parts...)
}

// normaliseVariable sees through a variable to its definition. One that changes during a
// simulation keeps its name too, as it does not stay equal to its definition.
func (n *normaliser) normaliseVariable(name string) normalForm {
	if form, ok := n.known[name]; ok {
		return form
	}
	// This entry ends the recursion if the variable is defined by itself.
	n.known[name] = hashed("variable", name)
	definition := n.definitions[name]
	if definition == nil {
		return n.known[name]
	}
	form := n.normalise(definition)
	if n.assigned[name] {
		form = hashed("variable", name, form.String())
	}
	n.known[name] = form
	return form
}
