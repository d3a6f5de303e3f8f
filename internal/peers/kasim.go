package peers

import (
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

//go:embed kasim.py
var kasimScript string

//go:embed kasim_command.py
var kasimCommand string

// refusedStatus is the exit status by which kasim.py tells a refused model from its own failure.
const refusedStatus = 3

// Kappy returns the folder to put on PYTHONPATH so that Python finds kappy, which ships KaSim.
func Kappy(t testing.TB) string {
	t.Helper()
	return pipInstall(t, "kappy", "4.1.2")
}

// KaSimCommand returns a folder with a stand-in for the KaSim command, which pip cannot
// install. It runs on Unix, with python3 on the PATH and [Kappy] on PYTHONPATH.
func KaSimCommand(t testing.TB) string {
	t.Helper()
	folder := t.TempDir()
	text := "#!/usr/bin/env python3\n" + kasimCommand
	if err := os.WriteFile(filepath.Join(folder, "KaSim"), []byte(text), 0o755); err != nil {
		t.Fatal(err)
	}
	return folder
}

// KaSimAccepts returns nil if KaSim parses a Kappa 4 model and builds its initial state.
func KaSimAccepts(t testing.TB, text string) error {
	t.Helper()
	_, err := kasim(t, text, 1, "[true]", 1)
	return err
}

// RunKaSim simulates a Kappa 4 model from time 0 to until, and returns its observables, sampled
// once a period. The plot ends early if no rule can fire.
func RunKaSim(t testing.TB, text string, seed int, until, period float64) (Plot, error) {
	t.Helper()
	plot, err := kasim(t, text, seed, fmt.Sprintf("[T] > %e", until), period)
	// The event that crosses until may pass several sampling times.
	for len(plot.Rows) > 0 && plot.Rows[len(plot.Rows)-1][0] > until+period*1e-6 {
		plot.Rows = plot.Rows[:len(plot.Rows)-1]
	}
	return plot, err
}

// kasim runs a model through kasim.py until the Kappa condition pause holds.
func kasim(t testing.TB, text string, seed int, pause string, period float64) (Plot, error) {
	t.Helper()
	cmd := script(t, Kappy(t), kasimScript, strconv.Itoa(seed), pause, fmt.Sprint(period))
	cmd.Stdin = strings.NewReader(text + "\n")
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if cmd.ProcessState.ExitCode() == refusedStatus {
		return Plot{}, &RefusedError{Program: "KaSim", Output: string(out)}
	}
	if err != nil {
		return Plot{}, fmt.Errorf("running KaSim: %w\n%s", err, &stderr)
	}
	return parsePlot("KaSim's plot", string(out), func(r rune) bool { return r == '\t' })
}
