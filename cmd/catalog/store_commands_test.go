package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/catalog/catalog/internal/neo4jtest"
)

func setenv(env *testscript.Env, variables []string) {
	for _, variable := range variables {
		name, value, _ := strings.Cut(variable, "=")
		env.Setenv(name, value)
	}
}

// The scripts take turns at one database, each finding it empty.
func TestStoreScripts(t *testing.T) {
	runScripts(t, "store", func(env *testscript.Env) error {
		setenv(env, neo4jtest.Empty(env.T().(testing.TB)).Env())
		return nil
	})
}

func TestOwnServerScripts(t *testing.T) {
	runScripts(t, filepath.Join("store", "own"), func(env *testscript.Env) error {
		setenv(env, neo4jtest.HomeEnv(neo4jtest.Home(env.T().(testing.TB))))
		return nil
	})
}
