package infer

// The ratio of a generator's reaction is exp(ΔE) times a factor for symmetry and for the sizes of
// compartments. Those factors cancel around a cycle, unless it runs between compartments of
// different sizes, or makes and deletes agents. Generators cannot balance a cycle that they skew.

import (
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/schema/model"
)

// keepSkewedRules keeps the rules that transport agents, if generators would skew a cycle, and
// then those that make or delete agents, if they still would. It reports whether it kept any.
func (x *inference) keepSkewedRules() bool {
	before := len(x.generators)
	for _, isSuspect := range []func(*model.Rule) bool{thermo.Transports, createsOrDeletes} {
		hasSuspect := func(g *generator) bool { return slices.ContainsFunc(g.cluster.rules, isSuspect) }
		if !slices.ContainsFunc(x.generators, hasSuspect) || !x.isSkewed() {
			continue
		}
		for _, g := range x.generators {
			if hasSuspect(g) {
				for _, rule := range g.sources {
					x.kept[rule] = NoEnergy
				}
			}
		}
		x.generators = slices.DeleteFunc(x.generators, hasSuspect)
	}
	return len(x.generators) < before
}

func createsOrDeletes(rule *model.Rule) bool {
	x := graphs.ActionOf(rule.Left.Graph, rule.Right.Graph)
	return slices.ContainsFunc(x.ChangedAgents(), x.CreatesOrDeletes)
}

// isSkewed reports whether the generators would leave a cycle out of balance with no energy at all.
func (x *inference) isSkewed() bool {
	columns := x.system.SpeciesColumns()
	fit := thermo.NewFit(x.symbols, len(columns))
	for _, s := range x.steps() {
		fit.Add(s.pair.Change(columns), s.reverse.Minus(s.forward).Minus(s.energy))
	}
	return slices.ContainsFunc(fit.Residuals, x.values.isNonzero)
}
