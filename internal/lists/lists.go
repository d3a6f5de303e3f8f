// Package lists has the loops over a list that package slices lacks.
package lists

import (
	"sync"
	"sync/atomic"
)

// Map converts each item of a list. The result is never nil, so JSON has [] and not null.
func Map[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}

// InParallel calls do for each index below n, and waits. The calls are shared among some workers,
// numbered from 0, of which each makes one at a time.
func InParallel(n, workers int, do func(worker, i int)) {
	var next atomic.Int64
	work := func(worker int) {
		for i := next.Add(1) - 1; i < int64(n); i = next.Add(1) - 1 {
			do(worker, int(i))
		}
	}
	var others sync.WaitGroup
	for worker := 1; worker < min(n, workers); worker++ {
		others.Go(func() { work(worker) })
	}
	work(0)
	others.Wait()
}
