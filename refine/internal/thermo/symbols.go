package thermo

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/schema/model"
)

// Log is the logarithm of a product of powers of symbols. Its columns index [Symbols.List].
type Log = exact.Vector

// Symbol is a quantity that rates are products of: a parameter, a number, a rule's literal rate,
// an exponential, or an expression that does not factor, such as a sum.
type Symbol struct {
	// Expr is the quantity or, if Exponential is true, its logarithm.
	Expr        *model.Expr
	Exponential bool
	// Value is the logarithm of the quantity. It is NaN if Free or Varies is true.
	Value float64
	// Numeric is true of a plain number, Free of what depends on a parameter that has no value,
	// and Varies of what depends on amounts or on the time.
	Numeric, Free, Varies bool

	factors []int // the symbols whose logarithms multiply to this one's
}

// Symbols is the table of the symbols of a model. It grows as rates are read, and is not safe
// for concurrent use.
type Symbols struct {
	List []Symbol

	env       *model.Env
	variables map[string]*model.Variable
	literals  map[*model.Expr]*model.Rule
	columns   map[string]int      // the symbols, by key
	nodes     map[*model.Expr]int // numbers the nodes that equal only themselves
	traits    map[string]traits
	// These remember logarithms.
	rates                   map[*model.Expr]Rate
	numbers                 map[float64]Log
	logNames, exponentNames map[string]Log
}

// NewSymbols returns an empty table for the rates of a model, or of its network.
func NewSymbols(m *model.Model) *Symbols {
	s := &Symbols{
		env:           m.Env(),
		variables:     map[string]*model.Variable{},
		literals:      map[*model.Expr]*model.Rule{},
		columns:       map[string]int{},
		nodes:         map[*model.Expr]int{},
		traits:        map[string]traits{},
		rates:         map[*model.Expr]Rate{},
		numbers:       map[float64]Log{},
		logNames:      map[string]Log{},
		exponentNames: map[string]Log{},
	}
	for _, v := range m.Variables {
		s.variables[v.Name] = v
	}
	for _, rule := range m.Rules {
		for _, rate := range []*model.Expr{rule.Rate, rule.Reverse, rule.Unary, rule.ReverseUnary} {
			if rate != nil && s.traitsOf(rate) == 0 {
				s.literals[rate] = rule
			}
		}
	}
	return s
}

// Literal returns the rule that has e for a rate, if that is written as a number, or else nil.
func (s *Symbols) Literal(e *model.Expr) *model.Rule { return s.literals[e] }

// Variable returns the variable that e names, or nil if e is no such name.
func (s *Symbols) Variable(e *model.Expr) *model.Variable {
	if e.Op != model.Ref {
		return nil
	}
	return s.variables[e.Name]
}

// traits says what an expression depends on.
type traits uint8

const (
	named traits = 1 << iota
	free
	varying
)

func (s *Symbols) traitsOf(e *model.Expr) traits {
	var t traits
	switch e.Op {
	case model.Ref:
		return s.traitsOfName(e.Name)
	case model.Count, model.Time, model.Opaque:
		return varying
	}
	for _, arg := range e.Args {
		t |= s.traitsOf(arg)
	}
	return t
}

func (s *Symbols) traitsOfName(name string) traits {
	t, known := s.traits[name]
	if known {
		return t
	}
	switch v := s.variables[name]; {
	case v == nil: // an observable that the network added
		t = named | varying
	case v.Value.IsFree():
		t = named | free
	default:
		t = named | s.traitsOf(v.Value)
	}
	s.traits[name] = t
	return t
}

// intern returns the column of the symbol that is e or, if exponential is true, exp(e).
func (s *Symbols) intern(e *model.Expr, exponential bool) int {
	key := "q"
	if exponential {
		key = "e"
	}
	key = string(s.appendKey([]byte(key), e))
	column, known := s.columns[key]
	if known {
		return column
	}
	t := s.traitsOf(e)
	symbol := Symbol{Expr: e, Exponential: exponential, Free: t&free != 0, Varies: t&varying != 0, Value: math.NaN()}
	symbol.Numeric = t == 0 && s.literals[e] == nil
	if t&(free|varying) == 0 {
		symbol.Value = s.logValue(e, exponential)
	}
	if !exponential || !e.Is(1) {
		symbol.factors = []int{len(s.List)}
	}
	return s.add(key, symbol)
}

func (s *Symbols) add(key string, symbol Symbol) int {
	s.columns[key] = len(s.List)
	s.List = append(s.List, symbol)
	return len(s.List) - 1
}

func (s *Symbols) logValue(e *model.Expr, exponential bool) float64 {
	value, err := s.env.Eval(e)
	switch {
	case err != nil:
		return math.NaN()
	case exponential:
		return value
	}
	return math.Log(value)
}

// appendKey appends a text that equal expressions share. A literal rate equals only itself.
func (s *Symbols) appendKey(key []byte, e *model.Expr) []byte {
	if e.Op == model.Count || s.literals[e] != nil {
		if s.nodes[e] == 0 {
			s.nodes[e] = len(s.nodes) + 1
		}
		return binary.AppendUvarint(append(key, math.MaxUint8), uint64(s.nodes[e]))
	}
	key = append(key, byte(e.Op))
	if e.Op == model.Number {
		return binary.LittleEndian.AppendUint64(key, math.Float64bits(e.Value))
	}
	key = binary.AppendUvarint(key, uint64(len(e.Name)))
	key = append(key, e.Name...)
	key = binary.AppendUvarint(key, uint64(len(e.Args)))
	for _, arg := range e.Args {
		key = s.appendKey(key, arg)
	}
	return key
}

// Value returns the value of a logarithm. It is NaN if a symbol is free or varies.
func (s *Symbols) Value(log Log) float64 {
	value := 0.0
	for _, entry := range log {
		value += entry.Value.Float() * s.List[entry.Column].Value
	}
	return value
}

// Varies reports whether a logarithm depends on amounts or on the time.
func (s *Symbols) Varies(log Log) bool {
	return slices.ContainsFunc(log, func(e exact.Entry) bool { return s.List[e.Column].Varies })
}

// IsFree reports whether a logarithm depends on a parameter that has no value.
func (s *Symbols) IsFree(log Log) bool {
	return slices.ContainsFunc(log, func(e exact.Entry) bool { return s.List[e.Column].Free })
}

// Named returns a logarithm without its plain numbers.
func (s *Symbols) Named(log Log) Log {
	return log.Filter(func(column int) bool { return !s.List[column].Numeric })
}

// rounding is how far from zero the rounding of a model's numbers can put a logarithm.
const rounding = 1e-11

// IsZero reports whether a logarithm is zero whatever the parameters are.
func (s *Symbols) IsZero(log Log) bool {
	isNamed := func(e exact.Entry) bool { return !s.List[e.Column].Numeric }
	return !slices.ContainsFunc(log, isNamed) && math.Abs(s.Value(log)) < rounding
}
