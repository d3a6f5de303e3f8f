package glue

import (
	"fmt"
	"maps"
	"strings"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/sitegraph"
)

// maxNumberings is the orders of seven sites of one name.
const maxNumberings = 5040

// numbering is a pattern with its repeated sites in some order.
type numbering struct {
	graph *sitegraph.Graph
	// origin is renumbered along with graph. The state of each of its sites is the rank,
	// from 1, that the site had among its siblings in the pattern as written.
	origin *sitegraph.Graph
}

// written returns where site s of agent a is in the pattern as written.
func (n numbering) written(a int, s sitegraph.SiteType) graphs.Port {
	rank := sitegraph.SiteType(n.origin.At(a, s).State)
	return graphs.Port{Agent: a, Site: n.graph.Contact().FirstSibling(s) + rank - 1}
}

// numberings returns each way to place the sites that g mentions among their siblings. The
// list is not complete if there are more than maxNumberings.
func numberings(g *sitegraph.Graph) (list []numbering, complete bool) {
	origin := sitegraph.New(g.Contact())
	for a := range g.Len() {
		origin.Add(g.Type(a))
		for s := range g.Sites(a) {
			origin.At(a, s).State = sitegraph.State(1 + s - g.Contact().FirstSibling(s))
		}
	}
	// Two numberings differ if their origins do, even where the sites say the same.
	form := func(sides ...*sitegraph.Graph) string {
		var text strings.Builder
		for a := range g.Len() {
			fmt.Fprint(&text, maps.Collect(sides[1].Sites(a)))
		}
		return text.String()
	}
	variants, complete := sitegraph.Variants([]*sitegraph.Graph{g, origin}, nil, form, maxNumberings)
	for _, sides := range variants {
		list = append(list, numbering{graph: sides[0], origin: sides[1]})
	}
	return list, complete
}
