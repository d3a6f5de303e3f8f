package query

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/neo4jtest"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/store"
)

func TestMain(m *testing.M) { neo4jtest.Main(m) }

// fixture is a catalogue of a test's own.
type fixture struct {
	*Catalogue
	t      testing.TB
	db     *neo4jtest.Database
	writer *store.Catalogue
}

func newFixture(t testing.TB) *fixture { return fixtureOn(t, neo4jtest.Empty(t)) }

func fixtureOn(t testing.TB, db *neo4jtest.Database) *fixture {
	writer, err := store.Open(store.Config{URI: db.URI, User: db.User, Password: db.Password})
	check(t, err)
	t.Cleanup(func() { _ = writer.Close(t.Context()) })
	return &fixture{Catalogue: New(db.Driver, ""), t: t, db: db, writer: writer}
}

// ingest stores each text as the next version of a model.
func (f *fixture) ingest(name string, texts ...string) {
	f.t.Helper()
	for _, text := range texts {
		draft, err := store.NewDraft(f.t.Context(), name, &model.Source{Name: name, Text: text})
		check(f.t, err)
		_, err = f.writer.Ingest(f.t.Context(), draft, store.IngestOptions{})
		check(f.t, err)
	}
}

func (f *fixture) rules(name string) (rules []Rule) {
	f.t.Helper()
	_, err := f.Rules(f.t.Context(), ref(name), "", Page{}, collect(&rules))
	check(f.t, err)
	return rules
}

func (f *fixture) extensions(name string) (extensions []Extension) {
	f.t.Helper()
	_, err := f.Extensions(f.t.Context(), ref(name), "", Page{}, collect(&extensions))
	check(f.t, err)
	return extensions
}

func (f *fixture) consumes(pattern string, in schema.Ref, page Page, each func(Transition) error) (total int, err error) {
	summary, err := f.Transitions(f.t.Context(), TransitionSearch{Pattern: pattern}, in, page, each)
	return summary.Total, err
}

func (f *fixture) consumers(pattern, name string) (found []Transition) {
	f.t.Helper()
	_, err := f.consumes(pattern, ref(name), Page{}, collect(&found))
	check(f.t, err)
	return found
}

// ref returns the zero Ref for the empty text.
func ref(text string) schema.Ref {
	r, _ := schema.ParseRef(text)
	return r
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// wantError fails unless err is an E whose message has the given words.
func wantError[E error](t testing.TB, err error, words string) {
	t.Helper()
	var target E
	if !errors.As(err, &target) || !strings.Contains(err.Error(), words) {
		t.Errorf("got the error %#v (%v), want a %T with %q", err, err, target, words)
	}
}

// collect returns a function that appends each item of a list to *items.
func collect[T any](items *[]T) func(T) error {
	return func(item T) error {
		*items = append(*items, item)
		return nil
	}
}

func discard[T any](T) error { return nil }

func sample(t testing.TB, name string) string {
	t.Helper()
	return testkit.Text(t, filepath.Join("..", "testdata", name))
}

// withoutTriangle is triangles.ka before its largest pattern is added.
func withoutTriangle(t testing.TB) string {
	return testkit.Edit(t, sample(t, "triangles.ka"), "%energy: 'triangle'", "// ")
}

func refined(t testing.TB, text string) *refine.Plan {
	t.Helper()
	return testkit.Refine(t, testkit.Read(t, text))
}

// dimerInKappa has the patterns and generators of dimer.bngl, and its rates for each embedding.
const dimerInKappa = `%agent: R(l, d)
%agent: L(r)
%energy: 'bound' R(l[1]), L(r[1]) @ 5
%energy: 'dimer' R(d[1]), R(d[1]) @ 3
%energy: 'single' L(r[1]), R(l[1], d[2]), R(d[2]) @ -1.5
%energy: 'double' L(r[1]), R(l[1], d[2]), R(d[2], l[3]), L(r[3]) @ 1.25
'bind' R(l[.]), L(r[.]) <-> R(l[1]), L(r[1]) @ Arrhenius(0.5, 3.5)
'pair' R(d[.]), R(d[.]) <-> R(d[1]), R(d[1]) @ Arrhenius(0.5, 3 + [log](2))
%init: 300 R(), L()
`
