package query

import (
	"context"
	"strings"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/internal/testkit"
)

// tap is a transaction that notes the statements which it runs.
type tap struct {
	neo4j.ManagedTransaction
	statements map[string]cypher.Parameters
}

func (t tap) Run(ctx context.Context, text string, p cypher.Parameters) (neo4j.ResultWithContext, error) {
	t.statements[text] = p
	return t.ManagedTransaction.Run(ctx, text, p)
}

type tappedSession struct {
	neo4j.SessionWithContext
	statements map[string]cypher.Parameters
}

func (s tappedSession) ExecuteRead(
	ctx context.Context, work neo4j.ManagedTransactionWork, options ...func(*neo4j.TransactionConfig),
) (any, error) {
	tapped := func(tx neo4j.ManagedTransaction) (any, error) {
		return work(tap{ManagedTransaction: tx, statements: s.statements})
	}
	return s.SessionWithContext.ExecuteRead(ctx, tapped, options...)
}

type tappedDriver struct {
	neo4j.DriverWithContext
	statements map[string]cypher.Parameters
}

func (d tappedDriver) NewSession(ctx context.Context, config neo4j.SessionConfig) neo4j.SessionWithContext {
	return tappedSession{SessionWithContext: d.DriverWithContext.NewSession(ctx, config), statements: d.statements}
}

// wantNoScan asks every question, and checks the plan of each statement that they run.
func (f *fixture) wantNoScan(name string) {
	statements := map[string]cypher.Parameters{}
	tapped := *f
	tapped.Catalogue = New(tappedDriver{DriverWithContext: f.db.Driver, statements: statements}, "")
	for _, a := range tapped.askAll(name, string(f.rules(name)[0].ID)) {
		check(f.t, a.err)
	}
	tapped.consumers("A(r[1]), B(l[1])", "")
	_, err := tapped.Subtrees(f.t.Context(), ref(name), "bind AB", []string{"0"})
	check(f.t, err)
	for _, name := range []string{
		"find_pattern", "versions_with_agents", "versions_with_observable", "sources",
		"transitions", "find_rule", "balance_patterns", "first_versions",
	} {
		if _, found := statements[statement(name)]; !found {
			f.t.Errorf("%s.cypher was not run", name)
		}
	}
	for text, p := range statements {
		explain := "CYPHER replan=force EXPLAIN " + text
		result, err := neo4j.ExecuteQuery(f.t.Context(), f.db.Driver, explain, p, neo4j.EagerResultTransformer)
		check(f.t, err)
		for _, step := range operators(result.Summary.Plan()) {
			if strings.Contains(step.Operator(), "Scan") {
				f.t.Errorf("%s in the plan of\n%s", step.Operator(), text)
			}
		}
	}
}

// The planner goes by the sizes of things, so it is asked at two.
func TestNoPlanScans(t *testing.T) {
	f := newFixture(t)
	f.ingest("triangles", sample(t, "triangles.ka"))
	f.wantNoScan("triangles")
	f.ingest("scaffold", testkit.Scaffold(8))
	f.wantNoScan("triangles")
}
