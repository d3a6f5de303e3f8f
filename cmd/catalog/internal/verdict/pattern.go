package verdict

import (
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Pattern spells a graph that need not be connected. In BNGL, where a dot would
// claim one complex, plus signs join its components. An empty graph has no text.
func Pattern(n model.Notation, g *sitegraph.Graph) string {
	if g.Len() == 0 {
		return ""
	}
	if n != model.BNGL {
		return notation.FormatPattern(n, g)
	}
	return strings.Join(each(g.Components(), func(agents []int) string { return notation.FormatPattern(n, g.Select(agents)) }), " + ")
}
