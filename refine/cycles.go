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
// factors. Whether contexts let a cycle run is not examined.

import (
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// sameFactor is how far rounding can put apart the logarithms of two equal factors.
const sameFactor = 1e-9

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
	matrix := exact.NewEchelon(len(columns))
	known := []float64{0} // the logarithms of the factors that need no further warning
	for i := range p.Uses {
		turns, _ := matrix.Equate(changes[i], exact.Unit(i))
		log := p.logFactor(turns)
		if !slices.ContainsFunc(known, func(other float64) bool { return math.Abs(log-other) < sameFactor }) {
			known = append(known, log)
			p.Warnings = append(p.Warnings, p.cycleWarning(math.Exp(log), turns))
		}
	}
}

// logFactor returns the size of the logarithm of a cycle's factor, for one turn of its rarest generator.
func (p *Plan) logFactor(turns exact.Vector) float64 {
	log, leastTurns := 0.0, math.Inf(1)
	for _, turn := range turns {
		rule := p.Uses[turn.Column].Rule
		log += turn.Value.Float() * math.Log(rule.SymmetryWithDeleted()/rule.Reversed().SymmetryWithDeleted())
		leastTurns = min(leastTurns, math.Abs(turn.Value.Float()))
	}
	return math.Abs(log) / leastTurns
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

// cycleWarning describes a cycle, given its factor and the turns of each generator.
func (p *Plan) cycleWarning(factor float64, turns exact.Vector) *model.Diagnostic {
	var names []string
	var last *model.Rule
	for _, generator := range turns {
		last = p.Uses[generator.Column].Rule
		names = append(names, last.Name)
	}
	return &model.Diagnostic{
		Pos: last.Pos,
		Cause: fmt.Sprintf("generators %s give two routes whose symmetry factors differ %.4g-fold, "+
			"so there is no equilibrium where both can run",
			quoteAll(names), factor),
		Remedy: "BioNetGen divides each direction by its own symmetry, and no cost makes up for it. " +
			"Remove one route, or write the complexes with bonds, so that no molecule is made or deleted.",
	}
}
