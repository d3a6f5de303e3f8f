package peers

import (
	"os"
	"path/filepath"
	"testing"
)

func TestReadGDATRefusesDamagedFiles(t *testing.T) {
	path := filepath.Join(t.TempDir(), "model.gdat")
	for _, text := range []string{"", "0 1\n", "# time A\n0\n", "# time A\n0 x\n"} {
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		if plot, err := ReadGDAT(path); err == nil {
			t.Errorf("%q: read as %v", text, plot)
		}
	}
}
