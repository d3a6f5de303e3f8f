package store_test

import (
	"sync"
	"testing"
	"time"

	"github.com/catalog/catalog/internal/neo4jtest"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/store"
)

func TestAServersTimeoutEndsOnlyAUsersStatement(t *testing.T) {
	server := neo4jtest.Private(t, "db.transaction.timeout=8s", "db.transaction.monitor.check.interval=100ms")
	outlast := func() { time.Sleep(9 * time.Second) }
	c := open(t, server.Database, server.URI)
	c.SetStageSize(smallStage)
	ingest(t, c, "bystander", bystander)
	reader := query.New(c.Driver(), "")

	var others sync.WaitGroup
	_, err := tryIngest(ctx, c, "m", casualty, midway(func() {
		others.Go(func() {
			if r, err := tryIngest(ctx, c, "m", switchModel, nil); err != nil || r.Version != 2 {
				t.Errorf("the second writer did not wait its turn: %+v, %v", r, err)
			}
		})
		others.Go(func() {
			pause := sync.OnceFunc(outlast)
			_, err := reader.Rules(ctx, schema.Ref{Model: "bystander"}, "", query.Page{}, func(query.Rule) error {
				pause()
				return nil
			})
			if err != nil {
				t.Error(err)
			}
		})
		others.Go(func() {
			slowHeader := func([]string) error {
				outlast()
				return nil
			}
			var rows [][]query.Value
			err := reader.Cypher(ctx, "UNWIND range(1, 5000) AS n RETURN n", nil, slowHeader, func(row []query.Value) error {
				rows = append(rows, row)
				return nil
			})
			wantFault(t, c.Explain(err), store.TimedOut, "db.transaction.timeout")
		})
		outlast()
	}))
	others.Wait()
	if versions := checkClean(t, server.Database).all("Version"); err != nil || len(versions) != 3 {
		t.Errorf("%d versions, and the error %v", len(versions), err)
	}
}
