package acceptance

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

const (
	samples        = "../../../../testdata/"
	generateAction = "generate_network({overwrite=>1})\n"
)

// longRun reports whether to add the cases that take BioNetGen minutes.
func longRun() bool { return os.Getenv("CATALOG_LONG") != "" }

func average(values []float64) float64 { return floats.Sum(values) / float64(len(values)) }

// readBNGL reads a model that may be refused.
func readBNGL(text string) (*model.Model, error) {
	source, err := model.ReadSource("model.bngl", strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	return bngl.Read(source)
}

// textOf writes a model in its own notation.
func textOf(t *testing.T, m *model.Model) string {
	t.Helper()
	var text strings.Builder
	if err := notation.Write(&text, m); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// runBioNetGen runs the actions of a model, and returns the folder of what they wrote.
func runBioNetGen(t *testing.T, text string) string {
	t.Helper()
	folder, err := peers.RunBioNetGen(t, text)
	if err != nil {
		t.Fatalf("%v\n%.6000s", err, text)
	}
	return folder
}

// bioNetGensNetwork returns the network of a model that ends in generate_network.
func bioNetGensNetwork(t *testing.T, text string) *netFile {
	t.Helper()
	return readNetFile(testkit.Text(t, filepath.Join(runBioNetGen(t, text), "model.net")))
}

// simulateBNGL returns the time course of a model that ends in simulate.
func simulateBNGL(t *testing.T, text string) peers.Plot {
	t.Helper()
	plot, err := peers.ReadGDAT(filepath.Join(runBioNetGen(t, text), "model.gdat"))
	if err != nil {
		t.Fatal(err)
	}
	return plot
}

// requireSameFacts compares two networks, and shows the models that they came from if they differ.
func requireSameFacts(t *testing.T, want, got *netFile, models ...string) {
	t.Helper()
	if found := want.differences(got); len(found) > 0 {
		t.Fatalf("%d differences among %d facts:\n%s\n\n%.9000s",
			len(found), len(want.facts), strings.Join(found[:min(len(found), 5)], "\n"), strings.Join(models, "\n"))
	}
}
