package kinetics

// Interval arithmetic (Moore, Interval Analysis, 1966) bounds an expression over a span of time, and so
// finds a pulse however narrow. The ends are not rounded outwards, so a bound can be off in its last digit.

import "math"

// interval holds the numbers from low to high. Its ends are never NaN.
type interval struct{ low, high float64 }

var everything = interval{math.Inf(-1), math.Inf(1)}

// hull returns the least interval with both values, or everything if one is NaN.
func hull(x, y float64) interval {
	switch {
	case x <= y:
		return interval{x, y}
	case y < x:
		return interval{y, x}
	}
	return everything
}

func point(x float64) interval { return hull(x, x) }

func (x interval) join(y interval) interval {
	if y.low < x.low {
		x.low = y.low
	}
	if y.high > x.high {
		x.high = y.high
	}
	return x
}

func (x interval) has(value float64) bool { return x.low <= value && value <= x.high }

func (x interval) width() float64 { return x.high - x.low }

// least and most return the extreme magnitudes.
func (x interval) least() float64 { return max(x.low, -x.high, 0) }
func (x interval) most() float64  { return max(-x.low, x.high) }

// scaled returns x times a number. An infinite end stands for a large one, so zero times it is zero.
func (x interval) scaled(factor float64) interval {
	times := func(end float64) float64 {
		if end == 0 || factor == 0 {
			return 0
		}
		return end * factor
	}
	return hull(times(x.low), times(x.high))
}

func (x interval) times(y interval) interval { return x.scaled(y.low).join(x.scaled(y.high)) }

func (x interval) over(y interval) interval {
	by := func(divisor float64) interval {
		quotient := func(end float64) float64 {
			if end == 0 || math.IsInf(divisor, 0) {
				return 0
			}
			return end / divisor
		}
		return hull(quotient(x.low), quotient(x.high))
	}
	switch {
	case !y.has(0):
		return by(y.low).join(by(y.high))
	case y.low == 0 && y.high > 0:
		return by(0).join(by(y.high))
	}
	return everything
}

func (x interval) power(y interval) interval {
	raised := func(x interval, exponent float64) interval {
		return hull(raise(x.low, exponent), raise(x.high, exponent))
	}
	if y.width() > 0 || y.low != math.Trunc(y.low) {
		if x.high < 0 || y.width() > 0 && x.low < 0 {
			return everything
		}
		x.low = max(x.low, 0) // below which it has no value
		return raised(x, y.low).join(raised(x, y.high))
	}
	result := raised(x, y.low)
	if x.has(0) {
		if y.low < 0 && x.low < 0 {
			return everything
		}
		return result.join(point(raise(0, y.low)))
	}
	return result
}

// over returns the values of f on x.
func (f *function) over(x interval) interval {
	if f.name == "sqrt" || f.name == "ln" || f.name == "log10" || f.name == "log2" {
		x.low = max(x.low, min(x.high, 0)) // below which it has no value
	}
	result := hull(f.value(x.low), f.value(x.high))
	turn := f.turn
	if f.period > 0 {
		turn += f.period * math.Ceil((x.low-turn)/f.period)
	}
	switch {
	case f.name == "tan" && (x.has(turn) || x.width() >= f.period):
		return everything
	case f.period > 0 && (x.has(turn+f.period) || x.width() >= 2*f.period):
		return interval{-1, 1}
	case x.has(turn):
		return result.join(point(f.value(turn)))
	}
	return result
}

// enclose returns the values of a node that is no input, given those of its arguments.
func (n *node) enclose(a, b, c interval) interval {
	switch n.op {
	case add:
		return hull(a.low+b.low, a.high+b.high)
	case subtract:
		return hull(a.low-b.high, a.high-b.low)
	case multiply:
		if n.a == n.b {
			return a.power(point(2))
		}
		return a.times(b)
	case divide:
		return a.over(b)
	case power:
		return a.power(b)
	case apply:
		return functions[n.function].over(a)
	case kummer:
		// Its slope is not known, so this is an estimate: the corners, and as much again on each side.
		result := point(mratio(a.low, b.high, c.low)).join(point(mratio(a.high, b.low, c.high)))
		result = result.join(point(mratio(a.low, b.low, c.high))).join(point(mratio(a.high, b.high, c.low)))
		return hull(result.low-result.width(), result.high+result.width())
	case choose, either:
		switch a {
		case point(1):
			return b
		case point(0):
			return c
		}
		return b.join(c)
	default: // a switch, which rises with its argument
		return hull(n.compute(a.low, 0, 0), n.compute(a.high, 0, 0))
	}
}
