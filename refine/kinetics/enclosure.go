package kinetics

// Plain interval arithmetic forgets why a branch was chosen, so it finds max(0, x) or a table negative around
// each kink. Here each branch is bounded on the assumption that it is the chosen one.

import "math"

// Enclosure bounds rates over spans of time, while the observables stay as its [Values] hold them.
type Enclosure struct {
	values  *Values
	span    interval
	amounts *interval // unless it is nil, what each observable may be instead
	// These are by node. A range is up to date if it has the present stamp. Each set of assumptions has its own.
	ranges, assumed []interval
	stamps          []int
	stamp, issued   int
	// visits is how many more nodes may be bounded before assumptions stop, since each can double the work.
	visits       int
	mayLackValue bool
}

// NewEnclosure returns one for the rates of v.
func NewEnclosure(v *Values) *Enclosure {
	nodes := len(v.nodes)
	e := &Enclosure{values: v, ranges: make([]interval, nodes), assumed: make([]interval, nodes), stamps: make([]int, nodes)}
	for id := range e.assumed {
		e.assumed[id] = everything
	}
	return e
}

// Bounds returns bounds on [Values.Rate] between two times, to within rounding. They may be wide, or infinite.
// One is infinite wherever the rate may be infinite or NaN.
func (e *Enclosure) Bounds(reaction int, from, to float64) (low, high float64) {
	v := e.values
	e.span = interval{from, to}
	e.visits = 1000 + 4*len(v.nodes)
	e.mayLackValue = false
	e.newStamp()
	bounds := e.rangeOf(v.rates[reaction]).scaled(v.Network.Reactions[reaction].Factor)
	if e.mayLackValue {
		return math.Inf(-1), bounds.high
	}
	return bounds.low, bounds.high
}

func (e *Enclosure) newStamp() {
	e.issued++
	e.stamp = e.issued
}

func (e *Enclosure) rangeOf(id int32) interval {
	n := &e.values.nodes[id]
	switch {
	case n.op == clock:
		return e.span.within(e.assumed[id])
	case n.op == observable && e.amounts != nil:
		return e.amounts.within(e.assumed[id])
	case n.op.isInput():
		return e.exactly(e.values.numbers[id])
	case e.stamps[id] == e.stamp:
		return e.ranges[id]
	}
	e.visits--
	var result interval
	if n.op == choose || n.op == either {
		result = e.rangeOfChoice(n)
	} else {
		result = e.rangeOfFunction(n)
	}
	e.ranges[id] = result.within(e.assumed[id])
	e.stamps[id] = e.stamp
	return e.ranges[id]
}

func (e *Enclosure) exactly(value float64) interval {
	e.mayLackValue = e.mayLackValue || math.IsNaN(value)
	return point(value)
}

func (e *Enclosure) rangeOfFunction(n *node) interval {
	var b, c interval
	a := e.rangeOf(n.a)
	if n.b != zero {
		b = e.rangeOf(n.b)
	}
	if n.c != zero {
		c = e.rangeOf(n.c)
	}
	if a.width() == 0 && b.width() == 0 && c.width() == 0 {
		return e.exactly(n.compute(a.low, b.low, c.low)) // so that a switch on the amounts falls as it does in the rate
	}
	result := n.enclose(a, b, c)
	e.mayLackValue = e.mayLackValue || result == everything || n.mayLackValue(a, b)
	switch {
	case e.mayLackValue && (n.op == positive || n.op == nonNegative):
		return result.join(point(0)) // as a comparison with NaN fails
	case n.op == add && result.low < 0 && -result.low < ownError*math.Abs(a.low):
		return interval{0, max(result.high, 0)} // as where a line of a table comes down to zero
	}
	return result
}

// mayLackValue reports whether some arguments give NaN, although the node's range does not show it.
func (n *node) mayLackValue(a, b interval) bool {
	isInfinite := func(x interval) bool { return x.low < -math.MaxFloat64 || x.high > math.MaxFloat64 }
	switch n.op {
	case add:
		return math.IsNaN(a.low+b.high) || math.IsNaN(a.high+b.low)
	case subtract:
		return math.IsNaN(a.low-b.low) || math.IsNaN(a.high-b.high)
	case multiply:
		return isInfinite(a) && b.has(0) || isInfinite(b) && a.has(0)
	case divide:
		return b.has(0) && a.has(0) || isInfinite(b) && isInfinite(a)
	case power:
		return a.low < 0 && b != point(math.Trunc(b.low))
	case apply:
		f := &functions[n.function]
		if f.period > 0 {
			return isInfinite(a)
		}
		return a.low < 0 && math.IsNaN(f.value(a.low))
	}
	return false
}

func (e *Enclosure) rangeOfChoice(n *node) interval {
	switch e.rangeOf(n.a) {
	case point(1):
		return e.rangeOf(n.b)
	case point(0):
		return e.rangeOf(n.c)
	}
	test := &e.values.nodes[n.a]
	if test.op != positive && test.op != nonNegative || e.visits < 0 || e.mayLackValue {
		return e.rangeOf(n.b).join(e.rangeOf(n.c))
	}
	left, right := test.a, zero
	if difference := &e.values.nodes[test.a]; difference.op == subtract {
		left, right = difference.a, difference.b
	}
	return e.rangeIfAbove(n.b, left, right).join(e.rangeIfAbove(n.c, right, left))
}

// rangeIfAbove bounds a node on the assumption that the node upper is at least the node lower.
func (e *Enclosure) rangeIfAbove(id, upper, lower int32) interval {
	high, low := e.rangeOf(upper).high, e.rangeOf(lower).low
	stamp, ofUpper, ofLower := e.stamp, e.assumed[upper], e.assumed[lower]
	e.assumed[upper].low = max(ofUpper.low, low)
	e.assumed[lower].high = min(ofLower.high, high)
	e.newStamp()
	result := e.rangeOf(id)
	e.stamp, e.assumed[upper], e.assumed[lower] = stamp, ofUpper, ofLower
	return result
}

// within returns the part of x that is within limits, or else the nearest limit.
func (x interval) within(limits interval) interval {
	if limits.low <= x.low && x.high <= limits.high {
		return x
	}
	return interval{min(max(x.low, limits.low), limits.high), min(max(x.high, limits.low), limits.high)}
}
