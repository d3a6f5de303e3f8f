package sparse_test

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/catalog/catalog/refine/internal/sparse"
)

func rank(m mat.Matrix) int {
	var svd mat.SVD
	svd.Factorize(m, mat.SVDNone)
	return svd.Rank(1e-10)
}

func TestNullSpaceIsABasis(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		rows, columns := 1+r.IntN(12), 3+r.IntN(12)
		var m sparse.Matrix
		dense := mat.NewDense(rows, columns, nil)
		used := map[int]bool{}
		for row := range rows {
			for _, column := range r.Perm(columns)[:1+r.IntN(3)] {
				value := []float64{-2, -1, -1, 1, 1, 3}[r.IntN(6)]
				m.Add(column, value)
				dense.Set(row, column, value)
				used[column] = true
			}
			m.EndRow()
		}
		basis := sparse.NullSpace(&m, columns, columns)
		if got, want := len(basis.Ends), len(used)-rank(dense); got != want {
			t.Fatalf("seed %d: got %d vectors, want %d", seed, got, want)
		}
		if len(basis.Ends) == 0 {
			continue
		}
		vectors := mat.NewDense(columns, len(basis.Ends), nil)
		for k := range basis.Ends {
			indices, values := basis.Row(k)
			for i, column := range indices {
				vectors.Set(int(column), k, values[i])
			}
		}
		var product mat.Dense
		product.Mul(dense, vectors)
		if mat.Norm(&product, 1) > 1e-9 || rank(vectors) != len(basis.Ends) {
			t.Errorf("seed %d: the vectors are\n%v", seed, mat.Formatted(vectors))
		}
	}
}
