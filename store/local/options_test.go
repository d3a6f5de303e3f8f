package local

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestHome(t *testing.T) {
	user := t.TempDir()
	for _, name := range []string{"HOME", "LocalAppData"} {
		t.Setenv(name, user)
	}
	t.Setenv("XDG_DATA_HOME", "")
	t.Setenv("CATALOG_HOME", "")
	if home, err := defaultHome(); err != nil || !strings.HasPrefix(home, user) || filepath.Base(home) != "catalog" {
		t.Errorf("by default: %s, %v", home, err)
	}
	t.Setenv("CATALOG_HOME", "relative")
	if home, err := defaultHome(); err != nil || !filepath.IsAbs(home) || filepath.Base(home) != "relative" {
		t.Errorf("with CATALOG_HOME: %s, %v", home, err)
	}
}
