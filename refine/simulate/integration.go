package simulate

// This file takes the ODEs through a stage: it steps, stops at each switch, and takes the samples.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/catalog/catalog/refine/kinetics"
	"github.com/catalog/catalog/refine/ode"
	"github.com/catalog/catalog/schema/model"
)

const (
	// defaultTolerance is BioNetGen's relative one.
	defaultTolerance = 1e-8
	// stepsPerLook is how often a stage attends to what changes slowly.
	stepsPerLook = 8
	// A stage has stalled if so many steps take it less than stallShare of the way that it has come, or has to go.
	stallSteps = 200_000
	stallShare = 1e-5
)

// integration is the engine of the method ODE.
type integration struct {
	*Simulator
	equations *kinetics.Equations
	solver    *ode.Solver
	accuracy  ode.Options
	isTimed   bool
	smallAmounts
	approach

	stage
	until   float64 // the end of the stage, or infinity
	sampled int     // how many of its times have been recorded
	steps   int
	// strictness multiplies the relative tolerance of an attempt.
	strictness       float64
	iterationsBefore int // of GMRES, before this attempt
	// stallFrom is the time at the last multiple of stallSteps.
	stallFrom     float64
	first, sample []float64 // the amounts at time 0, and at some other
}

func newIntegration(s *Simulator, values *kinetics.Values) *integration {
	equations := kinetics.NewEquations(values)
	species := len(s.system.Network.Species)
	return &integration{
		Simulator:    s,
		equations:    equations,
		solver:       ode.NewSolver(equations, equations.Pattern()),
		isTimed:      equations.Varies() && s.system.FirstTimed() != nil,
		smallAmounts: newSmallAmounts(equations.Sums(s.readout), species, len(s.names)),
		approach:     newApproach(species),
		first:        make([]float64, species),
		sample:       make([]float64, species),
	}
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

func (g *integration) advance(ctx context.Context, amounts []float64, s stage) error {
	g.stage = s
	g.until = math.Inf(1)
	if len(s.times) > 0 {
		g.until = s.times[len(s.times)-1]
	}
	copy(g.first, amounts)
	g.strictness = 1
	for attempt := 0; ; attempt++ {
		if err := g.equations.Load(0, g.first); err != nil {
			return g.placeRateError(err)
		}
		g.chooseAccuracy(attempt)
		err := g.attempt(ctx, amounts)
		if err == nil {
			err = g.checkTotals(amounts)
		}
		if !errors.Is(err, errAgain) {
			return err
		}
	}
}

// errAgain says that a stage must be run again, with the tolerances that have been set.
var errAgain = errors.New("the tolerances were too loose")

// checkTotals compares the conserved totals at the end of a stage with those at its start. Only
// GMRES can let them drift.
func (g *integration) checkTotals(amounts []float64) error {
	const (
		drift      = 1e3 // relative tolerances
		tightening = 0.03
	)
	if !g.hasIterated() || !g.accuracy.NonNegative || g.options.Atol > 0 {
		return nil
	}
	for _, total := range g.system.Totals() {
		before, after := total.Magnitude(g.first), total.Magnitude(amounts)
		if math.Abs(after-before) <= drift*g.accuracy.Rtol/g.strictness*before {
			continue
		}
		if g.strictness < tightening {
			return g.speciesError(int(total.Species[0]),
				fmt.Sprintf("and its complexes do not keep their total to the tolerance, by time %.6g", g.solver.Time()), tooStiff)
		}
		g.strictness *= tightening
		return errAgain
	}
	return nil
}

// hasIterated reports whether this attempt has used GMRES.
func (g *integration) hasIterated() bool { return g.solver.Statistics.Iterations > g.iterationsBefore }

const tooStiff = "Look for a rate that becomes infinite there, or for rates that are too many decades apart. " +
	"A looser tolerance may get past it."

// chooseAccuracy sets the tolerances, and the floor of the first attempt and of the last.
func (g *integration) chooseAccuracy(attempt int) {
	const (
		tightest    = 1e-13 // that rounding allows
		lastAttempt = 3
	)
	m := g.system.Network.Model
	rtol := max(g.strictness*cmp.Or(g.options.Rtol, min(ownTolerance(m, "rtol"), defaultTolerance)), tightest)
	g.accuracy = ode.Options{
		Rtol:        rtol,
		Atol:        cmp.Or(g.options.Atol, min(rtol*g.equations.Scale(), ownTolerance(m, "atol"))),
		NonNegative: g.equations.IsNonNegative(),
	}
	switch attempt {
	case 0:
		g.floor = g.accuracy.Atol
	case lastAttempt:
		g.floor = 0
	}
}

// attempt runs the stage from its first amounts, and leaves the last in amounts.
func (g *integration) attempt(ctx context.Context, amounts []float64) error {
	g.sampled, g.steps, g.stallFrom = 0, 0, 0
	g.iterationsBefore = g.solver.Statistics.Iterations
	g.stage.record(0, g.first)
	g.solver.Start(0, g.first, g.until, g.accuracy)
	g.beginSmallAmounts()
	g.beginApproach(g.first)
	for {
		if g.steps%stepsPerLook == 0 {
			if err := g.look(ctx); err != nil {
				return err
			}
		}
		hasSwitched, err := g.step(amounts)
		if err != nil {
			return err
		}
		if g.solver.Time() >= g.until {
			g.sampleUntil(g.until)
			copy(amounts, g.solver.State())
			return g.checkFloor(g.until / growthToSeek)
		}
		if hasSwitched {
			continue
		}
		if isSteady, err := g.seekRest(amounts); isSteady || err != nil {
			return err
		}
	}
}

// look attends to the context, the progress and the tolerances.
func (g *integration) look(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	g.setFloors()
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

// step takes one, and records its samples. If a switch changes within it, the solution starts again from
// there, with amounts for room.
func (g *integration) step(amounts []float64) (hasSwitched bool, err error) {
	from := g.solver.Time()
	if err := g.solver.Step(g.stepLimit()); err != nil {
		return false, g.explain(err)
	}
	g.steps++
	to := g.solver.Time()
	if g.equations.Varies() {
		var at float64
		if at, hasSwitched = g.equations.NextSwitch(g.solver, from, to); hasSwitched {
			to = at
		}
	}
	g.sampleUntil(to)
	if hasSwitched {
		g.amountsAt(to, amounts)
		g.equations.Decide(to, amounts)
		g.solver.Start(to, amounts, g.until, g.accuracy)
		g.testedSteps = -stepsPerTest // since small amounts may now multiply
	}
	g.noteExtremes(g.solver.State())
	if g.steps%stallSteps == 0 {
		return hasSwitched, g.checkStall()
	}
	return hasSwitched, nil
}

// stepLimit returns the time that the next step must not pass.
func (g *integration) stepLimit() float64 {
	if !g.equations.Varies() {
		return g.until
	}
	from := g.solver.Time()
	to := min(from+g.solver.StepSize(), g.until)
	least := 1e-14 * from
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
		g.amountsAt(due, g.sample)
		g.stage.record(due, g.sample)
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

// amountsAt is the solver's At, with zero for an amount that is below it only by an error.
func (g *integration) amountsAt(t float64, amounts []float64) {
	g.solver.At(t, amounts)
	for i, amount := range amounts {
		if amount < 0 && (g.accuracy.NonNegative || -amount <= 1e-12*g.peak(i)+g.solver.Floor[i]) {
			amounts[i] = 0
		}
	}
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

func (g *integration) checkStall() error {
	now := g.solver.Time()
	way := now
	if finite(g.until) {
		way = min(now, g.until-now)
	}
	if now-g.stallFrom > stallShare*way {
		g.stallFrom = now
		return nil
	}
	if g.solver.StepsSinceStart() < stallSteps/100 {
		return g.ruleError(g.equations.FirstToSwitch(), fmt.Sprintf("this rate switches back and forth without end at time %.6g", now),
			"Replace its threshold with a steep function, such as a Hill function.")
	}
	return g.explain(&ode.StepError{Time: now, Unknown: g.solver.Strained()})
}

// explain says in the model's terms why the solver cannot go on.
func (g *integration) explain(err error) error {
	stuck, isStuck := errors.AsType[*ode.StepError](err)
	if !isStuck {
		return err
	}
	state := g.solver.State()
	if err := g.checkGrowth(1e100); err != nil {
		return err
	}
	// A rate may have no value just ahead.
	slopes := make([]float64, len(state))
	g.equations.Derivative(stuck.Time, state, slopes)
	for _, ahead := range []float64{0, 1e-12 * stuck.Time, 1e-8 * stuck.Time, 1e-200} {
		for i := range state {
			g.sample[i] = state[i] + ahead*slopes[i]
			if ahead == 0 {
				g.sample[i] = state[i]
			}
		}
		if err := g.equations.CheckRates(stuck.Time+ahead, g.sample); err != nil {
			return g.placeRateError(err)
		}
	}
	return g.speciesError(stuck.Unknown, fmt.Sprintf("cannot be computed to the tolerance after time %.6g", stuck.Time),
		tooStiff)
}
