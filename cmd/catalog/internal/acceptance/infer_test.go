package acceptance

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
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
	bare.Directives = slices.DeleteFunc(slices.Clone(m.Directives), func(directive *model.Directive) bool {
		return directive.Compartment == nil && directive.Options == nil
	})
	text := textOf(t, &bare)
	if agents := m.Bounds().MaxAgents; agents > 0 {
		return text + fmt.Sprintf("generate_network({overwrite=>1,max_agg=>%d})\n", agents)
	}
	return text + generateAction
}

// requireInferredNetwork checks that BioNetGen generates one network from two models.
func requireInferredNetwork(t *testing.T, original, energies *model.Model) {
	t.Helper()
	inferred := withoutRuns(t, energies)
	requireSameFacts(t, bioNetGensNetwork(t, withoutRuns(t, original)), bioNetGensNetwork(t, inferred), inferred)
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
	forEachSeed(t, *inferSeeds, func(t *testing.T, _ int, c chemistry, random *rand.Rand) bool {
		text, _ := c.energyModel(random, false)
		text += c.bounded()
		plain, _, err := plainBNGL(t, text, refine.Options{MaxExtensions: 100})
		if err != nil || strings.Count(plain, "<->") > 30 {
			return false
		}
		result, err := infer.Infer(t.Context(), testkit.Read(t, plain), infer.Options{})
		if _, violated := errors.AsType[*infer.ViolationError](err); violated && denseImbalance(t, plain) > 1e-3 {
			return false // BioNetGen's own symmetry factors break its balance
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
		return true
	})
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
