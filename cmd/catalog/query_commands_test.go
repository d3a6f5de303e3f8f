package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/catalog/catalog/internal/families"
	"github.com/catalog/catalog/internal/neo4jtest"
)

func TestQueryScripts(t *testing.T) {
	runScripts(t, "query", func(env *testscript.Env) error {
		setenv(env, neo4jtest.Empty(env.T().(testing.TB)).Env())
		return nil
	})
}

// BenchmarkQueryCommands times whole processes, each over that of query cypher 'RETURN 1'.
// Run it with -benchtime 200x.
func BenchmarkQueryCommands(b *testing.B) {
	folder, db := b.TempDir(), neo4jtest.Empty(b)
	program, cascade := filepath.Join(folder, "catalog.exe"), filepath.Join(folder, "cascade.ka")
	execute := func(name string, args ...string) []byte {
		command := exec.CommandContext(b.Context(), name, args...)
		var problems strings.Builder
		command.Env, command.Stderr = append(os.Environ(), db.Env()...), &problems
		out, err := command.Output()
		if err != nil {
			b.Fatalf("%s: %v\n%s", command, err, &problems)
		}
		return out
	}
	execute("go", "build", "-o", program, ".")
	if err := os.WriteFile(cascade, []byte(families.Cascade(1000)), 0o600); err != nil {
		b.Fatal(err)
	}
	execute(program, "ingest", cascade, "../../testdata/triangles.ka")
	var rules []struct{ ID string }
	if err := json.Unmarshal(execute(program, "query", "consumes", "relay500", "--json"), &rules); err != nil {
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
			execute(program, append([]string{"query"}, args...)...)
			times[name] = append(times[name], time.Since(start))
		}
	}
	median := func(name string) float64 { return slices.Sorted(slices.Values(times[name]))[b.N/2].Seconds() }
	for name := range commands {
		if name != "baseline" {
			b.ReportMetric(median(name)/median("baseline"), name+"-ratio")
		}
	}
	b.ReportMetric(median("baseline")*1000, "baseline-ms")
	b.ReportMetric(0, "ns/op")
}
