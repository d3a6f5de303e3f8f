package notation_test

import (
	"fmt"
	"log"
	"os"
	"testing"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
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
		if got := notation.Detect(&model.Source{Name: c.name, Text: c.text}); got != c.want {
			t.Errorf("%s with %q: got %s", c.name, c.text, got)
		}
	}
}

func TestReadPattern(t *testing.T) {
	for _, c := range []struct {
		preferred  model.Notation
		text, want string
	}{
		{model.Kappa, "A(x)", "A()"},
		{model.BNGL, "A(x)", "A(x[.])"},
		{model.Kappa, "A(x!1).B(y!1)", "A(x[1]), B(y[1])"},
		{model.BNGL, "A(x[1]), B(y[1])", "A(x[1]), B(y[1])"},
	} {
		if g, err := notation.ReadPattern(c.preferred, nil, c.text); err != nil || g.String() != c.want {
			t.Errorf("%s in %s: got %v, %v", c.text, c.preferred, g, err)
		}
	}
}

func ExampleRead() {
	m, err := notation.Read(&model.Source{Name: "old.ka", Text: "%agent: A(x~u~p)\nA(x~u) -> A(x~p) @ 1\n"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(notation.Name(m.Notation))
	if err := notation.Write(os.Stdout, m); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Kappa
	// %agent: A(x{u p})
	//
	// A(x{u}[.]) -> A(x{p}[.]) @ 1
}
