package rules

import (
	"math"
	"math/big"

	"github.com/catalog/catalog/schema/model"
)

// maxFolded bounds the literal factors that ScaleFolded takes into its fraction.
const maxFolded = 1 << 20

// Scale returns rate times a positive fraction, which it writes in lowest terms.
func Scale(rate *model.Expr, numerator, denominator int) *model.Expr {
	if numerator == denominator {
		return rate
	}
	common := gcd(numerator, denominator)
	return times(rate, float64(numerator/common), float64(denominator/common))
}

// ScaleFolded returns rate times a positive fraction, into which it first folds the whole
// factors that the rate starts with or is divided by. So 2*k times 1/2 is k, and a rate
// that is scaled and scaled back reads as it did.
func ScaleFolded(rate *model.Expr, factor *big.Rat) *model.Expr {
	fold := func(rest *model.Expr, numerator, denominator float64) *model.Expr {
		own := big.NewRat(int64(numerator), int64(denominator))
		return ScaleFolded(rest, own.Mul(own, factor))
	}
	switch {
	case rate.Is(0) || factor.Cmp(big.NewRat(1, 1)) == 0:
		return rate
	case isWhole(rate) && !rate.Is(1):
		return fold(model.Num(1), rate.Value, 1)
	case rate.Op == model.Mul && isWhole(rate.Args[0]):
		return fold(rate.Args[1], rate.Args[0].Value, 1)
	case rate.Op == model.Div && isWhole(rate.Args[1]):
		return fold(rate.Args[0], 1, rate.Args[1].Value)
	}
	numerator, _ := factor.Num().Float64()
	denominator, _ := factor.Denom().Float64()
	return times(rate, numerator, denominator)
}

// times writes numerator*rate/denominator, without a factor or a divisor of 1.
func times(rate *model.Expr, numerator, denominator float64) *model.Expr {
	product := model.Product(model.Num(numerator), rate)
	if denominator == 1 {
		return product
	}
	return model.Apply(model.Div, product, model.Num(denominator))
}

func isWhole(e *model.Expr) bool {
	return e.Op == model.Number && e.Value == math.Trunc(e.Value) && e.Value > 0 && e.Value < maxFolded
}

// gcd is Euclid's algorithm.
func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
