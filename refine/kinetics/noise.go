package kinetics

import "math"

// setUncertainties bounds the error of each active node to first order, given the relative one of each observable
// and that of each operation. This is running error analysis (Higham, Accuracy and Stability of Numerical Algorithms, 3.3).
func (e *Equations) setUncertainties(share, rounding float64) {
	e.setPartials()
	e.uncertainties[timeNode] = rounding * math.Abs(e.held[timeNode])
	for _, id := range e.readNodes {
		e.uncertainties[id] = share * math.Abs(e.held[id])
	}
	for _, id := range e.active {
		n := &e.nodes[id]
		total := rounding * math.Abs(e.held[id])
		if n.op.isSwitch() && !e.states[id].slides {
			total = 0
		}
		for i, arg := range [...]int32{n.a, n.b, n.c} {
			total += finiteOrZero(math.Abs(e.partials[id][i]) * e.uncertainties[arg])
		}
		e.uncertainties[id] = finiteOrZero(total)
	}
}

// Noise sets noise to the error in each derivative that comes from rates that vary, if each observable
// is off by a share of its value. A rate that is a small difference of large terms has much.
func (e *Equations) Noise(t float64, y []float64, share float64, noise []float64) {
	const rounding = 0x1p-52
	e.setRates(t, y)
	e.setUncertainties(max(share, rounding), rounding)
	clear(e.fluxes)
	for _, v := range e.varying {
		e.fluxes[v.channel] = e.uncertainties[v.rate] * math.Abs(e.perRate(v))
	}
	for species := range noise {
		channels, _ := e.stoichiometry.Row(species)
		noise[species] = 0
		for _, c := range channels {
			noise[species] += e.fluxes[c]
		}
	}
}
