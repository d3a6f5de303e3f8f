package peers

import (
	"errors"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"testing"
)

func TestRacingInstallsFillOnce(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "peer")
	var fills atomic.Int32
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			err := installOnce(dir, func(target string) error {
				fills.Add(1)
				return os.WriteFile(filepath.Join(target, "program"), nil, 0o644)
			})
			if _, missing := os.Stat(filepath.Join(dir, "program")); err != nil || missing != nil {
				t.Error(err, missing)
			}
		})
	}
	group.Wait()
	if fills.Load() != 1 {
		t.Errorf("installed %d times", fills.Load())
	}
}

func TestFailedInstallLeavesNoFolder(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "peer")
	failure := errors.New("no network")
	if err := installOnce(dir, func(string) error { return failure }); !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	if _, err := os.Stat(dir); err == nil {
		t.Error("the folder exists")
	}
}
