package peers

import (
	_ "embed"
	"fmt"
	"os/exec"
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

// courseFile is where a solver writes its time course, in the folder that it runs in.
const courseFile = "course.gdat"

// integrate runs a solver, and reads its time course.
func integrate(program string, cmd *exec.Cmd) (Plot, error) {
	if err := run(program, cmd); err != nil {
		return Plot{}, err
	}
	return ReadGDAT(filepath.Join(cmd.Dir, courseFile))
}

// RunRoadRunner integrates an SBML file in libRoadRunner from time 0 to until, in so many steps,
// and returns the named parameters. Settings are given first, each as NAME=VALUE for an initial
// value or NAME:=VALUE for a present one, and then the model is reset.
func RunRoadRunner(t testing.TB, path string, until float64, steps int, names []string, settings ...string) (Plot, error) {
	t.Helper()
	args := []string{"roadrunner", path, courseFile, fmt.Sprint(until), strconv.Itoa(steps), strings.Join(names, ",")}
	return integrate("libRoadRunner", script(t, roadRunner(t), solversScript, append(args, settings...)...))
}

func roadRunner(t testing.TB) string {
	t.Helper()
	return pipInstall(t, "libroadrunner", "2.12.0")
}

// Bngsim returns the folder to put on PYTHONPATH so that Python finds bngsim.
func Bngsim(t testing.TB) string {
	t.Helper()
	return pipInstall(t, "bngsim", "0.19.0")
}

// RunNetInBngsim integrates a .net file in bngsim, and returns its groups.
func RunNetInBngsim(t testing.TB, path string, until float64, steps int) (Plot, error) {
	t.Helper()
	cmd := script(t, Bngsim(t), solversScript, "bngsim", path, courseFile, fmt.Sprint(until), strconv.Itoa(steps))
	return integrate("bngsim", cmd)
}

// RunNetInBioNetGen integrates a .net file in BioNetGen's run_network, and returns its groups.
func RunNetInBioNetGen(t testing.TB, path string, until float64, steps int) (Plot, error) {
	t.Helper()
	cmd := command(t, t.TempDir(), filepath.Join(BioNetGen(t), "bin", "run_network"),
		"-o", "course", "-p", "cvode", "-a", "1e-10", "-r", "1e-10", "-g", path, path,
		fmt.Sprint(until/float64(steps)), strconv.Itoa(steps))
	return integrate("run_network", cmd)
}
