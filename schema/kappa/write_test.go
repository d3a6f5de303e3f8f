package kappa_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/schema/kappa"
	"github.com/catalog/catalog/schema/model"
)

func source(text string) *model.Source { return &model.Source{Name: "m.ka", Text: text + "\n"} }

func read(t testing.TB, texts ...string) *model.Model {
	t.Helper()
	var sources []*model.Source
	for _, text := range texts {
		sources = append(sources, source(text))
	}
	m, err := kappa.Read(sources...)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return m
}

func write(t testing.TB, m *model.Model) string {
	t.Helper()
	var text strings.Builder
	if err := kappa.Write(&text, m); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// rewrite reads and writes a model, and checks that a second round changes nothing.
func rewrite(t testing.TB, text string) string {
	t.Helper()
	first := write(t, read(t, text))
	if second := write(t, read(t, first)); second != first {
		t.Fatalf("first round:\n%s\nsecond round:\n%s", first, second)
	}
	return first
}

func load(t testing.TB, path string) string {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	s, err := model.ReadSource(path, file)
	if err != nil {
		t.Fatal(err)
	}
	return s.Text
}

func glob(t testing.TB, folder string) []string {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(folder, "*.ka"))
	if len(paths) == 0 {
		t.Fatalf("no models in %s", folder)
	}
	return paths
}

func TestSamplesAreWrittenBack(t *testing.T) {
	for _, path := range glob(t, "../../testdata") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text := load(t, path)
			before, after := read(t, text), read(t, rewrite(t, text))
			if before.Contact.Key() != after.Contact.Key() || len(before.Rules) != len(after.Rules) || len(before.Energies) != len(after.Energies) {
				t.Error("the model changed")
			}
		})
	}
}

func TestKaSimAcceptsTheCorpus(t *testing.T) {
	for _, path := range glob(t, filepath.Join(peers.Corpus(t), "kappa")) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text := load(t, path)
			for _, warning := range read(t, text).Warnings {
				t.Log(warning)
			}
			if err := peers.KaSimAccepts(t, rewrite(t, text)); err != nil {
				t.Error(err)
			}
		})
	}
}
