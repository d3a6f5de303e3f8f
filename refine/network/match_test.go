package network_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/network"
)

// list joins n copies of a text, in which # stands for the number of the copy, from 1.
func list(n int, text, separator string) string {
	copies := make([]string, n)
	for i := range copies {
		copies[i] = strings.ReplaceAll(text, "#", fmt.Sprint(i+1))
	}
	return strings.Join(copies, separator)
}

func binomial(n, k int) float64 {
	value, _ := new(big.Int).Binomial(int64(n), int64(k)).Float64()
	return value
}

// weightsOf returns what each species adds to an observable.
func weightsOf(n *network.Network, name string) []float64 {
	weights := make([]float64, len(n.Species))
	named := slices.IndexFunc(n.Observables, func(o *network.Observable) bool { return o.Name == name })
	for _, w := range n.Observables[named].Weights {
		weights[w.Species] = w.Count
	}
	return weights
}

func TestTwelveLikeSites(t *testing.T) {
	n := generate(t, testkit.Read(t, testkit.Text(t, "testdata/twelve_sites.bngl")), network.Options{})
	if len(n.Species) != 13 || len(n.Reactions) != 24 {
		t.Fatalf("got %d species and %d reactions", len(n.Species), len(n.Reactions))
	}
	if got := weightsOf(n, "Full"); !slices.Equal(got, append(make([]float64, 12), 1)) {
		t.Errorf("Full has the weights %v", got)
	}
}

func TestPatternsOnFortyLikeSitesAreCounted(t *testing.T) {
	const sites, half = 40, 20
	bound := "A(" + list(half, "s!#", ",") + ")." + list(half, "L(a!#)", ".")
	m := testkit.Read(t, testkit.Block("molecule types", "A(c~0~1,"+list(sites, "s", ",")+")", "L(a,x~0~1)")+
		testkit.Block("seed species", "A(c~0,"+list(sites, "s", ",")+") 1", "L(a,x~0) 1", "L(a,x~1) 1")+
		testkit.Block("observables", "Molecules Bound A(s!+)", "Molecules Orders "+bound, "Species Half "+bound,
			"Molecules Mixed A("+list(3, "s!+", ",")+",s,s)")+
		testkit.Block("energy patterns", bound+" 1e-12")+
		testkit.Block("reaction rules", "A(c~0,s) + L(a) <-> A(c~0,s!1).L(a!1) Arrhenius(1,0)",
			"on: "+strings.Replace(bound, "A(", "A(c~0,", 1)+" -> "+strings.Replace(bound, "A(", "A(c~1,", 1)+" 1"))
	n := generate(t, m, network.Options{})
	occupied, orders, hasHalf, mixed := weightsOf(n, "Bound"), weightsOf(n, "Orders"), weightsOf(n, "Half"), weightsOf(n, "Mixed")
	for s, k := range occupied {
		want := binomial(int(k), half) * math.Gamma(half+1)
		if math.Abs(orders[s]-want) > 1e-14*want || hasHalf[s] != min(want, 1) || mixed[s] != k*(k-1)*(k-2)*(sites-k)*(sites-k-1) {
			t.Fatalf("with %g ligands: got %g orders, Half %g and Mixed %g", k, orders[s], hasHalf[s], mixed[s])
		}
	}
	for _, w := range n.Instances(m.Energies[0].Located()) {
		if want := binomial(int(occupied[w.Species]), half); w.Count != want {
			t.Fatalf("got %g instances, want %g", w.Count, want)
		}
	}
	activations, env := 0, m.Env()
	for _, r := range n.Reactions {
		if r.Rule.Name == "on" {
			activations++
		}
		k := int(occupied[r.Reactants[0]])
		factor, rate := 1.0, 1.0
		switch {
		case r.Reverse:
			continue
		case r.Rule.Name != "on":
			factor, rate = float64(sites-k), math.Exp(-1e-12*binomial(k, half-1))
		}
		if got, _ := env.Eval(r.Rate); r.Factor != factor || math.Abs(got-rate) > 1e-14 {
			t.Fatalf("with %d ligands, %s: got %g × %g, want %g × %g", k, r.Rule.Text, r.Factor, got, factor, rate)
		}
	}
	if want := (half + 1 + sites + 1) * (half + 1) / 2; activations != want {
		t.Errorf("got %d activations, want %d", activations, want)
	}
}

func TestRuleThatChangesManyLikeSitesHasExactFactors(t *testing.T) {
	const sites, changed = 40, 25
	n := generate(t, testkit.Read(t, testkit.Block("seed species", "S("+list(sites, "p~U", ",")+") 1")+
		testkit.Block("observables", "Molecules P S(p~P)")+
		testkit.Block("reaction rules", "S(p~U) -> S(p~P) 1",
			"reset: S("+list(changed, "p~P", ",")+") -> S("+list(changed, "p~U", ",")+") 1")), network.Options{})
	resets := slices.DeleteFunc(n.Reactions, func(r network.Reaction) bool { return r.Rule.Name != "reset" })
	for _, r := range resets {
		if want := binomial(int(weightsOf(n, "P")[r.Reactants[0]]), changed); r.Factor != want {
			t.Errorf("got the factor %v, want %v", r.Factor, want)
		}
	}
	if len(resets) != sites-changed+1 {
		t.Errorf("got %d resets", len(resets))
	}
}

func TestLikeMoleculesWithoutBondsInThePatternAreCounted(t *testing.T) {
	n := generate(t, testkit.Read(t, testkit.Block("seed species", "A("+list(40, "s", ",")+") 1", "L(a) 1")+
		testkit.Block("observables", "Molecules Ligands L()", "Species Many "+list(20, "L()", "."), "Molecules Ten "+list(10, "L()", "."))+
		testkit.Block("reaction rules", "A(s) + L(a) -> A(s!1).L(a!1) 1")), network.Options{})
	many, ten := weightsOf(n, "Many"), weightsOf(n, "Ten")
	for s, k := range weightsOf(n, "Ligands") {
		if many[s] != min(binomial(int(k), 20), 1) || ten[s] != binomial(int(k), 10)*3628800 {
			t.Errorf("with %g ligands: got %g and %g", k, many[s], ten[s])
		}
	}
}

func TestLikeRingsOnOneScaffoldAreCounted(t *testing.T) {
	const sites = 40
	n := generate(t, testkit.Read(t, testkit.Block("seed species", "A("+list(sites, "s", ",")+") 1", "L(a,a) 1")+
		testkit.Block("reaction rules", "A(s,s) + L(a,a) <-> A(s!1,s!2).L(a!1,a!2) 1, 1")), network.Options{})
	if len(n.Species) != sites/2+2 || len(n.Reactions) != sites {
		t.Fatalf("got %d species and %d reactions", len(n.Species), len(n.Reactions))
	}
	for _, r := range n.Reactions {
		rings := n.Species[r.Reactants[0]].Pattern.Len() - 1
		want := float64(rings)
		if free := sites - 2*rings; !r.Reverse {
			want = float64(free * (free - 1))
		}
		if r.Factor != want {
			t.Errorf("with %d rings, %v has the factor %g, want %g", rings, r.Reverse, r.Factor, want)
		}
	}
}

func TestMatchOnceReactsInOnePlace(t *testing.T) {
	m := testkit.Read(t, testkit.Block("seed species", "B(l!1,r!2,t).B(l!2,r!3,t).B(l!3,r!1,t) 1", "S(t) 1")+
		testkit.Block("reaction rules",
			"{MatchOnce}B(l!1,r!2,t).B(l!2,r!3,t).B(l!3,r!1,t) + S(t) -> B(l!1,r!2,t!4).B(l!2,r!3,t).B(l!3,r!1,t).S(t!4) 7"))
	if n := generate(t, m, network.Options{}); len(n.Reactions) != 1 || n.Reactions[0].Factor != 1 {
		t.Errorf("got %+v", n.Reactions)
	}
}

// The pattern has 31!/19! matches in the chain, which has no symmetry.
func TestGenerationStopsWithinASearch(t *testing.T) {
	chain := "A(l,r!1,x~0)"
	for i := 1; i < 30; i++ {
		chain += fmt.Sprintf(".A(l!%d,r!%d,x~0)", i, i+1)
	}
	seeds := testkit.Block("molecule types", "A(l,r,x~0~1)", "B(x~0~1)") + testkit.Block("seed species", chain+".A(l!30,r,x~0) 1")
	scattered := list(12, "A(x~0)", ".")
	for _, text := range []string{
		testkit.Block("observables", "Molecules M "+scattered),
		testkit.Block("reaction rules", scattered+".A(x~1) -> "+scattered+".A(x~1) + B(x~0) 1"),
	} {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		_, err := network.Generate(ctx, testkit.Read(t, seeds+text), network.Options{})
		cancel()
		if !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("got %v for\n%s", err, text)
		}
	}
}
