package verify

// stationary returns the logarithms of a stationary distribution of a Markov chain,
// given those of its rates, which it overwrites. It assumes no detailed balance.
//
// It removes one state at a time, as Grassmann, Taksar and Heyman do. That never
// subtracts, so it works on logarithms and keeps the rarest states accurate. If
// some states cannot reach others, the distribution lies on one closed class.
func stationary(rates [][]float64) []float64 {
	first := 0 // of the states that keep any probability
	for n := len(rates) - 1; n > 0; n-- {
		exit := never
		var targets []int
		for j, rate := range rates[n][:n] {
			if rate != never {
				exit, targets = logAdd(exit, rate), append(targets, j)
			}
		}
		if targets == nil {
			first = n
			break
		}
		for _, row := range rates[:n] {
			if row[n] == never {
				continue
			}
			row[n] -= exit
			for _, j := range targets {
				row[j] = logAdd(row[j], row[n]+rates[n][j])
			}
		}
	}
	weights := make([]float64, len(rates))
	for n := range weights {
		if n == first {
			continue
		}
		weights[n] = never
		for i := first; i < n; i++ {
			weights[n] = logAdd(weights[n], weights[i]+rates[i][n])
		}
	}
	normalise(weights)
	return weights
}

// normalise turns the logarithms of weights into those of probabilities.
func normalise(weights []float64) {
	total := never
	for _, w := range weights {
		total = logAdd(total, w)
	}
	for i := range weights {
		weights[i] -= total
	}
}
