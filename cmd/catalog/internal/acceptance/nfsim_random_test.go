package acceptance

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/catalog/catalog/cmd/catalog/internal/simulate"
	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	generator "github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

var nfsimSeeds = flag.Int("nfsim-seeds", 6, "how many random models to run in NFsim")

// copies is the amount of each seed species of a random model.
const copies = 6000

// bioNetGen returns the simulator that the simulate command uses.
func bioNetGen(t *testing.T) simulate.Simulator {
	t.Helper()
	t.Setenv("BNGPATH", peers.BioNetGen(t))
	simulator, err := simulate.Find(t.Context(), model.BNGL)
	if err != nil {
		t.Fatal(err)
	}
	return simulator
}

// lastInNFsim runs a plain model as simulate --method nf does, and returns the last values by name.
func lastInNFsim(t *testing.T, simulator simulate.Simulator, m *model.Model, until float64) (map[string]float64, error) {
	t.Helper()
	options := simulate.Options{Time: until, Points: 2, Seed: 1, Method: simulate.NetworkFree}
	quiet := func(int) simulate.Progress { return func(float64, string) {} }
	runs, err := simulate.Sweep(t.Context(), simulator, m, []simulate.Setting{nil}, options, quiet)
	if err != nil {
		return nil, err
	}
	last := map[string]float64{}
	for i, name := range runs[0].Names {
		last[name] = runs[0].Last(i)
	}
	return last, nil
}

// requireAgreement compares values from NFsim with BioNetGen's ODEs for the text of the model, at time 1.
//
// A count of independent complexes that each add at most w has a variance of at most w times its
// mean. Six standard deviations leave room for the little that reactions correlate them.
func requireAgreement(t *testing.T, text string, got map[string]float64, w float64) {
	t.Helper()
	const actions = "generate_network({overwrite=>1})\nsimulate({method=>\"ode\",t_end=>1,n_steps=>1})\n"
	folder, err := peers.RunBioNetGen(t, text+actions)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	ode, err := peers.ReadGDAT(filepath.Join(folder, "model.gdat"))
	if err != nil {
		t.Fatal(err)
	}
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

// drawSpecies draws a complex that gives every link and state.
func (a *sampler) drawSpecies() string {
	var species bnglPattern
	for _, m := range a.connected(1+a.IntN(a.largest), 0) {
		species = append(species, a.complete(m))
	}
	return species.String()
}

// kineticModel draws a model whose rules each fire about once for each molecule by time 1. It may have
// fixed species, rings, catalysts, degradation, synthesis, functions for rates, and a generator.
func (a *sampler) kineticModel() string {
	species := []string{"Clock() 1"}
	for _, declared := range a.types {
		fixed := ""
		if a.chance(0.15) {
			fixed = "$"
		}
		species = append(species, fmt.Sprint(fixed, bnglPattern{a.complete(a.molecule(declared[:1]))}, " ", copies))
	}
	for range a.IntN(3) {
		species = append(species, fmt.Sprint(a.drawSpecies(), " ", copies))
	}
	var rules, energies, parameters []string
	patterns := []string{a.connected(2, 0.4).String(), a.connected(a.largest, 0.2).String()}
	for range 1 + a.IntN(3) {
		sides := a.kineticRule()
		for slices.Equal(sides[0], sides[1]) {
			sides = a.kineticRule()
		}
		patterns = append(append(patterns, sides[0]...), sides[1]...)
		left, right := sideText(sides[0]), sideText(sides[1])
		if len(sides[0]) > 0 && len(sides[1]) > 0 && a.chance(0.5) {
			rules = append(rules, fmt.Sprintf("%s <-> %s %s,%s", left, right, a.rate(sides[0]), a.rate(sides[1])))
		} else {
			rules = append(rules, fmt.Sprintf("%s -> %s %s", left, right, a.rate(sides[0])))
		}
	}
	m := a.molecule(a.anyType())
	if last := m.sites[len(m.sites)-1]; last.hasStates && a.chance(0.5) {
		site := m.name + "(" + last.name
		rules = append(rules, site+"~0!?) <-> "+site+"~1!?) Arrhenius(0.4,0.5)")
		energies = append(energies, a.connected(2, 0.6).String()+" G")
		parameters = append(parameters, fmt.Sprintf("G %.2f", a.NormFloat64()))
		patterns = append(patterns, site+"~1!?)")
	}
	observables := []string{"Molecules one Clock()"}
	for i, pattern := range patterns {
		kind := "Molecules"
		if a.chance(0.2) {
			kind = "Species"
		}
		observables = append(observables, fmt.Sprintf("%s o%d %s", kind, i, pattern))
	}
	return bnglBlock("parameters", parameters...) + bnglBlock("molecule types", append(a.declarations(), "Clock()")...) +
		bnglBlock("species", species...) + bnglBlock("observables", observables...) +
		bnglBlock("energy patterns", energies...) + bnglBlock("reaction rules", rules...)
}

func (a *sampler) kineticRule() [2][]string {
	switch {
	case a.chance(0.1):
		return [2][]string{{a.connected(2, 0.4).String()}, nil}
	case a.chance(0.05):
		return [2][]string{nil, {a.drawSpecies()}}
	case a.chance(0.1):
		return doubled(a.rule(1, 0.2))
	case a.chance(0.15):
		sides := a.rule(1, 0.2)
		catalyst := a.connected(2, 0.4).String()
		return [2][]string{append(sides[0], catalyst), append(sides[1], catalyst)}
	}
	return a.rule(1+a.IntN(3), 0.25)
}

func sideText(complexes []string) string {
	if len(complexes) == 0 {
		return "0"
	}
	return strings.Join(complexes, " + ")
}

// rate draws a constant or a function, in the units of so many reactants.
func (a *sampler) rate(reactants []string) string {
	rate := fmt.Sprintf("%.3g", (0.3+0.5*a.Float64())*math.Pow(copies, float64(1-len(reactants))))
	if a.chance(0.2) {
		return rate + "*one"
	}
	return rate
}

func hasSeedTwice(n *generator.Network) bool {
	last := len(n.Model.Inits) - 1
	return last >= len(n.Species) || n.Species[last].Amount == nil
}

// finiteModel draws models until one is valid and has a small network with some reactions.
// It returns the text, the plain model, and the most that one complex adds to an observable.
func (a *sampler) finiteModel(t *testing.T) (text string, plain *model.Model, weight float64) {
	t.Helper()
	for range 1000 {
		text = a.kineticModel()
		m, err := bngl.Read(&model.Source{Name: "model", Text: text})
		if err != nil {
			continue
		}
		n, err := generator.Generate(t.Context(), m, generator.Options{MaxSpecies: 40, MaxAgents: 8})
		if err != nil || len(n.Reactions) < 2 || hasSeedTwice(n) {
			continue
		}
		plan, err := refine.Refine(t.Context(), m, refine.Options{MaxExtensions: 100})
		if err != nil {
			continue
		}
		for _, observable := range n.Observables {
			for _, w := range observable.Weights {
				weight = max(weight, w.Count)
			}
		}
		return text, testkit.Plain(t, plan.Model), weight
	}
	t.Fatal("no model drawn was small enough")
	return "", nil, 0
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
	for seed := range *nfsimSeeds {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			text, plain, weight := newSampler(seed).finiteModel(t)
			got, err := lastInNFsim(t, simulator, plain, 1)
			if refusal, isRefusal := errors.AsType[model.Diagnostics](err); isRefusal {
				if !strings.HasPrefix(refusal[0].Cause, "NFsim ") || refusal[0].Pos.Line == 0 {
					t.Fatalf("the refusal does not say what and where: %v\n%s", err, text)
				}
				t.Log("refused:", refusal[0].Cause)
				refused.Add(1)
				return
			}
			if err != nil {
				t.Fatalf("%v\n%s", err, text)
			}
			requireAgreement(t, text, got, weight)
		})
	}
}
