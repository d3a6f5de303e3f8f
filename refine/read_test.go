package refine_test

import (
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
)

func refineText(t testing.TB, text string) *refine.Plan {
	t.Helper()
	return testkit.Refine(t, testkit.Read(t, text))
}

func refineFile(t testing.TB, path string) *refine.Plan {
	t.Helper()
	return refineText(t, testkit.Text(t, path))
}

// bnglModel returns the text of a BNGL model, given the lines of three of its blocks.
func bnglModel(types, energies, rules string) string {
	return "begin molecule types\n" + types + "\nend molecule types\n" +
		"begin energy patterns\n" + energies + "\nend energy patterns\n" +
		"begin reaction rules\n" + rules + "\nend reaction rules\n"
}
