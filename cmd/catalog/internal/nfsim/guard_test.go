package nfsim_test

import (
	"strings"
	"testing"

	"github.com/catalog/catalog/cmd/catalog/internal/nfsim"
	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/kappa"
)

// dwindling has a variable 'n' that falls from 5 to −5.
const dwindling = "%agent: A(x{u p}) %agent: B(x{u p}) %init: 10 A() %init: 100 B() %var: 'n' |A(x{u})| - 5 %var: 'k' 1 A(x{u/p}) @ 1\n"

func TestKaSimStopsWhereARateLosesItsValue(t *testing.T) {
	for text, refused := range map[string]bool{
		"B() -> . @ 0.001 * [sqrt]('n')":                                           true,
		"B(x{p}) <-> B(x{u}) @ 1, 'root' %var: 'root' 'n' ^ 0.5":                   true,
		". -> B() @ |A(x{u})| / |A(x{u})|":                                         true,
		"B() -> . @ 0.01 * [sqrt]('k') %mod: alarm 1 [T] = 1 do $UPDATE 'k' (-1);": true,
		"B(x{p}) -> . @ [sqrt]('n')":                                               false, // it never has a reactant
		"C(c{=0}) -> . @ 0.01 * [sqrt]('n') %agent: C(c{=0/+=9}) %init: 1 C()":     true,
		"C(c{=x}) -> . @ 0.01 / (1 + 'x') %agent: C(c{=0/+=9}) %init: 1 C()":       false,
		"B() -> . @ 1 / ('n' + 6)":                                                 false,
	} {
		m := testkit.Read(t, dwindling+text)
		var guarded strings.Builder
		if err := kappa.Write(&guarded, nfsim.GuardKappa(m)); err != nil {
			t.Fatal(err)
		}
		plot, err := peers.RunKaSim(t, guarded.String(), 1, 50, 10)
		if err != nil {
			t.Fatal(err, guarded.String())
		}
		last := plot.Rows[len(plot.Rows)-1]
		err = nfsim.CheckGuard(m, last[len(last)-1])
		if refused != (err != nil) || refused && !strings.Contains(err.Error(), ":2:1: ") {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestARateThatKeepsItsValueIsNotWatched(t *testing.T) {
	m := testkit.Read(t, dwindling+"B() -> . @ [exp](-'n' ^ 2 / 2) * [log](2 / 'k')")
	if watches := nfsim.GuardKappa(m).Directives; len(watches) > 0 {
		t.Errorf("got %s", watches[0].Text)
	}
}
