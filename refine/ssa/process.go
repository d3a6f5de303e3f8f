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

	factors      []float64
	constants    []float64 // by channel
	propensities []float64 // by group
	total        float64
	sampler      sampler
	lawState

	until float64
	// The next candidate for an event is at epoch plus due. The epoch is the last time at which a window
	// ended, so that events within a narrow one are as finely timed as those near time 0.
	epoch, due      float64
	steps, nextLook int // a step is a candidate, or the end of a window
	events          int
	pace            pace
}

// sampler keeps the propensities of a process and their total, and draws its events.
type sampler interface {
	// load takes the constants and the factors of a new run, and spread a change to one factor. The
	// propensities are up to date after the next refresh.
	load()
	spread(factor int32)
	refresh()
	// run tries the candidate that is due, and schedules the next. It may go on with those that are due before
	// limit, up to the next look.
	run(limit float64) error
	likeliestIn(g *group) (channel int32)
}

// NewProcess returns room for runs that read their parameters from values. It sets their time and observables.
func (p *Plan) NewProcess(values *kinetics.Values) *Process {
	process := &Process{
		plan:      p,
		values:    values,
		enclosure: kinetics.NewEnclosure(values),
		rounding:  kinetics.NewRounding(values),
		lawState:  newLawState(p),
	}
	if len(p.effects) > 0 {
		process.sampler = newSmall(process)
	} else {
		process.sampler = newGrouped(process)
	}
	return process
}

// Start begins a run from time 0 to until, with whole amounts of the species. The run follows from these, the
// parameters and the seed alone. The errors are those of [Process.Advance].
func (p *Process) Start(amounts []float64, until float64, seed uint64) error {
	p.random.seed(seed)
	p.until = until
	p.epoch, p.due = 0, 0
	p.steps, p.nextLook, p.events = 0, 0, 0
	p.pace = pace{}
	if err := p.loadAmounts(amounts); err != nil {
		return err
	}
	if err := p.loadConstants(); err != nil {
		return err
	}
	p.loadLaws()
	p.sampler.load()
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
// The error is that of ctx, an [*AmountError], a [*StallError], a [*GrowthError], or a [*kinetics.RateError] for a
// rate that is negative by more than rounding, or not finite, while its reaction has its reactants. It ends the run.
func (p *Process) Advance(ctx context.Context, t float64) error {
	for {
		if p.steps >= p.nextLook {
			if err := p.look(ctx); err != nil {
				return err
			}
		}
		var err error
		switch untilExpiry := p.expiry - p.epoch; {
		case p.due >= untilExpiry && p.expiry >= t, p.due < untilExpiry && p.due >= t-p.epoch:
			return nil
		case p.due >= untilExpiry:
			err = p.renewWindows()
		default:
			err = p.sampler.run(min(untilExpiry, t-p.epoch))
		}
		if err != nil {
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
	p.sampler.refresh()
	if !(p.total <= math.MaxFloat64) {
		if err := p.wakeLaws(); err != nil {
			return err
		}
	}
	if p.total > 0 {
		p.due += p.random.exponential() / p.total
	} else {
		p.due = math.Inf(1)
	}
	return nil
}

func (p *Process) amountError(species int32) error {
	return &AmountError{Species: int(species), Amount: p.factors[species], Time: p.now()}
}
