package netfree

import (
	"os"
	"path/filepath"
	"testing"
)

func TestAnAccentDoesNotHideAPackageUnderAWindowsCodePage(t *testing.T) {
	packages := filepath.Join(t.TempDir(), "José Łukasz")
	want := filepath.Join(packages, "bionetgen", platformFolder())
	if err := os.MkdirAll(want, 0o777); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{filepath.Join(want, bngScript), filepath.Join(want, "..", "__init__.py")} {
		if err := os.WriteFile(path, nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("BNGPATH", "")
	t.Setenv("PYTHONPATH", packages)
	t.Setenv("PYTHONIOENCODING", "cp1252")
	if got, found := bioNetGenHome(t.Context()); got != want || !found {
		t.Errorf("got %q, want %q", got, want)
	}
}
