package query

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/catalog/catalog/schema"
)

type answer struct {
	value any
	err   error
}

func listed[T any](list func(func(T) error) (int, error)) answer {
	var items []T
	_, err := list(collect(&items))
	return answered(items, err)
}

func answered[T any](value T, err error) answer { return answer{value: value, err: err} }

// askAll puts every fixed question about a model, with the id of one of its rules.
func (f *fixture) askAll(name, id string) map[string]answer {
	ctx, r := f.t.Context(), ref(name)
	everywhere := ref("")
	_, children, err := f.Children(ctx, r, "bind AB", "")
	return map[string]answer{
		"models":     answered(f.Models(ctx)),
		"versions":   answered(f.Versions(ctx, r)),
		"generators": answered(f.Generators(ctx, r)),
		"patterns":   answered(f.Patterns(ctx, r)),
		"rules": listed(func(each func(Rule) error) (int, error) {
			return f.Rules(ctx, r, "", Page{}, each)
		}),
		"extensions": listed(func(each func(Extension) error) (int, error) {
			return f.Extensions(ctx, r, "", Page{}, each)
		}),
		"shared": answered(f.Shared(ctx, r)),
		"consumes": listed(func(each func(Transition) error) (int, error) {
			return f.consumes("AB", everywhere, Page{}, each)
		}),
		"produces": listed(func(each func(Transition) error) (int, error) {
			summary, err := f.Transitions(ctx, TransitionSearch{Pattern: "AB", Produces: true}, r, Page{}, each)
			return summary.Total, err
		}),
		"lineage":  answered(f.Lineage(ctx, id, everywhere)),
		"children": answered(children, err),
		"contact":  answered(f.Contact(ctx, r)),
		"diff":     answered(f.Diff(ctx, r, r)),
	}
}

func TestEmptyDatabase(t *testing.T) {
	f := newFixture(t)
	for question, a := range f.askAll("triangles", "abc") {
		if question == "models" {
			check(t, a.err)
			continue
		}
		wantError[*NotFoundError](t, a.err, "It is empty")
		if a.err != nil && strings.Contains(a.err.Error(), "\n") {
			t.Errorf("%s: more than one line: %v", question, a.err)
		}
	}
	if n := f.db.Count(t, "MATCH (n) RETURN count(n)"); n != 0 {
		t.Errorf("asking made %d nodes", n)
	}
}

func TestNewerFormatIsRefused(t *testing.T) {
	f := newFixture(t)
	f.ingest("triangles", sample(t, "triangles.ka"))
	f.db.Run(t, "MATCH (c:Catalogue) SET c.format = c.format + 1", nil)
	for _, a := range f.askAll("triangles", "abc") {
		wantError[*schema.FormatError](t, a.err, "upgrade catalog")
	}
}

// Every node and edge gets a twin without the marker, and the twins link to the originals.
func TestOtherDataIsNeverRead(t *testing.T) {
	f := newFixture(t)
	f.ingest("triangles", sample(t, "triangles.ka"))
	id := string(f.rules("triangles")[0].ID)
	before := f.askAll("triangles", id)
	f.db.Run(t, `MATCH (n:CatalogNode) WITH n, [l IN labels(n) WHERE l <> 'CatalogNode'][0] AS label
		CREATE (twin:$(label)) SET twin = properties(n) CREATE (twin)-[:TWIN]->(n)`, nil)
	f.db.Run(t, `MATCH (a2)-[:TWIN]->(a)-[e]->(b)<-[:TWIN]-(b2) WITH collect([a, b, a2, b2, e]) AS all UNWIND all AS row
		UNWIND [[row[2], row[3]], [row[0], row[3]], [row[2], row[1]]] AS ends
		WITH ends[0] AS a, ends[1] AS b, type(row[4]) AS type, properties(row[4]) AS values
		CREATE (a)-[copy:$(type)]->(b) SET copy = values`, nil)
	f.db.Run(t, "MATCH (n:Version) WHERE NOT n:CatalogNode SET n.model = 'intruder'", nil)
	for question, a := range f.askAll("triangles", id) {
		if a.err != nil || !reflect.DeepEqual(a, before[question]) {
			t.Errorf("%s changed, with the error %v", question, a.err)
		}
	}
}

func TestRetriesOnlyUntilTheAnswerStarts(t *testing.T) {
	f := newFixture(t)
	transient := &neo4j.Neo4jError{Code: "Neo.TransientError.General.DatabaseUnavailable"}
	attempts := 0
	err := f.read(t.Context(), func(r *reader) error {
		attempts++
		r.answered = attempts == 2
		return transient
	})
	if attempts != 2 || !errors.Is(err, transient) {
		t.Errorf("%d attempts, then %v; want 2, then the failure", attempts, err)
	}
}
