package kinetics

// A solver sees a rate only at the ends of its steps. So no step may be so long that a pulse could lie between them.

import (
	"math"
	"slices"
)

// gentlePower is the greatest exponent that cannot make a narrow pulse.
const gentlePower = 4

// isSteep reports whether a node can make a narrow pulse of arguments that change slowly. Sums and
// products cannot.
func (e *Equations) isSteep(n *node) bool {
	switch n.op {
	case divide:
		return e.varies(n.b)
	case power:
		exponent := e.held[n.b]
		return e.varies(n.b) || exponent < 0 || exponent > gentlePower || exponent != math.Trunc(exponent)
	}
	return n.op == apply
}

// LongestStep returns the latest time, up to to, that a step from from may reach without passing over a
// pulse. The path must predict the amounts. The step is never shorter than least.
func (e *Equations) LongestStep(path Trajectory, from, to, least float64) float64 {
	if len(e.steep) == 0 && len(e.toggles) == 0 {
		return to
	}
	if !e.isInBox(path, to) || !e.box.isGentle || !e.box.isSwitchless {
		e.layBox(path, from, to)
	}
	if len(e.steep) == 0 || e.box.isGentle && e.isInBox(path, to) {
		return to
	}
	for to-from > 2*least && !e.isResolved(path, from, to) {
		to = from + (to-from)/2
	}
	return to
}

// isResolved reports whether each steep node is close to a polynomial between two times.
func (e *Equations) isResolved(path Trajectory, from, to float64) bool {
	e.enclose(path, from, to)
	return !slices.ContainsFunc(e.steep, func(id int32) bool { return !e.isGentle(id, true) })
}

// isGentle reports whether the arguments of a steep node change little enough over their spans. It may look at their
// values at the ends of a step, if the spans are those of one.
func (e *Equations) isGentle(id int32, hasEnds bool) bool {
	n := &e.nodes[id]
	a, b := e.spans[n.a], e.spans[n.b]
	keepsFromZero := func(id int32) bool { return e.spans[id].keepsFromZero() || hasEnds && e.endsAtZero(id) }
	switch {
	case n.op == divide:
		return keepsFromZero(n.b) || hasEnds && e.isRemovable(id)
	case n.op == apply && functions[n.function].flat == 0:
		return keepsFromZero(n.a)
	case n.op == apply:
		return functions[n.function].isGentleOn(a)
	case e.varies(n.b):
		return exponential.isGentleOn(b.times(logarithm.over(a))) || hasEnds && a.has(0)
	case b.low > gentlePower:
		return b.low*a.width() <= gentlePower*a.most() || raise(a.most(), b.low) < 1e-280
	}
	return keepsFromZero(n.a) && (a.has(0) || b.most()*a.width() <= gentlePower*a.most())
}

var exponential, logarithm = functionNamed("exp"), functionNamed("ln")

// keepsFromZero reports whether the values stay within a small factor of each other.
func (x interval) keepsFromZero() bool { return x.most() <= 4*x.least() }

// endsAtZero reports whether a node is zero at an end of a step, or has no value there. The solver sees that for itself.
func (e *Equations) endsAtZero(id int32) bool {
	ends := e.ends[id]
	return ends.low == 0 || ends.high == 0 || ends == everything
}

// isRemovable reports whether a quotient hardly changes while both its terms near zero, as x/(1 − exp(−x)) does. If an
// observable nears zero too, the two zeros may only be close, as those of x/(K + x) are.
func (e *Equations) isRemovable(id int32) bool {
	nearsZero := func(id int32) bool { return !e.spans[id].keepsFromZero() }
	quotient := e.parabola(id)
	return nearsZero(e.nodes[id].a) && 4*quotient.width() <= quotient.least() && !slices.ContainsFunc(e.readNodes, nearsZero)
}

func (f *function) isGentleOn(x interval) bool {
	if f.period > 0 {
		return x.width() <= 1
	}
	return x.least() >= f.flat || x.width() <= 1+x.least()/4
}
