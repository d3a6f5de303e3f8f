package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/catalog/catalog/internal/neo4jtest"
)

func TestMain(m *testing.M) {
	testscript.Main(neo4jtest.Suite{M: m}, map[string]func(){"catalog": main})
}

// runScripts runs the scripts in testdata/folder, with $MODELS set to the sample
// models. Each has a CATALOG_HOME of its own. Setup may be nil.
func runScripts(t *testing.T, folder string, setup func(*testscript.Env) error) {
	t.Helper()
	models, err := filepath.Abs("../../testdata")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                 filepath.Join("testdata", folder),
		RequireExplicitExec: true,
		UpdateScripts:       os.Getenv("CATALOG_UPDATE") != "",
		Cmds:                map[string]func(*testscript.TestScript, bool, []string){"status": exitStatus},
		Setup: func(env *testscript.Env) error {
			env.Setenv("MODELS", models)
			env.Setenv("CATALOG_HOME", filepath.Join(env.WorkDir, ".catalog"))
			if setup == nil {
				return nil
			}
			return setup(env)
		},
	})
}

// exitStatus is the script command "status N program args...": it must exit with N.
func exitStatus(ts *testscript.TestScript, _ bool, args []string) {
	got := "exit status 0"
	if err := ts.Exec(args[1], args[2:]...); err != nil {
		got = err.Error()
	}
	if got != "exit status "+args[0] {
		ts.Fatalf("%s, want %s", got, args[0])
	}
}

func TestScripts(t *testing.T) { runScripts(t, "script", nil) }

// buildCatalog returns the path of the program as users build it, for benchmarks of whole processes.
func buildCatalog(b *testing.B) string {
	b.Helper()
	program := filepath.Join(b.TempDir(), "catalog.exe")
	if output, err := exec.CommandContext(b.Context(), "go", "build", "-o", program, ".").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, output)
	}
	return program
}
