package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/neo4jtest"
	"github.com/catalog/catalog/internal/peers"
)

// TestPythonPackage builds the Python package as a release does, a source distribution and then
// a wheel of that, installs it, and runs its tests outside the clone. PYTEST_ADDOPTS chooses among them.
func TestPythonPackage(t *testing.T) {
	source, built, site := pythonProject(t), t.TempDir(), t.TempDir()
	runPython(t, nil, "-m", "build", "--no-isolation", "--outdir", built, source)
	runPython(t, nil, "-m", "pip", "install", "--quiet", "--no-index", "--no-deps", "--target", site,
		"--only-binary", ":all:", "--find-links", built, "rule-catalog")

	db := neo4jtest.Empty(t)
	t.Log(runPython(t, []string{
		"PYTHONPATH=" + site,
		"PYTHONDONTWRITEBYTECODE=", // without cached bytecode, each import of PySB takes seconds
		"BNGPATH=" + peers.BioNetGen(t),
		"PYTEST_NEO4J_URI=" + db.URI,
		"PYTEST_NEO4J_USERNAME=" + db.User,
		"PYTEST_NEO4J_PASSWORD=" + db.Password,
	}, "-m", "pytest", "--quiet", "-p", "no:cacheprovider", filepath.Join(source, "tests")))
}

func TestPythonPackageInstallsAsEditable(t *testing.T) {
	program, err := exec.LookPath("catalog")
	if err != nil {
		t.Fatal(err)
	}
	source, prefix := pythonProject(t), t.TempDir()
	runPython(t, []string{"CATALOG_WHEEL_FROM=" + filepath.Dir(program)},
		"-m", "pip", "install", "--quiet", "--no-index", "--no-deps", "--no-build-isolation",
		"--prefix", prefix, "--editable", source)

	const script = `
import site, sys, sysconfig
site.addsitedir(sysconfig.get_path("purelib", vars={"base": sys.argv[1]}))
import rule_catalog.pysb_export
print(rule_catalog.pysb_export.__file__, rule_catalog.example("triangles"))`
	printed := runPython(t, nil, "-B", "-c", script, prefix)
	if !strings.HasPrefix(printed, source) || !strings.Contains(printed, "%energy:") {
		t.Errorf("want a module of %s and then a model, got %s", source, printed)
	}
}

// pythonProject returns the folder of the Python package.
func pythonProject(t *testing.T) string {
	t.Helper()
	source, err := filepath.Abs("../python")
	if err != nil {
		t.Fatal(err)
	}
	// The cache of test results knows only of the files that the test itself looks at.
	if err := filepath.WalkDir(source, func(_ string, _ fs.DirEntry, err error) error { return err }); err != nil {
		t.Fatal(err)
	}
	return source
}

// runPython runs developmentPython in an empty folder, and returns what it prints.
func runPython(t *testing.T, env []string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), developmentPython(t), args...)
	cmd.Dir = t.TempDir()
	cmd.Env = append(os.Environ(), env...)
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return string(output)
}

// developmentPython returns an interpreter that has the package's pinned requirements.
func developmentPython(t *testing.T) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "bash", "../../.ci/python")
	cmd.Stderr = os.Stderr
	folder, err := cmd.Output()
	if err != nil {
		t.Fatalf(".ci/python: %v", err)
	}
	return filepath.Join(strings.TrimSpace(string(folder)), "bin", "python")
}
