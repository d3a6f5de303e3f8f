package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/catalog/catalog/internal/peers"
)

func TestSimulateScripts(t *testing.T) {
	kappy, bioNetGen, python := peers.Kappy(t), peers.BioNetGen(t), filepath.Dir(peers.Python(t))
	runScripts(t, "simulate", func(env *testscript.Env) error {
		env.Setenv("PYTHONPATH", kappy)
		env.Setenv("BNGPATH", bioNetGen)
		env.Setenv("BNG_PACKAGES", filepath.Dir(filepath.Dir(bioNetGen)))
		programs := filepath.SplitList(env.Getenv("PATH"))[0] // where testscript puts catalog
		env.Setenv("ONLY_CATALOG", programs)
		env.Setenv("PATH", programs+string(os.PathListSeparator)+python+string(os.PathListSeparator)+env.Getenv("PATH"))
		return nil
	})
}
