package query

import (
	"math"
	"slices"
	"strconv"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// meaning is an expression without its spelling: a constant's value, or else a text for
// its form once variables are written out.
type meaning struct {
	value float64
	text  string // empty for a constant
}

// tolerance is the relative difference that rounding explains.
const tolerance = 1e-12

func (m meaning) equal(other meaning) bool {
	a, b := m.value, other.value
	if m.text != other.text || math.IsInf(a, 0) || math.IsInf(b, 0) {
		return m == other
	}
	return math.Abs(a-b) <= tolerance*max(math.Abs(a), math.Abs(b)) || math.IsNaN(a) && math.IsNaN(b)
}

func (m meaning) String() string {
	if m.text == "" {
		return strconv.FormatFloat(m.value+0, 'g', 12, 64)
	}
	return m.text
}

// meanings gives the expressions of one model their meanings.
type meanings struct {
	env         *model.Env
	definitions map[string]*model.Expr
	assigned    map[string]bool // the variables that change during a simulation
	known       map[string]meaning
}

func newMeanings(m *model.Model) *meanings {
	ms := &meanings{m.Env(), map[string]*model.Expr{}, map[string]bool{}, map[string]meaning{}}
	for _, v := range m.Variables {
		ms.definitions[v.Name] = v.Value
	}
	for _, o := range m.Others {
		for _, name := range o.Assigns {
			ms.assigned[name] = true
		}
	}
	return ms
}

// initially returns the value of e at time zero, or nil if that depends on the mixture
// or is not finite.
func (ms *meanings) initially(e *model.Expr) *float64 {
	value, err := ms.env.Eval(e)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return nil
	}
	return &value
}

func form(parts ...string) meaning { return meaning{text: string(sitegraph.Hash(parts...))} }

func (ms *meanings) of(e *model.Expr) meaning {
	switch e.Op {
	case model.Number:
		return meaning{value: e.Value}
	case model.Ref:
		return ms.variable(e.Name)
	case model.Count:
		return form("count", shape(e.Pattern.Graph), placement(*e.Pattern))
	case model.Time:
		return form("time")
	case model.Native:
		return form("native", oneLine(e.Name))
	}
	args := make([]meaning, len(e.Args))
	folded := &model.Expr{Op: e.Op, Name: e.Name}
	for i, arg := range e.Args {
		if args[i] = ms.of(arg); args[i].text == "" {
			folded.Args = append(folded.Args, model.Num(args[i].value))
		}
	}
	if len(folded.Args) == len(args) {
		if value, err := ms.env.Eval(folded); err == nil {
			return meaning{value: value}
		}
	}
	parts := make([]string, len(args))
	for i, arg := range args {
		parts[i] = arg.String()
	}
	if e.Op == model.Add || e.Op == model.Mul {
		slices.Sort(parts)
	}
	return form(append(parts, strconv.Itoa(int(e.Op)), e.Name)...)
}

func (ms *meanings) variable(name string) meaning {
	m, known := ms.known[name]
	if known {
		return m
	}
	m = form("variable", name)
	if definition := ms.definitions[name]; definition != nil {
		ms.known[name] = m // in case it is defined by itself
		if m = ms.of(definition); ms.assigned[name] {
			m = form("variable", name, m.String())
		}
	}
	ms.known[name] = m
	return m
}
