package peers

import (
	_ "embed"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

//go:embed solvers.py
var solversScript string

// CheckSBML returns what libSBML finds wrong with a file, other than warnings, or nil.
func CheckSBML(t testing.TB, path string) error {
	t.Helper()
	return run("libSBML", script(t, pipInstall(t, "python-libsbml", "5.22.0"), solversScript, "check", path))
}

// RunRoadRunner integrates an SBML file in libRoadRunner from time 0 to until, in so many steps,
// and returns the named parameters. Settings are given first, each as NAME=VALUE.
func RunRoadRunner(t testing.TB, path string, until float64, steps int, names []string, settings ...string) (Plot, error) {
	t.Helper()
	packages := pipInstall(t, "libroadrunner", "2.12.0")
	table := filepath.Join(t.TempDir(), "course.gdat")
	args := []string{"roadrunner", path, table, fmt.Sprint(until), strconv.Itoa(steps), strings.Join(names, ",")}
	if err := run("libRoadRunner", script(t, packages, solversScript, append(args, settings...)...)); err != nil {
		return Plot{}, err
	}
	return ReadGDAT(table)
}

// Bngsim returns the folder to put on PYTHONPATH so that Python finds bngsim.
func Bngsim(t testing.TB) string {
	t.Helper()
	return pipInstall(t, "bngsim", "0.18.0")
}

// RunNetInBngsim integrates a .net file in bngsim, and returns its groups.
func RunNetInBngsim(t testing.TB, path string, until float64, steps int) (Plot, error) {
	t.Helper()
	table := filepath.Join(t.TempDir(), "course.gdat")
	cmd := script(t, Bngsim(t), solversScript, "bngsim", path, table, fmt.Sprint(until), strconv.Itoa(steps))
	if err := run("bngsim", cmd); err != nil {
		return Plot{}, err
	}
	return ReadGDAT(table)
}

// RunNetInBioNetGen integrates a .net file in BioNetGen's run_network, and returns its groups.
func RunNetInBioNetGen(t testing.TB, path string, until float64, steps int) (Plot, error) {
	t.Helper()
	folder := t.TempDir()
	cmd := command(t, folder, filepath.Join(BioNetGen(t), "bin", "run_network"),
		"-o", "course", "-p", "cvode", "-a", "1e-10", "-r", "1e-10", "-g", path, path,
		fmt.Sprint(until/float64(steps)), strconv.Itoa(steps))
	if err := run("run_network", cmd); err != nil {
		return Plot{}, err
	}
	return ReadGDAT(filepath.Join(folder, "course.gdat"))
}
