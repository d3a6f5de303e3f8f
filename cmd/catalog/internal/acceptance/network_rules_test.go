package acceptance

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
)

// eachAtItsRate returns a reaction rules block in which each rule has a rate of its own, in place of
// each K. So no wrong factor can hide behind another.
func eachAtItsRate(rules ...string) string {
	text := testkit.Block("reaction rules", rules...)
	for i := 0; strings.Contains(text, " K"); i++ {
		text = strings.Replace(text, " K", fmt.Sprint(" ", math.Sqrt(float64(2+i))), 1)
	}
	return text
}

var copyTypes = testkit.Block("molecule types",
	"A(c~0~1)", "B(c~0~1,c~0~1)", "C(x~0~1,y~0~1~2)", "D(d~0~1~2)", "E(c~0~1,e)", "F(f~0~1,f~0~1)", "G(g~0~1,e)") +
	testkit.Block("species", "A(c~0) 1", "A(c~1) 2")

// beyondGraphs has models whose reactions do not follow from the site graphs of their rules.
var beyondGraphs = map[string]string{
	"copied states": copyTypes + eachAtItsRate(
		"A(c%1) + A(c%2) <-> B(c%1,c%2) K, K", "A(c%1) + A(c%2) <-> C(x%1,y%2) K, K",
		"A(c%1) -> D(d%1) K", "A(c~1%1) -> E(c~1%1,e) K"),
	"copies to two molecules": copyTypes + eachAtItsRate("A(c%1) + A(c%2) -> D(d%1) + D(d%2) K"),
	"a copy from one of two":  copyTypes + eachAtItsRate("A(c%1) + A(c%2) -> D(d%1) K", "A(c%1) + A(c) -> E(c%1,e) K"),
	"copies to unlike places": copyTypes + eachAtItsRate(
		"A(c%1) + A(c%2) -> D(d%1) + E(c%2,e) K", "A(c%1) + A(c%2) + A(c%3) -> C(y%1,x%2) + D(d%3) K",
		"A(c%1) + A(c%2) -> F(f%1,f%2) + D(d~2) K",
		"F(f%1,f%2) -> C(x%1,y~2) + D(d%2) K exclude_reactants(1,F(f~0,f~1))",
		"A(c%1) + A(c%2) -> G(g%1,e!1).E(c%2,e!1) K"),
	"a copy within a complex": copyTypes + eachAtItsRate(
		"A(c%1) -> E(c%1,e) K", "E(e) + E(e) -> E(e!1).E(e!1) K", "E(c%1,e!1).E(e!1) -> G(g%1,e!1).E(e!1) K",
		"E(c%1!?) -> D(d%1) K DeleteMolecules"),
	"priorities": testkit.Block("species", "A(x~U,y~0,b) 1", "A(x~U,y~1,b) 1", "B(a) 1") + eachAtItsRate(
		"A(x~U) -> A(x~P) K", "A(x~U,y~1) -> A(x~P,y~1) K priority=2", "A(x~U,y~1,b) -> A(x~P,y~1,b) K priority=2",
		"B(a) + A(b,y~0) <-> B(a!1).A(b!1,y~0) K, K", "A(b) + B(a) <-> A(b!1).B(a!1) K, K priority=-1"),
	"fixed species in rules": testkit.Block("species", "A(x~U) 1", "A(x~P) 1", "B() 1", "C() 1") + eachAtItsRate(
		"$A(x~U) -> A(x~P) K", "B() + C() -> $A(x~P) + C() K", "$B() + A() <-> $B() + A() + C() K, K", "$C() -> C() K",
		"$A() + A() -> 0 K"),
	"wildcards": testkit.Block("species", "A(d,x~U,s,s) 1", "B(a) 1") +
		testkit.Block("observables", "Molecules One A(s!?)", "Molecules Two A(s,s!?), A(s!?,s!?)",
			"Species Any A(s!?)==2") +
		eachAtItsRate("A(d,x!?) + A(d) <-> A(d!1,x!?).A(d!1) K, K", "A(d,x~?) + A(d,x) -> A(d!1,x~?).A(d!1,x) K",
			"A(s,s) + B(a) -> A(s!1,s).B(a!1) K"),
	"marks that change nothing": testkit.Block("molecule types", "A(x~U~P)", "P() population") +
		testkit.Block("species", "A(x~U) 1", "P() 2") + eachAtItsRate("A(x~U){Context} + P() -> A(x~P) K"),
}

func TestNetworkIsBioNetGensBeyondSiteGraphs(t *testing.T) {
	for name, text := range beyondGraphs {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			requireBioNetGensNetwork(t, text+generateAction)
		})
	}
}
