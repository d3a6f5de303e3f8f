package kinetics

import (
	"math"
	"slices"

	"github.com/catalog/catalog/refine/ode"
)

// Equations are a network's ODEs for the values of one run. They are an [ode.System].
//
// Each comparison and rounding in a rate is a switch. It keeps the position that [Equations.Decide]
// gave it, so the equations are smooth, until [Equations.NextSwitch] finds the time to decide again.
type Equations struct {
	*Values
	*structure
	constants []float64 // by slot: see structure
	padded    []float64 // the amounts, and then 1
	fluxes    []float64
	switches

	signs         *Enclosure
	isNonNegative bool
	leastSeed     float64
	fluxPartials  []float64
	// These are by node.
	partials              [][3]float64
	slopes, uncertainties []float64
}

// NewEquations returns the ODEs that read their parameters from v. Call [Equations.Load] before any other method.
func NewEquations(v *Values) *Equations {
	st := v.structure()
	e := &Equations{
		Values:    v,
		structure: st,
		constants: make([]float64, 2*len(st.channels)),
		padded:    make([]float64, len(v.amounts)+1),
		fluxes:    make([]float64, len(st.channels)),
	}
	e.padded[len(v.amounts)] = 1
	if e.Varies() {
		e.switches = newSwitches(len(v.nodes), len(v.amounts))
		e.partials = make([][3]float64, len(v.nodes))
		e.slopes = make([]float64, len(v.nodes))
		e.uncertainties = make([]float64, len(v.nodes))
	}
	return e
}

// Pattern returns that of the Jacobian.
func (e *Equations) Pattern() *ode.Pattern { return e.pattern }

// Varies reports whether any rate depends on the amounts or the time.
func (e *Equations) Varies() bool { return len(e.varying) > 0 }

// IsNonNegative reports whether the rates are sure to keep every amount from going below zero.
func (e *Equations) IsNonNegative() bool { return e.isNonNegative }

// Scale returns the least of the seeds, other than zero, or 1 if that is less.
func (e *Equations) Scale() float64 { return e.leastSeed }

// Load takes the present parameters, for a solution that starts at a time and some amounts, and has a relative
// tolerance. It refuses, with a [*RateError], a rate that has no finite value there and whose reaction can fire.
func (e *Equations) Load(t float64, amounts []float64, tolerance float64) error {
	e.tolerance = tolerance
	e.isNonNegative = !slices.ContainsFunc(amounts, func(amount float64) bool { return amount < 0 })
	e.leastSeed = 1
	e.Seeds(e.padded)
	for _, amount := range e.padded {
		if amount != 0 {
			e.leastSeed = min(e.leastSeed, math.Abs(amount))
		}
	}
	clear(e.constants)
	var canFire []bool
	for reaction, slot := range e.slots {
		if slot < 0 {
			continue
		}
		rate := e.numbers[e.rates[reaction]]
		if !isFinite(rate) {
			if canFire == nil {
				canFire = e.CanFire(amounts)
			}
			if canFire[reaction] {
				return &RateError{Reaction: reaction, Rate: rate, Time: t}
			}
			continue
		}
		e.isNonNegative = e.isNonNegative && rate >= 0
		e.constants[slot] += e.Network.Reactions[reaction].Factor * rate
	}
	if !e.Varies() {
		return nil
	}
	e.isNonNegative = e.isNonNegative && e.ratesAreNonNegative()
	copy(e.held, e.numbers)
	e.forgetSwitches()
	e.Decide(t, amounts)
	return e.CheckRates(t, amounts)
}

// ratesAreNonNegative reports whether interval arithmetic shows that of the rates that vary, for any time
// and any amounts that are not negative. They must be bounded too: one that divides by its reactant can go
// on when that is gone.
func (e *Equations) ratesAreNonNegative() bool {
	const vast = 1e30
	if e.signs == nil {
		e.signs = NewEnclosure(e.Values)
		e.signs.amounts = &interval{0, vast}
	}
	return !slices.ContainsFunc(e.varying, func(v varyingChannel) bool {
		low, high := e.signs.Bounds(int(v.reaction), 0, vast)
		return low < 0 || math.IsInf(high, 0)
	})
}

// CheckRates returns a [*RateError] for a reaction whose flux has no finite value, or nil.
func (e *Equations) CheckRates(t float64, y []float64) error {
	e.setRates(t, y)
	for _, v := range e.varying {
		if !isFinite(e.constants[2*v.channel]) {
			return &RateError{Reaction: int(v.reaction), Rate: e.constants[2*v.channel], Time: t}
		}
	}
	return nil
}

// setRates takes the amounts, and works out the rates that vary.
func (e *Equations) setRates(t float64, y []float64) {
	copy(e.padded, y)
	if !e.Varies() {
		return
	}
	e.setInputs(t, y)
	e.computeHeld()
	for _, v := range e.varying {
		rate := e.held[v.rate]
		if !isFinite(rate) {
			rate = e.rescue(v)
		}
		e.constants[2*v.channel] = v.factor * rate
	}
}

// rescue returns a rate that has no finite value with the switches as they are held. A branch may have none
// beyond its switch, so they are left free. And it is harmless while a reactant is absent.
func (e *Equations) rescue(v varyingChannel) float64 {
	for _, r := range e.readings {
		e.numbers[r.node] = e.held[r.node]
	}
	e.SetTime(e.held[timeNode])
	rate := e.value(v.rate)
	if !isFinite(rate) && e.perRate(v) == 0 {
		return 0
	}
	return rate
}

func (e *Equations) setInputs(t float64, y []float64) {
	e.held[timeNode] = t
	for _, r := range e.readings {
		value := e.observables.Dot(int(r.node-firstObservable), y)
		if value < 0 && e.isNonNegative {
			value = 0
		}
		e.held[r.node] = value
	}
}

// Derivative sets dy to the rate of change of each amount.
func (e *Equations) Derivative(t float64, y, dy []float64) {
	e.setRates(t, y)
	x, constants, fluxes := e.padded, e.constants[:2*len(e.channels)], e.fluxes[:len(e.channels)]
	for i, c := range e.channels {
		fluxes[i] = constants[2*i]*x[c[0]]*x[c[1]] - constants[2*i+1]*x[c[2]]*x[c[3]]
	}
	e.stoichiometry.MultiplyCompensated(dy, fluxes)
}
