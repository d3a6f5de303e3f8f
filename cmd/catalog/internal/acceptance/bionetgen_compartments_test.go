package acceptance

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/catalog/catalog/refine"
	generator "github.com/catalog/catalog/refine/network"
)

var (
	locatedSeeds = flag.Int("located.seeds", 6,
		"the number of random models with compartments in energy patterns that BioNetGen checks")
	locatedOwnSeeds = flag.Int("located.own", 600, "the number that catalog's own networks check")
)

var smallNetwork = generator.Options{MaxSpecies: 120}

func TestPlainRulesKeepTheNetworkOfPatternsInCompartments(t *testing.T) {
	compared, refused := 0, 0
	for seed := range *locatedOwnSeeds {
		text := locatedModel(seed)
		want, err := ownNetwork(t.Context(), text, smallNetwork)
		if err != nil {
			continue // it is large, or makes a complex that fits no compartment
		}
		plain, _, err := plainBNGL(t, text, refine.Options{})
		if err != nil && refusedByName(err) {
			continue // it would be refused without compartments too
		}
		if err != nil {
			if !strings.Contains(err.Error(), "which names a compartment") {
				t.Errorf("seed %d: %v", seed, err)
			}
			refused++
			continue
		}
		got, err := ownNetwork(t.Context(), plain, smallNetwork)
		if err != nil {
			t.Fatalf("seed %d: %v\n%s\n%.6000s", seed, err, text, plain)
		}
		requireSameFacts(t, readNetFile(want), readNetFile(got), fmt.Sprint("seed ", seed), text, plain)
		compared++
	}
	t.Logf("%d compared, %d refused", compared, refused)
	if compared < *locatedOwnSeeds/2 || refused > compared/10 {
		t.Errorf("%d compared and %d refused", compared, refused)
	}
}

func TestBioNetGenGeneratesTheSameNetworksForPatternsInCompartments(t *testing.T) {
	for seed, drawn := 0, 0; drawn < *locatedSeeds; seed++ {
		text := locatedModel(seed)
		own, err := ownNetwork(t.Context(), text, generator.Options{MaxSpecies: 40})
		if err != nil {
			continue
		}
		plain, _, err := plainBNGL(t, text, refine.Options{})
		if err != nil {
			continue // the test above judges refusals
		}
		drawn++
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			// BioNetGen reads no prefix in an energy pattern, so it can only run the plain rules of those.
			if seed%2 == 0 {
				requireSameNetwork(t, text, "")
				return
			}
			requireSameFacts(t, bioNetGensNetwork(t, plain+generateAction), readNetFile(own), text, plain)
		})
	}
}
