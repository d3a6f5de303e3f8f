package thermo

// This file takes the logarithm of a rate. Products, powers and exponentials come apart, and an
// exponent is expanded as a polynomial, so that exp(−φ·ΔE) over exp((1 − φ)·ΔE) loses its φ.

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/schema/model"
)

const (
	// maxFraction bounds the numerator and the denominator of a number that is taken as exact.
	maxFraction = 1_000_000
	// maxMultiple bounds those of a number that is taken for a statistical factor.
	maxMultiple = 12
	// maxTerms bounds the terms of a product of polynomials that is expanded.
	maxTerms = 4096
)

// Rate is a rate constant. It has a logarithm unless it is zero or invalid.
type Rate struct {
	Log     Log
	Zero    bool
	Invalid bool // it is negative, infinite or not a number
}

// Rate reads a rate.
func (s *Symbols) Rate(e *model.Expr) Rate {
	rate, known := s.rates[e]
	if !known {
		rate = s.readRate(e)
		s.rates[e] = rate
	}
	return rate
}

func (s *Symbols) readRate(e *model.Expr) Rate {
	log := s.logOf(e)
	sound := true
	for _, entry := range log {
		symbol := &s.List[entry.Column]
		if math.IsInf(symbol.Value, -1) && entry.Value.Sign() > 0 {
			return Rate{Zero: true}
		}
		sound = sound && symbol.mayBePositive()
	}
	// Zero over zero cancels in the logarithm, and two negative factors have none.
	if s.traitsOf(e)&(free|varying) == 0 && !(Eval(s.Env, e) >= 0) {
		return Rate{Invalid: true}
	}
	if sound {
		return Rate{Log: log}
	}
	column := s.intern(e, false)
	switch whole := s.List[column]; {
	case whole.mayBePositive():
		return Rate{Log: exact.Unit(column)}
	case math.IsInf(whole.Value, -1):
		return Rate{Zero: true}
	}
	return Rate{Invalid: true}
}

// mayBePositive reports whether the logarithm of a symbol is finite, or is not known.
func (s *Symbol) mayBePositive() bool { return s.Free || s.Varies || math.Abs(s.Value) < math.Inf(1) }

// Number returns the logarithm of a number. A fraction is split into primes, so that
// statistical factors cancel exactly.
func (s *Symbols) Number(x float64) Log {
	log, known := s.numbers[x]
	if known {
		return log
	}
	if fraction, ok := exact.Nearest(x, maxFraction); ok && x > 0 {
		log = s.primes(fraction.Big().Num().Int64()).Minus(s.primes(fraction.Big().Denom().Int64()))
	} else {
		log = exact.Unit(s.intern(model.Num(x), false))
	}
	s.numbers[x] = log
	return log
}

func (s *Symbols) primes(n int64) Log {
	var log Log
	for p := int64(2); n > 1; p++ {
		if p*p > n {
			p = n
		}
		for ; n%p == 0; n /= p {
			log = log.Plus(exact.Unit(s.intern(model.Num(float64(p)), false)))
		}
	}
	return log
}

// logOf returns the logarithm of e.
func (s *Symbols) logOf(e *model.Expr) Log {
	switch {
	case s.literals[e] != nil:
	case e.Op == model.Number:
		return s.Number(e.Value)
	case e.Op == model.Ref:
		return s.throughName(e, false)
	case e.Op == model.Mul:
		return s.logOf(e.Args[0]).Plus(s.logOf(e.Args[1]))
	case e.Op == model.Div:
		return s.logOf(e.Args[0]).Minus(s.logOf(e.Args[1]))
	case e.Op == model.Pow:
		return s.power(e)
	case e.Op == model.Add:
		return s.logOfSum(e)
	case e.Op == model.Call && e.Name == "exp":
		return s.Expand(e.Args[0])
	case e.Op == model.Call && e.Name == "sqrt":
		return s.logOf(e.Args[0]).Times(exact.Fraction(1, 2))
	}
	return exact.Unit(s.intern(e, false))
}

// power returns the logarithm of a power. One such as 10^x stays whole.
func (s *Symbols) power(e *model.Expr) Log {
	if exponent, ok := s.fraction(e.Args[1]); ok {
		return s.logOf(e.Args[0]).Times(exponent)
	}
	var log Log
	for _, term := range s.Expand(e.Args[1]) {
		factor := model.Apply(model.Pow, e.Args[0], s.List[term.Column].logarithm())
		if len(s.List[term.Column].factors) == 0 {
			log = log.PlusTimes(term.Value, s.logOf(e.Args[0]))
		} else {
			log = log.PlusTimes(term.Value, exact.Unit(s.intern(factor, false)))
		}
	}
	return log
}

// fraction returns the value of an expression that has no names, if that is exact.
func (s *Symbols) fraction(e *model.Expr) (exact.Rat, bool) {
	if s.traitsOf(e) != 0 {
		return exact.Rat{}, false
	}
	return exact.Nearest(Eval(s.Env, e), maxFraction)
}

func (s *Symbols) logOfSum(e *model.Expr) Log {
	var terms []Log
	for _, arg := range e.Args {
		switch rate := s.Rate(arg); {
		// A parameter that is zero now may be given another value, so it stays in the sum.
		case rate.Invalid, rate.Zero && s.traitsOf(arg) != 0:
			return exact.Unit(s.intern(e, false))
		case !rate.Zero:
			terms = append(terms, rate.Log)
		}
	}
	if len(terms) == 0 {
		return s.Number(0)
	}
	return s.sum(terms)
}

// sum returns the logarithm of a sum, given those of its terms. Like terms are joined and the
// common factor is taken out, so that two sums in proportion differ by their ratio alone.
func (s *Symbols) sum(terms []Log) Log {
	if len(terms) == 1 {
		return terms[0]
	}
	joined := map[string]Log{}
	for _, term := range terms {
		key := s.Named(term).Key()
		if earlier, found := joined[key]; found {
			term = earlier.Plus(s.Number(1 + math.Exp(s.Value(term.Minus(earlier)))))
		}
		joined[key] = term
	}
	terms = slices.Collect(maps.Values(joined))
	common := terms[0]
	for _, term := range terms[1:] {
		shortfall := slices.DeleteFunc(slices.Clone(term.Minus(common)), func(e exact.Entry) bool { return e.Value.Sign() > 0 })
		common = common.Plus(shortfall)
	}
	if len(terms) == 1 {
		return common
	}
	rests := map[string]Log{}
	for _, term := range terms {
		rests[term.Minus(common).Key()] = term.Minus(common)
	}
	var summands []*model.Expr
	for _, key := range slices.Sorted(maps.Keys(rests)) {
		summands = append(summands, s.Quantity(rests[key]))
	}
	return common.Plus(exact.Unit(s.intern(model.Sum(summands...), false)))
}

// throughName is logOf or, in an exponent, Expand, for a name. It sees through a parameter that
// is defined by others. One that brings a number of its own, as k = 1e6/(NA*V) does, is a
// constant in its own right, unless it depends on the state or on a free parameter.
func (s *Symbols) throughName(name *model.Expr, inExponent bool) Log {
	known, read := s.logNames, s.logOf
	if inExponent {
		known, read = s.exponentNames, s.Expand
	}
	log, found := known[name.Name]
	if found {
		return log
	}
	if v := s.variables[name.Name]; v != nil && s.IsDerived(v) {
		log = read(v.Value)
	} else {
		log = exact.Unit(s.intern(name, inExponent))
	}
	known[name.Name] = log
	return log
}

// IsDerived reports whether logarithms have the definition of a variable in place of its name.
func (s *Symbols) IsDerived(v *model.Variable) bool {
	t := s.traitsOf(v.Value)
	return t&named != 0 && (t&(free|varying) != 0 || !hasOwnNumber(v.Value))
}

// hasOwnNumber reports whether a product has a number that is no statistical factor.
func hasOwnNumber(e *model.Expr) bool {
	if e.Op == model.Number {
		_, isFactor := exact.Nearest(e.Value, maxMultiple)
		return !isFactor
	}
	return (e.Op == model.Mul || e.Op == model.Div) && slices.ContainsFunc(e.Args, hasOwnNumber)
}

// Expand returns e, such as a cost, as the logarithm of exp(e).
func (s *Symbols) Expand(e *model.Expr) Log {
	if value, ok := s.fraction(e); ok {
		return exact.Unit(s.intern(model.Num(1), true)).Times(value)
	}
	switch {
	case e.Op == model.Ref:
		return s.throughName(e, true)
	case e.Op == model.Neg:
		return s.Expand(e.Args[0]).Neg()
	case e.Op == model.Add:
		var sum Log
		for _, arg := range e.Args {
			sum = sum.Plus(s.Expand(arg))
		}
		return sum
	case e.Op == model.Sub:
		return s.Expand(e.Args[0]).Minus(s.Expand(e.Args[1]))
	case e.Op == model.Mul:
		return s.multiply(e, s.Expand(e.Args[0]), s.Expand(e.Args[1]))
	case e.Op == model.Div:
		return s.divide(e)
	case e.Op == model.Call && e.Name == "ln":
		return s.logOf(e.Args[0])
	case e.Op == model.Number && e.Value < 0:
		return s.Expand(model.Num(-e.Value)).Neg()
	}
	return exact.Unit(s.intern(e, true))
}

func (s *Symbols) divide(e *model.Expr) Log {
	if divisor, ok := s.fraction(e.Args[1]); ok && divisor.Sign() != 0 {
		return s.Expand(e.Args[0]).Times(divisor.Inv())
	}
	inverse := s.intern(model.Apply(model.Div, model.Num(1), e.Args[1]), true)
	return s.multiply(e, s.Expand(e.Args[0]), exact.Unit(inverse))
}

// multiply returns the product e of two polynomials.
func (s *Symbols) multiply(e *model.Expr, a, b Log) Log {
	if len(a)*len(b) > maxTerms {
		return exact.Unit(s.intern(e, true))
	}
	var entries []exact.Entry
	for _, x := range a {
		for _, y := range b {
			entries = append(entries, exact.Entry{Column: s.monomial(x.Column, y.Column), Value: x.Value.Mul(y.Value)})
		}
	}
	return exact.Collect(entries)
}

// monomial returns the symbol whose logarithm is the product of those of two others.
func (s *Symbols) monomial(a, b int) int {
	x, y := s.List[a], s.List[b]
	switch {
	case len(x.factors) == 0:
		return b
	case len(y.factors) == 0:
		return a
	}
	factors := slices.Concat(x.factors, y.factors)
	slices.Sort(factors)
	key := fmt.Sprint(factors)
	if column, known := s.columns[key]; known {
		return column
	}
	return s.add(key, Symbol{
		Expr:        model.Product(x.logarithm(), y.logarithm()),
		Exponential: true,
		Value:       x.Value * y.Value,
		Numeric:     x.Numeric && y.Numeric,
		Free:        x.Free || y.Free,
		Varies:      x.Varies || y.Varies,
		factors:     factors,
	})
}
