package simulate

import "math"

// wholeCopies rounds an amount, as each stochastic method does.
func wholeCopies(amount float64) float64 { return math.Round(amount) }
