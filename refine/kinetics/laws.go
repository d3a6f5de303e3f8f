package kinetics

// This file has what a stochastic method must know of a rate besides its value.

import (
	"cmp"
	"math"
	"slices"
)

// Law returns a number that two reactions share only if their rates differ by no more than their factors.
func (s *System) Law(reaction int) int { return int(s.rates[reaction]) }

// Doubts tells a rate that is wrong from one that only looks so. It reads the state that its [Values] hold.
type Doubts struct {
	values *Values
	errors []float64 // by node, a bound on its rounding error, if its stamp is the present one
	stamps []int
	stamp  int
	roots  []int32 // the nodes whose ranges leave out the arguments for which they have no value
}

// NewDoubts returns those about the rates of v.
func NewDoubts(v *Values) *Doubts {
	d := &Doubts{values: v, errors: make([]float64, len(v.nodes)), stamps: make([]int, len(v.nodes))}
	for id, n := range v.nodes {
		if n.op == power || n.op == apply && math.IsNaN(functions[n.function].value(-1)) {
			d.roots = append(d.roots, int32(id))
		}
	}
	return d
}

// Bounds is [Values.RateBounds], with a lower bound of minus infinity if the rate may take a root or a
// logarithm of a negative number.
func (d *Doubts) Bounds(reaction int, from, to float64) (low, high float64) {
	v := d.values
	low, high = v.RateBounds(reaction, from, to)
	argument := func(id int32) interval {
		switch {
		case id == timeNode:
			return interval{from, to}
		case v.nodes[id].op.isInput():
			return point(v.numbers[id])
		}
		return v.ranges[id]
	}
	for _, id := range d.roots {
		n := &v.nodes[id]
		if v.rangeStamps[id] != v.rangeStamp || argument(n.a).low >= 0 {
			continue
		}
		if exponent := argument(n.b); n.op != power || exponent != point(math.Trunc(exponent.low)) {
			return math.Inf(-1), high
		}
	}
	return low, high
}

// Rounding returns a bound on how far rounding may have moved [Values.Rate], by a running error analysis
// (Higham, Accuracy and Stability of Numerical Algorithms, 2002, section 3.3).
func (d *Doubts) Rounding(reaction int) float64 {
	d.stamp++
	return d.values.Network.Reactions[reaction].Factor * d.errorOf(d.values.rates[reaction])
}

// errorOf returns a node's own rounding, plus how far that of each argument moves it.
func (d *Doubts) errorOf(id int32) float64 {
	const ownError = 0x1p-50
	v := d.values
	if d.stamps[id] == d.stamp {
		return d.errors[id]
	}
	n, value := &v.nodes[id], v.value(id)
	bound := ownError * math.Abs(value)
	switch {
	case n.op == constant:
		bound += d.inheritedByConstant(id)
	case n.op.isInput() || n.op.isSwitch():
	case n.op == choose || n.op == either:
		chosen := n.c
		if v.value(n.a) != 0 {
			chosen = n.b
		}
		bound = d.errorOf(chosen)
	default:
		a, b, c := v.value(n.a), v.value(n.b), v.value(n.c)
		bound += finiteOrZero(math.Abs(n.compute(a+d.errorOf(n.a), b, c) - value))
		bound += finiteOrZero(math.Abs(n.compute(a, b+d.errorOf(n.b), c) - value))
	}
	d.errors[id] = bound
	d.stamps[id] = d.stamp
	return bound
}

func (d *Doubts) inheritedByConstant(id int32) float64 {
	v := d.values
	at, isFormula := slices.BinarySearchFunc(v.formulas, id, func(f formula, id int32) int { return cmp.Compare(f.node, id) })
	if !isFormula {
		return 0
	}
	f := v.formulas[at]
	if _, isGiven := v.givenTo(f); isGiven || f.expr != nil && f.expr.Op.IsTruth() {
		return 0
	}
	if f.expr == nil {
		return d.errorOf(f.args[0])
	}
	total := 0.0
	for i, moved := range f.args {
		shift := d.errorOf(moved)
		v.args = v.args[:0]
		for _, arg := range f.args {
			v.args = append(v.args, v.numbers[arg])
		}
		v.args[i] += shift
		value, _ := f.expr.ValueFor(v.args) // it had one in Update
		total += finiteOrZero(math.Abs(value - v.numbers[id]))
	}
	return total
}
