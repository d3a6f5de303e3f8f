package peers

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/gofrs/flock"
)

// These are read before any test can change them with Setenv.
var (
	userCache, errUserCache = os.UserCacheDir()
	environment             = os.Environ()
)

var findPython = sync.OnceValues(func() (string, error) {
	var errs []error
	for _, name := range []string{"python3", "python"} {
		cmd := exec.Command(name, "-c", "import sys; print(sys.executable)")
		cmd.Env = environment
		out, err := cmd.Output()
		if err == nil {
			return strings.TrimSpace(string(out)), nil
		}
		errs = append(errs, err)
	}
	return "", fmt.Errorf("the tests need Python 3 with pip: %w", errors.Join(errs...))
})

// Python returns the path of the Python interpreter itself, behind any version manager's shim.
func Python(t testing.TB) string {
	t.Helper()
	python, err := findPython()
	if err != nil {
		t.Fatal(err)
	}
	return python
}

// pipInstall returns the folder that holds one release of a Python package.
func pipInstall(t testing.TB, name, version string, flags ...string) string {
	t.Helper()
	if errUserCache != nil {
		t.Fatal(errUserCache)
	}
	dir := filepath.Join(userCache, "catalog", "peers", name+"-"+version)
	err := installOnce(dir, func(target string) error {
		args := append([]string{"-m", "pip", "install", "--quiet", "--target", target, name + "==" + version}, flags...)
		cmd := exec.Command(Python(t), args...)
		cmd.Env = environment
		if out, err := cmd.CombinedOutput(); err != nil {
			return fmt.Errorf("%w\n%s", err, out)
		}
		return nil
	})
	if err != nil {
		t.Fatalf("installing %s %s: %v", name, version, err)
	}
	return dir
}

// installOnce has fill make dir unless it exists. However many processes race or are killed,
// dir is whole or absent.
func installOnce(dir string, fill func(target string) error) error {
	if _, err := os.Stat(dir); err == nil {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(dir), 0o755); err != nil {
		return err
	}
	lock := flock.New(dir + ".lock")
	if err := lock.Lock(); err != nil {
		return err
	}
	defer lock.Close()
	if _, err := os.Stat(dir); err == nil {
		return nil
	}
	target, err := os.MkdirTemp(filepath.Dir(dir), filepath.Base(dir)+".partial-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(target)
	if err := fill(target); err != nil {
		return err
	}
	return os.Rename(target, dir)
}
