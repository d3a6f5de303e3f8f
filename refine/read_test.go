package refine_test

import (
	"os"
	"strings"
	"testing"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

func read(t testing.TB, text string) *model.Model {
	t.Helper()
	source, err := model.ReadSource("model", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	m, err := notation.Read(source)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func refineText(t testing.TB, text string) *refine.Plan {
	t.Helper()
	plan, err := refine.Refine(t.Context(), read(t, text), refine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func refineFile(t testing.TB, path string) *refine.Plan {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return refineText(t, string(text))
}
