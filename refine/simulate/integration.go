package simulate

// This file takes the ODEs through a stage: it steps, stops at each switch, and takes the samples.

import (
	"context"
	"fmt"
	"math"

	"github.com/catalog/catalog/refine/kinetics"
	"github.com/catalog/catalog/refine/ode"
)

const (
	// stepsPerLook is how often a stage attends to what changes slowly.
	stepsPerLook = 8
	// timeResolution is the least share of the time that a step can be told by.
	timeResolution = 1e-14
)

// integration is the engine of the method ODE.
type integration struct {
	*Simulator
	equations *kinetics.Equations
	solver    *ode.Solver
	accuracy  ode.Options
	isPlain   bool // whether only observables are reported
	isTimed   bool
	smallAmounts
	doubling doubling
	restSearch
	oscillation
	headway

	stage
	until           float64   // the end of the stage, or infinity
	sampled         int       // how many of its times have been recorded
	steps, restarts int       // in this attempt
	first           []float64 // the amounts at time 0
	scratch         []float64 // by species
}

func newIntegration(s *Simulator, values *kinetics.Values) *integration {
	equations := kinetics.NewEquations(values)
	species := len(s.system.Network.Species)
	return &integration{
		Simulator:    s,
		equations:    equations,
		solver:       ode.NewSolver(equations, equations.Pattern()),
		isTimed:      equations.Varies() && s.system.FirstTimed() != nil,
		isPlain:      s.system.IsPlain(s.readout),
		smallAmounts: newSmallAmounts(equations.Observables(s.readout), species, len(s.names)),
		doubling:     newDoubling(species),
		restSearch:   restSearch{margins: make([]float64, species)},
		oscillation:  newOscillation(species),
		scratch:      make([]float64, species),
	}
}

// attempt runs the stage from its first amounts, and leaves the last in amounts.
func (g *integration) attempt(ctx context.Context, amounts []float64) error {
	g.sampled, g.steps, g.restarts = 0, 0, 0
	g.headway = headway{undefinedBefore: g.solver.Statistics.Undefined}
	g.record(0, g.first)
	if len(amounts) == 0 {
		g.recordRest(amounts)
		return nil
	}
	span := g.until
	if g.equations.Varies() {
		span *= 1e-5 // a rate may change far faster than the Jacobian shows
	}
	g.solver.Start(0, g.first, span, g.accuracy)
	g.beginSmallAmounts()
	g.beginDoublings()
	g.beginRestSearch()
	g.beginOscillation(g.first)
	for {
		if g.steps%stepsPerLook == 0 {
			if err := g.look(ctx, amounts); err != nil {
				return err
			}
		}
		hasRestarted, err := g.step(amounts)
		if err != nil {
			return err
		}
		if g.solver.Time() >= g.until {
			g.sampleUntil(g.until)
			g.amountsAt(g.until, amounts)
			return g.checkFloor(g.until / growthToSeek)
		}
		if hasRestarted || g.solver.Time() < g.doubling.end {
			continue
		}
		if isSteady, err := g.seekRest(amounts); isSteady || err != nil {
			return err
		}
		g.nextDoubling()
	}
}

// look attends to the context, the progress and the tolerances.
func (g *integration) look(ctx context.Context, amounts []float64) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if g.solver.StepsSinceStart() > 4*stepsPerLook && g.solver.StepSize() < timeResolution*g.solver.Time() {
		g.empty(amounts)
	}
	g.setFloors()
	g.noteTurns()
	if err := g.watchSmallAmounts(); err != nil {
		return err
	}
	const stepsPerReport = 16 * stepsPerLook
	if g.steps%stepsPerReport != 0 {
		return nil
	}
	if now := g.solver.Time(); finite(g.until) {
		g.progress(now, "")
	} else if g.steps > 0 {
		g.progress(0, fmt.Sprintf("seeking the steady state, at time %.0e", now))
	}
	return g.checkGrowth(1e290)
}

// step takes one, and records its samples. It reports whether the solution has had to start again, as it does
// where a switch changes. Amounts is room for that.
func (g *integration) step(amounts []float64) (hasRestarted bool, err error) {
	from := g.solver.Time()
	g.steps++
	if g.hasStalled() || g.solver.Step(g.stepLimit()) != nil {
		if g.empty(amounts) {
			return true, nil
		}
		return false, g.explainStall()
	}
	to := g.solver.Time()
	if g.equations.Varies() {
		var at float64
		if at, hasRestarted = g.equations.NextSwitch(g.solver, from, to); hasRestarted {
			to = at
		}
	}
	g.sampleUntil(to)
	if hasRestarted {
		g.solver.At(to, amounts)
		g.restart(to, amounts)
	}
	g.doubling.noteExtremes(g.solver.State())
	return hasRestarted, nil
}

// restart decides the switches anew, and starts the solver from there.
func (g *integration) restart(t float64, amounts []float64) {
	for i, amount := range amounts {
		if amount < 0 && g.accuracy.NonNegative {
			amounts[i] = 0
		}
	}
	g.restarts++
	g.isDamped = false
	g.equations.Decide(t, amounts)
	g.solver.Start(t, amounts, min(g.until, max(100*g.solver.StepSize(), 1e-6*t)), g.accuracy)
}

// stepLimit returns the time that the next step must not pass.
func (g *integration) stepLimit() float64 {
	if !g.equations.Varies() {
		return g.until
	}
	from := g.solver.Time()
	to := min(from+g.solver.StepSize(), g.until)
	least := timeResolution * from
	if finite(g.until) {
		least = max(least, 1e-20*g.until)
	}
	if short := g.equations.LongestStep(g.solver, from, to, max(least, ode.Smallest)); short < to {
		return short
	}
	return g.until
}

// sampleUntil records the samples that are due by a time within the last step.
func (g *integration) sampleUntil(t float64) {
	for due := g.nextSample(); due <= t; due = g.nextSample() {
		g.amountsAt(due, g.scratch)
		g.record(due, g.scratch)
		g.snapshot(due, g.scratch)
		g.sampled++
	}
}

// nextSample returns the time of the first sample that has not been recorded, or infinity.
func (g *integration) nextSample() float64 {
	switch {
	case g.sampled < len(g.stage.times):
		return g.stage.times[g.sampled]
	case len(g.stage.times) == 0 && g.isTraced:
		return g.traceTime()
	}
	return math.Inf(1)
}

// amountsAt is the solver's At, with zero for an amount that is below it only by an error, or lost in the lowest floor.
func (g *integration) amountsAt(t float64, amounts []float64) {
	g.solver.At(t, amounts)
	for i, amount := range amounts {
		isNegative := amount < 0 && (g.accuracy.NonNegative || -amount <= 1e-12*g.peak(i)+g.solver.Floor[i])
		if isNegative || g.isLowest && fewDigits*math.Abs(amount) < g.solver.Floor[i] {
			amounts[i] = 0
		}
	}
}
