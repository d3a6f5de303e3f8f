package refine_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/families"
	"github.com/catalog/catalog/refine"
)

func TestTheLimitIsExact(t *testing.T) {
	m := read(t, families.Scaffold(8))
	const mature = 8 << 7
	done, total := 0, 0
	if _, err := refine.Refine(t.Context(), m, refine.Options{MaxExtensions: mature, Progress: func(d, n int) { done, total = d, n }}); err != nil || done != mature || total != mature {
		t.Errorf("got %v after %d of %d", err, done, total)
	}
	var limit *refine.LimitError
	if _, err := refine.Refine(t.Context(), m, refine.Options{MaxExtensions: mature - 1}); !errors.As(err, &limit) {
		t.Errorf("got %v", err)
	}
}

func TestABlowUpIsNamed(t *testing.T) {
	for _, c := range []struct{ text, generator, pattern string }{{families.Scaffold(60), "b", "e"}, {families.Chain(600), "b", "run"}} {
		var limit *refine.LimitError
		_, err := refine.Refine(t.Context(), read(t, c.text), refine.Options{})
		if !errors.As(err, &limit) || !strings.HasPrefix(limit.Generator, c.generator) || !strings.HasPrefix(limit.Patterns[0], c.pattern) {
			t.Errorf("got %v", err)
		}
	}
}

func TestRefineStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := refine.Refine(ctx, read(t, families.Scaffold(12)), refine.Options{Progress: func(int, int) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
