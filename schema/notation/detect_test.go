package notation

import (
	"testing"

	"github.com/catalog/catalog/schema/model"
)

func TestDetect(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       model.Notation
	}{
		{"model", "# a comment\nbegin model\n", model.BNGL},
		{"model.ka", "  begin\tparameters\n", model.BNGL},
		{"model.bngl", "%agent: A()\n", model.Kappa},
		{"model", "/* We\nbegin with A. */\n%agent: A()\n", model.Kappa},
		{"MODEL.BNGL", "simulate()\n", model.BNGL},
		{"<stdin>", "A() -> . @ 1\n", model.Kappa},
	} {
		if got := detect(&model.Source{Name: c.name, Text: c.text}); got != c.want {
			t.Errorf("%s with %q: got %s", c.name, c.text, got)
		}
	}
}
