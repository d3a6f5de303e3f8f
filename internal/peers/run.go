package peers

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/gofrs/flock"
)

// A RefusedError reports that a peer did not accept or finish a model.
type RefusedError struct {
	Program string
	Output  string // what the program said
}

func (e *RefusedError) Error() string {
	return fmt.Sprintf("%s refused the model:\n%s", e.Program, e.Output)
}

// command prepares a peer to run in dir. It is ended just before the test binary would time
// out, as the timeout's panic would leave it running.
func command(t testing.TB, dir, program string, args ...string) *exec.Cmd {
	ctx := t.Context()
	if test, ok := t.(*testing.T); ok {
		if deadline, ok := test.Deadline(); ok {
			var cancel context.CancelFunc
			ctx, cancel = context.WithDeadline(ctx, deadline.Add(-2*time.Second))
			t.Cleanup(cancel)
		}
	}
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = dir
	cmd.Env = slices.Clone(environment)
	cmd.WaitDelay = time.Second
	return cmd
}

// script prepares a Python program to run in a temporary folder, with the packages of another.
func script(t testing.TB, packages, source string, args ...string) *exec.Cmd {
	t.Helper()
	cmd := command(t, t.TempDir(), Python(t), append([]string{"-c", source}, args...)...)
	cmd.Env = append(cmd.Env, "PYTHONPATH="+packages)
	return cmd
}

// run runs a peer, and takes any failure for a refusal.
func run(program string, cmd *exec.Cmd) error {
	if out, err := cmd.CombinedOutput(); err != nil {
		return &RefusedError{Program: program, Output: string(out) + err.Error()}
	}
	return nil
}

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
