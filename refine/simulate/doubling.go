package simulate

// A stage of the ODEs takes stock of itself each time that its time has doubled.

import "slices"

// doubling is the present one.
type doubling struct {
	count       int       // of those before it
	end         float64   // a time
	lows, highs []float64 // by species
	// These are the counts when it began.
	stepsBefore, rejectionsBefore, turnsBefore int
	// And these are over all that came before.
	peaks     []float64 // by species, the greatest magnitude
	mostSteps int
}

func newDoubling(species int) doubling {
	return doubling{lows: make([]float64, species), highs: make([]float64, species), peaks: make([]float64, species)}
}

func (g *integration) beginDoublings() {
	d := &g.doubling
	*d = doubling{lows: d.lows, highs: d.highs, peaks: d.peaks, end: g.solver.TimeScale() / 100}
	d.rejectionsBefore = g.solver.Statistics.Rejections
	copy(d.lows, g.first)
	copy(d.highs, g.first)
	clear(d.peaks)
}

func (d *doubling) noteExtremes(amounts []float64) {
	lows, highs := d.lows[:len(amounts)], d.highs[:len(amounts)]
	for i, amount := range amounts {
		if amount > highs[i] {
			highs[i] = amount
		} else if amount < lows[i] {
			lows[i] = amount
		}
	}
}

func (g *integration) nextDoubling() {
	d := &g.doubling
	for i := range d.peaks {
		d.peaks[i] = g.peak(i)
	}
	copy(d.lows, g.solver.State())
	copy(d.highs, g.solver.State())
	d.count++
	d.end = 2 * g.solver.Time()
	d.mostSteps = max(d.mostSteps, g.stepsInDoubling())
	d.stepsBefore, d.rejectionsBefore, d.turnsBefore = g.steps, g.solver.Statistics.Rejections, slices.Max(g.turns)
}

func (g *integration) stepsInDoubling() int { return g.steps - g.doubling.stepsBefore }

// peak returns the greatest magnitude that a species has had.
func (g *integration) peak(species int) float64 {
	d := &g.doubling
	return max(d.peaks[species], d.highs[species], -d.lows[species])
}

// isCramped reports whether the present doubling has had many steps rejected. Rounding does that once the
// time is some 14 decades beyond that of the fastest reaction.
func (g *integration) isCramped() bool {
	return g.solver.Statistics.Rejections-g.doubling.rejectionsBefore > 4+g.stepsInDoubling()/10
}
