package peers

import (
	"context"
	"fmt"
	"os/exec"
	"slices"
	"testing"
	"time"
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
