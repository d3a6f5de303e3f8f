package simulate

import (
	"context"
	"slices"
	"sync"
)

// settleAndDose gives a worker the values of a setting, and the state just after its dose: the settled
// one, plus what the dose adds to the seeds. A fixed species takes its new amount.
func (s *Simulator) settleAndDose(ctx context.Context, w *worker, setting Setting, main stage) error {
	main.warn = withoutRepeats(main.warn)
	settled, err := s.settle(ctx, w, setting.with(s.options.Before), main)
	if err != nil {
		return Within("before the dose", err)
	}
	if err := s.set(w, setting, w.amounts); err != nil {
		return err
	}
	if err := s.roundAmounts(w.amounts, main.warn); err != nil {
		return err
	}
	for i, species := range s.system.Network.Species {
		if species.Fixed {
			continue
		}
		added := w.amounts[i] - w.seeds[i]
		w.amounts[i] = settled[i] + added
		if added < 0 && w.amounts[i] < 0 {
			return s.speciesError(i, "has less left after settling than the dose takes away",
				"To wash a species out, make it a fixed one.")
		}
	}
	return nil
}

// settle gives a worker the seeds of a setting, and returns the state to which they settle. Runs that are alike
// before the dose share it: the first works it out, or else the next if the first is cancelled.
func (s *Simulator) settle(ctx context.Context, w *worker, undosed Setting, main stage) ([]float64, error) {
	if err := s.set(w, undosed, w.seeds); err != nil {
		return nil, err
	}
	if err := s.roundAmounts(w.seeds, main.warn); err != nil {
		return nil, err
	}
	main.progress(0, "settling before the dose")
	state := s.settled.under(undosed)
	select {
	case state.lock <- struct{}{}:
		defer func() { <-state.lock }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if !state.isKnown {
		settling := stage{
			isSettling: true,
			seed:       ^main.seed, // so that the two stages are independent
			record:     func(float64, []float64) {},
			warn:       main.warn,
			progress:   func(float64, string) {},
		}
		if s.options.Settle > 0 {
			settling.times = []float64{s.options.Settle}
		}
		state.amounts = slices.Clone(w.seeds)
		state.err = w.engine.advance(ctx, state.amounts, settling)
		state.isKnown = ctx.Err() == nil
	}
	return state.amounts, state.err
}

// settledState is the result of settling under one setting.
type settledState struct {
	lock    chan struct{} // unlike a mutex, it lets a run stop waiting
	isKnown bool
	amounts []float64
	err     error
}

// settledStates keeps the states before the dose, by the text of their settings.
type settledStates struct {
	mutex  sync.Mutex
	states map[string]*settledState
}

// mostSettled bounds the states that are kept. The runs that share one are neighbours in a sweep, or a scan apart.
const mostSettled = 256

func (c *settledStates) under(setting Setting) *settledState {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	key := setting.String()
	if c.states[key] == nil {
		if c.states == nil || len(c.states) == mostSettled {
			c.states = map[string]*settledState{}
		}
		c.states[key] = &settledState{lock: make(chan struct{}, 1)}
	}
	return c.states[key]
}
