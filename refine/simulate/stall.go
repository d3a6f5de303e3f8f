package simulate

// This file finds out that the ODEs make no headway, and why.

import (
	"fmt"
	"math"
)

// stalls say when a stage has stalled: if so many steps gain less than a share of both the time so far and the time
// left. Or if they gain less than shareOfRest of the time left, and the time so far is not growing fast.
var stalls = [...]struct {
	steps              int
	share, shareOfRest float64
}{{steps: 2_000, share: 1e-11}, {steps: 200_000, share: 1e-5, shareOfRest: 1e-6}}

// headway is what a stage remembers of its pace.
type headway struct {
	timesBefore     [len(stalls)]float64 // at the last multiple of each number of steps
	emptiedAt       float64              // the last time at which an observable was taken to have run out
	emptied         int                  // how often at that time
	undefinedBefore int                  // the solver's count, at the last multiple of the first number of steps
}

// hasStalled is asked before each step.
func (g *integration) hasStalled() bool {
	now := g.solver.Time()
	way := min(now, g.until-now)
	if g.steps%stalls[0].steps == 0 {
		// Steps too short to change a digit can creep along the edge of a rate's domain.
		undefined := g.solver.Statistics.Undefined - g.undefinedBefore
		g.undefinedBefore += undefined
		if undefined > stalls[0].steps/10 && now-g.timesBefore[0] < 1e-6*min(g.until, 1e4*now) {
			return true
		}
	}
	for i, stall := range stalls {
		if g.steps%stall.steps != 0 {
			continue
		}
		gain := now - g.timesBefore[i]
		if gain < stall.share*way || gain < now/4 && finite(g.until) && gain < stall.shareOfRest*(g.until-now) {
			return true
		}
		g.timesBefore[i] = now
	}
	return false
}

// empty looks for observables that rates read and that are running out, when the steps can no longer go on. A law
// of an order below 1 empties its reactant in a finite time, which steps can only approach. If there are any, it
// starts again with their species at zero.
func (g *integration) empty(amounts []float64) (hasEmptied bool) {
	// One is running out if little of its peak is left, and at its present rate that would last a moment.
	const little, moment = 1e-7, 1e-6
	now := g.solver.Time()
	if now > g.emptiedAt*(1+1e-9) {
		g.emptied = 0
	}
	if g.emptied > 2*len(g.observables) {
		return false
	}
	copy(amounts, g.solver.State())
	slopes := g.scratch
	g.equations.Derivative(now, amounts, slopes)
	for o, observable := range g.observables {
		size := observable.Magnitude(amounts)
		if !observable.IsInRate || size == 0 || size > little*g.observablePeaks[o] || size > moment*now*observable.Magnitude(slopes) {
			continue
		}
		for _, species := range observable.Species {
			amounts[species] = 0
		}
		hasEmptied = true
	}
	if hasEmptied {
		g.emptiedAt = now
		g.emptied++
		g.restart(now, amounts)
	}
	return hasEmptied
}

// checkGrowth refuses an amount above a limit.
func (g *integration) checkGrowth(limit float64) error {
	for i, amount := range g.solver.State() {
		if math.Abs(amount) > limit {
			return g.speciesError(i, fmt.Sprintf("grows without bound by time %.6g", g.solver.Time()),
				"Look for a rule that makes more of it the more there is, or end the simulation sooner.")
		}
	}
	return nil
}

// vast returns an amount that only growth without bound is likely to reach.
func (g *integration) vast() float64 {
	greatest := 1.0
	for _, amount := range g.first {
		greatest = max(greatest, math.Abs(amount))
	}
	return 1e10 * greatest
}

// explainStall says in the model's terms why the solver cannot go on.
func (g *integration) explainStall() error {
	now, state := g.solver.Time(), g.solver.State()
	if err := g.checkGrowth(g.vast()); err != nil {
		return err
	}
	// A rate may have no value just ahead.
	slopes := make([]float64, len(state))
	g.equations.Derivative(now, state, slopes)
	copy(g.scratch, state)
	for _, ahead := range []float64{0, 1e-200, 1e-12 * now, 1e-8 * now, 100 * g.solver.StepSize()} {
		for i, slope := range slopes {
			if finite(slope) {
				g.scratch[i] = state[i] + ahead*slope
			}
		}
		if err := g.equations.CheckRates(now+ahead, g.scratch); err != nil {
			return g.placeRateError(err)
		}
	}
	if g.solver.StepsSinceStart() < g.steps/100 && g.solver.StepsSinceStart() < 200 && g.restarts > 20 {
		return g.ruleError(g.equations.LastToSwitch(), fmt.Sprintf("this rate switches back and forth without end at time %.6g", now),
			"Replace its threshold with a steep function, such as a Hill function.")
	}
	if g.oscillates() && g.solver.StepSize() > timeResolution*1e4*now {
		return g.speciesError(g.solver.Strained(), fmt.Sprintf("still oscillates at time %.6g, and the rest would take over 1e11 steps", now),
			"End the simulation sooner.")
	}
	return g.speciesError(g.solver.Strained(), fmt.Sprintf("cannot be computed to the tolerance after time %.6g", now),
		"Look for a rate that becomes infinite there, or for rates that are too many decades apart.")
}
