package ode

// The solution's past is kept as backward differences at a constant step, as in Shampine and
// Reichelt, "The MATLAB ODE suite", 1997, whose numerical differentiation formulas (NDF) these are.

// MaxOrder is that of the highest formula.
const MaxOrder = 5

// differences are those of one unknown: its value, and then ∇, ∇² and so on. The two beyond the
// order serve to judge a higher one.
type differences [MaxOrder + 3]float64

// formula is the NDF of one order k. A step's correction d, from the predicted value, solves
//
//	α·d + Σ harmonic[j]·∇ʲy = h·f(t+h, predicted + d)
type formula struct {
	alpha         float64
	errorConstant float64 // the local error over d
}

var (
	harmonic = differences{0, 1, 3. / 2, 11. / 6, 25. / 12, 137. / 60}
	formulas = func() (all [MaxOrder + 1]formula) {
		kappa := [...]float64{0, -0.1850, -1. / 9, -0.0823, -0.0415, 0}
		for k := range all {
			all[k] = formula{alpha: (1 - kappa[k]) * harmonic[k], errorConstant: kappa[k]*harmonic[k] + 1/float64(k+1)}
		}
		return all
	}()
)

// history is the polynomial through the last points of the solution.
type history struct {
	rows  []differences // by unknown
	order int
	step  float64
}

// weightsAt returns what each difference adds to the value so many steps after the last point.
func (h *history) weightsAt(steps float64) differences {
	weights := differences{1}
	for j := 1; j <= h.order; j++ {
		weights[j] = weights[j-1] * (steps + float64(j-1)) / float64(j)
	}
	return weights
}

// dot returns the weighted sum of the differences up to the greatest order, smallest first.
func (d *differences) dot(w *differences) float64 {
	return d[5]*w[5] + d[4]*w[4] + d[3]*w[3] + d[2]*w[2] + d[1]*w[1] + d[0]*w[0]
}

// evaluate sets y to the polynomial's value at a time after its last point.
func (h *history) evaluate(after float64, y []float64) {
	weights := h.weightsAt(after / h.step)
	for i := range h.rows {
		y[i] = h.rows[i].dot(&weights)
	}
}

// predict sets predicted to the polynomial's value one step on, and past to the formula's sum over α.
func (h *history) predict(predicted, past []float64) {
	var ones, weights differences
	for j := 0; j <= h.order; j++ {
		ones[j] = 1
		weights[j] = harmonic[j] / formulas[h.order].alpha
	}
	for i := range h.rows {
		predicted[i] = h.rows[i].dot(&ones)
		past[i] = h.rows[i].dot(&weights)
	}
}

// advance adds the point that lies at a correction from the predicted one.
func (h *history) advance(correction []float64) {
	k := min(h.order, MaxOrder) // which spares the checks of bounds
	for i, d := range correction {
		row := &h.rows[i]
		row[k+2] = d - row[k+1]
		row[k+1] = d
		for j := k; j >= 0; j-- {
			d += row[j]
			row[j] = d
		}
	}
}

// resample keeps the polynomial, and changes the step between its points.
func (h *history) resample(step float64) {
	// Row j starts as the weights of the value j new steps back, and becomes those of ∇ʲ.
	var change [MaxOrder + 1]differences
	for j := 0; j <= h.order; j++ {
		change[j] = h.weightsAt(-float64(j) * step / h.step)
	}
	for pass := 1; pass <= h.order; pass++ {
		for j := h.order; j >= pass; j-- {
			for m := range MaxOrder + 1 {
				change[j][m] = change[j-1][m] - change[j][m]
			}
		}
	}
	for j := 1; j <= h.order; j++ {
		clear(change[j][:j]) // which are zero but for rounding
	}
	for i := range h.rows {
		row := &h.rows[i]
		for j := 1; j <= h.order; j++ {
			row[j] = row.dot(&change[j])
		}
	}
	h.step = step
}
