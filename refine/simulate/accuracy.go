package simulate

// A tolerance bounds the error of each step, and not that of the result. In a model that settles, the two are
// alike. In one that oscillates, errors add up, and in chaos they multiply. So a stage that oscillates is run at
// a second tolerance, and at tighter ones until two agree.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/refine/ode"
	"github.com/catalog/catalog/schema/model"
)

const (
	// defaultTolerance is BioNetGen's relative one, and tightestTolerance the least that rounding allows.
	defaultTolerance, tightestTolerance = 1e-8, 1e-13
	// leastAtol is what an amount may be off by in its first steps from zero, however small another is.
	leastAtol = 1e-32
	// manyTurns is how often an amount must turn back in a stage that oscillates, and manySteps how many
	// some doubling of the time must take.
	manyTurns, manySteps = 3, 250
	// agreement is the share of an amount's range by which runs may differ, whose tolerances are a hundredfold
	// apart. The error of the tighter one is some 40 times less.
	agreement = 1e-3
)

// errAgain says that a stage must be run again, with the floor that has been set.
var errAgain = errors.New("the floor was too high")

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
	return max(g.mostSteps, g.steps-g.stepsBefore) > manySteps && g.hasTurned()
}

func (o *oscillation) hasTurned() bool {
	return slices.ContainsFunc(o.turns, func(turns int) bool { return turns >= manyTurns })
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

func (g *integration) advance(ctx context.Context, amounts []float64, s stage) error {
	g.stage = s
	g.until = math.Inf(1)
	if len(s.times) > 0 {
		g.until = s.times[len(s.times)-1]
	}
	g.isUnstable = false
	g.first = append(g.first[:0], amounts...)
	rtol := cmp.Or(g.options.Rtol, min(ownTolerance(g.system.Network.Model, "rtol"), defaultTolerance))
	rtol = max(rtol, tightestTolerance)
	err := g.runAt(ctx, rtol, amounts)
	if g.isUnstable && rtol > tightestTolerance {
		// The seeds may be off that point by less than the tolerance.
		return g.runAt(ctx, tightestTolerance, amounts)
	}
	if err != nil {
		return err
	}
	isChosen := g.options.Rtol > 0 || g.options.Atol > 0
	if isChosen || !finite(g.until) || !g.oscillates() {
		return nil
	}
	return g.confirmCourse(ctx, rtol, amounts)
}

// ownTolerance returns the first value that an action of m gives atol or rtol, or infinity.
func ownTolerance(m *model.Model, name string) float64 {
	for _, directive := range m.Directives {
		if directive.Action == nil {
			continue
		}
		if value, isNumber := directive.Action.Named[name].Float(); isNumber && value > 0 {
			return value
		}
	}
	return math.Inf(1)
}

// runAt runs the stage at a relative tolerance, as often as it takes to find a floor that is low enough.
func (g *integration) runAt(ctx context.Context, rtol float64, amounts []float64) error {
	const lastAttempt = 3 // which has no floor
	g.equations.Tolerance = rtol
	for attempt := 0; ; attempt++ {
		if err := g.equations.Load(0, g.first); err != nil {
			return g.placeRateError(err)
		}
		atol := g.absoluteTolerance(rtol)
		g.accuracy = ode.Options{Rtol: rtol, Atol: max(atol, leastAtol), NonNegative: g.equations.IsNonNegative()}
		switch {
		case attempt == 0:
			g.floor, g.isLowest = atol, false
		case attempt >= lastAttempt && !g.isLowest:
			g.floor = 0
		}
		if err := g.attempt(ctx, amounts); !errors.Is(err, errAgain) {
			return err
		}
	}
}

// absoluteTolerance returns the floor of a first attempt, which follows the least of the seeds.
func (g *integration) absoluteTolerance(rtol float64) float64 {
	scale := g.equations.Scale()
	if g.options.Atol > 0 {
		return min(g.options.Atol, 1e-4*scale) // above which a seed itself would be lost
	}
	if g.isSettling && len(g.first) <= fewSpecies {
		scale *= 1e-20 // the next stage may make anything grow
	}
	return min(min(rtol, defaultTolerance)*scale, ownTolerance(g.system.Network.Model, "atol"))
}

// confirmCourse compares the run that has just ended with a looser one, and if need be replaces it with tighter ones.
func (g *integration) confirmCourse(ctx context.Context, rtol float64, amounts []float64) error {
	earlier := slices.Clone(g.snapshots)
	reported := g.stage
	g.record, g.isReported = func(float64, []float64) {}, false
	err := g.runAt(ctx, 100*rtol, slices.Clone(amounts))
	g.stage = reported
	species, t := 0, g.until
	if err == nil {
		species, t = g.firstDifference(earlier)
	}
	for species >= 0 && rtol > tightestTolerance {
		rtol = max(rtol/100, tightestTolerance)
		if err := g.runAt(ctx, rtol, amounts); err != nil {
			return err
		}
		species, t = g.firstDifference(earlier)
		earlier = append(earlier[:0], g.snapshots...)
	}
	if species < 0 {
		return nil
	}
	return asking(model.RelativeTolerance, g.speciesError(species, fmt.Sprintf("cannot be computed to the tolerance from time %.6g on: the least error grows to change it", t),
		"The model may be chaotic. End the simulation sooner, or give a relative tolerance yourself to see a typical course."))
}

// firstDifference returns the species and the time at which the snapshots first differ from some others, or −1.
func (g *integration) firstDifference(others []float64) (species int, t float64) {
	n := len(g.first)
	lows, highs := slices.Clone(g.first), slices.Clone(g.first)
	for k, amount := range g.snapshots {
		lows[k%n], highs[k%n] = min(lows[k%n], amount), max(highs[k%n], amount)
	}
	for k, amount := range g.snapshots {
		i := k % n
		size := highs[i] - lows[i]
		if len(g.snapshotTimes) < 10 {
			size = g.peak(i) // so few samples do not show the range
		}
		if math.Abs(amount-others[k]) > agreement*(size+1e-4*g.peak(i)+1e4*defaultTolerance*g.equations.Scale()) {
			return i, g.snapshotTimes[k/n]
		}
	}
	return -1, 0
}
