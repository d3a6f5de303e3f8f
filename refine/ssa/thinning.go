package ssa

// A timed law stands in the sums at an upper bound, which holds for a window of time. A candidate is kept with
// the chance of the rate over that bound. A bound may be replaced at any moment without bias, so the windows
// adapt: one that ends is followed by a wider one, and one that wastes a candidate by a narrower one.

import (
	"math"
	"slices"
)

// window is the time for which the bounds on a timed law hold. It leaves out its end.
type window struct {
	start, end float64
	low        float64
	width      float64 // to try next
	isHeld     bool    // it is too short to divide, so the rate is taken as constant
	held       int     // how many such have come in a row
}

const (
	// narrowest is the width of a window near time 0 that is not divided. Its inverse is still finite.
	narrowest = 1e-290
	// usedShare is how much of a window must have passed when it is replaced early, or the next is narrower.
	// A wide one takes longer to bound, as it may span a whole table.
	usedShare = 1.0 / 64
	// mostHeld bounds the undividable windows in a row. A jump or a pole needs only a few.
	mostHeld = 1 << 12
)

// open starts a window at a time, and returns the upper bound in it. The window ends where the rate can no
// longer be run. If that is so already, the result is NaN.
func (p *Process) open(w *window, reaction int, from float64) float64 {
	if from < w.end && from-w.start < w.width*usedShare {
		w.width /= 2
	}
	w.start = from
	least := max(math.Nextafter(from, math.Inf(1))-from, narrowest)
	w.width = max(w.width, least)
	w.end = min(from+w.width, p.until)
	for w.end > from+least {
		last := math.Nextafter(w.end, 0)
		low, high := p.enclosure.Bounds(reaction, from, last)
		isBounded := high <= math.MaxFloat64
		if (low < 0 || !isBounded) && math.IsNaN(p.rateAt(reaction, from)) {
			break
		}
		if !isBounded {
			w.width = min(w.width, w.end-from) / 2
			w.end = from + w.width
			continue
		}
		if low < 0 {
			if fault, found := p.findFault(reaction, from, last, low); found {
				w.end = fault
				continue
			}
			w.width /= 2 // in the hope of a window that needs no search
		}
		w.low, w.isHeld = low, false
		return max(high, 0)
	}
	w.low, w.isHeld = p.rateAt(reaction, from), true
	w.end = min(from+least, p.until)
	if math.IsNaN(w.low) {
		w.end = p.until
	}
	return w.low
}

// keeps reports whether a candidate of a timed law is an event.
func (p *Process) keeps(law int32) bool {
	l := &p.plan.laws[law]
	level := p.random.uniform() * p.factors[l.factor]
	return level < p.windows[law].low || level < p.rateAt(l.reaction, p.now())
}

// reject narrows the window of a candidate that was not kept, and schedules the next.
func (p *Process) reject(law, channel int32) error {
	if now := p.now(); math.IsNaN(p.rateAt(p.plan.laws[law].reaction, now)) {
		return p.rateError(int(p.plan.channels[channel].reaction), now)
	}
	p.windows[law].width /= 2
	p.update(law)
	return p.schedule()
}

// renewWindows moves to the end of the first window, and replaces each that ends there.
func (p *Process) renewWindows() error {
	p.epoch, p.due = p.expiry, 0
	p.expiry = p.until
	for _, law := range p.plan.timed {
		w := &p.windows[law]
		if w.end > p.epoch {
			continue
		}
		w.held++
		if !w.isHeld {
			w.held = 0
		}
		l := &p.plan.laws[law]
		if w.held > mostHeld {
			return &StallError{Reaction: l.reaction, Time: p.epoch, IsUnbounded: true}
		}
		w.width = min(2*w.width, p.until)
		p.factors[l.factor] = p.open(w, l.reaction, p.epoch)
		p.sampler.spread(l.factor)
	}
	p.findExpiry()
	p.steps++
	return p.schedule()
}

func (p *Process) findExpiry() {
	p.expiry = p.until
	for _, law := range p.plan.timed {
		p.expiry = min(p.expiry, p.windows[law].end)
	}
}

// box is a span of time in which a rate may be negative, down to low.
type box struct{ from, to, low float64 }

// mostSplits bounds a search for a fault. Interval arithmetic never clears a rate such as x + |x|.
const mostSplits = 200

// findFault looks for a time at which a rate stops being one that can be run. It is sound at from, and its
// lower bound is negative. The search splits the span with the lowest bound first (Skelboe, 1974), so it
// homes in on a dip however narrow.
func (p *Process) findFault(reaction int, from, to, low float64) (t float64, found bool) {
	if math.IsNaN(p.rateAt(reaction, to)) {
		return p.onset(reaction, from, to), true
	}
	finest := 0x1p-60 * (to - from)
	p.boxes = append(p.boxes[:0], box{from, to, low})
	for splits := 0; splits < mostSplits && len(p.boxes) > 0; splits++ {
		b := p.boxes[len(p.boxes)-1]
		p.boxes = p.boxes[:len(p.boxes)-1]
		middle := b.from + (b.to-b.from)/2
		if middle <= b.from || middle >= b.to || b.to-b.from < finest {
			continue
		}
		if math.IsNaN(p.rateAt(reaction, middle)) {
			return p.onset(reaction, from, middle), true
		}
		p.addBox(reaction, b.from, middle)
		p.addBox(reaction, middle, b.to)
	}
	return 0, false
}

// addBox keeps a span if the rate may be negative in it. The lowest bound comes last.
func (p *Process) addBox(reaction int, from, to float64) {
	low, _ := p.enclosure.Bounds(reaction, from, to)
	if low >= 0 {
		return
	}
	at := len(p.boxes)
	for at > 0 && p.boxes[at-1].low < low {
		at--
	}
	p.boxes = slices.Insert(p.boxes, at, box{from, to, low})
}

// onset returns a time at which a rate cannot be run, just after one at which it can, by bisection.
func (p *Process) onset(reaction int, sound, faulty float64) float64 {
	for {
		middle := sound + (faulty-sound)/2
		if middle <= sound || middle >= faulty {
			return faulty
		}
		if math.IsNaN(p.rateAt(reaction, middle)) {
			faulty = middle
		} else {
			sound = middle
		}
	}
}
