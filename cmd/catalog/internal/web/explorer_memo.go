package web

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"sync"
	"time"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
)

// errPending says that a value is still being worked out.
var errPending = errors.New("still being worked out")

// memo works out a value for a version in the background, once, and keeps it. A version never changes.
type memo[T any] struct {
	capacity int           // the most values that it keeps
	workers  chan struct{} // has an element for each job that is running

	mutex sync.Mutex
	jobs  map[versionKey]*job[T]
}

// versionKey tells a version from one of the same name that was removed before it.
type versionKey struct {
	ref     schema.Ref
	created int64
}

type job[T any] struct {
	done  chan struct{} // closed once the rest is set
	value T
	err   error
}

func newMemo[T any](capacity, workers int) *memo[T] {
	return &memo[T]{capacity: capacity, workers: make(chan struct{}, workers), jobs: map[versionKey]*job[T]{}}
}

// get returns the value for a version, or errPending if that takes longer than patience. The work
// then goes on. An error of compute is returned once, and the next call tries again.
func (m *memo[T]) get(
	ctx context.Context, version query.Version, patience time.Duration, compute func(context.Context) (T, error),
) (T, error) {
	key := versionKey{ref: version.Ref(), created: version.Created.UnixNano()}
	j := m.start(context.WithoutCancel(ctx), key, compute)
	var none T
	select {
	case <-j.done:
	case <-time.After(patience):
		return none, errPending
	case <-ctx.Done():
		return none, ctx.Err()
	}
	if j.err != nil {
		m.mutex.Lock()
		defer m.mutex.Unlock()
		delete(m.jobs, key)
	}
	return j.value, j.err
}

// start returns the job for a key, which it starts if there is none.
func (m *memo[T]) start(ctx context.Context, key versionKey, compute func(context.Context) (T, error)) *job[T] {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if j, ok := m.jobs[key]; ok {
		return j
	}
	if len(m.jobs) >= m.capacity {
		maps.DeleteFunc(m.jobs, func(_ versionKey, j *job[T]) bool { return j.finished() })
	}
	j := &job[T]{done: make(chan struct{})}
	m.jobs[key] = j
	go func() {
		m.workers <- struct{}{}
		defer func() {
			// As in a handler, a bug must end only its own page.
			if cause := recover(); cause != nil {
				j.err = unprocessable("A fault in catalog", fmt.Errorf("%v", cause))
			}
			<-m.workers
			close(j.done)
		}()
		j.value, j.err = compute(ctx)
	}()
	return j
}

func (j *job[T]) finished() bool {
	select {
	case <-j.done:
		return true
	default:
		return false
	}
}
