package refine_test

import (
	"testing"

	"github.com/catalog/catalog/internal/modeltest"
	"github.com/catalog/catalog/refine"
)

func refineText(t testing.TB, text string) *refine.Plan {
	t.Helper()
	return modeltest.Refine(t, modeltest.Read(t, text))
}

func refineFile(t testing.TB, path string) *refine.Plan {
	t.Helper()
	return refineText(t, modeltest.Text(t, path))
}
