package local

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Impersonate puts the test binary in dir under a name that TestMain knows, and returns its path.
func Impersonate(t *testing.T, dir, name string) string {
	t.Helper()
	self, err := os.Executable()
	must(t, err)
	path := filepath.Join(dir, name)
	if runtime.GOOS == "windows" {
		path += ".exe"
		must(t, os.Link(self, path))
	} else {
		must(t, os.Symlink(self, path))
	}
	return path
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Must is must for the tests outside the package.
var Must = must
