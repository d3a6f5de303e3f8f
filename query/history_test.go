package query

import (
	"fmt"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
)

func (f *fixture) wantHistory(name, in string, want ...string) {
	f.t.Helper()
	events, err := f.History(f.t.Context(), name, ref(in))
	check(f.t, err)
	got := lists.Map(events, func(e Event) string { return fmt.Sprint(e.Version, " ", e.Event, " ", e.Kind) })
	if !slices.Equal(got, want) {
		f.t.Errorf("%s:\n got %q\nwant %q\n%+v", name, got, want, events)
	}
}

func TestHistorySeesThroughFunctions(t *testing.T) {
	f := newFixture(t)
	first := testkit.Block("parameters", "K 2") + testkit.Block("molecule types", "A(s~u~p)") +
		testkit.Block("observables", "Molecules On A(s~p)") +
		testkit.Block("functions", "inner() = On/(K + On)", "outer() = 3*inner()", "pulse() = sin(time())", "local(x) = 2*On(x)") +
		testkit.Block("reaction rules",
			"up: A(s~u) -> A(s~p) outer()", "down: A(s~p) -> A(s~u) pulse()", "drop: %x:A() -> 0 local(x)")
	second := testkit.Edit(t, first, "On/(K + On)", "On/(K + 2*On)", "sin(", "cos(")
	third := testkit.Edit(t, second, "2*On(x)", "2 + On(x)", "K 2", "K 1 + 1")
	f.ingest("m", first, second, third, testkit.Edit(t, third, "On A(s~p)", "On A(s~u)", "cos(time())", "On", "K 1 + 1", "K 3"))
	f.wantHistory("up", "m", "1 came kinetic rule", "2 changed kinetic rule", "4 changed kinetic rule")
	f.wantHistory("down", "m@3", "1 came kinetic rule", "2 changed kinetic rule")
	f.wantHistory("drop", "m", "1 came kinetic rule", "3 changed kinetic rule", "4 changed kinetic rule")
	f.wantHistory("outer", "m@3", "1 came observable", "2 changed observable")
	f.wantHistory("pulse()", "m", "1 came function", "2 changed function", "4 changed observable")
	f.wantHistory("local", "m@3", "1 came function", "3 changed function")
	f.wantHistory("K", "m", "1 came parameter", "4 changed parameter")

	const timed = "%agent: A(s{u, p})\n%var: 'barrier' [T]\n'flip' A(s{u}) <-> A(s{p}) @ Arrhenius(0.5, 'barrier')\n"
	f.ingest("timed", timed, testkit.Edit(t, timed, "[T]", "2 * [T]"))
	f.wantHistory("flip", "timed", "1 came generator", "2 changed generator")
	f.wantHistory(refine.ShortID(f.rules("timed")[0].ID), "timed", "1 came refined rule", "2 changed refined rule")
}
