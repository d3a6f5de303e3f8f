package store_test

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"testing"

	"github.com/catalog/catalog/internal/neo4jtest"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/store"
)

var ctx = context.Background()

func TestMain(m *testing.M) {
	if uri := os.Getenv(victimURI); uri != "" {
		os.Exit(victim(uri))
	}
	if uri := os.Getenv(migratorURI); uri != "" {
		os.Exit(migrator(uri))
	}
	neo4jtest.Main(m)
}

func empty(t testing.TB) (*neo4jtest.Database, *store.Catalogue) {
	t.Helper()
	db := neo4jtest.Empty(t)
	return db, open(t, db, db.URI)
}

// open returns a handle on db, by way of uri.
func open(t testing.TB, db *neo4jtest.Database, uri string) *store.Catalogue {
	t.Helper()
	c, err := store.Open(store.Config{URI: uri, User: db.User, Password: db.Password})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { c.Close(ctx) })
	return c
}

func sample(t testing.TB, name string) string {
	t.Helper()
	return testkit.Text(t, filepath.Join("..", "testdata", name))
}

func tryIngest(ctx context.Context, c *store.Catalogue, name, text string, progress store.Progress) (*store.Report, error) {
	draft, err := store.NewDraft(ctx, name, &model.Source{Name: "model", Text: text})
	if err != nil {
		return nil, err
	}
	return c.Ingest(ctx, draft, store.IngestOptions{Progress: progress})
}

func ingest(t testing.TB, c *store.Catalogue, name, text string) *store.Report {
	t.Helper()
	report, err := tryIngest(ctx, c, name, text, nil)
	if err != nil {
		t.Fatalf("ingesting %s: %v\n%s", name, err, text)
	}
	return report
}

func remove(t testing.TB, c *store.Catalogue, name string, version int) {
	t.Helper()
	if _, err := c.Remove(ctx, schema.Ref{Model: name, Version: version}, nil); err != nil {
		t.Fatal(err)
	}
}

func dump(t testing.TB, c *store.Catalogue) string {
	t.Helper()
	var out bytes.Buffer
	if _, err := c.Dump(ctx, &out, nil); err != nil {
		t.Fatal(err)
	}
	return out.String()
}
