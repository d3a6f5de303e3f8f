package notation_test

import (
	"testing"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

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
