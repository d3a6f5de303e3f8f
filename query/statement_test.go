package query

import (
	"context"
	"strings"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/catalog/catalog/internal/families"
)

// tap is a transaction that notes the statements which it runs.
type tap struct {
	neo4j.ManagedTransaction
	statements map[string]parameters
}

func (t tap) Run(ctx context.Context, cypher string, p parameters) (neo4j.ResultWithContext, error) {
	t.statements[cypher] = p
	return t.ManagedTransaction.Run(ctx, cypher, p)
}

type tappedSession struct {
	neo4j.SessionWithContext
	statements map[string]parameters
}

func (s tappedSession) ExecuteRead(ctx context.Context, work neo4j.ManagedTransactionWork, options ...func(*neo4j.TransactionConfig)) (any, error) {
	return s.SessionWithContext.ExecuteRead(ctx, func(tx neo4j.ManagedTransaction) (any, error) { return work(tap{tx, s.statements}) }, options...)
}

type tappedDriver struct {
	neo4j.DriverWithContext
	statements map[string]parameters
}

func (d tappedDriver) NewSession(ctx context.Context, config neo4j.SessionConfig) neo4j.SessionWithContext {
	return tappedSession{d.DriverWithContext.NewSession(ctx, config), d.statements}
}

// wantNoScan asks every question, and checks the plan of each statement that they run.
func (f *fixture) wantNoScan(name string) {
	statements := map[string]parameters{}
	tapped := *f
	tapped.Catalogue = New(tappedDriver{f.db.Driver, statements}, "")
	for _, a := range tapped.askAll(name, string(f.rules(name)[0].ID)) {
		check(f.t, a.err)
	}
	tapped.consumers("A(r[1]), B(l[1])", "")
	for _, name := range []string{"weighers", "candidates", "transitions", "locate", "anchors", "history"} {
		if _, found := statements[statement(name)]; !found {
			f.t.Errorf("%s.cypher was not run", name)
		}
	}
	for cypher, p := range statements {
		result, err := neo4j.ExecuteQuery(f.t.Context(), f.db.Driver, "CYPHER replan=force EXPLAIN "+cypher, p, neo4j.EagerResultTransformer)
		check(f.t, err)
		for queue := []neo4j.Plan{result.Summary.Plan()}; len(queue) > 0; queue = append(queue[1:], queue[0].Children()...) {
			if strings.Contains(queue[0].Operator(), "Scan") {
				f.t.Errorf("%s in the plan of\n%s", queue[0].Operator(), cypher)
			}
		}
	}
}

// The planner goes by the sizes of things, so it is asked at two.
func TestNoPlanScans(t *testing.T) {
	f := newFixture(t)
	f.ingest("triangles", sample(t, "triangles.ka"))
	f.wantNoScan("triangles")
	f.ingest("scaffold", families.Scaffold(8))
	f.wantNoScan("triangles")
}
