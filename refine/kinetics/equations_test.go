package kinetics_test

import (
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/catalog/catalog/refine/kinetics"
)

const seeds = uint64(300)

func TestTheDerivativeIsTheSumOverReactions(t *testing.T) {
	for seed := range seeds {
		d := draw(t, seed)
		d.addReactions()
		want, got := make([]float64, len(d.amounts)), make([]float64, len(d.amounts))
		for _, r := range d.network.Reactions {
			flux := r.Factor * d.value(r.Rate, d.time)
			for _, species := range r.Reactants {
				flux *= d.amounts[species]
			}
			for _, species := range r.Reactants {
				want[species] -= flux
			}
			for _, species := range r.Products {
				want[species] += flux
			}
		}
		d.equations(t).Derivative(d.time, d.amounts, got)
		for i, species := range d.network.Species {
			if species.Fixed {
				want[i] = 0
			}
			if !isClose(got[i], want[i], 1e-10) {
				t.Errorf("seed %d: species %d changes at %g, want %g", seed, i, got[i], want[i])
			}
		}
	}
}

// denseJacobian multiplies out the sums of the Jacobian. A pattern does not export its layout.
func denseJacobian(e *kinetics.Equations, time float64, amounts []float64) *mat.Dense {
	layout := reflect.ValueOf(e.Pattern()).Elem().FieldByName("matrix")
	ends, columns := layout.FieldByName("Ends"), layout.FieldByName("Columns")
	entries := make([]float64, columns.Len())
	e.Jacobian(time, amounts, entries)
	n, size := len(amounts), ends.Len()
	extended := mat.NewDense(size, size, nil)
	for k, row := 0, 0; k < len(entries); k++ {
		for int(ends.Index(row).Int()) <= k {
			row++
		}
		extended.Set(row, int(columns.Index(k).Int()), entries[k])
	}
	jacobian := mat.DenseCopyOf(extended.Slice(0, n, 0, n))
	if size > n {
		var bySums mat.Dense
		bySums.Mul(extended.Slice(0, n, n, size), extended.Slice(n, size, 0, n))
		jacobian.Add(jacobian, &bySums)
	}
	return jacobian
}

func TestTheJacobianAgreesWithDifferences(t *testing.T) {
	judged, all := 0, 0
	for seed := range seeds {
		d := draw(t, seed)
		d.addReactions()
		equations := d.equations(t)
		jacobian := denseJacobian(equations, d.time, d.amounts)
		slopes := func(column int, step float64) []float64 {
			moved, above, below := slices.Clone(d.amounts), make([]float64, len(d.amounts)), make([]float64, len(d.amounts))
			moved[column] += step
			equations.Derivative(d.time, moved, above)
			moved[column] -= 2 * step
			equations.Derivative(d.time, moved, below)
			for i := range above {
				above[i] = (above[i] - below[i]) / (2 * step)
			}
			return above
		}
		for column, species := range d.network.Species {
			if species.Fixed {
				continue // it never moves, so its column is of no account
			}
			coarse := slopes(column, 1e-5)
			for row, want := range slopes(column, 3e-6) {
				if all++; !isClose(coarse[row], want, 1e-6) {
					continue // the differences themselves are in doubt
				}
				if judged++; !isClose(jacobian.At(row, column), want, 1e-5) {
					t.Errorf("seed %d: entry %d, %d is %g, want %g", seed, row, column, jacobian.At(row, column), want)
				}
			}
		}
	}
	if judged < all*98/100 {
		t.Errorf("only %d entries of %d were judged", judged, all)
	}
}
