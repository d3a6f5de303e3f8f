package refine_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
)

func TestTheLimitIsExact(t *testing.T) {
	m := testkit.Read(t, testkit.Scaffold(8))
	const mature = 8 << 7
	done, total := 0, 0
	progress := func(d, n int) { done, total = d, n }
	_, err := refine.Refine(t.Context(), m, refine.Options{MaxExtensions: mature, Progress: progress})
	if err != nil || done != mature || total != mature {
		t.Errorf("got %v after %d of %d", err, done, total)
	}
	var limit *refine.LimitError
	_, err = refine.Refine(t.Context(), m, refine.Options{MaxExtensions: mature - 1})
	if !errors.As(err, &limit) {
		t.Errorf("got %v", err)
	}
}

func TestABlowUpIsNamed(t *testing.T) {
	for _, c := range []struct{ text, generator, pattern string }{
		{text: testkit.Scaffold(60), generator: "b", pattern: "e"},
		{text: testkit.Chain(600), generator: "b", pattern: "run"},
	} {
		var limit *refine.LimitError
		_, err := refine.Refine(t.Context(), testkit.Read(t, c.text), refine.Options{})
		if !errors.As(err, &limit) {
			t.Fatalf("got %v", err)
		}
		if !strings.HasPrefix(limit.Generator, c.generator) || !strings.HasPrefix(limit.Patterns[0], c.pattern) {
			t.Errorf("got %v", err)
		}
	}
}

func TestRefineStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	m := testkit.Read(t, testkit.Scaffold(12))
	_, err := refine.Refine(ctx, m, refine.Options{Progress: func(int, int) { cancel() }})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestPlanningIsBoundedToo(t *testing.T) {
	_, err := refine.NewPlan(t.Context(), testkit.Read(t, `begin molecule types
A(s,s,s,t,t)
end molecule types
begin energy patterns
knot: A(s!1,s,s!2,t!1,t!3).A(s!4,s!2,s!3,t!5,t!+).A(s!5,s,t!4) 1
end energy patterns
begin reaction rules
bind: A(s) + A(s) <-> A(s!1).A(s!1) Arrhenius(0.5,0)
A(s) + A(t) <-> A(s!1).A(t!1) 1,1
end reaction rules
`))
	if err == nil || !strings.Contains(err.Error(), `generator "bind"`) || !strings.Contains(err.Error(), `"knot"`) {
		t.Errorf("got %v", err)
	}
}
