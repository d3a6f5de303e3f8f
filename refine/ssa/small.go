package ssa

// In a small network, groups and trees cost more than they save. There each channel is a group of its own. An
// event works out the propensities that it changes from a list, and all are added up again, a block at a time.

import (
	"math"
	"slices"
)

const (
	// mostSmall bounds the reactions of a small network.
	mostSmall = 64
	blockSize = 4
)

// byByte is an array that a byte indexes, which needs no check.
type byByte [math.MaxUint8 + 1]float64

// product names the three factors that multiply the constant of a channel. Only the hub can be a law.
type product struct{ channel, hub, other, own uint8 }

// effect is all that an event of a channel does.
type effect struct {
	product
	changes    []change
	dependents []product
	timedLaw   int32 // its law if that is timed, or none
	recounts   bool
}

// canBeSmall reports whether a plan, in which each channel is a group, fits the form of a product.
func (p *Plan) canBeSmall() bool {
	return p.factors <= len(byByte{}) && !slices.ContainsFunc(p.groups, func(g group) bool { return len(g.others) > 1 })
}

func (p *Plan) listEffects() {
	p.effects = make([]effect, len(p.groups))
	for i, g := range p.groups {
		e := &p.effects[i]
		e.product = product{channel: uint8(i), hub: uint8(g.hub), other: uint8(p.unit), own: uint8(p.channels[i].own)}
		if len(g.others) > 0 {
			e.other = uint8(g.others[0])
		}
		e.changes = p.changes.row(int32(i))
		e.recounts = len(p.recounts.row(int32(i))) > 0
		e.timedLaw = none
		if p.isTimed(&g) {
			e.timedLaw = g.law
		}
	}
	for i := range p.effects {
		for _, g := range p.groupsChangedBy(int32(i)) {
			p.effects[i].dependents = append(p.effects[i].dependents, p.effects[g].product)
		}
	}
}

func (p *Plan) groupsChangedBy(channel int32) []int32 {
	var groups []int32
	for _, c := range p.changes.row(channel) {
		groups = append(groups, p.dependents.row(c.index)...)
	}
	for _, c := range p.recounts.row(channel) {
		for _, law := range p.counts[c.index].readers {
			groups = append(groups, p.dependents.row(p.laws[law].factor)...)
		}
	}
	slices.Sort(groups)
	return slices.Compact(groups)
}

// small is the sampler of a small network. Its arrays hold the slices of the same names in its process.
type small struct {
	*Process
	factors, constants, propensities byByte
	before                           byByte // by block, the total of those before it
	lastBlock                        uint8
}

func newSmall(p *Process) *small {
	channels := len(p.plan.channels)
	s := &small{Process: p, lastBlock: uint8((channels - 1) / blockSize)}
	p.factors, p.constants, p.propensities = s.factors[:p.plan.factors], s.constants[:channels], s.propensities[:channels]
	return s
}

func (s *small) likeliestIn(g *group) (channel int32) { return g.first }

// These two have nothing to do, since refresh works out everything.
func (s *small) load()        {}
func (s *small) spread(int32) {}

func (s *small) refresh() {
	for i := range s.plan.effects {
		c := s.plan.effects[i].product
		s.propensities[i] = s.constants[i] * s.factors[c.other] * s.factors[c.own]
		if s.propensities[i] != 0 { // or else it stays so, even if the law is NaN
			s.propensities[i] *= s.factors[c.hub]
		}
	}
	s.total = s.addUp()
}

func (s *small) addUp() (total float64) {
	a := &s.propensities
	for block := range s.lastBlock + 1 {
		i := block * blockSize
		s.before[block] = total
		total += (a[i] + a[i+1]) + (a[i+2] + a[i+3])
	}
	return total
}

// run has the steps of an event in one loop, as calls would be a large share of its time.
func (s *small) run(limit float64) error {
	p, a, effects := s.Process, &s.propensities, s.plan.effects
	for p.due < limit && p.steps < p.nextLook {
		p.steps++
		// Choose a block, then a pair, then a channel. Rounding never leads to a propensity of zero.
		rest := p.random.uniform() * p.total
		block := uint8(0)
		for block < s.lastBlock && rest >= s.before[block+1] {
			block++
		}
		rest -= s.before[block]
		i := block * blockSize
		if pair := a[i] + a[i+1]; rest >= pair && a[i+2]+a[i+3] > 0 {
			rest -= pair
			i += 2
		}
		if rest >= a[i] && a[i+1] > 0 {
			i++
		}
		e := &effects[i]
		if e.timedLaw != none && !p.keeps(e.timedLaw) {
			return p.reject(e.timedLaw, int32(i))
		}

		p.events++
		for _, c := range e.changes {
			amount := s.factors[uint8(c.index)] + c.gain
			s.factors[uint8(c.index)] = amount
			if amount >= MostCopies {
				return p.amountError(c.index)
			}
		}
		if e.recounts {
			p.recount(int32(i))
			if untilExpiry := p.expiry - p.epoch; untilExpiry < limit {
				limit = untilExpiry
			}
		}
		for _, c := range e.dependents {
			a[c.channel] = s.constants[c.channel] * s.factors[c.other] * s.factors[c.own] * s.factors[c.hub]
		}
		p.total = s.addUp()

		if !(p.total > 0 && p.total <= math.MaxFloat64) {
			return p.schedule()
		}
		word := p.random.next()
		wait, isInside := underZiggurat(word)
		if !isInside {
			wait = p.random.overhang(word)
		}
		p.due += wait / p.total
	}
	return nil
}
