package view

import (
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Plural returns a count with its noun, as in "1 rule" and "2 rules".
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// PatternText returns the text of a graph that need not be connected. In BNGL, where a dot
// would claim one complex, plus signs join its components. An empty graph has no text.
func PatternText(n model.Notation, g *sitegraph.Graph) string {
	if g.Len() == 0 {
		return ""
	}
	if n != model.BNGL {
		return notation.FormatPattern(n, g)
	}
	var components []string
	for _, agents := range g.Components() {
		components = append(components, notation.FormatPattern(n, g.Select(agents)))
	}
	return strings.Join(components, " + ")
}
