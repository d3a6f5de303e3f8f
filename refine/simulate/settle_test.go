package simulate_test

import (
	"context"
	"errors"
	"sync"
	"testing"
	"time"

	"github.com/catalog/catalog/refine/simulate"
)

// heldContext holds up the run that first asks whether it has ended, and is cancelled once it is released.
type heldContext struct {
	context.Context
	once              sync.Once
	isAsked, released chan struct{}
}

func (c *heldContext) Err() error {
	c.once.Do(func() { close(c.isAsked) })
	<-c.released
	return context.Canceled
}

func TestRunsThatShareSettlingAreCancelledApart(t *testing.T) {
	options := simulate.Options{Time: 1, Before: simulate.Setting{{Name: "dose"}}, Settle: 1}
	s := simulatorOf(t, alone.bngl("dose := 0; L = dose; 0 <-> R @ 4, 2"), options)
	run := func(ctx context.Context) <-chan error {
		done := make(chan error, 1)
		go func() {
			_, err := s.Run(ctx, simulate.Setting{{Name: "dose", Value: 1}}, nil)
			done <- err
		}()
		return done
	}
	held := &heldContext{Context: t.Context(), isAsked: make(chan struct{}), released: make(chan struct{})}
	settling := run(held)
	<-held.isAsked
	patient := run(t.Context())

	brief, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if err := <-run(brief); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a run that stops waiting gives %v", err)
	}
	close(held.released)
	if err := <-settling; !errors.Is(err, context.Canceled) {
		t.Errorf("the cancelled run gives %v", err)
	}
	if err := <-patient; err != nil {
		t.Errorf("the run that waited for it gives %v", err)
	}
}
