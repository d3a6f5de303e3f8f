package refine_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/kappa"
)

func writeBothWays(t *testing.T, plan *refine.Plan) string {
	t.Helper()
	var held, streamed strings.Builder
	plain, err := plan.Plain(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if err := kappa.Write(&held, plain); err != nil {
		t.Fatal(err)
	}
	if err := kappa.WriteRefined(&streamed, plan.Model, plan.EmbeddingRules); err != nil {
		t.Fatal(err)
	}
	if held.String() != streamed.String() {
		t.Errorf("streaming gave\n%.2000s\nand not\n%.2000s", &streamed, &held)
	}
	return held.String()
}

func TestStreamedRulesAreThePlainModel(t *testing.T) {
	writeBothWays(t, refineText(t, testkit.Scaffold(10)))
	writeBothWays(t, refineText(t, testkit.Cascade(20)+"P0() -> . @ 1\n"))

	// A kinetic rule may have the very label that a refined rule would get.
	chain := testkit.Chain(3)
	_, label, _ := strings.Cut(writeBothWays(t, refineText(t, chain)), "\n'")
	label, _, _ = strings.Cut(label, "'")
	text := writeBothWays(t, refineText(t, chain+"'"+label+"' X() -> . @ 1\n"))
	if !strings.Contains(text, "'"+label+"_2'") {
		t.Errorf("the label is used twice in\n%s", text)
	}
}

func TestUncompressedRulesAreLabelledByTheirExtensions(t *testing.T) {
	plan := refineFile(t, "../testdata/triangles.ka").Uncompressed()
	text := writeBothWays(t, plan)
	for _, r := range plan.Refinements {
		for _, e := range r.Mature {
			id := string(r.Generator.ExtensionKey(e.Left)[:refine.IDLength])
			if !strings.Contains(text, id+"'") {
				t.Errorf("no label ends in %s", id)
			}
		}
	}
}

type fullDisk struct{}

var errFull = errors.New("full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestStreamingStopsAtAnError(t *testing.T) {
	plan := refineText(t, testkit.Scaffold(10))
	if err := kappa.WriteRefined(fullDisk{}, plan.Model, plan.EmbeddingRules); !errors.Is(err, errFull) {
		t.Errorf("got %v", err)
	}
}
