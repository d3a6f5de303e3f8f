//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// The command waits for the rest of its input, where no context can reach it.
func TestTheFirstSignalEndsACommand(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		t.Run(signal.String(), func(t *testing.T) {
			t.Parallel()
			pipe := filepath.Join(t.TempDir(), "model.ka")
			if err := syscall.Mkfifo(pipe, 0o600); err != nil {
				t.Fatal(err)
			}
			// A child would inherit a SIGHUP that this process ignores, as under nohup.
			cmd := exec.CommandContext(t.Context(), "perl", "-e", `$SIG{HUP} = "DEFAULT"; exec @ARGV`, "catalog", "refine", pipe)
			var printed strings.Builder
			cmd.Stderr = &printed
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			input, err := os.OpenFile(pipe, os.O_WRONLY, 0) // this returns once the command is reading
			if err != nil {
				t.Fatal(err)
			}
			defer input.Close()
			if err := cmd.Process.Signal(signal); err != nil {
				t.Fatal(err)
			}
			err = cmd.Wait()
			if cmd.ProcessState.ExitCode() != 1 || !strings.Contains(printed.String(), "interrupted") {
				t.Errorf("it ended with %v, and printed %q", err, printed.String())
			}
		})
	}
}
