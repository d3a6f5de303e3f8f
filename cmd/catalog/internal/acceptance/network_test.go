package acceptance

import (
	"context"
	"errors"
	"flag"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	generator "github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/network/netfile"
)

var networkSeeds = flag.Int("network.seeds", 12, "the number of random models whose networks are compared with BioNetGen's")

// ownNetwork returns the .net file that catalog writes for a BNGL model.
func ownNetwork(ctx context.Context, text string, options generator.Options) (string, error) {
	m, err := readBNGL(text)
	if err != nil {
		return "", err
	}
	n, err := generator.Generate(ctx, m, options)
	if err != nil {
		return "", err
	}
	var file strings.Builder
	err = netfile.WriteNet(&file, n)
	return file.String(), err
}

// requireBioNetGensNetwork compares the two networks of a model that ends in generate_network.
func requireBioNetGensNetwork(t *testing.T, text string) {
	t.Helper()
	own, err := ownNetwork(t.Context(), text, generator.Options{})
	if err != nil {
		t.Fatalf("%v\n%.3000s", err, text)
	}
	requireSameFacts(t, bioNetGensNetwork(t, text), readNetFile(own), text)
}

// constructs has a small model for each thing that BNGL can say of a network.
var constructs = map[string]string{
	"compartments": `setOption("NumberPerQuantityUnit",60)` + "\n" + cell +
		testkit.Block("species", "L(r)@EC 10", "@PM:R(l,d,x) 5", "X(r,y)@CP 3", "$Y(x)@CP 2") +
		testkit.Block("observables", "Molecules Inner @EM:L()", "Molecules Lumen L()@EN", "Species Cytosol @CP:X()") +
		testkit.Block("reaction rules",
			"L(r) + R(l) <-> L(r!1).R(l!1) 2, 3", "R(d) + R(d) <-> R(d!1).R(d!1) 5, 7", "X(r) + R(x) <-> X(r!1).R(x!1) 11, 13",
			"@PM:R(d!1).R(d!1) <-> @EM:R(d!1).R(d!1) 17, 19", "@EM:R(d) -> @OM:R(d) 23", "@EN:L(r) -> @EC:L(r) 29",
			"0 -> L(r)@EC 31", "R(d!+) -> R(d!+) + Z() 37", "X(r,y) + Y(x) + R(x) -> X(r,y!1).Y(x!1) + R(x) 41"),
	"moving molecules": cell + testkit.Block("species", "@CP:A(b,t) 1", "@CP:B(a) 1", "@EM:T(a) 1") +
		testkit.Block("reaction rules",
			"A(b) + B(a) <-> A(b!1).B(a!1) 2, 3", "A(t) + T(a) <-> A(t!1).T(a!1) 5, 7",
			"A(t!1)@CP.T(a!1) <-> A(t!1)@EN.T(a!1) 11, 13 MoveConnected", "B(a)@EN -> B(a)@EM 17"),
	"deletion": testkit.Block("species", "A(b,b) 1", "B(a,c) 1", "C(b) 1") +
		testkit.Block("reaction rules",
			"A(b) + B(a) -> A(b!1).B(a!1) 2", "B(c) + C(b) -> B(c!1).C(b!1) 3", "B() -> 0 5", "B() -> 0 7 DeleteMolecules",
			"A(b!1).B(a!1) -> A(b) 11", "A(b!1).B(a!1) -> A(b!1).B(a!1,c) + C(b) 13 DeleteMolecules", "C() + C() -> 0 17"),
	"filters": testkit.Block("species", "A(b,x~U) 1", "A(b,x~P) 1", "B(a,c) 1", "C(b) 1") +
		testkit.Block("reaction rules",
			"A(b) + B(a) <-> A(b!1).B(a!1) 2, 3 exclude_reactants(1,A(x~P))",
			"B(c) + C(b) <-> B(c!1).C(b!1) 5, 7 include_products(1,A(),D())"),
	"rate laws": testkit.Block("parameters", "k 2", "K 3", "n 2.5") +
		testkit.Block("species", "S(x~U,y,y) 1", "E() 1", "Y(s) 2") +
		testkit.Block("observables", "Molecules Ys Y()", "Molecules Full S(y!+)", "Species Two Y()==2, Y()<1",
			"Molecules Once {MatchOnce}S(y)") +
		testkit.Block("functions", "f(z) = k*Ys(z)^2 + Two", "g(z) = 1 + Full(z)", "h() = K/(1 + Ys)") +
		testkit.Block("reaction rules",
			"S(y) + Y(s) <-> S(y!1).Y(s!1) h(), k*h()",
			"S(x~U) + E() -> S(x~A) + E() Sat(k,K)", "S(x~U) + E() -> S(x~B) + E() MM(k,K)",
			"S(x~U) + E() -> S(x~C) + E() Hill(k,K,n)",
			"%c:S(x~A) -> %c:S(x~U) f(c)", "S(x~B)%m -> S(x~U)%m g(m)"),
	"unique counts": `setOption("MoleculesObservables","CountUnique")` + "\n" +
		`setOption("SpeciesObservables","CountUnique")` + "\n" +
		testkit.Block("species", "R(s,s,d) 1") +
		testkit.Block("observables", "Molecules D R(d!1).R(d!1), R(s,s)", "Species S R(), R(d)") +
		testkit.Block("reaction rules", "R(d) + R(d) <-> R(d!1).R(d!1) 2, 3"),
	"rings of like sites": testkit.Block("species", "A(s,s,s) 1") +
		testkit.Block("observables", "Molecules Chain A(s!1).A(s!1,s!2).A(s!2)") +
		testkit.Block("reaction rules",
			"A(s) + A(s) <-> A(s!1).A(s!1) 2, 3", "A(s).A(s) <-> A(s!1).A(s!1) 5, 7") +
		"generate_network({max_agg=>3})\n",
	"MatchOnce": testkit.Block("species", "P(l!1,r!2,t).P(l!2,r!3,t).P(l!3,r!1,t) 1", "S(t) 1",
		"A(d!1,x~U,y~1).A(d!1,x~U,y~0) 1", "M(s~1,s~0,s~1) 1", "D(d!1).D(d!1) 1") +
		testkit.Block("reaction rules",
			"{MatchOnce}P(l!1,r!2,t).P(l!2,r!3,t).P(l!3,r!1,t) + S(t) <-> {MatchOnce}P(l!1,r!2,t!4).P(l!2,r!3,t).P(l!3,r!1,t).S(t!4) 2, 3",
			"{MatchOnce}A(x~U) -> A(x~P) 5", "{MatchOnce}M(s) + S(t) -> M(s!1).S(t!1) 7", "{MatchOnce}D(d!1).D(d!1) -> D(d) + D(d) 11"),
	"many like sites": testkit.Block("species", "A(c~0,s,s,s,s) 1", "L(a,x~0) 1") +
		testkit.Block("observables", "Molecules Three A(s!1,s!2,s!+).L(a!1).L(a!2)", "Species Two A(s!+,s!+)") +
		testkit.Block("reaction rules", "A(s) + L(a) <-> A(s!1).L(a!1) 2, 3", "L(a!1,x~0).A(s!1,s,s) -> L(a!1,x~1).A(s!1,s,s) 5",
			"A(s!1,s!2).L(a!1,x~1).L(a!2,x~1) -> A(s!1,s!2).L(a!1,x~0).L(a!2,x~0) 7", "A(c~0,s!+,s!+) -> A(c~1,s!+,s!+) 11",
			"A(s!1,s!2).L(a!1).L(a!2) -> A(s,s) + L(a) + L(a) 13"),
	"stoichiometry": testkit.Block("species", "L(r,r) 1", "R(l,l) 1") +
		testkit.Block("reaction rules", "L(r) + R(l) <-> L(r!1).R(l!1) 2, 3") +
		"generate_network({max_stoich=>{R=>3}})\n",
	"iterations": testkit.Block("species", "A(l,r) 1") + testkit.Block("reaction rules", "A(r) + A(l) <-> A(r!1).A(l!1) 2, 3") +
		"generate_network({max_iter=>3})\n",
}

func TestNetworkIsBioNetGensForEachConstruct(t *testing.T) {
	for name, text := range constructs {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if !strings.Contains(text, "generate_network") {
				text += generateAction
			}
			requireBioNetGensNetwork(t, text)
		})
	}
}

func TestNetworkIsBioNetGensForRandomModels(t *testing.T) {
	forEachSeed(t, *networkSeeds, func(t *testing.T, seed int, c chemistry, random *rand.Rand) bool {
		text, r := c.energyModel(random, seed%2 == 1)
		text += testkit.Block("observables",
			"Molecules M "+r.PatternText(r.Pattern(2, 0.3)), "Species S "+r.PatternText(r.Pattern(1, 0.5)))
		text += c.bounded()
		if !hasSmallNetwork(t, text, 150) {
			return false
		}
		requireBioNetGensNetwork(t, text)
		return true
	})
}

// hasSmallNetwork reports false if a model has more species, thousands of reactions, or a
// construct that may be refused.
func hasSmallNetwork(t *testing.T, text string, species int) bool {
	t.Helper()
	own, err := ownNetwork(t.Context(), text, generator.Options{MaxSpecies: species})
	_, large := errors.AsType[*generator.LimitError](err)
	return !large && strings.Count(own, "\n") < 2000 && (err == nil || !mayBeRefused(err))
}

// mayBeRefused reports whether err is about a wildcard whose count depends on its spelling.
func mayBeRefused(err error) bool {
	return refusedByName(err) || strings.Contains(err.Error(), "repeated site that tests nothing")
}

func TestComparisonOfNetFilesSeesEachKindOfDifference(t *testing.T) {
	const file = "begin parameters\n1 k 2^-1\nend parameters\nbegin species\n1 A() 1\n2 B() 0\nend species\n" +
		"begin reactions\n1 1 2 3*k\nend reactions\nbegin groups\n1 O 2*1\nend groups\n"
	for _, change := range [][2]string{{"2^-1", "2^1"}, {"A() 1", "A() 2"}, {"1 1 2", "1 2 1"}, {"2*1", "1"}, {"B()", "$B()"}} {
		if readNetFile(file).differences(readNetFile(strings.Replace(file, change[0], change[1], 1))) == nil {
			t.Errorf("%q for %q makes no difference", change[1], change[0])
		}
	}
}

// BioNetGen has no network for FunctionProduct, but has one for the product written out.
func TestNetworkOfFunctionProductIsThatOfTheProduct(t *testing.T) {
	withRate := func(rate string) string {
		return testkit.Block("species", "A(b,p~0) 1", "A(b,p~1) 1") + testkit.Block("observables", "Molecules P A(p~1)") +
			testkit.Block("functions", "f(z) = 2 + P(z)", "g(z) = 3 + 7*P(z)") +
			testkit.Block("reaction rules", "%x:A(b) + A(b)%y -> %x:A(b!1).A(b!1)%y "+rate) + generateAction
	}
	own, err := ownNetwork(t.Context(), withRate(`FunctionProduct("f(x)", "5*g(y)")`), generator.Options{})
	if err != nil {
		t.Fatal(err)
	}
	requireSameFacts(t, bioNetGensNetwork(t, withRate("f(x)*5*g(y)")), readNetFile(own))
}
