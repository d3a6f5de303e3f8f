package sparse_test

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/catalog/catalog/refine/internal/sparse"
)

// problem is diag(diagonal) − diag(scales)·m, which is also kept dense.
type problem struct {
	m                *sparse.Matrix
	diagonal, scales []float64
	entries, dense   *mat.Dense // of m, and of the whole
	b                []float64
}

// newProblem draws a diagonally dominant problem. Its rows come unsorted, and some are empty.
func newProblem(r *rand.Rand, n int, has func(row, column int) bool) problem {
	p := problem{m: &sparse.Matrix{}, entries: mat.NewDense(n, n, nil), dense: mat.NewDense(n, n, nil)}
	for row := range n {
		scale, total := 0.5+r.Float64(), 0.1
		for _, column := range r.Perm(n) {
			if value := r.NormFloat64(); has(row, column) {
				p.m.Add(column, value)
				p.entries.Set(row, column, value)
				p.dense.Set(row, column, -scale*value)
				total += scale * math.Abs(value)
			}
		}
		p.m.EndRow()
		p.dense.Set(row, row, p.dense.At(row, row)+total)
		p.diagonal = append(p.diagonal, total)
		p.scales = append(p.scales, scale)
		p.b = append(p.b, r.NormFloat64())
	}
	return p
}

// eachProblem visits problems from tiny to large, from nearly empty to nearly full, and with hubs.
func eachProblem(visit func(seed uint64, p problem)) {
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := []int{1, 2, 7, 40, 150}[seed%5]
		density := []float64{1, 3, 30}[seed%3] / float64(n)
		hasHub := seed%2 == 0
		visit(seed, newProblem(r, n, func(row, column int) bool {
			return r.Float64() < density || hasHub && (row == n/2 || column == n/3)
		}))
	}
}

func times(m mat.Matrix, x []float64) []float64 {
	var product mat.VecDense
	product.MulVec(m, mat.NewVecDense(len(x), x))
	return product.RawVector().Data
}

func (p problem) solution(t *testing.T) []float64 {
	t.Helper()
	var x mat.VecDense
	if err := x.SolveVec(p.dense, mat.NewVecDense(len(p.b), p.b)); err != nil {
		t.Fatal(err)
	}
	return x.RawVector().Data
}

func (p problem) solvedBy(e *sparse.Elimination) []float64 {
	factors := sparse.NewLU(e)
	factors.Factor(p.scales, p.diagonal, p.m) // of which nothing may remain
	factors.Factor(p.diagonal, p.scales, p.m)
	x := slices.Clone(p.b)
	factors.Solve(x)
	return x
}

func TestProductsAreThoseOfDenseMatrices(t *testing.T) {
	eachProblem(func(seed uint64, p problem) {
		n := len(p.b)
		plain, compensated, transposed := make([]float64, n), make([]float64, n), make([]float64, n)
		p.m.Multiply(plain, p.b)
		p.m.MultiplyCompensated(compensated, p.b)
		p.m.Transpose(n).Multiply(transposed, p.b)
		want := times(p.entries, p.b)
		if !floats.EqualApprox(plain, want, 1e-12) || !floats.EqualApprox(compensated, want, 1e-12) || p.m.Dot(n-1, p.b) != plain[n-1] {
			t.Errorf("seed %d: got %v and %v, want %v", seed, plain, compensated, want)
		}
		if want := times(p.entries.T(), p.b); !floats.EqualApprox(transposed, want, 1e-12) {
			t.Errorf("seed %d: the transpose gives %v, want %v", seed, transposed, want)
		}
	})
}

func TestASmallTermSurvivesLargeOnesThatCancel(t *testing.T) {
	m := sparse.Matrix{Ends: []int32{3}, Columns: []int32{0, 1, 2}, Values: []float64{1, 1, -1}}
	product := make([]float64, 1)
	m.MultiplyCompensated(product, []float64{1e20, 1e-20, 1e20})
	if product[0] != 1e-20 {
		t.Errorf("got %g", product[0])
	}
}

func TestCompleteFactorsSolve(t *testing.T) {
	eachProblem(func(seed uint64, p problem) {
		if got, want := p.solvedBy(sparse.Complete(p.m, math.Inf(1))), p.solution(t); !floats.EqualApprox(got, want, 1e-10) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	})
}

func TestIncompleteFactorsSolveWhereThereIsNoFill(t *testing.T) {
	p := newProblem(rand.New(rand.NewPCG(1, 0)), 30, func(row, column int) bool { return row == 4 || column == 4 || row == column })
	if got, want := p.solvedBy(sparse.Incomplete(p.m)), p.solution(t); !floats.EqualApprox(got, want, 1e-10) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCompleteKeepsToItsBudget(t *testing.T) {
	const n, budget = 256, 100 * 256
	r := rand.New(rand.NewPCG(1, 0))
	chain := newProblem(r, n, func(row, column int) bool { return row-column == 1 || column-row == 1 })
	hypercube := newProblem(r, n, func(row, column int) bool { return bits.OnesCount(uint(row^column)) == 1 })
	if sparse.Complete(chain.m, budget) == nil {
		t.Error("a chain makes no fill, and is refused")
	}
	if sparse.Complete(hypercube.m, budget) != nil {
		t.Error("a hypercube fills in, and is accepted")
	}
}

func TestFactorReportsCancellation(t *testing.T) {
	exchange := &sparse.Matrix{Ends: []int32{2, 4}, Columns: []int32{0, 1, 0, 1}, Values: []float64{-1, 1, 1, -1}}
	factors := sparse.NewLU(sparse.Complete(exchange, math.Inf(1)))
	for scale, want := range map[float64]float64{0: 1, 1: 0.75, 1e6: 2e-6, 1e20: 0, math.Inf(1): 0} {
		if kept := factors.Factor([]float64{1, 1}, []float64{scale, scale}, exchange); !(math.Abs(kept-want) <= 1e-5*want) {
			t.Errorf("with the scale %g it keeps %g, want %g", scale, kept, want)
		}
	}
}

func TestGMRESSolves(t *testing.T) {
	eachProblem(func(seed uint64, p problem) {
		var gmres sparse.GMRES
		for _, tolerance := range []float64{1e-11, 1e-3} { // the second finds the room of the first
			x := slices.Clone(p.b)
			_, solved := gmres.Solve(func(product, v []float64) { copy(product, times(p.dense, v)) }, x, tolerance, len(x)+1)
			if residual := floats.Distance(times(p.dense, x), p.b, 2); !solved || !(residual <= 1.01*tolerance) {
				t.Errorf("seed %d: the residual is %g for a tolerance of %g", seed, residual, tolerance)
			}
		}
	})
}

func TestGMRESSaysWhetherItSolved(t *testing.T) {
	rotate := func(product, v []float64) { product[0], product[1], product[2] = v[2], v[0], v[1] }
	for _, c := range []struct {
		name        string
		multiply    func(product, v []float64)
		b           []float64
		most, calls int
		solved      bool
	}{
		{"enough calls", rotate, []float64{1, 0, 0}, 3, 3, true},
		{"too few", rotate, []float64{1, 0, 0}, 2, 2, false},
		{"zero", rotate, []float64{0, 0, 0}, 3, 0, true},
		{"no number", rotate, []float64{math.NaN(), 0, 0}, 3, 0, false},
		{"singular", func(product, _ []float64) { clear(product) }, []float64{1, 0, 0}, 3, 1, false},
	} {
		if calls, solved := new(sparse.GMRES).Solve(c.multiply, c.b, 1e-9, c.most); calls != c.calls || solved != c.solved {
			t.Errorf("%s: got %d calls and %t, want %d and %t", c.name, calls, solved, c.calls, c.solved)
		}
	}
}
