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

var hubs = testkit.Block("molecule types", "A(s~U~P)", "B(a,c~0~1)", "C(b,b)") +
	testkit.Block("species", "A(s~U) 1", "B(a,c~0) 2", "C(b,b) 3") +
	testkit.Block("observables", "Molecules Free A(s)", "Molecules Bound A(s!+)", "Molecules Any A(s~P!?)",
		"Molecules One A(s!1).B(a!1)", "Molecules Two A(s!1!2).B(a!1).B(a!2)", "Species Once A(s!+)==1")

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
	"copies from a molecule that stays": copyTypes + eachAtItsRate(
		"A(c%1) -> A(c%1) + D(d%1) K", "A(c%1)%x -> A(c)%x + E(c%1,e) K", "E(c%1) -> E(c%1) + A(c%1) K",
		"A(c%1) + D(d~0) -> A(c%1) + G(g%1,e) K"),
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
	"a site with two bonds": hubs + eachAtItsRate(
		"A(s) + B(a) <-> A(s!1).B(a!1) K, K", "A(s!1).B(a!1) + B(a) <-> A(s!1!2).B(a!1).B(a!2) K, K",
		"A(s~U!+) -> A(s~P!+) K", "A(s~P!?) -> A(s~U!?) K",
		"B(c~0) -> B(c~1) K include_reactants(1,A(s!1!2).B(a!1).B(a!2))",
		"B(c~1) -> 0 K DeleteMolecules", "A(s!1!2).B(a!1,c~0).B(a!2) -> A(s!1!2).B(a!1,c~1).B(a!2) K"),
	"three bonds at once": `setOption("MoleculesObservables","CountUnique")` + "\n" + hubs + eachAtItsRate(
		"A(s) + B(a) + B(a) + B(a) <-> A(s!1!2!3).B(a!1).B(a!2).B(a!3) K, K", "B(c~0) -> B(c~1) K",
		"A(s!1!2!3).B(a!1).B(a!2).B(a!3) -> A(s!3!2).B(a!2).B(a!3) K",
		"A(s!1!2).B(a!1).B(a!2) + C(b,b) -> A(s!1!2).C(b!1,b!2) + B(a) + B(a) K"),
	"two bonds under a local function": hubs + testkit.Block("functions", "f(z) = 1 + 2*Bound(z) + 3*Two(z)") +
		eachAtItsRate("A(s) + B(a) + B(a) -> A(s!1!2).B(a!1).B(a!2) K", "A(s~U!?)%x -> A(s~P!?)%x f(x)",
			"%x:B(c~0) -> %x:B(c~1) f(x)", "B(c~1) -> 0 K DeleteMolecules"),
	"two bonds at both ends": testkit.Block("species", "A(s) 1", "A(s!1!2).A(s!2!3).A(s!3!1) 2") +
		testkit.Block("observables", "Molecules Bound A(s!+)", "Molecules Ends A(s!1).A(s!1!2).A(s!2)") + eachAtItsRate(
		"A(s) + A(s) <-> A(s!1).A(s!1) K, K", "A(s!1).A(s!1) + A(s) <-> A(s!1).A(s!1!2).A(s!2) K, K",
		"A(s!1).A(s!1!2).A(s!2) <-> A(s!1!3).A(s!1!2).A(s!2!3) K, K"),
	"two bonds on a repeated site": testkit.Block("molecule types", "A(s~U~P,s~U~P)", "B(a)") +
		testkit.Block("species", "A(s~U,s~U) 1", "B(a) 1") + testkit.Block("observables", "Molecules Bound A(s!+)",
		"Molecules Two A(s!1!2).B(a!1).B(a!2)", "Molecules Both A(s!1!2,s!?).B(a!1).B(a!2)", "Molecules Free A(s,s)") +
		eachAtItsRate("A(s) + B(a) <-> A(s!1).B(a!1) K, K", "A(s!1).B(a!1) + B(a) <-> A(s!1!2).B(a!1).B(a!2) K, K",
			"A(s~U!+) -> A(s~P!+) K", "A(s~P!+,s~P!?) -> A(s~U!+,s~U!?) K", "A(s!+,s!+) -> 0 K DeleteMolecules",
			"A(s,s) -> 0 K DeleteMolecules", "A(s!1!2,s!3).B(a!1).B(a!2).B(a!3) -> A(s!1,s!2!3).B(a!1).B(a!2).B(a!3) K",
			"A(s!1,s!2).B(a!1).B(a!2) -> B(a) + B(a) K", "0 -> A(s~P!1!2,s~U).B(a!1).B(a!2) K"),
	"a wildcard after a bond": testkit.Block("molecule types", "A(s)", "B(a,c~0~1)") +
		testkit.Block("species", "A(s!1!2!3).B(a!1,c~0).B(a!2,c~0).B(a!3,c~0) 1") + testkit.Block("observables",
		"Molecules More A(s!1!+).B(a!1)", "Molecules Any A(s!1!?).B(a!1,c~1)", "Molecules Pairs A(s!1!2!?).B(a!1).B(a!2)") +
		eachAtItsRate("A(s!1!+).B(a!1) -> A(s!+) + B(a) K", "A(s!1!?).B(a!1,c~0) -> A(s!1!?).B(a!1,c~1) K",
			"A(s!1!2!?).B(a!1).B(a!2) -> A(s!?) + B(a) + B(a) K", "A(s!1!+).B(a!1,c~1) -> A(s!+) K"),
	"two bonds under MatchOnce and beside a generator": testkit.Block("molecule types", "A(s,x~0~1,y~0~1)", "B(a)") +
		testkit.Block("species", "A(s!1!2,x~0,y~0).A(s!1,x~0,y~0).B(a!2) 1") + testkit.Block("energy patterns", "A(y~1) 0.5") +
		eachAtItsRate("{MatchOnce}A(x~0) -> A(x~1) K", "A(s!1!?).B(a!1) -> 0 K", "A(s!+) + A(s!+) -> 0 K") +
		testkit.Block("reaction rules", "flip: A(y~0) <-> A(y~1) Arrhenius(0.25,1)"),
	"two bonds in compartments": cell + testkit.Block("species", "@CP:A(s,t) 1", "@CP:B(a) 1", "@EM:T(a) 1") + eachAtItsRate(
		"A(s) + B(a) + B(a) <-> A(s!1!2).B(a!1).B(a!2) K, K", "A(t) + T(a) <-> A(t!1).T(a!1) K, K",
		"A(t!1)@CP.T(a!1) <-> A(t!1)@EN.T(a!1) K, K MoveConnected", "@EN:A(s!+) -> @EC:A(s!+) K", "0 -> A(s,t)@EN K",
		"A(s,t)@EN -> A(s,t)@EM K"),
	"quantifiers that BioNetGen ignores": testkit.Block("species", "A(s,s) 1") +
		testkit.Block("observables", "Molecules Many A(s)>2") + eachAtItsRate("A(s)>5 -> 0 K"),
	"a named unit": `setOption("NumberPerQuantityUnit","NA")` + "\n" + testkit.Block("parameters", "NA 60") + cell +
		testkit.Block("species", "L(r)@EC 10") + eachAtItsRate("L(r) + L(r) <-> L(r!1).L(r!1) K, K", "0 -> L(r)@CP K"),
	"marks that change nothing": testkit.Block("molecule types", "A(x~U~P)", "P() population") +
		testkit.Block("species", "A(x~U) 1", "P() 2") + eachAtItsRate("A(x~U){Context} + P() -> A(x~P) K"),
}

func TestNetworkIsBioNetGensWhereASiteGainsAnyNumberOfBonds(t *testing.T) {
	for bounds, rules := range map[string][]string{
		"max_agg=>int(9.5)":         {"A(s!?) + B(a) <-> A(s!1!?).B(a!1) K, K", "A(s!+) + B(a) + B(a) -> A(s!1!2!+).B(a!1).B(a!2) K"},
		"max_stoich=>{A=>sqrt(25)}": {"A(s!?) + A(s!?) <-> A(s!1!?).A(s!1!?) K, K"},
	} {
		t.Run(bounds, func(t *testing.T) {
			t.Parallel()
			requireBioNetGensNetwork(t, testkit.Block("species", "A(s) 1", "B(a) 1")+eachAtItsRate(rules...)+
				"generate_network({"+bounds+"})\n")
		})
	}
}

func TestNetworkIsBioNetGensBeyondSiteGraphs(t *testing.T) {
	for name, text := range beyondGraphs {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			requireBioNetGensNetwork(t, text+generateAction)
		})
	}
}
