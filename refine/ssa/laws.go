package ssa

// This file keeps the rates that vary up to date. A law that cannot be run has the value NaN, and sleeps. That
// is harmless until one of its reactions has its reactants, and the total propensity becomes NaN too.

import (
	"math"

	"github.com/catalog/catalog/refine/kinetics"
)

type lawState struct {
	counts    []float64
	updatedAt []int    // by law, the last event that changed what it reads
	windows   []window // by law, if it is timed
	expiry    float64  // the end of the run, or of the first window to end
	boxes     []box    // room for findFault
	memories  []memory // by law, if it reads a sole count
}

// memory has the rates of a law at the counts that this run has lately visited, by their last digits.
type memory [128]struct{ count, rate float64 }

func newLawState(p *Plan) lawState {
	return lawState{
		counts:    make([]float64, len(p.counts)),
		updatedAt: make([]int, len(p.laws)),
		memories:  make([]memory, len(p.laws)),
		windows:   make([]window, len(p.laws)),
	}
}

func (p *Process) loadLaws() {
	clear(p.updatedAt)
	clear(p.memories)
	for i := range p.counts {
		p.setCount(int32(i), p.countAnew(int32(i)))
	}
	p.expiry = p.until
	for i, l := range p.plan.laws {
		p.windows[i] = window{width: p.until}
		p.factors[l.factor] = p.valueOf(int32(i))
	}
	p.findExpiry()
}

func (p *Process) setCount(i int32, value float64) {
	p.counts[i] = value
	p.values.SetObservable(p.plan.counts[i].observable, value)
}

func (p *Process) countAnew(i int32) float64 {
	total := 0.0
	for _, w := range p.plan.system.Network.Observables[p.plan.counts[i].observable].Weights {
		total += w.Count * p.factors[w.Species]
	}
	return total
}

// recount updates the counts that an event has changed, and then the laws that read them.
func (p *Process) recount(channel int32) {
	changes := p.plan.recounts.row(channel)
	for _, c := range changes {
		before := p.counts[c.index]
		after := before + c.gain
		if !p.plan.counts[c.index].isWhole || before >= MostCopies || after >= MostCopies {
			after = p.countAnew(c.index)
		}
		p.setCount(c.index, after)
	}
	for _, c := range changes {
		for _, law := range p.plan.counts[c.index].readers {
			if p.updatedAt[law] != p.events {
				p.updatedAt[law] = p.events
				p.update(law)
			}
		}
	}
}

// update gives a law its present value.
func (p *Process) update(law int32) {
	l, w := &p.plan.laws[law], &p.windows[law]
	wasFirstToEnd := w.end == p.expiry
	if value := p.valueOf(law); value != p.factors[l.factor] {
		p.factors[l.factor] = value
		p.sampler.spread(l.factor)
	}
	if l.isTimed && (wasFirstToEnd || w.end < p.expiry) {
		p.findExpiry()
	}
}

// valueOf returns the rate of a law. For one that is timed it opens a window, and returns the bound in that.
func (p *Process) valueOf(law int32) float64 {
	l := &p.plan.laws[law]
	if l.isTimed {
		return p.open(&p.windows[law], l.reaction, p.now())
	}
	if l.sole == none || p.counts[l.sole] == 0 {
		return p.rate(l.reaction)
	}
	count := p.counts[l.sole]
	known := &p.memories[law][uint64(int64(count))%uint64(len(memory{}))]
	if known.count != count {
		known.count, known.rate = count, p.rate(l.reaction)
	}
	return known.rate
}

// rate returns that of a reaction: zero if it is negative by rounding, and NaN if it cannot be run.
func (p *Process) rate(reaction int) float64 {
	switch rate := p.values.Rate(reaction); {
	case rate >= 0 && rate <= math.MaxFloat64:
		return rate
	case rate < 0 && rate >= -math.MaxFloat64 && -rate <= p.rounding.Of(reaction):
		return 0
	}
	return math.NaN()
}

func (p *Process) rateAt(reaction int, t float64) float64 {
	p.values.SetTime(t)
	return p.rate(reaction)
}

func (p *Process) rateError(reaction int, t float64) error {
	p.values.SetTime(t)
	rate := p.values.Rate(reaction) / p.plan.system.Network.Reactions[reaction].Factor
	return &kinetics.RateError{Reaction: reaction, Rate: rate, Time: t}
}

// wakeLaws makes the total propensity finite, or says why it is not. A timed law may have become sound in its sleep.
func (p *Process) wakeLaws() error {
	for i := range p.plan.groups {
		g := &p.plan.groups[i]
		if g.law == none || !math.IsNaN(p.propensities[i]) {
			continue
		}
		p.update(g.law)
		p.sampler.refresh()
		if math.IsNaN(p.factors[g.hub]) {
			return p.rateError(p.likeliestIn(g), p.now())
		}
	}
	if !(p.total <= math.MaxFloat64) {
		return p.stall()
	}
	return nil
}
