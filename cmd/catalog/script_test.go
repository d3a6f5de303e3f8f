package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/catalog/catalog/internal/neo4jtest"
	"github.com/catalog/catalog/internal/peers"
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
		Cmds:                map[string]func(*testscript.TestScript, bool, []string){"status": exitStatus, "toFormatOne": toFormatOne},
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

func TestCheckScripts(t *testing.T) { runScripts(t, "check", nil) }

func TestSimulateScripts(t *testing.T) {
	kappy, bioNetGen, python := peers.Kappy(t), peers.BioNetGen(t), filepath.Dir(peers.Python(t))
	kasimCommand := peers.KaSimCommand(t)
	runScripts(t, "simulate", func(env *testscript.Env) error {
		env.Setenv("KASIM_COMMAND", kasimCommand)
		env.Setenv("PYTHONPATH", kappy)
		env.Setenv("BNGPATH", bioNetGen)
		env.Setenv("BNG_PACKAGES", filepath.Dir(filepath.Dir(bioNetGen)))
		programs := filepath.SplitList(env.Getenv("PATH"))[0] // where testscript puts catalog
		env.Setenv("ONLY_CATALOG", programs)
		path := []string{programs, python, env.Getenv("PATH")}
		env.Setenv("PATH", strings.Join(path, string(os.PathListSeparator)))
		return nil
	})
}

// TestNetworkScripts runs the methods ode and ssa, with no program but catalog to be found.
func TestNetworkScripts(t *testing.T) {
	runScripts(t, filepath.Join("simulate", "network"), func(env *testscript.Env) error {
		env.Setenv("PATH", filepath.SplitList(env.Getenv("PATH"))[0])
		return nil
	})
}

func setenv(env *testscript.Env, variables []string) {
	for _, variable := range variables {
		name, value, _ := strings.Cut(variable, "=")
		env.Setenv(name, value)
	}
}

// emptyDatabase makes the scripts take turns at one database, each finding it empty.
func emptyDatabase(env *testscript.Env) error {
	t := env.T().(testing.TB)
	db := neo4jtest.Empty(t)
	setenv(env, db.Env())
	env.Values["toFormatOne"] = func() { db.ToFormatOne(t) }
	return nil
}

// toFormatOne is the script command that makes the catalogue of emptyDatabase one of format 1.
func toFormatOne(ts *testscript.TestScript, _ bool, _ []string) { ts.Value("toFormatOne").(func())() }

func TestStoreScripts(t *testing.T) {
	bioNetGen := peers.BioNetGen(t)
	runScripts(t, "store", func(env *testscript.Env) error {
		env.Setenv("BNGPATH", bioNetGen)
		return emptyDatabase(env)
	})
}

func TestQueryScripts(t *testing.T) { runScripts(t, "query", emptyDatabase) }

func TestOwnServerScripts(t *testing.T) {
	runScripts(t, filepath.Join("store", "own"), func(env *testscript.Env) error {
		setenv(env, neo4jtest.HomeEnv(neo4jtest.Home(env.T().(testing.TB))))
		return nil
	})
}
