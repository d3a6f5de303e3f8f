package translate

// Kappa's |A(), A()| is n² − n among whole copies, and n² in ODEs, which are the limit of many. A
// BNGL expression is the same for every method. So where the two differ, the caller must choose.

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Method says how a Kappa model will be run once it is BNGL.
type Method string

// The methods.
const (
	AnyMethod  Method = ""           // what the two others do not agree on is refused, or left out
	ODE        Method = "ode"        // amounts are real numbers, and matches never overlap
	Stochastic Method = "stochastic" // amounts are whole copies
)

const chooseMethod = "Say how the model will be run, with --for ode or --for stochastic."

// needsMethod is the error for a construct whose translation depends on the method.
func needsMethod(construct string) error {
	return unsupported(construct+" for both ODEs and stochastic runs", chooseMethod)
}

// possibleOverlaps lists the ways in which matches of two patterns can share agents.
func possibleOverlaps(one, other *sitegraph.Graph) []sitegraph.Gluing {
	overlaps := sitegraph.Gluings(one, other)[1:] // the first is the disjoint sum
	return slices.DeleteFunc(overlaps, func(g sitegraph.Gluing) bool { return !possible(g.Graph) })
}

// partsCanOverlap reports whether matches of two components of g can share an agent.
func partsCanOverlap(g *sitegraph.Graph) bool {
	components := g.Components()
	for i, one := range components {
		for _, other := range components[:i] {
			if len(possibleOverlaps(g.Select(one), g.Select(other))) > 0 {
				return true
			}
		}
	}
	return false
}
