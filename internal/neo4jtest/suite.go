package neo4jtest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"sync"
	"syscall"
	"testing"

	"github.com/catalog/catalog/store/local"
)

// These are read before any test can change them with Setenv.
var (
	givenURI      = os.Getenv("CATALOG_TEST_NEO4J_URI")
	givenUser     = cmp.Or(os.Getenv("CATALOG_TEST_NEO4J_USERNAME"), "neo4j")
	givenPassword = os.Getenv("CATALOG_TEST_NEO4J_PASSWORD")
	givenRelease  = os.Getenv("CATALOG_NEO4J_VERSION")
)

// cleanups holds what the suite must undo when its tests are over.
var cleanups struct {
	sync.Mutex
	list []func() error
}

func atExit(cleanup func() error) {
	cleanups.Lock()
	defer cleanups.Unlock()
	cleanups.list = append(cleanups.list, cleanup)
}

// Main is the body of TestMain. It runs the tests, stops their servers and exits.
func Main(m *testing.M) { os.Exit(Suite{M: m}.Run()) }

// A Suite is Main for a TestMain that hands m on: testscript.Main(neo4jtest.Suite{M: m}, commands).
type Suite struct{ M *testing.M }

// Run runs the tests, stops their servers and returns the exit status.
func (s Suite) Run() int {
	status := s.M.Run()
	cleanups.Lock()
	defer cleanups.Unlock()
	var err error
	for _, cleanup := range slices.Backward(cleanups.list) {
		err = errors.Join(err, cleanup())
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "neo4jtest:", err)
		return max(status, 1)
	}
	return status
}

// A server outlives its starter by design, and a test binary that panics, times out or is killed
// runs no cleanup. So a copy of the binary, the reaper, waits for the binary's end of a pipe to
// close, and then removes every home that the tests made.

// reaperVariable turns a test binary into the reaper of the folder that it names.
const reaperVariable = "CATALOG_TEST_REAP"

func init() {
	root := os.Getenv(reaperVariable)
	if root == "" {
		return
	}
	signal.Ignore(os.Interrupt, syscall.SIGHUP, syscall.SIGTERM)
	_, _ = io.Copy(io.Discard, os.Stdin)
	if reap(root) != nil {
		os.Exit(1)
	}
	os.Exit(0)
}

// The binary's path and the temporary folder are found before any test changes them.
var (
	executable, errExecutable = os.Executable()
	tempDir                   = os.TempDir()
)

// watchedRoot makes the folder of all homes, and starts its reaper.
var watchedRoot = sync.OnceValues(func() (string, error) {
	if errExecutable != nil {
		return "", errExecutable
	}
	root, err := os.MkdirTemp(tempDir, "catalog-test-")
	if err != nil {
		return "", err
	}
	reaper := exec.Command(executable)
	reaper.Env = append(os.Environ(), reaperVariable+"="+root)
	pipe, err := reaper.StdinPipe()
	if err != nil {
		return "", err
	}
	if err := reaper.Start(); err != nil {
		return "", err
	}
	atExit(func() error {
		if err := errors.Join(pipe.Close(), reaper.Wait()); err != nil {
			return fmt.Errorf("removing %s: %w", root, err)
		}
		return nil
	})
	return root, nil
})

// newHome makes a home that the reaper watches. Its path has a space and an accent, as a user's may.
func newHome() (string, error) {
	root, err := watchedRoot()
	if err != nil {
		return "", err
	}
	return os.MkdirTemp(root, "home é ")
}

// reap removes root, and every home in it with its server.
func reap(root string) error {
	homes, err := os.ReadDir(root)
	for _, home := range homes {
		err = errors.Join(err, removeHome(filepath.Join(root, home.Name())))
	}
	return errors.Join(err, os.Remove(root))
}

func removeHome(home string) error {
	// Killing is quicker, and Stop finds any server that left no record.
	_ = kill(home)
	if _, err := local.Stop(context.Background(), Options(home)); err != nil {
		return err
	}
	return os.RemoveAll(home)
}
