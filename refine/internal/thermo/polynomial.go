package thermo

// A logarithm is a polynomial in the logarithms of the plainest symbols. This file multiplies and
// divides such polynomials exactly, which is how a φ is found that holds at any parameters.

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/schema/model"
)

// Polynomial returns a logarithm with each ln(a^x) in it written as x·ln(a).
func (s *Symbols) Polynomial(log Log) Log {
	return log.Combine(func(column int) Log {
		symbol := s.List[column]
		if e := symbol.Expr; !symbol.Exponential && e.Op == model.Pow && s.literals[e] == nil {
			if base := s.Rate(e.Args[0]); !base.Zero && !base.Invalid {
				return s.Product(base.Log, s.Expand(e.Args[1]))
			}
		}
		return exact.Unit(column)
	})
}

// Product returns the product of two polynomials.
func (s *Symbols) Product(a, b Log) Log {
	return a.Combine(func(x int) Log {
		return b.Combine(func(y int) Log { return exact.Unit(s.monomial(x, y)) })
	})
}

// Quotient returns the terms of a that the leading term of b divides, over that term. It is a/b
// if b divides a and has no symbol in common with the result: multiply back to see. b is not zero.
func (s *Symbols) Quotient(a, b Log) Log {
	names := func(e exact.Entry) int { return len(slices.Collect(s.List[e.Column].Expr.Uses())) }
	degree := func(e exact.Entry) int { return len(s.List[e.Column].factors) }
	leading := slices.MaxFunc(b, func(x, y exact.Entry) int { return cmp.Or(names(x)-names(y), degree(x)-degree(y)) })
	return a.Combine(func(column int) Log { return s.monomialOver(column, leading.Column) }).Times(leading.Value.Inv())
}

// monomialOver returns one monomial over another, or nil if that is no monomial.
func (s *Symbols) monomialOver(a, b int) Log {
	factors := slices.Clone(s.List[a].factors)
	for _, factor := range s.List[b].factors {
		i := slices.Index(factors, factor)
		if i < 0 {
			return nil
		}
		factors = slices.Delete(factors, i, i+1)
	}
	column := s.intern(model.Num(1), true)
	for _, factor := range factors {
		column = s.monomial(column, factor)
	}
	return exact.Unit(column)
}
