package ssa

import "context"

const (
	// stepsPerLook is how often a run attends to its context and its progress.
	stepsPerLook = 1 << 10
	// stepsPerReport is how often it tells its progress.
	stepsPerReport = 1 << 16
	// stepsPerLap is how often it asks whether the time still advances.
	stepsPerLap = 1 << 24
	// A lap has stalled if it covers less than a share of the way that the run has come and has to go, or a
	// much smaller share of the latter. Either means days of work at the least.
	stallShare, hopelessShare = 1e-6, 1e-9
	// burstDecline is what is left of the propensity after a lap of a burst that will soon use up its reactants.
	burstDecline = 0.999
	// mostlyWasted is the number of steps for each event from which a stall is blamed on a bound.
	mostlyWasted = 16
)

// pace is the state of a run at the end of its last lap.
type pace struct {
	time, propensity float64
	growth           growth
}

// look attends to the context, the progress and the pace.
func (p *Process) look(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	p.nextLook = p.steps + stepsPerLook
	if p.steps%stepsPerReport != 0 || p.steps == 0 {
		return nil
	}
	now := p.now()
	if p.Progress != nil {
		p.Progress(now)
	}
	if p.steps%stepsPerLap != 0 {
		return nil
	}
	left, total := p.until-now, p.total
	isSlow := now-p.pace.time < max(stallShare*min(now, left), hopelessShare*left)
	if isSlow && p.steps > stepsPerLap && total > burstDecline*p.pace.propensity {
		return p.stall()
	}
	if p.pace.growth.runsAway(p.events, now, p.until) {
		return &GrowthError{Reaction: p.likeliest(), Time: now}
	}
	p.pace.time, p.pace.propensity = now, total
	return nil
}

func (p *Process) stall() error {
	return &StallError{Reaction: p.likeliest(), Time: p.now(), IsUnbounded: p.events < p.steps/mostlyWasted}
}

// likeliest returns the likeliest reaction of the likeliest group.
func (p *Process) likeliest() (reaction int) {
	return p.likeliestIn(&p.plan.groups[greatest(p.propensities)])
}

func (p *Process) likeliestIn(g *group) (reaction int) {
	return int(p.plan.channels[p.sampler.likeliestIn(g)].reaction)
}

func greatest(values []float64) (index int) {
	for i, value := range values {
		if value > values[index] {
			index = i
		}
	}
	return index
}
