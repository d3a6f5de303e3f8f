package acceptance

import (
	"errors"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	generator "github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

var wholeCorpus = flag.Bool("network.all", false, "compare the network of every BNGL model of the corpus with BioNetGen's")

var (
	bnglComment     = regexp.MustCompile(`#.*`)
	continuation    = regexp.MustCompile(`\\\s*\n`)
	ownBound        = regexp.MustCompile(`max_(iter|agg)\s*=>\s*\d+|max_stoich\s*=>\s*\{[^}]*\}`)
	firstGeneration = regexp.MustCompile(`(?m)^\s*generate_network.*`)
	totalRate       = regexp.MustCompile(`\bTotalRate\b`)
)

// onlyGenerating returns a model with one action in place of its own: generate_network, with
// the bounds of its first. It drops TotalRate, which BioNetGen's network ignores.
func onlyGenerating(t *testing.T, path string) string {
	t.Helper()
	text := testkit.Text(t, path)
	text = continuation.ReplaceAllString(bnglComment.ReplaceAllString(text, ""), "")
	var kept strings.Builder
	block := ""
	for line := range strings.Lines(totalRate.ReplaceAllString(text, "")) {
		words := append(strings.Fields(line), "", "")
		if words[0] == "begin" && words[1] != "model" {
			block = words[1]
		}
		isModel := block != "" && block != "actions" && block != "protocol"
		if isModel || words[1] == "model" || strings.HasPrefix(words[0], "setOption") {
			kept.WriteString(line)
		}
		if words[0] == "end" {
			block = ""
		}
	}
	options := append(ownBound.FindAllString(firstGeneration.FindString(text), -1), "overwrite=>1")
	return kept.String() + "\ngenerate_network({" + strings.Join(options, ",") + "})\n"
}

// corpusSample has models that BioNetGen generates in a few seconds at most.
var corpusSample = []string{
	"energy-bngl/catalysis.bngl", "energy-bngl/wofsy-goldstein.bngl", "energy-bngl/energy_example1.bngl",
	"library/Tutorials/heise/heise.bngl", "plain-bngl/An_2009.bngl",
	"plain-bngl/Barua_2007.bngl", "plain-bngl/igf1r_ligand_binding_erickson2019.bngl",
}

func bnglFiles(t *testing.T, folder string) []string {
	t.Helper()
	var paths []string
	err := fs.WalkDir(os.DirFS(folder), ".", func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".bngl") {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return paths
}

// TestNetworkIsBioNetGensForTheCorpus allows 2% of the models to be refused by name. It passes
// over one outside the sample if BioNetGen gives no network for it in a minute.
func TestNetworkIsBioNetGensForTheCorpus(t *testing.T) {
	corpus, paths := peers.Corpus(t), corpusSample
	if *wholeCorpus {
		paths = bnglFiles(t, corpus)
	}
	var generated, refused atomic.Int32
	t.Cleanup(func() { // this runs after the parallel subtests
		t.Logf("BioNetGen generated %d of %d networks, and catalog refused %d", generated.Load(), len(paths), refused.Load())
		if 50*refused.Load() > generated.Load() {
			t.Error("more than 2% are refused")
		}
	})
	for _, path := range paths {
		t.Run(path, func(t *testing.T) {
			t.Parallel()
			text := onlyGenerating(t, filepath.Join(corpus, path))
			folder, err := peers.RunBioNetGenWithin(t, text, time.Minute)
			if err != nil && slices.Contains(corpusSample, path) {
				t.Fatal(err)
			}
			if err != nil {
				t.Skipf("%.300v", err)
			}
			generated.Add(1)
			own, err := ownNetwork(t.Context(), text, generator.Options{})
			if refusal, isRefusal := errors.AsType[model.Diagnostics](err); isRefusal {
				refused.Add(1)
				t.Skip(refusal[0])
			}
			if err != nil {
				t.Fatal(err)
			}
			requireSameFacts(t, readNetFile(testkit.Text(t, filepath.Join(folder, "model.net"))), readNetFile(own), path)
		})
	}
}
