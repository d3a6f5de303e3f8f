package refine

// This file finds cycles of BNGL generators that have no equilibrium, whatever the costs.
//
// BioNetGen divides each direction of a generator by its own symmetry, and deletes a
// symmetric complex once and not once for each automorphism. Where molecules are made or
// deleted, the two directions can so differ by a factor that no energy accounts for. That
// only shifts the equilibrium, unless the factors fail to cancel around a cycle, which is
// Wegscheider's condition.
//
// A cycle leaves the number of each type of molecule, bond and state as it was. So
// elimination on those changes finds the cycles, and with them the product of their
// factors, as exponents of primes. Whether contexts let a cycle run is not examined.

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// maxPrime bounds the factors of a symmetry, which is a product of small factorials.
const maxPrime = 1000

// warnUnbalancedCycles warns of a cycle of generators whose symmetry factors do not cancel.
func (p *Plan) warnUnbalancedCycles() {
	replaces := func(use Use) bool { return use.Rule.Left.HasAbsent() || use.Rule.Right.HasAbsent() }
	if p.Model.Notation != model.BNGL || !slices.ContainsFunc(p.Uses, replaces) {
		return
	}
	columns := map[counted]int{}
	var changes []exact.Vector
	for _, use := range p.Uses {
		before := contents(use.Rule.Left.Graph, columns)
		changes = append(changes, contents(use.Rule.Right.Graph, columns).Minus(before))
	}
	// The columns are the things counted, then the primes, then the generators.
	matrix := exact.NewEchelon(len(columns) + maxPrime)
	warnings := map[int]*model.Diagnostic{} // by the least prime of the cycle's factor
	for i, use := range p.Uses {
		factor := divisor(use.Rule.Reversed()).Minus(divisor(use.Rule))
		rest, independent := matrix.Add(changes[i].Join(len(columns), factor.Join(maxPrime, exact.Unit(i))))
		if counts, cycle := rest.Split(len(columns)); independent && len(counts) == 0 {
			warnings[cycle[0].Column] = p.cycleWarning(cycle.Split(maxPrime))
		}
	}
	for _, prime := range slices.Sorted(maps.Keys(warnings)) {
		p.Warnings = append(p.Warnings, warnings[prime])
	}
}

// counted is a type of agent, a state of a site, or one end of a type of bond.
type counted struct {
	agent    sitegraph.AgentType
	site, to sitegraph.SiteType
	state    sitegraph.State
	bond     bool
}

// contents counts what one side of a rule holds. It gives each new thing the next column.
func contents(side *sitegraph.Graph, columns map[counted]int) exact.Vector {
	var entries []exact.Entry
	count := func(c counted) {
		if _, known := columns[c]; !known {
			columns[c] = len(columns)
		}
		entries = append(entries, exact.Entry{Column: columns[c], Value: exact.Int(1)})
	}
	contact := side.Contact()
	for a := range side.Len() {
		if side.Absent(a) {
			continue
		}
		count(counted{agent: side.Type(a)})
		for s, site := range side.Sites(a) {
			if site.State != 0 {
				count(counted{site: contact.FirstSibling(s), state: site.State})
			}
			if site.Link == sitegraph.Bond {
				count(counted{site: contact.FirstSibling(s), to: contact.FirstSibling(site.To), bond: true})
			}
		}
	}
	return exact.Collect(entries)
}

// divisor returns what the rate of a direction is divided by, as the exponent of each prime.
func divisor(direction *model.Rule) exact.Vector {
	var exponents exact.Vector
	for _, symmetry := range append(deletedSymmetries(direction), direction.Symmetry()) {
		for prime := 2; prime < maxPrime && symmetry > 1; prime++ {
			for ; symmetry%prime == 0; symmetry /= prime {
				exponents = exponents.Plus(exact.Unit(prime))
			}
		}
	}
	return exponents
}

// deletedSymmetries returns the factors of the automorphisms of what the direction
// deletes that [model.Rule.Symmetry] leaves out, with those among repeated sites.
func deletedSymmetries(direction *model.Rule) []int {
	factors := func(agents ...int) []int {
		return model.Pattern{Graph: direction.Left.Select(agents)}.SymmetryFactors()
	}
	var symmetries []int
	for _, reactant := range direction.Left.Complexes {
		deleted := filter(reactant.Agents, direction.Right.Absent)
		if direction.DeletesWhole(reactant) {
			symmetries = append(symmetries, factors(deleted...)...)
			continue
		}
		for _, a := range deleted {
			symmetries = append(symmetries, factors(a)...)
		}
	}
	return symmetries
}

// cycleWarning describes a cycle, given the exponents of its factor and the turns of each generator.
func (p *Plan) cycleWarning(factor, turns exact.Vector) *model.Diagnostic {
	logFactor := 0.0
	for _, prime := range factor {
		logFactor += prime.Value.Float() * math.Log(float64(prime.Column))
	}
	var names []string
	var last *model.Rule
	leastTurns := math.Inf(1)
	for _, generator := range turns {
		last = p.Uses[generator.Column].Rule
		names = append(names, last.Name)
		leastTurns = min(leastTurns, math.Abs(generator.Value.Float()))
	}
	return &model.Diagnostic{
		Pos: last.Pos,
		Cause: fmt.Sprintf("generators %s give two routes whose symmetry factors differ %.4g-fold, "+
			"so there is no equilibrium where both can run",
			quoteAll(names), math.Exp(math.Abs(logFactor)/leastTurns)),
		Remedy: "BioNetGen divides each direction by its own symmetry, and no cost makes up for it. " +
			"Remove one route, or write the complexes with bonds, so that no molecule is made or deleted.",
	}
}
