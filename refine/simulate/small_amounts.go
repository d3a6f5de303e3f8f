package simulate

// The solver can keep each amount to a share of its own size. For the rarest complexes of a large network
// that takes ten times the steps, and changes no result. So a stage is first run with an absolute error,
// the floor, and is watched for the two ways in which that could matter:
//
//   - Species below the floor multiply, so that their errors grow with them.
//   - A reported value is so small that the errors of those species show in it.
//
// The stage is then run again with a lower floor, or with none. Meanwhile the floor follows down each
// observable that falls, and is never high for one that a rate reads.

import (
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/refine/kinetics"
	"github.com/catalog/catalog/refine/ode"
	"github.com/catalog/catalog/schema/model"
)

// Each of these is a multiple of the relative tolerance.
const (
	observableError = 3   // the floor of an observable's species, as a share of its value
	reportedError   = 100 // what one step's errors below the floor may add to a reported value, likewise
)

const (
	// As shares of an amount: a floor from which its errors must not grow, and one that leaves it few digits.
	poorlyKnown, fewDigits = 1e-6, 1e-4
	// lostBelow is where an amount is about to be taken for zero.
	lostBelow = 1e-270
	// fewSpecies cost little to follow however far they fall.
	fewSpecies = 200
	// growthToSeek is the factors of e, over the time so far, by which small amounts must not multiply.
	growthToSeek = 2
	// stepsPerTest is how often that is tested, unless the time has grown fourfold.
	stepsPerTest = 48
)

// smallAmounts is what a stage knows of the amounts that are near its floor.
type smallAmounts struct {
	floor       float64
	isLowest    bool // see lowestFloor
	observables []kinetics.Observable
	// These are by observable, and the next by reported value.
	observablePeaks []float64
	values, moved   []float64
	ranges, errors  []float64 // the greatest magnitude, and the greatest error
	// These are by species.
	isLost []bool // whether it has fallen through the least number that the solver holds
	noise  []float64

	testedAt    float64
	testedSteps int
}

func newSmallAmounts(observables []kinetics.Observable, species, reported int) smallAmounts {
	return smallAmounts{
		observables:     observables,
		observablePeaks: make([]float64, len(observables)),
		values:          make([]float64, reported),
		moved:           make([]float64, reported),
		ranges:          make([]float64, reported),
		errors:          make([]float64, reported),
		isLost:          make([]bool, species),
		noise:           make([]float64, species),
	}
}

func (g *integration) beginSmallAmounts() {
	for _, list := range [][]float64{g.observablePeaks, g.ranges, g.errors} {
		clear(list)
	}
	clear(g.isLost)
	g.solver.Errors(g.scratch)             // those of another run
	g.testedAt = g.solver.TimeScale() / 10 // nothing can multiply much sooner
	g.testedSteps = 0
}

// setFloors gives each species the absolute error that it may have.
func (g *integration) setFloors() {
	state, floors := g.solver.State(), g.solver.Floor
	for i := range floors {
		floors[i] = g.floor
		if g.isLowest { // so little needs fewer digits, as long as it does not multiply
			floors[i] += min(20*g.accuracy.Rtol*math.Abs(state[i]), g.accuracy.Atol)
		}
	}
	for o, observable := range g.observables {
		value := observable.Magnitude(state)
		g.observablePeaks[o] = max(g.observablePeaks[o], value)
		if g.options.Atol > 0 {
			continue
		}
		limit := observableError * g.accuracy.Rtol * value / float64(len(observable.Species))
		if !observable.IsInRate {
			if fewDigits*g.observablePeaks[o] <= g.floor {
				continue // it has yet to rise from the floor
			}
			left := value / g.observablePeaks[o]
			limit = max(limit, g.floor*left*left)
			if !finite(g.until) { // Newton's method finds where it ends
				limit = max(limit, fewDigits*fewDigits*vanishing*g.observablePeaks[o])
			}
		}
		if limit < g.floor {
			for _, species := range observable.Species {
				floors[species] = min(floors[species], limit)
			}
		}
	}
	switch {
	case g.options.Atol > 0:
		return
	case g.floor > 0:
		g.solver.LimitFloors(g.solver.Time())
	default:
		for i, amount := range state {
			size := math.Abs(amount)
			g.isLost[i] = size < lostBelow && (g.isLost[i] || size > 0 && g.peak(i) > 1e20*lostBelow)
		}
	}
	// No amount can be followed below the noise in its own rates.
	if g.equations.Varies() {
		g.equations.Noise(g.solver.Time(), state, g.accuracy.Rtol, g.noise)
		for i, noise := range g.noise {
			floors[i] = max(floors[i], min(g.solver.StepSize()*noise, g.accuracy.Atol))
		}
	}
}

// isPoorlyKnown reports whether a species has appeared, and is poorly known because of the floor or is lost.
func (g *integration) isPoorlyKnown(species int) bool {
	if g.floor == 0 {
		return g.isLost[species]
	}
	return g.solver.Floor[species] >= max(poorlyKnown, 30*g.accuracy.Rtol)*math.Abs(g.solver.State()[species]) && g.peak(species) > 0
}

// watchSmallAmounts notes the errors of the reported values, and now and then tests for growth.
func (g *integration) watchSmallAmounts() error {
	if g.options.Atol > 0 {
		return nil
	}
	g.noteErrors()
	now := g.solver.Time()
	// A rate that varies may let them multiply for only a moment.
	if now == 0 || now < 4*g.testedAt && g.steps < g.testedSteps+stepsPerTest && !g.equations.Varies() {
		return nil
	}
	g.testedAt, g.testedSteps = now, g.steps
	return g.checkGrowthOfSmallAmounts(now / growthToSeek)
}

// noteErrors sets values, and in moved what the latest errors below the floor add to each.
func (g *integration) noteErrors() {
	if g.floor == 0 || !g.isReported {
		return
	}
	now, state := g.solver.Time(), g.solver.State()
	g.solver.Errors(g.scratch)
	for i, amount := range state {
		if g.solver.Floor[i] < observableError*g.accuracy.Rtol*math.Abs(amount) {
			g.scratch[i] = 0
		}
		g.scratch[i] += amount
	}
	g.equations.Read(g.readout, now, state, g.values)
	g.equations.Read(g.readout, now, g.scratch, g.moved)
	isNearSample := len(g.stage.times) == 0 || now > g.stage.times[0]/10
	for i, value := range g.values {
		g.moved[i] = math.Abs(g.moved[i] - value)
		if finite(g.moved[i]) && isNearSample {
			g.ranges[i] = max(g.ranges[i], math.Abs(value))
			g.errors[i] = max(g.errors[i], g.moved[i])
		}
	}
}

// checkGrowthOfSmallAmounts tests whether the species that are poorly known multiply within a span of time.
func (g *integration) checkGrowthOfSmallAmounts(span float64) error {
	isAny := false
	for i, amount := range g.solver.State() {
		g.scratch[i] = 0
		if g.isPoorlyKnown(i) {
			g.scratch[i] = 1
			if g.floor > 0 {
				g.scratch[i] = math.Abs(amount) + max(g.solver.Floor[i], lostBelow)
			}
			isAny = true
		}
	}
	if !isAny {
		return nil
	}
	if g.floor == 0 {
		span /= 200 // what is lost must grow by some 600 factors of e to return
	}
	species := g.solver.Multiplying(g.solver.State(), g.scratch, span)
	switch {
	case species < 0:
		return nil
	case g.floor > 0:
		g.isLowest = false
		g.floor = min(1e-6*g.floor, g.accuracy.Rtol*math.Abs(g.solver.State()[species]))
		return errAgain
	}
	return asking(model.Extinction, g.speciesError(species,
		fmt.Sprintf("falls below %g, which is too little to follow, and grows again by time %.6g", ode.Smallest, g.solver.Time()),
		"So little is far less than one copy. To let it die out, simulate stochastically, or allow an absolute error."))
}

// lowestFloor returns how far the floor goes down for the sake of reported amounts. Ahead of a wave in a large
// network they reach 1e-290, and to follow that takes forty times the steps. What is within 1e4 of this floor is
// reported as zero: it is under 1e-24 of the least seed, and of the greatest amount that is reported.
func (g *integration) lowestFloor() float64 {
	if len(g.first) <= fewSpecies || !g.isPlain || len(g.ranges) == 0 {
		return 0
	}
	return 1e-28 * min(g.equations.Scale(), slices.Max(g.ranges))
}

// checkFloor judges, at the end of a stage, whether its floor was low enough. Small amounts must not multiply
// within a span of time.
func (g *integration) checkFloor(span float64) error {
	if g.options.Atol > 0 {
		return nil
	}
	if err := g.checkGrowthOfSmallAmounts(span); err != nil || g.floor == 0 || !g.isReported {
		return err
	}
	g.noteErrors()
	share := reportedError * g.accuracy.Rtol
	floor := g.floor
	for i, value := range g.values {
		if g.errors[i] > share*g.ranges[i] {
			floor = min(floor, 1e-3*g.floor, g.accuracy.Rtol*g.ranges[i])
		}
		// A floor that has followed the value down was a share of it already.
		if finite(g.until) && g.moved[i] > fewDigits*math.Abs(value) && math.Abs(value) > lostBelow {
			floor = min(floor, 1e-3*g.floor, g.accuracy.Rtol*math.Abs(value))
		}
	}
	lowest := g.lowestFloor()
	if floor == g.floor || g.isLowest || lowest >= g.floor {
		return nil
	}
	g.floor, g.isLowest = max(floor, lowest), lowest > 0 && floor <= lowest
	return errAgain
}
