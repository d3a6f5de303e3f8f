package peers

import (
	"path/filepath"
	"testing"
)

func TestRelativeCorpusStartsFromTheModuleRoot(t *testing.T) {
	t.Setenv("CATALOG_CORPUS", "testdata")
	want, err := filepath.Abs("../../testdata")
	if got := Corpus(t); err != nil || got != want {
		t.Errorf("got %s, want %s (%v)", got, want, err)
	}
}
