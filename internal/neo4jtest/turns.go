package neo4jtest

import (
	"slices"
	"strings"
	"sync"
)

var sharedTurns = newTurns()

// turns is a lock that its holder, and the holder's subtests, may take again.
type turns struct {
	changed *sync.Cond
	holders []string // names of tests, outermost first
}

func newTurns() *turns { return &turns{changed: sync.NewCond(new(sync.Mutex))} }

func (q *turns) take(test string) (release func()) {
	q.changed.L.Lock()
	defer q.changed.L.Unlock()
	for len(q.holders) > 0 && !strings.HasPrefix(test+"/", q.holders[len(q.holders)-1]+"/") {
		q.changed.Wait()
	}
	q.holders = append(q.holders, test)
	return func() {
		q.changed.L.Lock()
		defer q.changed.L.Unlock()
		i := slices.Index(q.holders, test)
		q.holders = slices.Delete(q.holders, i, i+1)
		q.changed.Broadcast()
	}
}
