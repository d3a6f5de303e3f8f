package simulate

// This file chooses the tolerances of a stage of the ODEs, and runs it as often as they need.

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/catalog/catalog/refine/ode"
	"github.com/catalog/catalog/schema/model"
)

const (
	// defaultTolerance is BioNetGen's relative one, and tightestTolerance the least that rounding allows.
	defaultTolerance, tightestTolerance = 1e-8, 1e-13
	// leastAtol is what an amount may be off by in its first steps from zero, however small another is.
	leastAtol = 1e-32
)

// errAgain says that a stage must be run again, with the floor that has been set.
var errAgain = errors.New("the floor was too high")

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
	g.warnOfFewSamples()
	isLoosened := rtol > defaultTolerance || g.options.Atol > 0
	if isLoosened || !finite(g.until) || !g.oscillates() {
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
	for attempt := 0; ; attempt++ {
		if err := g.equations.Load(0, g.first, rtol); err != nil {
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
