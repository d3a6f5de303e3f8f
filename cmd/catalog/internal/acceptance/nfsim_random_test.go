package acceptance

import (
	"errors"
	"flag"
	"math"
	"math/rand/v2"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/catalog/catalog/cmd/catalog/internal/netfree"
	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	generator "github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/model"
)

var nfsimSeeds = flag.Int("nfsim-seeds", 6, "how many random models to run in NFsim")

// bioNetGen returns the simulator that the simulate command uses.
func bioNetGen(t *testing.T) netfree.Simulator {
	t.Helper()
	t.Setenv("BNGPATH", peers.BioNetGen(t))
	simulator, err := netfree.Find(t.Context(), model.BNGL)
	if err != nil {
		t.Fatal(err)
	}
	return simulator
}

// lastInNFsim runs a plain model as simulate --method nf does, and returns the last values by name.
func lastInNFsim(t *testing.T, simulator netfree.Simulator, m *model.Model, until float64) (map[string]float64, error) {
	t.Helper()
	options := simulate.Options{Time: until, Points: 2, Seed: 1, Method: simulate.NetworkFree}
	course, err := netfree.Runner{Simulator: simulator, Model: m, Options: options}.Run(t.Context(), nil, nil)
	if err != nil {
		return nil, err
	}
	return lastValues(course), nil
}

// requireAgreement compares values from NFsim with BioNetGen's ODEs for the text of the model, at time 1.
//
// A count of independent complexes that each add at most w has a variance of at most w times its
// mean. Six standard deviations leave room for the little that reactions correlate them.
func requireAgreement(t *testing.T, text string, got map[string]float64, w float64) {
	t.Helper()
	const actions = "generate_network({overwrite=>1})\nsimulate({method=>\"ode\",t_end=>1,n_steps=>1})\n"
	ode := simulateBNGL(t, text+actions)
	for i, name := range ode.Names[1:] {
		want := ode.Rows[1][i+1]
		value, found := got[name]
		if !found || math.Abs(value-want) > 6*math.Sqrt(w*(math.Abs(want)+w)) {
			t.Errorf("%s is %g in NFsim, and %.0f in the ODEs", name, value, want)
		}
	}
	if t.Failed() {
		t.Log("\n" + text)
	}
}

func hasSeedTwice(n *generator.Network) bool {
	last := len(n.Model.Inits) - 1
	return last >= len(n.Species) || n.Species[last].Amount == nil
}

// smallPlainModel returns the plain rules of a model, and the most that one complex adds to an
// observable. It returns nil unless the model is valid, and has a small network with some reactions.
func smallPlainModel(t *testing.T, text string) (plain *model.Model, weight float64) {
	t.Helper()
	m, err := readBNGL(text)
	if err != nil {
		return nil, 0
	}
	n, err := generator.Generate(t.Context(), m, generator.Options{MaxSpecies: 40, MaxAgents: 8})
	if err != nil || len(n.Reactions) < 2 || hasSeedTwice(n) {
		return nil, 0
	}
	if _, err := refine.Refine(t.Context(), m, refine.Options{MaxExtensions: 100}); err != nil {
		return nil, 0
	}
	for _, observable := range n.Observables {
		for _, w := range observable.Weights {
			weight = max(weight, w.Count)
		}
	}
	return testkit.Plain(t, m), weight
}

func TestNFsimAgreesWithTheODEsOnRandomModelsOrIsRefused(t *testing.T) {
	simulator := bioNetGen(t)
	var refused atomic.Int64
	t.Cleanup(func() {
		t.Logf("%d of %d models were refused", refused.Load(), *nfsimSeeds)
		if int(refused.Load()) > *nfsimSeeds/2 {
			t.Error("that is too many for the rest to prove much")
		}
	})
	forEachSeed(t, *nfsimSeeds, func(t *testing.T, _ int, c chemistry, random *rand.Rand) bool {
		text := c.kineticModel(t, random)
		plain, weight := smallPlainModel(t, text)
		if plain == nil {
			return false
		}
		got, err := lastInNFsim(t, simulator, plain, 1)
		if refusal, isRefusal := errors.AsType[model.Diagnostics](err); isRefusal {
			if !strings.HasPrefix(refusal[0].Cause, "NFsim ") || refusal[0].Pos.Line == 0 {
				t.Fatalf("the refusal does not say what and where: %v\n%s", err, text)
			}
			t.Log("refused:", refusal[0].Cause)
			refused.Add(1)
			return true
		}
		if err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
		requireAgreement(t, text, got, weight)
		return true
	})
}
