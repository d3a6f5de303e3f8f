//go:build unix

package netfree

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

func TestCancellingEndsTheProgramsChildrenToo(t *testing.T) {
	folder := t.TempDir()
	pipe := filepath.Join(folder, "pipe")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	done := make(chan error)
	j := &job{folder: folder}
	go func() { done <- j.run(ctx, "sh", "-c", "sleep 120 > pipe & wait") }()
	// The pipe is open for as long as the grandchild lives.
	reader, err := os.Open(pipe)
	if err != nil {
		t.Fatal(err)
	}
	defer reader.Close()
	cancel()
	if err := <-done; !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
	closed := make(chan struct{})
	go func() {
		_, _ = io.ReadAll(reader)
		close(closed)
	}()
	select {
	case <-closed:
	case <-time.After(time.Minute):
		t.Error("the grandchild lives on")
	}
}

func TestProgressFollowsAGrowingTable(t *testing.T) {
	folder := t.TempDir()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	var seen float64
	progress := func(time float64, _ string) {
		seen = time
		cancel()
	}
	j := &job{folder: folder, table: filepath.Join(folder, "data"), progress: progress}
	_ = j.run(ctx, "sh", "-c", `printf '# time A\n 0 1\n 2.5e0 4\n 3' > data; sleep 120`)
	if seen != 2.5 {
		t.Errorf("the last whole row is at time %g, want 2.5", seen)
	}
}
