package cli_test

import (
	"os"
	"testing"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
)

func TestAFileWinsAndAPathIsNeverAModel(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"here", "here@2"} {
		if err := os.WriteFile(name, nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Mkdir("results", 0o700); err != nil {
		t.Fatal(err)
	}
	for argument, want := range map[string]bool{
		"-": true, "here": true, "here@2": true, "gone.ka": true, "a/gone.bngl": true, "./gone": true,
		"../gone": true, "results/": true, ".": true,
		"gone": false, "here@1": false, "gone.ka@1": false, "v1.2": false, "lab/egfr": false, "results": false,
	} {
		if got := cli.IsFile(argument); got != want {
			t.Errorf("IsFile(%q) = %v", argument, got)
		}
	}
}
