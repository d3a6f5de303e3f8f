package acceptance

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/audit"
	"github.com/catalog/catalog/refine/infer"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

var inferSeeds = flag.Int("infer.seeds", 8, "the number of random models to infer the energies of")

// withoutRuns returns m without its actions, but with its options and the bounds on its network.
func withoutRuns(t *testing.T, m *model.Model) string {
	t.Helper()
	bare := *m
	bare.Others = slices.DeleteFunc(slices.Clone(m.Others), func(other *model.Other) bool {
		return other.Compartment == nil && other.Options == nil
	})
	var text strings.Builder
	if err := bngl.Write(&text, &bare); err != nil {
		t.Fatal(err)
	}
	if agents := m.Bounds().MaxAgents; agents > 0 {
		return text.String() + fmt.Sprintf("generate_network({overwrite=>1,max_agg=>%d})\n", agents)
	}
	return text.String() + "generate_network({overwrite=>1})\n"
}

// requireInferredNetwork checks that BioNetGen generates one network from two models.
func requireInferredNetwork(t *testing.T, original, energies *model.Model) {
	t.Helper()
	var networks [2]*netFile
	for i, m := range []*model.Model{original, energies} {
		folder, err := peers.RunBioNetGen(t, withoutRuns(t, m))
		if err != nil {
			t.Fatalf("%v\n%s", err, withoutRuns(t, m))
		}
		file, err := os.ReadFile(filepath.Join(folder, "model.net"))
		if err != nil {
			t.Fatal(err)
		}
		networks[i] = readNetFile(string(file))
	}
	if found := networks[0].differences(networks[1]); len(found) > 0 {
		t.Fatalf("%d differences:\n%s\n\n%.6000s",
			len(found), strings.Join(found[:min(len(found), 5)], "\n"), withoutRuns(t, energies))
	}
}

func TestBioNetGenGeneratesTheOriginalNetworkFromInferredModels(t *testing.T) {
	names := []string{"Barua_2007", "igf1r_ligand_binding_erickson2019"}
	if longRun() {
		names = append(names, "fceri_ji")
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			m := testkit.Read(t, testkit.Text(t, filepath.Join(peers.Corpus(t), "plain-bngl", name+".bngl")))
			result, err := infer.Infer(t.Context(), m, infer.Options{})
			if err != nil {
				t.Fatal(err)
			}
			requireInferredNetwork(t, m, result.Model)
		})
	}
}

// Equal networks have the same ΔE for every reaction, as that is the logarithm of a ratio of rates.
func TestInferringFromRefinedRulesGivesBackTheNetworkOfTheEnergyModel(t *testing.T) {
	for seed := range *inferSeeds {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			a := newSampler(seed)
			for range 100 { // until a model is small enough for BioNetGen to be quick
				text := a.energyModel() + fmt.Sprintf("generate_network({max_agg=>%d})\n", a.largest)
				plain, _, err := plainBNGL(t, text, refine.Options{MaxExtensions: 100})
				if err != nil || strings.Count(plain, "<->") > 30 {
					continue
				}
				result, err := infer.Infer(t.Context(), testkit.Read(t, plain), infer.Options{})
				if _, violated := errors.AsType[*infer.ViolationError](err); violated && denseImbalance(t, plain) > 1e-3 {
					continue // BioNetGen's own symmetry factors break its balance
				}
				if err != nil {
					t.Fatalf("%v\n%s", err, plain)
				}
				if _, err := view.NewInference(result); err != nil {
					t.Fatalf("%v\n%s", err, plain)
				}
				t.Logf("%d generators for %d, %d rules kept",
					len(result.Model.Generators()), strings.Count(text, "Arrhenius"), len(result.Kept))
				requireInferredNetwork(t, testkit.Read(t, text), result.Model)
				return
			}
			t.Fatal("no model drawn was small enough")
		})
	}
}

func TestNineInTenBalancedModelsOfTheLibraryAreInferred(t *testing.T) {
	outcomes := map[string]int{}
	balanced := 0
	err := filepath.WalkDir(filepath.Join(peers.Corpus(t), "library"), func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".bngl" {
			return err
		}
		m, readErr := bngl.Read(&model.Source{Name: filepath.Base(path), Text: testkit.Text(t, path)})
		if readErr != nil || len(m.Energies) > 0 || len(m.Generators()) > 0 {
			return nil //nolint:nilerr // a model that cannot be read is not a balanced one
		}
		options := audit.Options{}
		if !longRun() {
			options.MaxSpecies = 300
		}
		report, err := audit.Audit(t.Context(), m, options)
		if err != nil || report.Verdict != audit.Holds || report.Pairs == 0 {
			return err
		}
		balanced++
		outcome := "inferred"
		result, err := infer.Infer(t.Context(), m, infer.Options{Audit: options})
		if err == nil {
			_, err = view.NewInference(result)
		}
		if err != nil {
			outcome = "refused"
			t.Logf("%s: %v", filepath.Base(path), err)
		} else if slices.ContainsFunc(result.Kept, func(k infer.Kept) bool { return k.Reason != infer.Driven }) {
			outcomes["inferred, keeping a passive rule"]++
		}
		outcomes[outcome]++
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, outcome := range slices.Sorted(maps.Keys(outcomes)) {
		t.Logf("%s: %d of %d", outcome, outcomes[outcome], balanced)
	}
	if balanced == 0 || 10*outcomes["inferred"] < 9*balanced {
		t.Errorf("%d of %d balanced models are inferred", outcomes["inferred"], balanced)
	}
}
