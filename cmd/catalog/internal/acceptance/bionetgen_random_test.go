package acceptance

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/catalog/catalog/refine"
)

var bnglSeeds = flag.Int("bngl.seeds", 33, "the number of random models to compare with BioNetGen")

// refusedByName reports whether err is one of the documented refusals that a random
// model can meet.
func refusedByName(err error) bool {
	return strings.Contains(err.Error(), "changes BioNetGen's symmetry factor") ||
		strings.Contains(err.Error(), "anywhere in the complex") ||
		strings.Contains(err.Error(), "through a repeated site")
}

func TestBioNetGenGeneratesTheSameNetworksForRandomModels(t *testing.T) {
	forEachSeed(t, *bnglSeeds, func(t *testing.T, _ int, c chemistry, random *rand.Rand) bool {
		text, _ := c.energyModel(random, false)
		_, plain, err := plainBNGL(t, text, refine.Options{MaxExtensions: 300})
		_, overLimit := errors.AsType[*refine.LimitError](err)
		refused := err != nil && refusedByName(err)
		if overLimit || refused || strings.Count(plain, "<->") > 60 {
			return false
		}
		if err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
		requireSameNetwork(t, text, fmt.Sprint(",max_agg=>", c.largest))
		return true
	})
}
