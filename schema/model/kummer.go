package model

import (
	"math"
	"math/big"
)

// Bounds on the work of [kummer].
const (
	maxKummerTerms = 1 << 20
	maxKummerBits  = 1 << 14
)

// kummerRatio is BNGL's mratio: M(a+1, b+1, z)/M(a, b, z), where M is Kummer's confluent
// hypergeometric function. It is NaN where that has no value, or takes too much work.
//
// It sums both series, since Gauss's continued fraction can settle on a wrong value (Gautschi,
// "Anomalous convergence of a continued fraction for ratios of Kummer functions", 1977).
func kummerRatio(a, b, z float64) float64 {
	isPolynomial := a < 0 && a == math.Trunc(a)
	if math.IsNaN(a+b+z) || math.IsInf(a+b+z, 0) || b <= 0 && b == math.Trunc(b) {
		return math.NaN()
	}
	upper := a + 1
	if z < -math.Abs(b) && !isPolynomial {
		// Kummer's transformation, M(a, b, z) = exp(z)·M(b−a, b, −z), spares the cancellation.
		upper, a, z = b-a, b-a, -z
	}
	above, below := kummer(upper, b+1, z), kummer(a, b, z)
	if above == nil || below == nil {
		return math.NaN()
	}
	ratio, _ := above.Quo(above, below).Float64()
	return ratio
}

// kummer returns M(a, b, z), with as many bits as its cancellation needs. It returns nil if the
// work passes its bounds, as it does for a value of 0.
func kummer(a, b, z float64) *big.Float {
	for bits := 128; bits <= maxKummerBits; bits *= 2 {
		sum, lost := kummerSeries(a, b, z, uint(bits))
		if sum == nil || sum.Sign() != 0 && bits-lost >= 80 {
			return sum
		}
	}
	return nil
}

// kummerSeries returns the sum of the series, or nil, and the bits that cancellation took from it.
func kummerSeries(a, b, z float64, bits uint) (sum *big.Float, lost int) {
	number := func(x float64) *big.Float { return big.NewFloat(x).SetPrec(bits) }
	term, factor := number(1), number(0)
	sum = number(1)
	largest := 0
	for k := 0.0; k < maxKummerTerms; k++ {
		// Once b + k is positive, no later term is more than this times the one before.
		growth := math.Abs(z) * min(max(1, math.Abs(a+k)/(k+1))/(b+k), max(1, math.Abs(a+k)/(b+k))/(k+1))
		if term.Sign() == 0 || b+k > 0 && growth < 0.99 && term.MantExp(nil) < sum.MantExp(nil)-80 {
			return sum, largest - sum.MantExp(nil)
		}
		term.Mul(term, factor.Add(big.NewFloat(a), big.NewFloat(k)))
		term.Mul(term, big.NewFloat(z))
		term.Quo(term, factor.Add(big.NewFloat(b), big.NewFloat(k)))
		term.Quo(term, big.NewFloat(k+1))
		sum.Add(sum, term)
		largest = max(largest, term.MantExp(nil))
	}
	return nil, 0
}
