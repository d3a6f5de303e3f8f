package model

import (
	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Pattern is a site graph with what BNGL adds to one. In Kappa only Graph is set.
type Pattern struct {
	*sitegraph.Graph
	// Complexes lists what stands between plus signs. The agents of each must lie in one
	// complex of the mixture, even if no bond is written, and no two in the same.
	Complexes []Complex
	// Compartments gives the compartment of each agent, or "". It may be nil.
	Compartments []string
	// Tags gives the tag of each agent, or "". It may be nil.
	Tags []string

	// The rest say what Graph cannot. Each is set only in a statement whose TextOnly says so.

	// Copies gives a state to sites of the agents that only this side of a rule has.
	Copies []StateCopy
	// Wildcards is Graph with a test in place of each wildcard, as BioNetGen counts it.
	Wildcards *sitegraph.Graph
	// FurtherBonds are those for which Graph has no room, as a site of theirs has several. Graph has
	// each of their ends as bound, unless it holds another bond there.
	FurtherBonds []Bond
	// OpenSites has each site with a wildcard after its written bonds: Bound for s!1!+, which has
	// at least one more, and Untested for s!1!?.
	OpenSites map[graphs.Port]sitegraph.Link
}

// Bond joins two sites.
type Bond [2]graphs.Port

// StateCopy gives a site of an agent that a rule makes the state that a site of a reactant had,
// as the tag does in A(c%1) -> B(c%1), and in A(c%1) -> A(c%1) + B(c%1).
type StateCopy struct {
	From, To graphs.Port
}

// Entries of [Statement.TextOnly] that a network can hold, although a site graph cannot.
const (
	CopiedState       = "state copied through a tag"
	FixedSpecies      = "fixed species"
	CountedWildcard   = "repeated site that tests nothing"
	SymmetryWildcard  = "wildcard (!? or ~?) that changes BioNetGen's symmetry factor"
	UncheckedWildcard = "wildcard (!? or ~?) in a pattern too large to check its symmetry"
)

// CompartmentOf returns the compartment that the pattern gives agent a itself, or "".
func (p Pattern) CompartmentOf(a int) string {
	if p.Compartments == nil {
		return ""
	}
	return p.Compartments[a]
}

// Complex is one reactant or product of a BNGL rule, or the whole of any other BNGL pattern.
type Complex struct {
	Agents      []int
	Compartment string
	Tag         string
	// MatchOnce makes all the matches in one complex count as one.
	MatchOnce bool
	// Fixed is BNGL's $. A rule neither uses up such a reactant, nor adds to such a product.
	Fixed bool
	// Quantifier, if it is not nil, asks for a number of matches, as in A()>=2.
	Quantifier *Quantifier
	// The whole complex must match one of Include, if there are any, and none of Exclude.
	// They come from a rule's Modifiers.
	Include, Exclude []Pattern
}

// Quantifier compares the number of matches of a pattern in one complex with Count.
type Quantifier struct {
	Op    Op // from Less to NotEqual
	Count int
}

// Admits reports whether a complex with so many matches passes.
func (q Quantifier) Admits(matches int) bool {
	return holds(q.Op, []float64{float64(matches), float64(q.Count)})
}
