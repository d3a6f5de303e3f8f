package simulate

import (
	"context"
	"slices"
	"sync"
)

// settleAndDose gives a worker the values of a setting, and the state just after its dose: the settled
// one, plus what the dose adds to the seeds. A fixed species takes its new amount.
func (s *Simulator) settleAndDose(ctx context.Context, w *worker, setting Setting, main stage) error {
	isReplaced := func(a Assignment) bool { return s.options.Before.Has(a.Name) }
	undosed := slices.Concat(slices.DeleteFunc(slices.Clone(setting), isReplaced), s.options.Before)
	if err := s.set(w, undosed, w.seeds); err != nil {
		return Within("before the dose", err)
	}
	warn := withoutRepeats(main.warn)
	if err := s.roundAmounts(w.seeds, warn); err != nil {
		return Within("before the dose", err)
	}
	main.progress(0, "settling before the dose")
	settled, err := s.settleOnce(ctx, w, undosed, main)
	if err != nil {
		return Within("before the dose", err)
	}
	if err := s.set(w, setting, w.amounts); err != nil {
		return err
	}
	if err := s.roundAmounts(w.amounts, warn); err != nil {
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

// settleOnce returns the state to which a worker's seeds settle. Runs that are alike before the dose share it.
func (s *Simulator) settleOnce(ctx context.Context, w *worker, undosed Setting, main stage) ([]float64, error) {
	settle := sync.OnceValues(func() ([]float64, error) {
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
		amounts := slices.Clone(w.seeds)
		return amounts, w.engine.advance(ctx, amounts, settling)
	})
	key := undosed.String()
	settle = s.settled.share(key, settle)
	amounts, err := settle()
	if err != nil {
		s.settled.forget(key) // it may be only this context that has ended
	}
	return amounts, err
}

// settledStates keeps the states before the dose, by the text of their settings.
type settledStates struct {
	mutex  sync.Mutex
	states map[string]func() ([]float64, error)
}

// mostSettled bounds the states that are kept. The runs that share one are neighbours in a sweep, or a scan apart.
const mostSettled = 256

func (c *settledStates) share(key string, settle func() ([]float64, error)) func() ([]float64, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if known := c.states[key]; known != nil {
		return known
	}
	if c.states == nil || len(c.states) == mostSettled {
		c.states = map[string]func() ([]float64, error){}
	}
	c.states[key] = settle
	return settle
}

func (c *settledStates) forget(key string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	delete(c.states, key)
}
