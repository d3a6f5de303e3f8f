package kinetics

import (
	"cmp"
	"math"
	"slices"
)

// ownError is the relative error that one operation is allowed.
const ownError = 0x1p-50

// Rounding bounds how far rounding may have moved a rate, by a running error analysis (Higham, Accuracy and
// Stability of Numerical Algorithms, 2002, section 3.3).
type Rounding struct {
	values *Values
	errors []float64 // by node, up to date if its stamp is the present one
	stamps []int
	stamp  int
}

// NewRounding returns one for the rates of v.
func NewRounding(v *Values) *Rounding {
	return &Rounding{values: v, errors: make([]float64, len(v.nodes)), stamps: make([]int, len(v.nodes))}
}

// Of returns the bound for the present [Values.Rate] of a reaction.
func (r *Rounding) Of(reaction int) float64 {
	r.stamp++
	return r.values.Network.Reactions[reaction].Factor * r.errorOf(r.values.rates[reaction])
}

// isRoundingAlone reports whether rounding can account for all of a finite constant.
func (v *Values) isRoundingAlone(id int32) bool {
	const greatest = 1e-6 // that is worth the work
	if !(math.Abs(v.numbers[id]) < greatest) {
		return false
	}
	if v.rounding == nil {
		v.rounding = NewRounding(v)
	}
	v.rounding.stamp++
	return math.Abs(v.numbers[id]) <= v.rounding.errorOf(id)
}

// errorOf returns a node's own rounding, plus how far that of each argument moves it.
func (r *Rounding) errorOf(id int32) float64 {
	v := r.values
	if r.stamps[id] == r.stamp {
		return r.errors[id]
	}
	n, value := &v.nodes[id], v.value(id)
	bound := ownError * math.Abs(value)
	switch {
	case n.op == constant:
		bound += r.inheritedByConstant(id)
	case n.op.isInput() || n.op.isSwitch():
	case n.op == choose || n.op == either:
		chosen := n.c
		if v.value(n.a) != 0 {
			chosen = n.b
		}
		bound = r.errorOf(chosen)
	default:
		a, b, c := v.value(n.a), v.value(n.b), v.value(n.c)
		bound += finiteOrZero(math.Abs(n.compute(a+r.errorOf(n.a), b, c) - value))
		bound += finiteOrZero(math.Abs(n.compute(a, b+r.errorOf(n.b), c) - value))
	}
	r.errors[id] = bound
	r.stamps[id] = r.stamp
	return bound
}

func (r *Rounding) inheritedByConstant(id int32) float64 {
	v := r.values
	at, isFormula := slices.BinarySearchFunc(v.formulas, id, func(f formula, id int32) int { return cmp.Compare(f.node, id) })
	if !isFormula {
		return 0
	}
	f := v.formulas[at]
	if _, isGiven := v.givenTo(f); isGiven || f.expr != nil && f.expr.Op.IsTruth() {
		return 0
	}
	if f.expr == nil {
		return r.errorOf(f.args[0])
	}
	total := 0.0
	for i, moved := range f.args {
		shift := r.errorOf(moved)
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
