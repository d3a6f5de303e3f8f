package cli

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// patience is how long an interrupted command has to clean up: to end its child processes, and
// to save what it has finished.
const patience = 2 * time.Second

// NotifyInterrupt returns a context that Ctrl-C, SIGTERM or a closed terminal cancels. A second signal
// ends the process at once. Under nohup, a closed terminal is still ignored.
func NotifyInterrupt() context.Context {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) {
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	context.AfterFunc(ctx, stop)
	return ctx
}

// runUntilInterrupted returns the command's error. If ctx is cancelled and the command does not notice,
// as when it waits for a terminal, the command is abandoned, and the process should exit.
// A file that is being replaced is first finished or removed.
func runUntilInterrupted(ctx context.Context, command func() error) error {
	done := make(chan error, 1)
	go func() { done <- command() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(patience):
		replacing.Lock() // never freed, so that no other file is begun
		return ctx.Err()
	}
}
