package thermo

// This file turns logarithms back into expressions.

import (
	"cmp"
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/schema/model"
)

func call(name string, arg *model.Expr) *model.Expr {
	return &model.Expr{Op: model.Call, Name: name, Args: []*model.Expr{arg}}
}

func (s Symbol) logarithm() *model.Expr {
	if s.Exponential {
		return s.Expr
	}
	return call("ln", s.Expr)
}

// Quantity returns the expression whose logarithm is given, such as 2*kf*exp(-G)/kr. It has
// each literal rate, even one that is 1, so that a caller can name it.
func (s *Symbols) Quantity(log Log) *model.Expr {
	above, below, exponent := s.gather(log, s.times)
	if !exponent.Is(0) {
		above = s.times(above, call("exp", exponent))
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
		return model.Sum(model.Negate(call("ln", below)), exponent)
	case below.Is(1):
		return model.Sum(call("ln", above), exponent)
	}
	return model.Sum(call("ln", model.Apply(model.Div, above, below)), exponent)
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
			numbers[side] *= math.Pow(s.logValue(symbol.Expr, true), entry.Value.Abs().Float())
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
