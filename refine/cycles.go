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
	"math/big"
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// The columns of the elimination are the things counted, then the primes, then the generators.
const (
	firstPrimeColumn     = 1 << 28
	firstGeneratorColumn = 1 << 29
	maxPrime             = 1000 // symmetries are products of small factorials
)

// warnUnbalancedCycles warns of a cycle of generators whose symmetry factors do not cancel.
func (p *Plan) warnUnbalancedCycles() {
	replaces := func(use Use) bool {
		return slices.ContainsFunc(identity(use.Rule.Left.Len()), use.Refinement.Generator.action().CreatesOrDeletes)
	}
	if p.Model.Notation != model.BNGL || !slices.ContainsFunc(p.Uses, replaces) {
		return
	}
	columns := map[counted]int{}
	matrix := echelon{}
	for i, use := range p.Uses {
		r := row{firstGeneratorColumn + i: big.NewRat(1, 1)}
		addDirection(r, use.Rule, -1, columns)
		addDirection(r, use.Rule.Reversed(), 1, columns)
		matrix.insert(r)
	}
	for _, pivot := range slices.Sorted(maps.Keys(matrix)) {
		if firstPrimeColumn <= pivot && pivot < firstGeneratorColumn {
			p.Warnings = append(p.Warnings, p.cycleWarning(matrix[pivot]))
		}
	}
}

// counted is a type of agent, a state of a site, or one end of a type of bond.
type counted struct {
	agent    sitegraph.AgentType
	site, to sitegraph.SiteType
	state    sitegraph.State
	bond     bool
}

// addDirection adds to r, with a sign, what one direction's left side holds and what its
// rate is divided by.
func addDirection(r row, direction *model.Rule, sign int64, columns map[counted]int) {
	unit := big.NewRat(sign, 1)
	count := func(c counted) {
		if _, known := columns[c]; !known {
			columns[c] = len(columns)
		}
		r.add(columns[c], unit)
	}
	left, contact := direction.Left, direction.Left.Contact()
	for a := range left.Len() {
		if left.Absent(a) {
			continue
		}
		count(counted{agent: left.Type(a)})
		for s, site := range left.Sites(a) {
			if site.State != 0 {
				count(counted{site: contact.FirstSibling(s), state: site.State})
			}
			if site.Link == sitegraph.Bond {
				count(counted{site: contact.FirstSibling(s), to: contact.FirstSibling(site.To), bond: true})
			}
		}
	}
	for _, divisor := range append(deletedSymmetries(direction), direction.Symmetry()) {
		for prime := 2; prime < maxPrime && divisor > 1; prime++ {
			for ; divisor%prime == 0; divisor /= prime {
				r.add(firstPrimeColumn+prime, unit)
			}
		}
	}
}

// deletedSymmetries returns, for each reactant, the automorphisms of what the direction
// deletes from it that [model.Rule.Symmetry] leaves out, with those among repeated sites.
func deletedSymmetries(direction *model.Rule) []int {
	var symmetries []int
	for _, reactant := range direction.Left.Complexes {
		deleted := filter(reactant.Agents, direction.Right.Absent)
		if direction.DeletesWhole(reactant) {
			symmetries = append(symmetries, rules.Automorphisms(direction.Left.Select(deleted)))
			continue
		}
		for _, a := range deleted {
			symmetries = append(symmetries, rules.Automorphisms(direction.Left.Select([]int{a})))
		}
	}
	return symmetries
}

// cycleWarning describes a row that has only primes and generators.
func (p *Plan) cycleWarning(cycle row) *model.Diagnostic {
	var names []string
	var last *model.Rule
	logFactor, leastTurns := 0.0, math.Inf(1)
	for _, column := range slices.Sorted(maps.Keys(cycle)) {
		value, _ := cycle[column].Float64()
		if column < firstGeneratorColumn {
			logFactor += value * math.Log(float64(column-firstPrimeColumn))
			continue
		}
		last = p.Uses[column-firstGeneratorColumn].Rule
		names = append(names, fmt.Sprintf("%q", last.Name))
		leastTurns = min(leastTurns, math.Abs(value))
	}
	return &model.Diagnostic{
		Pos: last.Pos,
		Cause: fmt.Sprintf("generators %s give two routes whose symmetry factors differ %.4g-fold, "+
			"so there is no equilibrium where both can run",
			strings.Join(names, ", "), math.Exp(math.Abs(logFactor)/leastTurns)),
		Remedy: "BioNetGen divides each direction by its own symmetry, and no cost makes up for it. " +
			"Remove one route, or write the complexes with bonds, so that no molecule is made or deleted.",
	}
}
