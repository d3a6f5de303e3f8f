package main

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/catalog/catalog/"

// allowed says what the code in each folder may import, besides what is in that folder.
// The deepest folder counts. One that ends in a slash stands for all that is below it too.
var allowed = map[string][]string{
	"cmd":                       {"query", "store/", "refine/", "schema/", "internal/graphs", "internal/rules"},
	"cmd/catalog/internal/view": {"query", "refine/", "schema/", "internal/graphs", "internal/rules"},
	"query":                     {"refine/", "schema/", "internal/cypher", "internal/graphs", "internal/rules"},
	"store":                     {"refine/", "schema/", "internal/cypher", "internal/graphs", "internal/rules"},
	"refine":                    {"schema/model", "schema/sitegraph", "internal/graphs", "internal/rules"},
	"refine/diff":               {"refine", "schema/", "internal/graphs", "internal/rules"},
	"refine/network/netfile":    {"refine/network", "schema/", "internal/graphs", "internal/rules"},
	// The verifier must not share what it checks.
	"refine/verify":           {"refine/internal/mixture", "schema/model", "schema/sitegraph"},
	"refine/internal/mixture": {"schema/model", "schema/sitegraph"},
	"schema":                  {"internal/graphs", "internal/rules"},
	"schema/model":            {"schema/sitegraph", "internal/graphs"},
	"schema/sitegraph":        {},
	"internal/graphs":         {"schema/sitegraph"},
	"internal/rules":          {"schema/model", "schema/sitegraph", "internal/graphs"},
	"internal/cypher":         {"schema/sitegraph"},
	"internal/lists":          {},
	// These serve tests only.
	"internal/neo4jtest": {"store/local"},
	"internal/peers":     {},
	"internal/testkit":   {"refine", "schema/"},
}

func within(path, folder string) bool { return strings.HasPrefix(path+"/", folder+"/") }

func mayImport(from, to string) bool {
	folder := ""
	for candidate := range allowed {
		if within(from, candidate) && len(candidate) > len(folder) {
			folder = candidate
		}
	}
	to, own := strings.CutPrefix(to, module)
	if !own {
		return !strings.Contains(to, "neo4j") || !within(from, "refine") && !within(from, "schema")
	}
	if to == "internal/lists" { // it knows nothing of models
		return true
	}
	return folder != "" && within(to, folder) || slices.ContainsFunc(allowed[folder], func(target string) bool {
		return to == target || strings.HasSuffix(target, "/") && strings.HasPrefix(to+"/", target)
	})
}

func TestImportsPointOneWay(t *testing.T) {
	list := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"...")
	list.Stderr = os.Stderr
	out, err := list.Output()
	if err != nil || len(out) == 0 {
		t.Fatalf("go list gave no package: %v", err)
	}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		from := strings.TrimPrefix(paths[0], module)
		// The cache of test results knows only of the files that the test itself looks at.
		if _, err := os.ReadDir("../../" + from); err != nil {
			t.Fatal(err)
		}
		for _, to := range paths[1:] {
			if !mayImport(from, to) {
				t.Errorf("%s imports %s", from, to)
			}
		}
	}
}

func TestWrongImportsAreSeen(t *testing.T) {
	for from, to := range map[string]string{
		"refine":         module + "schema/kappa",
		"refine/reach":   "github.com/neo4j/neo4j-go-driver/v5/neo4j",
		"refine/verify":  module + "refine",
		"schema/bngl":    module + "refine",
		"query":          module + "store",
		"internal/rules": module + "refine",
		"cmd/catalog":    module + "internal/peers",
	} {
		if mayImport(from, to) {
			t.Errorf("%s may import %s", from, to)
		}
	}
}
