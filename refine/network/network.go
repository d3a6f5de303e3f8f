package network

import (
	"slices"

	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
)

// Network is the species that a model can reach from its initial state, and the reactions
// among them.
type Network struct {
	Model *model.Model
	// Species begins with the seeds, in the model's order.
	Species   []*Species
	Reactions []Reaction
	// Observables and Variables define every name that a rate or an amount uses. Each
	// variable comes after those that it uses.
	Observables []*Observable
	Variables   []*Variable
	// Cuts lists the bounds that left out part of what the rules can make.
	Cuts     []Cut
	Warnings []*model.Diagnostic

	signature

	index  *species.Index // of Species
	varies map[string]bool
}

// Species is one complex, up to the order of its agents and of repeated sites.
type Species struct {
	// Pattern gives every link and state, and has one complex. In a model with
	// compartments it gives that of the complex, and that of each agent.
	Pattern model.Pattern
	// Amount is the initial amount. It is nil unless the species is a seed.
	Amount *model.Expr
	// Fixed is true if reactions leave the amount as it is.
	Fixed bool

	complex     *species.Complex
	mask        uint64
	size        int // the number of its molecules
	compartment string
}

// Reaction is one direction of a rule, applied to some species. Its flux is Factor times
// Rate times the amount of each reactant. Several reactions may join the same species.
type Reaction struct {
	// Reactants and Products index Network.Species, in the order of the rule's patterns.
	Reactants, Products []int
	Rule                *model.Rule
	Reverse             bool // the rule is applied from right to left
	// Factor counts the ways in which the rule gives this reaction, over its symmetry.
	Factor float64
	// Rate includes the sizes of compartments. It has no counts, only the names of the
	// network's variables and observables. Reactions of one rule share equal rates.
	Rate *model.Expr
}

// Observable is a weighted sum of the amounts of species.
type Observable struct {
	Name    string
	Weights []Weight // in the order of the species, without zeros
	// Reported is false for one that only serves a rate or another variable.
	Reported bool
}

// Weight is what one copy of a species adds to an observable.
type Weight struct {
	Species int
	Count   float64
}

// Variable is a parameter, or a function of observables and the time.
type Variable struct {
	Name     string
	Value    *model.Expr
	Reported bool // the model asks a simulator to report it
}

// Cut names a bound on a network.
type Cut string

// The bounds. The first three are a model's own, and the rest those of [Options].
const (
	CutByMaxAgg       Cut = "max_agg"
	CutByMaxStoich    Cut = "max_stoich"
	CutByMaxIter      Cut = "max_iter"
	CutByMaxAgents    Cut = "the limit on agents in a complex"
	CutByMaxSpecies   Cut = "the limit on species"
	CutByMaxReactions Cut = "the limit on reactions"
)

var allCuts = []Cut{CutByMaxAgg, CutByMaxStoich, CutByMaxIter, CutByMaxAgents, CutByMaxSpecies, CutByMaxReactions}

// Complete reports whether the network has all that the rules can make. It may be false
// of a network that a bound only came close to cutting, but is never true of a part.
func (n *Network) Complete() bool { return len(n.Cuts) == 0 }

// Varies reports whether an expression of the network depends on amounts or on the time.
// One that does not has its value in [model.Model.Env].
func (n *Network) Varies(e *model.Expr) bool {
	if e.Op == model.Ref {
		return n.varies[e.Name]
	}
	return e.Op == model.Time || slices.ContainsFunc(e.Args, n.Varies)
}

// Matches returns the number of matches of a pattern in each species that has one. The
// pattern must be typed by the model's contact graph. All its agents lie in one species,
// whether or not it joins them.
func (n *Network) Matches(pattern model.Pattern) []Weight {
	return n.weigh(new(species.Matcher), n.counterOf(pattern))
}

// Instances is [Network.Matches] over the automorphisms of the pattern. It is exact even where
// those are too many for a number to hold.
func (n *Network) Instances(pattern model.Pattern) []Weight {
	return n.weigh(new(species.Matcher), n.instancesOf(pattern))
}

// weigh applies a counter to every species.
func (n *Network) weigh(matcher *species.Matcher, c counter) []Weight {
	var weights []Weight
	for _, i := range n.candidates(c) {
		if count := c.count(matcher, n.Species[i], species.None); count != 0 {
			weights = append(weights, Weight{Species: int(i), Count: count})
		}
	}
	return weights
}

// candidates returns, in order, the species that may add to a counter.
func (n *Network) candidates(c counter) []int32 {
	var all []int32
	for _, term := range c.terms {
		if quantifier := term.written.Quantifier; quantifier != nil && quantifier.Admits(0) {
			return upTo[int32](len(n.Species))
		}
		all = append(all, n.index.Candidates(term.Pattern, 0)...)
	}
	slices.Sort(all)
	return slices.Compact(all)
}
