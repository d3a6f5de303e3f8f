package verify

// This file solves a finite Markov chain by state reduction: the GTH algorithm of Grassmann, Taksar
// and Heyman. It is Gaussian elimination that never subtracts, so it keeps the rarest states accurate.
// Rates and probabilities are held as natural logarithms, since exp(−3000) is zero as a float64.

import (
	"math"
)

// stationary returns the logarithms of a stationary distribution of a Markov chain,
// given those of its rates, which it overwrites. It assumes no detailed balance. If
// some states cannot reach others, the distribution lies on one closed class.
func stationary(rates [][]float64) []float64 {
	first := eliminate(rates)
	weights := make([]float64, len(rates))
	for n := range weights {
		if n == first {
			continue // its weight is 1, and the others are relative to it
		}
		weights[n] = logZero
		for i := first; i < n; i++ {
			weights[n] = logAdd(weights[n], weights[i]+rates[i][n])
		}
	}
	normalise(weights)
	return weights
}

// eliminate removes the states from the last down, and sends the flow into each on to
// where it leads. It stops at a state that leads to no earlier one, and returns that.
// The states before it have no probability.
func eliminate(rates [][]float64) (first int) {
	for n := len(rates) - 1; n > 0; n-- {
		exit := logZero // the total rate from n to earlier states
		var targets []int
		for j, rate := range rates[n][:n] {
			if rate != logZero {
				exit = logAdd(exit, rate)
				targets = append(targets, j)
			}
		}
		if len(targets) == 0 {
			return n
		}
		for _, row := range rates[:n] {
			if row[n] == logZero {
				continue
			}
			row[n] -= exit
			for _, j := range targets {
				row[j] = logAdd(row[j], row[n]+rates[n][j])
			}
		}
	}
	return 0
}

// logZero is the logarithm of a rate or a probability of zero.
var logZero = math.Inf(-1)

// logAdd returns log(exp(a) + exp(b)), by the log-sum-exp identity.
func logAdd(a, b float64) float64 {
	if a < b {
		a, b = b, a
	}
	if b == logZero {
		return a
	}
	return a + math.Log1p(math.Exp(b-a))
}

// normalise turns the logarithms of weights into those of probabilities.
func normalise(weights []float64) {
	total := logZero
	for _, w := range weights {
		total = logAdd(total, w)
	}
	for i := range weights {
		weights[i] -= total
	}
}

func finite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }
