package store_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/store"
)

func TestEightIngestsAtOnceLoseNoVersion(t *testing.T) {
	db, _ := empty(t)
	db.DropSchema(t) // they race to make the catalogue too
	var writers sync.WaitGroup
	texts, reports := make([]string, 8), make([]*store.Report, 8)
	for i := range texts {
		texts[i] = fmt.Sprintf("%s// writer %d\n", testkit.Scaffold(2+i%3), i)
		c := open(t, db, db.URI)
		c.SetStageSize(smallStage)
		writers.Go(func() {
			var err error
			reports[i], err = tryIngest(ctx, c, fmt.Sprint("m", i%2), texts[i], nil)
			if err != nil {
				t.Error(err)
			}
		})
	}
	writers.Wait()
	if t.Failed() {
		return
	}
	s := checkClean(t, db)
	for i, r := range reports {
		v := s[schema.Ref{Model: r.Model, Version: r.Version}.VersionKey()]
		if v == nil || v.sources()[0].Text != texts[i] || r.Version > 4 {
			t.Errorf("writer %d lost its version %d", i, r.Version)
		}
	}
}

// midway returns a progress that calls do once, between two stages of writing.
func midway(do func()) store.Progress {
	once := sync.OnceFunc(do)
	return func(phase store.Phase, done, total int) {
		if phase == store.Writing && done > total/3 {
			once()
		}
	}
}

func TestRemoveBesideAnIngestThatResumesFromIt(t *testing.T) {
	db, c := empty(t)
	c.SetStageSize(smallStage)
	ingest(t, c, "bystander", bystander)
	waiting, removed := make(chan struct{}), make(chan error)
	_, err := tryIngest(ctx, c, "casualty", casualty, midway(func() {
		go func() {
			_, err := c.Remove(ctx, schema.Ref{Model: "bystander"}, func(phase store.Phase, _, _ int) {
				if phase == store.Waiting {
					close(waiting)
				}
			})
			removed <- err
		}()
		<-waiting
		if len(checkWhole(t, db).all("Version")) != 1 {
			t.Error("a reader sees a version that is being written")
		}
	}))
	if err := errors.Join(err, <-removed); err != nil {
		t.Fatal(err)
	}
	if s := checkClean(t, db); s["model/bystander"] != nil || s["model/casualty"] == nil {
		t.Error("one of the two writes was lost")
	}
}

func TestAWaitingWriterCanBeCancelled(t *testing.T) {
	db, c := empty(t)
	c.SetStageSize(smallStage)
	_, err := tryIngest(ctx, c, "casualty", casualty, midway(func() {
		cancellable, cancel := context.WithCancel(ctx)
		_, err := tryIngest(cancellable, c, "m", switchModel, func(store.Phase, int, int) { cancel() })
		if !errors.Is(err, context.Canceled) {
			t.Errorf("the waiting writer gives %v", err)
		}
	}))
	if err != nil || len(checkClean(t, db).all("Version")) != 1 {
		t.Error(err)
	}
}

func TestAWriterThatLosesTheLockStartsAgain(t *testing.T) {
	db, direct := empty(t)
	ingest(t, direct, "bystander", bystander)
	p := newProxy(t, db, nil)
	c := open(t, db, "bolt://"+p.address())
	c.SetStageSize(smallStage)
	var rival sync.WaitGroup
	overtake := midway(func() {
		p.Lock()
		p.links[slices.IndexFunc(p.links, func(l *link) bool { return l.locksWriters })].drop()
		p.Unlock()
		rival.Go(func() { ingest(t, direct, "m", switchModel) })
		// The rival takes the writers' lock, and then waits for this stage to end.
		const blocked = "SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked' RETURN count(*)"
		for db.Count(t, blocked) == 0 {
			time.Sleep(10 * time.Millisecond)
		}
	})
	starts := 0
	_, err := tryIngest(ctx, c, "casualty", casualty, func(phase store.Phase, done, total int) {
		overtake(phase, done, total)
		if phase == store.Refining && done == total {
			starts++
		}
	})
	rival.Wait()
	if err != nil || starts != 2 || len(checkClean(t, db).all("Version")) != 3 {
		t.Errorf("%d starts, %v", starts, err)
	}
}
