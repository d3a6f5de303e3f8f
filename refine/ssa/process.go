package ssa

import (
	"context"
	"math"

	"github.com/catalog/catalog/refine/kinetics"
)

// Process is one run at a time of a plan. It is not safe for concurrent use.
type Process struct {
	// Progress, unless it is nil, is told the time every few milliseconds.
	Progress func(t float64)

	plan      *Plan
	values    *kinetics.Values
	enclosure *kinetics.Enclosure
	rounding  *kinetics.Rounding
	random    random

	factors   []float64
	constants []float64 // by channel
	partials  tree      // the trees of the groups, one after another
	groups    tree      // of their propensities
	stale     []int32   // the groups whose propensities are out of date
	isStale   []bool
	lawState

	until float64
	// The next candidate for an event is at epoch plus due. The epoch is the last time at which a window
	// ended, so that events within a narrow one are as finely timed as those near time 0.
	epoch, due float64
	steps      int // candidates and windows
	events     int
	pace       pace
}

// NewProcess returns room for runs that read their parameters from values. It sets their time and observables.
func (p *Plan) NewProcess(values *kinetics.Values) *Process {
	return &Process{
		plan:      p,
		values:    values,
		enclosure: kinetics.NewEnclosure(values),
		rounding:  kinetics.NewRounding(values),
		factors:   make([]float64, p.factors),
		constants: make([]float64, len(p.channels)),
		partials:  make(tree, 2*len(p.channels)),
		groups:    make(tree, 2*max(len(p.groups), 1)),
		stale:     make([]int32, 0, len(p.groups)),
		isStale:   make([]bool, len(p.groups)),
		lawState:  newLawState(p),
	}
}

// Start begins a run from time 0 to until, with whole amounts of the species. The run follows from these, the
// parameters and the seed alone. The errors are those of [Process.Advance].
func (p *Process) Start(amounts []float64, until float64, seed uint64) error {
	p.random.seed(seed)
	p.until = until
	p.epoch, p.due = 0, 0
	p.steps, p.events = 0, 0
	p.pace = pace{}
	if err := p.loadAmounts(amounts); err != nil {
		return err
	}
	if err := p.loadConstants(); err != nil {
		return err
	}
	p.loadLaws()
	for i := range p.plan.groups {
		g := &p.plan.groups[i]
		partials := p.partialsOf(g)
		for k, c := range p.plan.channels[g.first:][:g.size] {
			partials.leaves()[k] = p.constants[int(g.first)+k] * p.factors[c.own]
		}
		partials.addUp()
		p.groups.leaves()[i] = p.propensity(g)
	}
	p.groups.addUp()
	return p.schedule()
}

func (p *Process) loadAmounts(amounts []float64) error {
	for i, species := range p.plan.system.Network.Species {
		amount := amounts[i]
		if !(amount >= 0) || amount != math.Trunc(amount) || amount >= MostCopies && !species.Fixed {
			return &AmountError{Species: i, Amount: amount}
		}
		p.factors[i] = amount
	}
	p.factors[p.plan.unit] = 1
	for species, factors := range p.plan.lessened {
		for k, factor := range factors {
			p.factors[factor] = amounts[species] - float64(k+1)
		}
	}
	return nil
}

// loadConstants refuses a constant rate that cannot be run, if the amounts can ever let its reaction fire.
func (p *Process) loadConstants() error {
	reactions := p.plan.system.Network.Reactions
	var canFire []bool
	for _, g := range p.plan.groups {
		for c := g.first; c < g.first+g.size; c++ {
			reaction := int(p.plan.channels[c].reaction)
			if g.law != none {
				p.constants[c] = reactions[reaction].Factor / reactions[p.plan.laws[g.law].reaction].Factor
				continue
			}
			p.constants[c] = p.rate(reaction)
			if !math.IsNaN(p.constants[c]) {
				continue
			}
			if canFire == nil {
				canFire = p.values.CanFire(p.Amounts())
			}
			if canFire[reaction] {
				return p.rateError(reaction, 0)
			}
			p.constants[c] = 0
		}
	}
	return nil
}

// Amounts returns that of each species, and not a copy. They must not be changed.
func (p *Process) Amounts() []float64 { return p.factors[:p.plan.unit] }

// Events returns how many reactions have fired in this run.
func (p *Process) Events() int { return p.events }

// Advance fires the events up to a time, which must not be past the end of the run. The times at which a run
// pauses have no effect on it.
//
// The error is that of ctx, an [*AmountError], a [*StallError], or a [*kinetics.RateError] for a rate that is
// negative by more than rounding, or not finite, while its reaction has its reactants. It ends the run.
func (p *Process) Advance(ctx context.Context, t float64) error {
	for {
		if p.steps%stepsPerLook == 0 {
			if err := p.look(ctx); err != nil {
				return err
			}
		}
		var err error
		switch {
		case p.due >= p.expiry-p.epoch:
			if p.expiry >= t {
				return nil
			}
			err = p.renewWindows()
		case p.due > t-p.epoch:
			return nil
		default:
			err = p.try()
		}
		if err != nil {
			return err
		}
		p.steps++
		if err := p.schedule(); err != nil {
			return err
		}
	}
}

// now returns the time of the present candidate, rounded down so that it stays within each window.
func (p *Process) now() float64 {
	t := min(p.epoch+p.due, p.expiry)
	if t == p.expiry || t-p.epoch > p.due {
		return math.Nextafter(t, 0)
	}
	return t
}

// schedule draws the time of the next candidate.
func (p *Process) schedule() error {
	p.refresh()
	if !(p.groups.total() <= math.MaxFloat64) {
		if err := p.wakeLaws(); err != nil {
			return err
		}
	}
	if total := p.groups.total(); total > 0 {
		p.due += p.random.exponential() / total
	} else {
		p.due = math.Inf(1)
	}
	return nil
}

// try draws a candidate, and fires it unless it is thinned out.
func (p *Process) try() error {
	g := &p.plan.groups[p.groups.choose(p.random.uniform())]
	channel := p.chooseIn(g)
	if g.law != none && p.plan.laws[g.law].isTimed {
		if isKept, err := p.thin(g.law, channel); !isKept {
			return err
		}
	}
	return p.fire(channel)
}

func (p *Process) chooseIn(g *group) (channel int32) {
	if g.size == 1 {
		return g.first
	}
	return g.first + p.partialsOf(g).choose(p.random.uniform())
}

func (p *Process) fire(channel int32) error {
	p.events++
	changes := p.plan.changes.row(channel)
	for _, c := range changes {
		p.factors[c.index] += c.gain
		if p.factors[c.index] >= MostCopies {
			return &AmountError{Species: int(c.index), Amount: p.factors[c.index], Time: p.now()}
		}
	}
	for _, c := range changes {
		p.spread(c.index)
	}
	if len(p.counts) > 0 {
		p.recount(channel)
	}
	return nil
}

// spread updates the partial propensities that a factor is in, and notes the groups that are then stale.
func (p *Process) spread(factor int32) {
	value := p.factors[factor]
	for _, t := range p.plan.terms.row(factor) {
		p.partials[t.start:t.end].set(t.leaf, p.constants[t.channel]*value)
	}
	for _, g := range p.plan.dependents.row(factor) {
		if !p.isStale[g] {
			p.isStale[g] = true
			p.stale = append(p.stale, g)
		}
	}
}

// refresh updates the propensity of each stale group.
func (p *Process) refresh() {
	leaves := p.groups.leaves()
	for _, g := range p.stale {
		p.isStale[g] = false
		if propensity := p.propensity(&p.plan.groups[g]); propensity != leaves[g] {
			p.groups.set(g, propensity)
		}
	}
	p.stale = p.stale[:0]
}

func (p *Process) partialsOf(g *group) tree { return p.partials[2*g.first : 2*(g.first+g.size)] }

// propensity returns that of a group. It is zero without reactants, even if the group's law is NaN.
func (p *Process) propensity(g *group) float64 {
	product := p.partials[2*g.first+1]
	for _, factor := range g.others {
		product *= p.factors[factor]
	}
	if product == 0 {
		return 0
	}
	return product * p.factors[g.hub]
}
