package notation

import (
	"errors"
	"io"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// kappa refuses until the Kappa reader exists.
var kappa noKappa

type noKappa struct{}

var errNoKappa = errors.New("the Kappa notation is not supported yet")

func (noKappa) Read(...*model.Source) (*model.Model, error) { return nil, errNoKappa }
func (noKappa) Write(io.Writer, *model.Model) error         { return errNoKappa }
func (noKappa) FormatRule(r *model.Rule) string             { return r.Left.String() + " <-> " + r.Right.String() }
func (noKappa) FormatExpr(*model.Expr) string               { return "" }
func (noKappa) ReadPattern(*sitegraph.ContactGraph, string) (*sitegraph.Graph, error) {
	return nil, errNoKappa
}
