package store_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/store"
)

func TestIngestStoresThePapersTriangles(t *testing.T) {
	db, c := empty(t)
	r := ingest(t, c, "triangles", sample(t, "triangles.ka"))
	if r.Version != 1 || r.Generators != 3 || r.Mature != 24 || r.Rules > 12 || r.Computed != 3 {
		t.Errorf("got %+v", r)
	}
	checkClean(t, db)
	closing := db.Count(t, `
		MATCH (:Model {name: 'triangles'})-[:HAS_VERSION]->(v:Version),
			(v)-[:WEIGHS {name: 'triangle', cost: "'t'"}]->(p:Pattern),
			(v)-[:USES {phi: '0.5', ea: '0'}]->(:Refinement)-[:YIELDS]->(rule:Rule)-[:PRODUCES {count: 1}]->(p)
		RETURN count(rule)`)
	if closing != 3 {
		t.Errorf("%d rules close a triangle", closing)
	}
	bonds := db.Count(t, "MATCH (:Version)-[:TYPED_BY]->()-[:HAS_AGENT]->()-[:HAS_SITE]->()-[b:BINDS]->() RETURN count(b)")
	if bonds != 3 {
		t.Errorf("%d bond types", bonds)
	}
	before := dump(t, c)
	r = ingest(t, c, "triangles", sample(t, "triangles.ka"))
	if !r.Unchanged || r.Version != 1 || r.Reused != 3 || r.Mature != 24 {
		t.Errorf("the same text again gives %+v", r)
	}
	if dump(t, c) != before {
		t.Error("the same text again changed the graph")
	}
}

func ingestFolder(t *testing.T, folder string, patterns ...string) {
	db, c := empty(t)
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(filepath.Join(folder, pattern))
		if len(paths) == 0 {
			t.Fatalf("no %s in %s", pattern, folder)
		}
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			source, err := model.ReadSource(path, strings.NewReader(string(text)))
			if err != nil {
				t.Fatal(err)
			}
			ingest(t, c, filepath.Base(path), source.Text)
		}
	}
	checkClean(t, db)
}

func TestIngestStoresEverySample(t *testing.T) { ingestFolder(t, "../testdata", "*.ka", "*.bngl") }

func TestIngestStoresPublishedModels(t *testing.T) {
	folder := filepath.Join(peers.Corpus(t), "energy-bngl")
	ingestFolder(t, folder, "MARM*.bngl", "isingspin_energy.bngl", "wofsy-goldstein.bngl")
}

func TestIngestStoresOddModels(t *testing.T) {
	db, c := empty(t)
	long := strings.Repeat("x", 20_000) // more than Neo4j can index
	for name, text := range map[string]string{
		"no generator": "%agent: A(x)\nA(x[.]), A(x[.]) -> A(x[1]), A(x[1]) @ 1\n",
		"no pattern":   "%agent: A(x{a, b})\nA(x{a}) <-> A(x{b}) @ Arrhenius(0.5, 0)\n",
		"twins `}) $x": "%agent: A(x{a, b})\n%energy: 'e' A(x{a}) @ 1\n%energy: '" + long + "' A(x{a}) @ 2\n" +
			"'f' A(x{a}) <-> A(x{b}) @ Arrhenius(0.5, 0)\n'g' A(x{a}) <-> A(x{b}) @ Arrhenius(1, 2)\n",
		"makes, counts": "%agent: A(x)\n%energy: 'crowding' @ 0.1 * |A(x[.])|^2\n'make' . <-> A(x[.]) @ Arrhenius(0.5, 0)\n",
		"deep":          testkit.Chain(25),
	} {
		ingest(t, c, name, text)
	}
	checkClean(t, db)
}

func TestIngestRefusesWholeAModelItCannotRefineOrExport(t *testing.T) {
	db, c := empty(t)
	draft, err := store.NewDraft(t.Context(), "big", &model.Source{Name: "big.ka", Text: testkit.Scaffold(5)})
	if err != nil {
		t.Fatal(err)
	}
	var limit *refine.LimitError
	if _, err := c.Ingest(ctx, draft, store.IngestOptions{MaxExtensions: 10}); !errors.As(err, &limit) {
		t.Errorf("past the limit: %v", err)
	}
	const spectator = `begin molecule types
A(s~u~p,b)
B(a,y~u~p)
end molecule types
begin energy patterns
A(s~p,b!1).B(a!1,y~p) 1
end energy patterns
begin reaction rules
A(s~u)%[1]sB() <-> A(s~p)%[1]sB() Arrhenius(0.5,0)
A(b) + B(a) -> A(b!1).B(a!1) 1
end reaction rules
`
	refused := func() {
		t.Helper()
		var problems model.Diagnostics
		if _, err := tryIngest(ctx, c, "joined", fmt.Sprintf(spectator, "."), nil); !errors.As(err, &problems) {
			t.Errorf("a model that has no plain rules: %v", err)
		}
	}
	refused()
	ingest(t, c, "apart", fmt.Sprintf(spectator, " + "))
	refused() // though its refinement is now stored
	if s := checkClean(t, db); len(s.all("Version")) != 1 {
		t.Errorf("%d versions", len(s.all("Version")))
	}
}
