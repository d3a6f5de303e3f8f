package kinetics

import (
	"fmt"
	"math"
	"slices"
)

// Values holds the numbers of one run: the parameters, and what follows from them at one moment.
// It is not safe for concurrent use.
type Values struct {
	*System
	given   map[int32]float64 // by node, the parameters that were set
	numbers []float64         // by node
	// A node that varies is up to date if its stamp is the present one. A constant has that of its last change.
	stamps    []int
	stamp     int
	args      []float64
	rounding  *Rounding // nil until it is needed
	isUpdated bool      // whether the constants have values
}

// NewValues returns room for a run. Call [Values.Update] before reading it.
func (s *System) NewValues() *Values {
	return &Values{
		System:  s,
		given:   map[int32]float64{},
		numbers: slices.Clone(s.literals),
		stamps:  make([]int, len(s.nodes)),
	}
}

// Set gives a parameter a value in place of its definition, from the next [Values.Update] on.
// The error is a [*NameError].
func (v *Values) Set(name string, value float64) error {
	id, found := v.parameters[name]
	if !found {
		return &NameError{Name: name, Kind: "parameter"}
	}
	v.given[id] = value
	return nil
}

// Reset gives each parameter its own definition again, from the next [Values.Update] on.
func (v *Values) Reset() { clear(v.given) }

// Update works out all that depends on the parameters alone. The error may be a [model.FreeError].
func (v *Values) Update() error {
	v.stamp++
	wasUpdated := v.isUpdated
	v.isUpdated = false
	var missing error // that of a free parameter, which the parameter that follows it may excuse
	for _, f := range v.formulas {
		isStale := !wasUpdated || len(f.args) == 0
		v.args = v.args[:0]
		for _, arg := range f.args {
			v.args = append(v.args, v.numbers[arg])
			isStale = isStale || v.stamps[arg] == v.stamp
		}
		value := v.numbers[f.node]
		switch given, isGiven := v.givenTo(f); {
		case isGiven:
			value, missing = given, nil
		case missing != nil:
			return missing
		case f.expr == nil:
			value = v.args[0]
		case isStale:
			value, missing = f.expr.ValueFor(v.args)
		}
		if math.Float64bits(value) != math.Float64bits(v.numbers[f.node]) {
			v.numbers[f.node], v.stamps[f.node] = value, v.stamp
		}
	}
	v.isUpdated = missing == nil
	return missing
}

func (v *Values) givenTo(f formula) (value float64, isGiven bool) {
	if f.expr == nil {
		value, isGiven = v.given[f.node]
	}
	return value, isGiven
}

// Seeds sets amounts to the initial amount of each species. One that depends on the state is NaN, and one that
// only rounding keeps from zero, as it does 1 − 0.7 − 0.2 − 0.1, is zero.
func (v *Values) Seeds(amounts []float64) {
	for i, id := range v.amounts {
		amounts[i] = v.numbers[id]
		switch {
		case v.varies(id):
			amounts[i] = math.NaN()
		case amounts[i] != 0 && v.isRoundingAlone(id):
			amounts[i] = 0
		}
	}
}

// SetTime sets the time at which [Values.Rate] reads.
func (v *Values) SetTime(t float64) {
	v.numbers[timeNode] = t
	v.stamp++
}

// SetObservable sets the value that [Values.Rate] reads for one of the network's observables.
func (v *Values) SetObservable(o int, value float64) {
	v.numbers[firstObservable+int32(o)] = value
	v.stamp++
}

// SetState sets the time, and each observable for some amounts of the species.
func (v *Values) SetState(t float64, amounts []float64) {
	v.observables.Multiply(v.numbers[firstObservable:][:len(v.observables.Ends)], amounts)
	v.SetTime(t)
}

// Read sets values to those of a readout, at a time and for some amounts. It leaves the time, and the
// observables that it needs, as [Values.SetState] would.
func (v *Values) Read(r *Readout, t float64, amounts, values []float64) {
	for _, o := range r.observables {
		v.numbers[firstObservable+int32(o)] = v.observables.Dot(o, amounts)
	}
	v.SetTime(t)
	for _, id := range r.steps {
		n := &v.nodes[id]
		v.numbers[id], v.stamps[id] = n.compute(v.numbers[n.a], v.numbers[n.b], v.numbers[n.c]), v.stamp
	}
	for i, id := range r.nodes {
		values[i] = v.value(id)
	}
}

// Rate returns what multiplies the amounts of a reaction's reactants to give its flux. It includes
// the reaction's factor.
func (v *Values) Rate(reaction int) float64 {
	return v.Network.Reactions[reaction].Factor * v.value(v.rates[reaction])
}

// IsConstant reports whether the rate of a reaction stays the same throughout a run.
func (s *System) IsConstant(reaction int) bool { return !s.varies(s.rates[reaction]) }

// Law returns a number that two reactions share only if their rates differ by no more than their factors.
func (s *System) Law(reaction int) int { return int(s.rates[reaction]) }

// value computes a node at most once for each moment, and no branch that is not chosen.
func (v *Values) value(id int32) float64 {
	n := &v.nodes[id]
	if n.op.isInput() || v.stamps[id] == v.stamp {
		return v.numbers[id]
	}
	var result float64
	switch a := v.value(n.a); {
	case n.op != choose:
		result = n.compute(a, v.value(n.b), v.value(n.c))
	case a != 0:
		result = v.value(n.b)
	default:
		result = v.value(n.c)
	}
	v.numbers[id] = result
	v.stamps[id] = v.stamp
	return result
}

// CanFire returns, by reaction, whether some amounts can lead to a state in which it has a flux.
func (v *Values) CanFire(amounts []float64) []bool {
	isPresent := make([]bool, len(amounts))
	for i, amount := range amounts {
		isPresent[i] = amount != 0
	}
	isAbsent := func(species int) bool { return !isPresent[species] }
	canFire := make([]bool, len(v.rates))
	// Reactions come in the order of their discovery, so a few passes suffice.
	for grew := true; grew; {
		grew = false
		for i, r := range v.Network.Reactions {
			if canFire[i] || slices.ContainsFunc(r.Reactants, isAbsent) || v.IsConstant(i) && v.Rate(i) == 0 {
				continue
			}
			canFire[i] = true
			for _, species := range r.Products {
				if !isPresent[species] && !v.Network.Species[species].Fixed {
					isPresent[species] = true
					grew = true
				}
			}
		}
	}
	return canFire
}

// RateError reports a rate that a method cannot run.
type RateError struct {
	Reaction int
	Rate     float64 // without the reaction's factor
	Time     float64
}

func (e *RateError) Error() string {
	return fmt.Sprintf("reaction %d has a rate of %g at time %g", e.Reaction, e.Rate, e.Time)
}
