package main

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/catalog/catalog/internal/neo4jtest"
	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/store"
)

// executor returns a function that runs the program on a database, and returns its output.
func executor(b *testing.B, db *neo4jtest.Database) func(args ...string) []byte {
	program := buildCatalog(b)
	return func(args ...string) []byte {
		command := exec.CommandContext(b.Context(), program, args...)
		var problems strings.Builder
		command.Env = append(os.Environ(), db.Env()...)
		command.Stderr = &problems
		out, err := command.Output()
		if err != nil {
			b.Fatalf("%s: %v\n%s", command, err, &problems)
		}
		return out
	}
}

// BenchmarkQueryCommands times whole processes, each over that of query cypher 'RETURN 1'.
// Run it with -benchtime 200x.
func BenchmarkQueryCommands(b *testing.B) {
	execute := executor(b, neo4jtest.Empty(b))
	execute("ingest", saveModel(b, "cascade.ka", testkit.Cascade(1000)), "../../testdata/triangles.ka")
	var rules []struct{ ID string }
	if err := json.Unmarshal(execute("query", "consumes", "relay500", "--json"), &rules); err != nil {
		b.Fatal(err)
	}
	commands := map[string][]string{
		"baseline":      {"cypher", "RETURN 1"},
		"consumes":      {"consumes", "relay500"},
		"consumes-text": {"consumes", "P501(c{on}, u[1]), P500(c{on}, d[1])"},
		"lineage":       {"lineage", rules[0].ID},
		"models":        {"models"},
		"rules":         {"rules", "triangles"},
		"extensions":    {"extensions", "triangles"},
	}
	times := map[string][]time.Duration{}
	for b.Loop() {
		for name, args := range commands {
			start := time.Now()
			execute(append([]string{"query"}, args...)...)
			times[name] = append(times[name], time.Since(start))
		}
	}
	median := func(name string) float64 { return testkit.Median(times[name]).Seconds() }
	for name := range commands {
		if name != "baseline" {
			b.ReportMetric(median(name)/median("baseline"), name+"-ratio")
		}
	}
	b.ReportMetric(median("baseline")*1000, "baseline-ms")
	b.ReportMetric(0, "ns/op")
}

// BenchmarkQueryLibrary times typed patterns across the corpus's library, as whole processes,
// each over that of query cypher 'RETURN 1'. It then adds nine copies of each model under other
// names of agents, and reports how many times those ratios grow. Run it with -benchtime 1x.
func BenchmarkQueryLibrary(b *testing.B) {
	library, db := filepath.Join(peers.Corpus(b), "library"), neo4jtest.Empty(b)
	execute := executor(b, db)
	patterns := map[string]string{"rare": "EGFR()", "bond": "L(r!1).R(l!1)", "common": "A()"}
	ratios := func() map[string]float64 {
		const warmUp, runs = 15, 25
		times := map[string][]time.Duration{}
		run := func(name string, args ...string) {
			start := time.Now()
			execute(args...)
			times[name] = append(times[name], time.Since(start))
		}
		for range warmUp + runs {
			run("baseline", "query", "cypher", "RETURN 1")
			for name, pattern := range patterns {
				run(name, "query", "consumes", pattern)
			}
		}
		found := map[string]float64{}
		for name := range patterns {
			found[name] = testkit.Median(times[name][warmUp:]).Seconds() / testkit.Median(times["baseline"][warmUp:]).Seconds()
		}
		return found
	}
	for b.Loop() {
		b.ReportMetric(float64(ingestLibrary(b, db, library, "")), "models")
		alone := ratios()
		b.Logf("with the library alone: %v", alone)
		for i := range 9 {
			ingestLibrary(b, db, library, fmt.Sprint("_other", i))
		}
		for name, ratio := range ratios() {
			b.ReportMetric(alone[name], name+"-ratio")
			b.ReportMetric(ratio/alone[name], name+"-growth")
		}
	}
	b.ReportMetric(0, "ns/op")
}

// ingestLibrary stores each model under a folder that can be stored, with a suffix on its name
// and on those of its agents. It returns their number.
func ingestLibrary(b *testing.B, db *neo4jtest.Database, folder, suffix string) int {
	catalogue, err := store.Open(store.Config{URI: db.URI, User: db.User, Password: db.Password})
	if err != nil {
		b.Fatal(err)
	}
	defer catalogue.Close(b.Context())
	word := regexp.MustCompile(`\w+`)
	stored := 0
	err = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if _, isModel := notation.ByExtension(path); err != nil || !isModel {
			return err
		}
		source := &model.Source{Name: filepath.Base(path), Text: testkit.Text(b, path)}
		m, problem := notation.Read(source)
		if problem != nil {
			return nil //nolint:nilerr // A library has models that catalog refuses.
		}
		source.Text = word.ReplaceAllStringFunc(source.Text, func(name string) string {
			if _, isAgent := m.Contact.Agent(name); isAgent {
				return name + suffix
			}
			return name
		})
		draft, problem := store.NewDraft(b.Context(), fmt.Sprint("model", stored, suffix), source)
		if problem != nil {
			return nil //nolint:nilerr // Likewise.
		}
		stored++
		_, err = catalogue.Ingest(b.Context(), draft, store.IngestOptions{})
		return err
	})
	if err != nil {
		b.Fatal(err)
	}
	return stored
}
