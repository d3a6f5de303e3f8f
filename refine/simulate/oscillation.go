package simulate

// A tolerance bounds the error of each step, and not that of the result. In a model that settles, the two are
// alike. In one that oscillates, errors add up, and in chaos they multiply. So a stage that oscillates is run at
// a second tolerance, and at tighter ones until two agree.

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

const (
	// manyTurns is how often an amount must turn back in a stage that oscillates, and manySteps how many
	// some doubling of the time must take.
	manyTurns, manySteps = 3, 250
	// allowedError is that of a course, as a share of each amount's range. Up to tolerableError will do, if no tolerance is left to try.
	allowedError, tolerableError = 2.5e-5, 1e-4
	// checkRatio is how much looser the second tolerance is. The error goes as its power errorOrder, at the solver's order 5.
	checkRatio, errorOrder = 100, 5. / 6
)

// oscillation is what a stage notes in order to compare runs.
type oscillation struct {
	// These are by species: its furthest value since it last turned, whether that is a rise, and how often it has turned.
	furthest []float64
	isRising []bool
	turns    []int
	// snapshots has the amounts at some of the samples, one after another, and snapshotTimes their times.
	snapshots, snapshotTimes []float64
}

func newOscillation(species int) oscillation {
	return oscillation{furthest: make([]float64, species), isRising: make([]bool, species), turns: make([]int, species)}
}

func (o *oscillation) beginOscillation(amounts []float64) {
	copy(o.furthest, amounts)
	clear(o.isRising)
	clear(o.turns)
	o.snapshots, o.snapshotTimes = o.snapshots[:0], o.snapshotTimes[:0]
}

// noteTurns counts those of each amount that are well above its error.
func (g *integration) noteTurns() {
	for i, amount := range g.solver.State() {
		change := amount - g.furthest[i]
		switch {
		case change > 0 == g.isRising[i]:
			g.furthest[i] = amount
		case math.Abs(change) > 1e-5*math.Abs(amount)+1e3*g.accuracy.Atol:
			g.furthest[i], g.isRising[i] = amount, change > 0
			g.turns[i]++
		}
	}
}

// oscillates reports whether an amount has turned often, and not merely once for each time scale.
func (g *integration) oscillates() bool {
	return max(g.doubling.mostSteps, g.stepsInDoubling()) > manySteps && g.hasTurned()
}

func (o *oscillation) hasTurned() bool {
	return slices.ContainsFunc(o.turns, func(turns int) bool { return turns >= manyTurns })
}

// warnOfFewSamples warns if a course turns so often between its samples that a plot of them would mislead.
func (g *integration) warnOfFewSamples() {
	const leastSamples, samplesPerTurn = 10, 2
	samples := len(g.stage.times)
	if !g.isReported || samples < leastSamples || len(g.turns) == 0 || samplesPerTurn*slices.Max(g.turns) <= samples {
		return
	}
	g.warn(&model.Diagnostic{
		Cause:  "the amounts rise and fall too often for the samples to show",
		Remedy: "Each value is right, but the curve through them is not. Take more points, or a shorter time.",
	})
}

// snapshot keeps the amounts of a sample, unless there are too many samples to keep each.
func (g *integration) snapshot(t float64, amounts []float64) {
	const mostAmounts = 1 << 19
	stride := 1 + len(g.stage.times)*len(amounts)/mostAmounts
	if left := len(g.stage.times) - 1 - g.sampled; left >= 0 && left%stride == 0 {
		g.snapshots = append(g.snapshots, amounts...)
		g.snapshotTimes = append(g.snapshotTimes, t)
	}
}

// confirmCourse compares the run that has just ended with a looser one, and if need be replaces it with tighter ones.
func (g *integration) confirmCourse(ctx context.Context, rtol float64, amounts []float64) error {
	earlier := slices.Clone(g.snapshots)
	reported := g.stage
	g.record, g.isReported = func(float64, []float64) {}, false
	err := g.runAt(ctx, checkRatio*rtol, slices.Clone(amounts))
	g.stage = reported
	if ctx.Err() != nil {
		return ctx.Err()
	}
	d, ratio := difference{share: 1, time: g.until}, float64(checkRatio)
	if err == nil {
		d = g.differenceFrom(earlier)
	}
	for {
		excess := errorOfTighter(max(d.share, d.lastShare), ratio) / allowedError
		if excess <= 1 || rtol <= tightestTolerance && errorOfTighter(d.share, ratio) <= tolerableError {
			return nil
		}
		if rtol <= tightestTolerance {
			return asking(model.RelativeTolerance, g.speciesError(d.species,
				fmt.Sprintf("cannot be computed to the tolerance from time %.6g on: the least error grows to change it", d.time),
				"The model may be chaotic. End the simulation sooner, or loosen the relative tolerance to see a typical course."))
		}
		// Aim a little beyond what is needed, and far enough for the next comparison to tell.
		tighter := max(rtol/max(10, 3*math.Pow(excess, 1/errorOrder)), tightestTolerance)
		ratio, rtol = rtol/tighter, tighter
		if err := g.runAt(ctx, rtol, amounts); err != nil {
			return err
		}
		d = g.differenceFrom(earlier)
		earlier = append(earlier[:0], g.snapshots...)
	}
}

// difference is that between two runs.
type difference struct {
	share float64 // the greatest, of an amount's range
	// Where it first passes a hundredth of that:
	species int
	time    float64
	// lastShare is the greatest at the last sample, of ten times the amount. In a scan that sample is the whole answer.
	lastShare float64
}

// errorOfTighter estimates that of the tighter of two runs, from their difference and the ratio of their tolerances.
// This is Richardson's extrapolation, which fails once the runs have parted altogether.
func errorOfTighter(share, ratio float64) float64 {
	const parted = 0.1
	estimate := share / (math.Pow(ratio, errorOrder) - 1)
	if share > parted {
		return max(estimate, parted*parted)
	}
	return estimate
}

// differenceFrom compares the snapshots with those of another run.
func (g *integration) differenceFrom(others []float64) difference {
	n := len(g.first)
	lows, highs := slices.Clone(g.first), slices.Clone(g.first)
	for k, amount := range g.snapshots {
		lows[k%n], highs[k%n] = min(lows[k%n], amount), max(highs[k%n], amount)
	}
	// An amount that hardly moves, or is hardly there, is not held to its range.
	const least = 1e-4
	lastShare := 0.0
	shares := make([]float64, len(g.snapshots))
	for k, amount := range g.snapshots {
		i := k % n
		size := highs[i] - lows[i]
		if len(g.snapshotTimes) < 10 {
			size = g.peak(i) // so few samples do not show the range
		}
		gap, slack := math.Abs(amount-others[k]), least*(g.peak(i)+g.equations.Scale())
		shares[k] = gap / (size + slack)
		if k >= len(shares)-n {
			lastShare = max(lastShare, gap/(10*math.Abs(amount)+slack))
		}
	}
	greatest := slices.Max(shares)
	first := slices.IndexFunc(shares, func(share float64) bool { return share >= greatest/100 })
	return difference{share: greatest, species: first % n, time: g.snapshotTimes[first/n], lastShare: lastShare}
}
