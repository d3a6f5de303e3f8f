package refine

// This file is Gauss-Jordan elimination on sparse rows of exact rationals, for rank.go and
// cycles.go. Unlike exact.Echelon, it needs no bound on the columns, and gives the reduced form.

import (
	"maps"
	"math/big"
	"slices"
)

// row is a sparse vector, by column. It holds no zero entries.
type row map[int]*big.Rat

// add adds value to one entry. It neither keeps nor changes value.
func (r row) add(column int, value *big.Rat) {
	sum := new(big.Rat).Set(value)
	if old, ok := r[column]; ok {
		sum.Add(sum, old)
	}
	if sum.Sign() == 0 {
		delete(r, column)
		return
	}
	r[column] = sum
}

// eliminate makes one entry zero, by subtracting a multiple of a row that has 1 there.
func (r row) eliminate(column int, pivotRow row) {
	factor := new(big.Rat).Neg(r[column])
	for i, value := range pivotRow {
		r.add(i, new(big.Rat).Mul(factor, value))
	}
}

// echelon is a matrix in row echelon form. It holds each row by its pivot: the first
// column, in which it has 1. Its length is its rank.
type echelon map[int]row

// insert adds r to the span of e. It takes r over, and changes it.
func (e echelon) insert(r row) {
	for len(r) > 0 {
		first := slices.Min(slices.Collect(maps.Keys(r)))
		if e[first] == nil {
			inverse := new(big.Rat).Inv(r[first])
			for _, value := range r {
				value.Mul(value, inverse)
			}
			e[first] = r
			return
		}
		r.eliminate(first, e[first])
	}
}
