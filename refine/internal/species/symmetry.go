package species

import (
	"strconv"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Automorphisms returns the [model.Pattern.SymmetryFactors] of a complex.
func (k *Coder) Automorphisms(c *Complex) []int {
	var compartments []int32
	for _, agent := range c.Agents {
		compartments = append(compartments, agent.Compartment)
	}
	return patternOf(k.layout.Graph(c), compartments).SymmetryFactors()
}

// Automorphisms returns the [model.Pattern.Symmetry] of a source that has every agent of its graph.
func (l *Layout) Automorphisms(source Source) int {
	return int(patternOf(source.Graph, source.Compartments).Symmetry())
}

func patternOf(g *sitegraph.Graph, compartments []int32) model.Pattern {
	pattern := model.Pattern{Graph: g}
	for _, number := range compartments {
		pattern.Compartments = append(pattern.Compartments, strconv.Itoa(int(number)))
	}
	return pattern
}
