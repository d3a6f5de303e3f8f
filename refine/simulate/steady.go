package simulate

// A steady state is found by integration, so that it is the one which the initial state leads to. Whenever
// a doubling of the time has changed little, Newton's method looks for a point of rest. That must be near,
// and stable.

import (
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/refine/ode"
	"github.com/catalog/catalog/schema/model"
)

const (
	// nearness is how many relative tolerances the point of rest may be away.
	nearness = 10
	// vanishing is the share of its peak within which a species that tends to zero has arrived.
	vanishing = 1e-8
	// mostDoublings ends the search in a model that grows for ever.
	mostDoublings = 160
)

// restSearch is what the search for a steady state remembers.
type restSearch struct {
	matters     []bool    // by species
	margins     []float64 // likewise: see [ode.Nearness]
	swing       float64   // the greatest change in the last doubling, as a share of the species' peak
	moving      int       // the species that keeps the state from being steady
	isUnstable  bool      // whether the last point of rest was, and the state too near it to leave
	isDamped    bool      // whether the solver's order has been limited
	traceDecade int       // that of the first sample after time 0
}

func (g *integration) beginRestSearch() {
	g.restSearch = restSearch{
		matters:     g.matters,
		margins:     g.margins,
		swing:       math.Inf(1),
		traceDecade: int(math.Floor(math.Log10(g.doubling.end))),
	}
}

// traceTime returns that of the next sample on the way to a steady state: 1, 2, … 9, 10, 20 and so on.
func (g *integration) traceTime() float64 {
	digit, decade := float64(1+g.sampled%9), g.traceDecade+g.sampled/9
	if decade < 0 {
		return digit / math.Pow10(-decade)
	}
	return digit * math.Pow10(decade)
}

// seekRest is called at the end of each doubling. If the state is then steady, it puts that in amounts, and records
// the rest of the stage.
func (g *integration) seekRest(amounts []float64) (isSteady bool, err error) {
	// A stage that ends at a given time needs this only when rounding keeps its steps short.
	if finite(g.until) && (g.isTimed || !g.isCramped()) {
		return false, nil
	}
	previousSwing := g.swing
	isQuiet := g.isQuiet()
	if isQuiet {
		isSteady, err = g.confirmRest(amounts)
	}
	switch {
	case err != nil:
	case isSteady:
		g.recordRest(amounts)
	case isQuiet && !g.isDamped && g.swing > previousSwing/2 && g.hasTurned() && g.stepsInDoubling() > manySteps:
		g.isDamped = true
		g.solver.LimitOrder(2)
	case !isQuiet && g.isDamped:
		g.isDamped = false
		g.solver.LimitOrder(ode.MaxOrder)
	case !finite(g.until) && g.isHopeless(previousSwing):
		err = g.noSteadyState()
	}
	return isSteady, err
}

// isQuiet reports whether the last doubling changed so little that the point of rest may be near. What is
// left of an exponential approach is the square of such a change. It also sets margins, swing and moving.
func (g *integration) isQuiet() bool {
	if g.matters == nil {
		g.matters = g.speciesThatMatter()
	}
	isQuiet := true
	share := math.Sqrt(nearness * g.accuracy.Rtol)
	g.swing = 0
	for i, amount := range g.solver.State() {
		g.margins[i] = math.Inf(1)
		if !g.matters[i] {
			continue
		}
		g.margins[i] = nearness * g.solver.Floor[i]
		if !finite(g.until) { // at a given time, what vanishes has some amount left
			g.margins[i] += vanishing * g.peak(i)
		}
		change := g.doubling.highs[i] - g.doubling.lows[i]
		isQuiet = isQuiet && (change <= share*math.Abs(amount) || math.Abs(amount) <= g.margins[i] && change <= share*g.peak(i))
		if change > g.swing*g.peak(i) {
			g.swing, g.moving = change/g.peak(i), i
		}
	}
	return isQuiet
}

// speciesThatMatter returns, by species, whether it reacts, or counts in a rate or in a reported value. The
// others, such as a sink, may grow for ever in a steady state.
func (g *integration) speciesThatMatter() []bool {
	matters := make([]bool, len(g.margins))
	for _, r := range g.system.Network.Reactions {
		for _, species := range r.Reactants {
			matters[species] = true
		}
	}
	for _, observable := range g.observables {
		for _, species := range observable.Species {
			matters[species] = true
		}
	}
	return matters
}

// confirmRest reports whether there is a stable point of rest near the state, and puts it in rest.
func (g *integration) confirmRest(rest []float64) (isSteady bool, err error) {
	now, state := g.solver.Time(), g.solver.State()
	near := ode.Nearness{Share: nearness * g.accuracy.Rtol, Margins: g.margins}
	if g.equations.Varies() {
		g.equations.Noise(now, state, 0, g.noise)
		near.Noise = g.noise
	}
	g.isUnstable = false
	if moving := g.solver.Rest(rest, now, near); moving >= 0 {
		g.moving = moving
		return false, nil
	}
	if err := g.checkFloor(ode.RestSpan * now); err != nil {
		return false, err
	}
	if species := g.returning(rest); species >= 0 {
		g.moving = species
		return false, nil
	}
	return g.keepsSwitches(rest) && g.isStable(rest), nil
}

// returning returns a species that tends to zero at a point of rest but would grow again there, however slowly, or −1.
func (g *integration) returning(rest []float64) int {
	sizes := g.scratch
	for i, amount := range g.solver.State() {
		sizes[i] = 0
		if rest[i] == 0 && !g.isPoorlyKnown(i) {
			sizes[i] = math.Abs(amount)
		}
	}
	if slices.Max(sizes) == 0 {
		return -1
	}
	return g.solver.Multiplying(rest, sizes, ode.RestSpan*g.solver.Time())
}

// keepsSwitches reports whether no switch changes on the way to a point of rest.
func (g *integration) keepsSwitches(rest []float64) bool {
	almost := g.scratch
	for i, amount := range g.solver.State() {
		almost[i] = rest[i]
		if rest[i] == 0 {
			almost[i] = math.Copysign(min(math.Abs(amount), lostBelow), amount)
		}
	}
	return g.equations.HoldsAt(g.solver.Time(), almost)
}

// isStable tests a point of rest, since long steps can damp an instability that has had time to show.
func (g *integration) isStable(rest []float64) bool {
	disturbance := g.scratch
	for i, amount := range rest {
		disturbance[i] = 0
		if g.matters[i] && !g.isPoorlyKnown(i) {
			disturbance[i] = amount * math.Sin(float64(i*i+1)) // which follows no symmetry of the network
		}
	}
	species := g.solver.Unstable(rest, disturbance, 4*g.solver.Time())
	if species < 0 {
		return true
	}
	// The steps follow the state away from there only if it is further than their errors.
	g.moving, g.isUnstable = species, true
	for i, amount := range g.solver.State() {
		g.isUnstable = g.isUnstable && math.Abs(amount-rest[i]) <= 10*nearness*g.accuracy.Rtol*math.Abs(rest[i])+g.solver.Floor[i]
	}
	return false
}

// isHopeless reports whether the search should end: the time has doubled too often, or a doubling takes
// very many steps and the changes have not shrunk.
func (g *integration) isHopeless(previousSwing float64) bool {
	budget := max(5_000, min(50_000, 5_000_000/len(g.margins))) // of steps, which are dearer in a large network
	steps := g.stepsInDoubling()
	isEndless := steps > budget && g.swing >= 0.99*previousSwing && (g.isCramped() || slices.Max(g.turns) >= g.doubling.turnsBefore+manyTurns)
	isOutOfReach := g.isCramped() && (steps > 3*budget || g.checkGrowth(g.vast()) != nil)
	return g.isUnstable || isOutOfReach || g.doubling.count >= mostDoublings || isEndless || steps > 200*budget
}

func (g *integration) noSteadyState() error {
	problem := &model.Diagnostic{
		Cause:  fmt.Sprintf("no steady state is reached: %s still changes at time %.0e", g.nameOf(g.moving), g.solver.Time()),
		Remedy: "The model may oscillate, grow without bound, or have rates some 18 decades apart. Give a time instead, and look at its course.",
		Asks:   model.EndTime,
	}
	if g.isSettling {
		problem.Asks = model.SettlingTime
	}
	if g.isUnstable {
		problem.Cause = fmt.Sprintf("no steady state is reached: the state at time %.0e is at rest, but the least change of %s would grow",
			g.solver.Time(), g.nameOf(g.moving))
		problem.Remedy = "The seeds may lie exactly between two outcomes. Change one of them a little."
		problem.Asks = 0
	}
	return model.Diagnostics{problem}
}

// recordRest records the samples that are left, at a steady state. Without times, that is one.
func (g *integration) recordRest(amounts []float64) {
	for ; g.sampled < len(g.stage.times); g.sampled++ {
		g.record(g.stage.times[g.sampled], amounts)
		g.snapshot(g.stage.times[g.sampled], amounts)
	}
	if finite(g.until) {
		return
	}
	for g.traceTime() <= g.solver.Time() {
		g.sampled++
	}
	g.record(g.traceTime(), amounts)
}
