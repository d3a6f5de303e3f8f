package thermo

// This file holds the table of symbols, and turns logarithms over them into numbers and expressions.

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strconv"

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

// LogIn returns the logarithm of the quantity at the parameters of env, or NaN.
func (s Symbol) LogIn(env *model.Env) float64 {
	if s.Exponential {
		return Eval(env, s.Expr)
	}
	return math.Log(Eval(env, s.Expr))
}

// Eval returns the value of an expression, or NaN if it has none.
func Eval(env *model.Env, e *model.Expr) float64 {
	value, err := env.Eval(e)
	if err != nil {
		return math.NaN()
	}
	return value
}

// Symbols is the table of the symbols of a model. It grows as rates are read, and is not safe
// for concurrent use.
type Symbols struct {
	List []Symbol
	Env  *model.Env

	variables map[string]*model.Variable
	literals  map[*model.Expr]*model.Rule
	columns   map[string]int // the symbols, by key
	traits    map[string]traits
	// These remember expressions, since a sum holds those of the sums in its terms.
	traitsOfExpr map[*model.Expr]traits
	shapeOfExpr  map[*model.Expr]int
	shapes       map[string]int
	// These remember logarithms.
	rates                   map[*model.Expr]Rate
	numbers                 map[float64]Log
	logNames, exponentNames map[string]Log
}

// NewSymbols returns an empty table for the rates of a model, or of its network.
func NewSymbols(m *model.Model) *Symbols {
	s := &Symbols{
		Env:           m.Env(),
		variables:     map[string]*model.Variable{},
		literals:      map[*model.Expr]*model.Rule{},
		columns:       map[string]int{},
		traitsOfExpr:  map[*model.Expr]traits{},
		shapeOfExpr:   map[*model.Expr]int{},
		shapes:        map[string]int{},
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
	switch e.Op {
	case model.Ref:
		return s.traitsOfName(e.Name)
	case model.Count, model.Time, model.Opaque:
		return varying
	}
	t, known := s.traitsOfExpr[e]
	if known {
		return t
	}
	for _, arg := range e.Args {
		t |= s.traitsOf(arg)
	}
	s.traitsOfExpr[e] = t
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
	key := string(s.appendKey(strconv.AppendBool(nil, exponential), e))
	column, known := s.columns[key]
	if known {
		return column
	}
	t := s.traitsOf(e)
	symbol := Symbol{Expr: e, Exponential: exponential, Free: t&free != 0, Varies: t&varying != 0, Value: math.NaN()}
	symbol.Numeric = t == 0 && s.literals[e] == nil
	if t&(free|varying) == 0 {
		symbol.Value = symbol.LogIn(s.Env)
	}
	if !exponential || !e.Is(1) {
		symbol.factors = []int{len(s.List)}
	}
	return s.add(key, symbol)
}

// Missing returns the logarithm of a rate that the model does not have, under a name. It is that of zero.
func (s *Symbols) Missing(name string) Log {
	key := "missing " + name
	column, known := s.columns[key]
	if !known {
		column = s.add(key, Symbol{Expr: model.Var(name), Value: math.Inf(-1)})
	}
	return exact.Unit(column)
}

func (s *Symbols) add(key string, symbol Symbol) int {
	s.columns[key] = len(s.List)
	s.List = append(s.List, symbol)
	return len(s.List) - 1
}

// appendKey appends a text that equal expressions share. A count or a literal rate equals only itself.
func (s *Symbols) appendKey(key []byte, e *model.Expr) []byte {
	if e.Op == model.Count || s.literals[e] != nil {
		return fmt.Appendf(append(key, math.MaxUint8), "%p;", e)
	}
	key = append(key, byte(e.Op))
	if e.Op == model.Number {
		return binary.LittleEndian.AppendUint64(key, math.Float64bits(e.Value))
	}
	key = binary.AppendUvarint(key, uint64(len(e.Name)))
	key = append(key, e.Name...)
	key = binary.AppendUvarint(key, uint64(len(e.Args)))
	for _, arg := range e.Args {
		key = binary.AppendUvarint(key, uint64(s.shapeOf(arg)))
	}
	return key
}

// shapeOf returns a positive number that equal expressions share.
func (s *Symbols) shapeOf(e *model.Expr) int {
	if s.shapeOfExpr[e] == 0 {
		key := string(s.appendKey(nil, e))
		if s.shapes[key] == 0 {
			s.shapes[key] = len(s.shapes) + 1
		}
		s.shapeOfExpr[e] = s.shapes[key]
	}
	return s.shapeOfExpr[e]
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

func (s Symbol) logarithm() *model.Expr {
	if s.Exponential {
		return s.Expr
	}
	return model.CallOf("ln", s.Expr)
}

// Quantity returns the expression whose logarithm is given, such as 2*kf*exp(-G)/kr. It has
// each literal rate, even one that is 1, so that a caller can name it.
func (s *Symbols) Quantity(log Log) *model.Expr {
	above, below, exponent := s.gather(log, s.times)
	if !exponent.Is(0) {
		above = s.times(above, model.CallOf("exp", exponent))
	}
	if s.isPlainOne(below) {
		return above
	}
	return model.Apply(model.Div, above, below)
}

func (s *Symbols) isPlainOne(e *model.Expr) bool { return e.Is(1) && s.literals[e] == nil }

// times is [model.Product], except that it keeps a literal rate of 1.
func (s *Symbols) times(a, b *model.Expr) *model.Expr {
	if s.isPlainOne(a) {
		return b
	}
	return model.Apply(model.Mul, a, b)
}

// Energy returns a logarithm as an expression, such as ln(2*kf/kr) - G.
func (s *Symbols) Energy(log Log) *model.Expr {
	above, below, exponent := s.gather(log, model.Product)
	switch {
	case above.Is(1) && below.Is(1):
		return exponent
	case above.Is(1):
		return model.Sum(model.Negate(model.CallOf("ln", below)), exponent)
	case below.Is(1):
		return model.Sum(model.CallOf("ln", above), exponent)
	}
	return model.Sum(model.CallOf("ln", model.Apply(model.Div, above, below)), exponent)
}

// gather writes a quantity as above/below·exp(exponent), with its plain numbers multiplied out.
func (s *Symbols) gather(log Log, times func(a, b *model.Expr) *model.Expr) (above, below, exponent *model.Expr) {
	// These have the numerator and then the denominator.
	numbers := [2]float64{1, 1}
	var factors [2][]*model.Expr
	var terms []*model.Expr
	constant := 0.0
	for _, entry := range s.inWrittenOrder(log) {
		symbol := s.List[entry.Column]
		side := (1 - entry.Value.Sign()) / 2
		switch {
		case symbol.Numeric && symbol.Exponential:
			constant += entry.Value.Float() * symbol.Value
		case symbol.Exponential:
			terms = append(terms, model.Product(model.Num(entry.Value.Float()), symbol.Expr))
		case symbol.Numeric:
			numbers[side] *= math.Pow(Eval(s.Env, symbol.Expr), entry.Value.Abs().Float())
		default:
			factors[side] = append(factors[side], raised(symbol.Expr, entry.Value.Abs()))
		}
	}
	if numbers[1] > maxMultiple || numbers[1] != math.Floor(numbers[1]) || numbers[0] == numbers[1] {
		numbers = [2]float64{numbers[0] / numbers[1], 1}
	}
	var sides [2]*model.Expr
	for side := range sides {
		sides[side] = model.Num(numbers[side])
		for _, factor := range factors[side] {
			sides[side] = times(sides[side], factor)
		}
	}
	return sides[0], sides[1], model.Sum(append(terms, model.Num(constant))...)
}

// inWrittenOrder sorts the entries of a logarithm as the model declares their parameters. Any
// other symbol comes after those.
func (s *Symbols) inWrittenOrder(log Log) []exact.Entry {
	line := func(entry exact.Entry) int {
		if v := s.Variable(s.List[entry.Column].Expr); v != nil {
			return v.Pos.Line
		}
		return math.MaxInt
	}
	return slices.SortedStableFunc(slices.Values(log), func(a, b exact.Entry) int { return cmp.Compare(line(a), line(b)) })
}

func raised(e *model.Expr, power exact.Rat) *model.Expr {
	if power == exact.Int(1) {
		return e
	}
	return model.Apply(model.Pow, e, model.Num(power.Float()))
}
