package web

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/catalog/catalog/query"
)

func TestAMemoWorksOnceAndKeepsNoError(t *testing.T) {
	m, version := newMemo[int](4, 1), query.Version{Model: "a", Number: 1}
	release, calls := make(chan struct{}), 0
	slow := func(context.Context) (int, error) {
		<-release
		calls++
		return calls, nil
	}
	if _, err := m.get(t.Context(), version, 0, slow); !errors.Is(err, errPending) {
		t.Fatalf("got %v before the work was done", err)
	}
	close(release)
	for range 2 {
		if got, err := m.get(t.Context(), version, time.Hour, slow); got != 1 || err != nil {
			t.Errorf("got %d, %v", got, err)
		}
	}

	version.Created = time.Unix(1, 0) // removed, and ingested again
	if _, err := m.get(t.Context(), version, time.Hour, func(context.Context) (int, error) { panic("bug") }); err == nil {
		t.Error("a panic gave no error")
	}
	if got, err := m.get(t.Context(), version, time.Hour, slow); got != 2 || err != nil {
		t.Errorf("after an error, got %d, %v", got, err)
	}
}
