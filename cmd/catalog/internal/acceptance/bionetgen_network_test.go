package acceptance

import (
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
)

// generateNetwork runs a model that has no actions, and has BioNetGen evaluate its parameters.
// The limits are further options of generate_network.
func generateNetwork(t *testing.T, text, limits string) *netFile {
	t.Helper()
	folder := runBioNetGen(t, text+"\ngenerate_network({overwrite=>1"+limits+"})\n"+
		`writeNetwork({suffix=>"values",evaluate_expressions=>1,overwrite=>1})`+"\n")
	n := readNetFile(testkit.Text(t, filepath.Join(folder, "model_values.net")))
	for key, value := range n.facts {
		if math.IsNaN(value) || math.IsInf(value, 0) {
			t.Fatalf("the %s is %v in\n%.6000s", n.spelt[key], value, text)
		}
	}
	return n
}

// plainBNGL refines a model, and writes it with and without compression.
func plainBNGL(t *testing.T, text string, options refine.Options) (compressed, uncompressed string, err error) {
	t.Helper()
	m, err := readBNGL(text)
	if err != nil {
		return "", "", err
	}
	plan, err := refine.Refine(t.Context(), m, options)
	if err != nil {
		return "", "", err
	}
	var texts [2]string
	for i, plan := range []*refine.Plan{plan, plan.Uncompressed()} {
		plain, err := plan.Plain(t.Context())
		if err != nil {
			return "", "", err
		}
		text := textOf(t, plain)
		if strings.Contains(text, "Arrhenius(") || strings.Contains(text, "begin energy") {
			t.Fatalf("the output is not plain:\n%s", text)
		}
		texts[i] = text
	}
	return texts[0], texts[1], nil
}

// requireSameNetwork checks that catalog's plain rules, compressed or not, generate the
// network of a model that has no actions.
func requireSameNetwork(t *testing.T, text, limits string) {
	t.Helper()
	compressed, uncompressed, err := plainBNGL(t, text, refine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	want := generateNetwork(t, text, limits)
	if want.reactions == 0 {
		t.Fatalf("the model has no reactions:\n%s", text)
	}
	for _, plain := range slices.Compact([]string{uncompressed, compressed}) {
		requireSameFacts(t, want, generateNetwork(t, plain, limits), text, plain)
	}
	t.Logf("%d species, %d reactions", len(want.species), want.reactions)
}

// withoutActions returns a model up to its "end model".
func withoutActions(t *testing.T, path string) string {
	t.Helper()
	text, _, _ := strings.Cut(testkit.Text(t, path), "\nend model")
	return text + "\nend model\n"
}

// perturbed gives each parameter that is a plain number a value of its own, so that
// no cost is zero and no two agree by chance.
func perturbed(text string) string {
	parameter := regexp.MustCompile(`(?m)^([ \t]*\w+[ \t]+)(-?[0-9.]+(?:e[-+]?\d+)?)[ \t]*(#.*)?\r?$`)
	i := 0
	return parameter.ReplaceAllStringFunc(text, func(line string) string {
		parts := parameter.FindStringSubmatch(line)
		value, _ := strconv.ParseFloat(parts[2], 64)
		i++
		_, fraction := math.Modf(float64(i) * math.Phi)
		if value == 0 {
			value = 0.5
		}
		return parts[1] + strconv.FormatFloat(value*(0.7+0.25*fraction), 'g', 8, 64)
	})
}

func TestBioNetGenGeneratesTheSameNetworksForTheCorpus(t *testing.T) {
	folder := filepath.Join(peers.Corpus(t), "energy-bngl")
	names := []string{"catalysis", "energy_example1", "mwc", "toy_example_RAF_RAFi", "wofsy-goldstein"}
	if longRun() {
		names = append(names, "isingspin_energy", "MARM1", "MARM2")
	}
	for _, name := range names {
		text := withoutActions(t, filepath.Join(folder, name+".bngl"))
		t.Run(name, func(t *testing.T) { requireSameNetwork(t, text, "") })
		t.Run(name+" perturbed", func(t *testing.T) { requireSameNetwork(t, perturbed(text), "") })
	}
}

func sampleBNGL(t *testing.T, name string) string {
	t.Helper()
	return withoutActions(t, samples+name+".bngl")
}

func TestBioNetGenGeneratesTheSameNetworksForTheSamples(t *testing.T) {
	for _, name := range []string{"dimer", "allostery", "kinase"} {
		t.Run(name, func(t *testing.T) { requireSameNetwork(t, sampleBNGL(t, name), "") })
	}
}

func TestComparisonOfNetworksSeesAFactorOfTwo(t *testing.T) {
	dimerisation := func(rate string) *netFile {
		rule := "A(d) + A(d) <-> A(d!1).A(d!1) " + rate + ", 1"
		return generateNetwork(t, testkit.Block("species", "A(d) 1")+testkit.Block("reaction rules", rule), "")
	}
	found := dimerisation("1").differences(dimerisation("2"))
	if want := []string{"2 times too large: flux of A(d) + A(d) -> A(d!1).A(d!1)"}; !slices.Equal(found, want) {
		t.Errorf("got %q, want %q", found, want)
	}
}
