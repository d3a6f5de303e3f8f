// Package exact does sparse linear algebra over the rationals, without rounding.
package exact

import (
	"math"
	"math/big"
)

// Rat is an immutable rational number. The zero value is 0. One that fits 32 bits above and
// below the line takes no allocation, and any other is held as a [big.Rat].
type Rat struct {
	num, denLessOne int32
	large           *big.Rat
}

// Int returns n as a Rat.
func Int(n int) Rat { return Fraction(int64(n), 1) }

// Fraction returns num over den, which must be positive.
func Fraction(num, den int64) Rat {
	if den != 1 {
		divisor := gcd(max(num, -num), den)
		num /= divisor
		den /= divisor
	}
	if max(num, -num, den) > math.MaxInt32 {
		return Rat{large: big.NewRat(num, den)}
	}
	return Rat{num: int32(num), denLessOne: int32(den - 1)}
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// Nearest returns the fraction that x is a rounding of, if there is one whose numerator and
// denominator are at most limit. It expands x as a continued fraction.
func Nearest(x float64, limit int64) (Rat, bool) {
	const rounding = 1e-15
	size := math.Abs(x)
	var num, den, lastNum, lastDen int64 = 1, 0, 0, 1
	for rest := size; rest <= float64(limit); rest = 1 / (rest - math.Floor(rest)) {
		whole := int64(rest)
		num, lastNum = whole*num+lastNum, num
		den, lastDen = whole*den+lastDen, den
		if num > limit || den > limit {
			break
		}
		if math.Abs(float64(num)/float64(den)-size) > rounding*size {
			continue
		}
		if x < 0 {
			num = -num
		}
		return Fraction(num, den), true
	}
	return Rat{}, false
}

// FromBig returns r as a Rat. The caller must not change r afterwards.
func FromBig(r *big.Rat) Rat {
	if r.Num().BitLen() < 32 && r.Denom().BitLen() < 32 {
		return Fraction(r.Num().Int64(), r.Denom().Int64())
	}
	return Rat{large: r}
}

func (r Rat) den() int64 { return int64(r.denLessOne) + 1 }

// Big returns r as a big.Rat, which the caller must not change.
func (r Rat) Big() *big.Rat {
	if r.large != nil {
		return r.large
	}
	return big.NewRat(int64(r.num), r.den())
}

// Add returns r + s.
func (r Rat) Add(s Rat) Rat {
	if r.large != nil || s.large != nil {
		return FromBig(new(big.Rat).Add(r.Big(), s.Big()))
	}
	return Fraction(int64(r.num)*s.den()+int64(s.num)*r.den(), r.den()*s.den())
}

// Mul returns r × s.
func (r Rat) Mul(s Rat) Rat {
	if r.large != nil || s.large != nil {
		return FromBig(new(big.Rat).Mul(r.Big(), s.Big()))
	}
	return Fraction(int64(r.num)*int64(s.num), r.den()*s.den())
}

// Neg returns −r.
func (r Rat) Neg() Rat { return r.Mul(Int(-1)) }

// Abs returns the size of r.
func (r Rat) Abs() Rat { return r.Mul(Int(r.Sign())) }

// Inv returns 1/r, for an r that is not zero.
func (r Rat) Inv() Rat {
	if r.large != nil {
		return FromBig(new(big.Rat).Inv(r.large))
	}
	sign := int64(r.Sign())
	return Fraction(sign*r.den(), sign*int64(r.num))
}

// Sign returns −1, 0 or 1.
func (r Rat) Sign() int {
	if r.large != nil {
		return r.large.Sign()
	}
	return int(max(min(r.num, 1), -1))
}

// Float returns the float64 nearest to r.
func (r Rat) Float() float64 {
	if r.large != nil {
		value, _ := r.large.Float64()
		return value
	}
	return float64(r.num) / float64(r.den())
}
