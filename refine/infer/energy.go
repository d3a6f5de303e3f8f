package infer

import (
	"context"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// steps returns each step of the generators once.
func (x *inference) steps() []*step {
	var steps []*step
	seen := map[*step]bool{}
	for _, g := range x.generators {
		for _, s := range g.steps {
			if !seen[s] {
				seen[s] = true
				steps = append(steps, s)
			}
		}
	}
	return steps
}

// fitEnergy finds patterns and costs that give each step its ΔE. It tries the subpatterns of the
// rules first. If they fail, the cycles may be out of balance, and are repaired. If they fail even then,
// whole species join them, which always do.
func (x *inference) fitEnergy(context.Context) error {
	if len(x.generators) == 0 {
		return nil
	}
	candidates := x.system.FineCandidates()
	candidates = append(candidates, x.located(candidates)...)
	if x.original.Notation == model.BNGL {
		candidates = slices.DeleteFunc(candidates, isCountedBySpelling)
	}
	if x.fit(candidates) {
		return nil
	}
	if x.keepSkewedRules() && x.fit(candidates) {
		return nil
	}
	if err := x.repair(); err != nil {
		return err
	}
	if x.fit(candidates) {
		return nil
	}
	if x.isPart {
		return refusal("the network is too large to generate, and no energy in the patterns of the rules gives their rates",
			boundTheNetwork)
	}
	if x.fit(append(candidates, x.wholeSpecies()...)) {
		return nil
	}
	return refusal("no energy gives the rates of the passive rules", "Audit the model to see its cycles.")
}

// located returns each of some patterns with its first agent in each compartment. None gives the
// compartment of a whole complex, which BioNetGen does not take in an energy pattern.
func (x *inference) located(patterns []model.Pattern) []model.Pattern {
	var located []model.Pattern
	for _, pattern := range patterns {
		for _, compartment := range x.original.Compartments() {
			pattern.Compartments = make([]string, pattern.Len())
			pattern.Compartments[0] = compartment.Name
			located = append(located, pattern)
		}
	}
	return located
}

// isCountedBySpelling reports whether a pattern has a state both on a bound site and on one whose
// link it does not test. BioNetGen takes the two for the same when it counts automorphisms.
func isCountedBySpelling(pattern model.Pattern) bool {
	type test struct {
		site  sitegraph.SiteType
		state sitegraph.State
	}
	links := map[test][]sitegraph.Link{}
	contact := pattern.Contact()
	for a := range pattern.Len() {
		for s, site := range pattern.Sites(a) {
			key := test{site: contact.FirstSibling(s), state: site.State}
			links[key] = append(links[key], site.Link)
			// Where nothing binds a site, free and untested match alike too.
			other := sitegraph.Bound
			if len(contact.Partners(s)) == 0 {
				other = sitegraph.Free
			}
			if slices.Contains(links[key], other) && slices.Contains(links[key], sitegraph.Untested) {
				return true
			}
		}
	}
	return false
}

// wholeSpecies returns each species as a pattern, the small ones first.
func (x *inference) wholeSpecies() []model.Pattern {
	var patterns []model.Pattern
	for _, s := range x.system.Network.Species {
		patterns = append(patterns, model.Pattern{Graph: s.Pattern.Graph, Compartments: s.Pattern.Compartments})
	}
	slices.SortStableFunc(patterns, func(a, b model.Pattern) int { return a.Len() - b.Len() })
	return patterns
}

// fit reports whether some candidates can give each step its ΔE. If so it keeps those that need a
// cost, and rewrites each ΔE as their sum.
func (x *inference) fit(candidates []model.Pattern) bool {
	counts := x.system.Counts(candidates)
	fit := thermo.NewFit(x.symbols, len(candidates))
	steps := x.steps()
	for _, s := range steps {
		fit.Add(s.pair.Change(counts), s.energy)
	}
	if slices.ContainsFunc(fit.Residuals, x.values.isNonzero) {
		return false
	}
	x.noteImposed(fit.Residuals)
	// The passive rules that stay as written agree with the energy, as far as they can.
	for _, pair := range x.system.Pairs {
		reason := x.kept[pair.Forward[0].Rule]
		if reason == "" || reason == NoEnergy {
			continue
		}
		if change := x.system.EnergyChange(pair); !x.symbols.Varies(change) {
			fit.Add(pair.Change(counts), change)
		}
	}
	costs := fit.Costs()
	x.declareEnergies(candidates, costs)
	for _, s := range steps {
		s.energy = s.pair.Change(counts).Combine(func(pattern int) thermo.Log { return costs[pattern] })
	}
	return true
}

// noteImposed lists an independent set of the residuals that are zero only at the given values.
func (x *inference) noteImposed(residuals []thermo.Log) {
	isWorthWriting := func(column int) bool {
		symbol := &x.symbols.List[column]
		return symbol.Value != 0 || x.symbols.Literal(symbol.Expr) == nil
	}
	basis := exact.NewEchelon(len(x.symbols.List))
	slices.SortStableFunc(residuals, func(a, b thermo.Log) int { return len(a) - len(b) })
	for _, residual := range residuals {
		if x.values.ofLog(residual).isZero() {
			continue
		}
		if _, independent := basis.Add(x.symbols.Named(residual)); independent {
			x.result.Imposed = append(x.result.Imposed, x.symbols.Quantity(residual.Filter(isWorthWriting)))
		}
	}
}

// declareEnergies adds to the result each pattern that has a cost, with a parameter for that.
func (x *inference) declareEnergies(patterns []model.Pattern, costs []thermo.Log) {
	m := x.result.Model
	taken := map[string]bool{}
	for _, v := range m.Variables {
		taken[v.Name] = true
	}
	for i, p := range patterns {
		if costs[i] != nil {
			name := patternName(p, taken)
			cost := &model.Variable{Name: costPrefix + name, Value: x.symbols.Energy(costs[i])}
			energy := &model.Energy{Name: name, Pattern: p.Graph, Cost: model.Var(cost.Name),
				Compartments: p.Compartments}
			m.Variables = append(m.Variables, cost)
			m.Energies = append(m.Energies, energy)
		}
	}
}

// keepSkewedRules keeps the rules that transport agents, if generators would skew a cycle, and
// then those that make or delete agents, if they still would. It reports whether it kept any.
//
// The ratio of a generator's reaction is exp(ΔE) times a factor for symmetry and for the sizes of
// compartments. Those factors cancel around a cycle, unless it runs between compartments of
// different sizes, or makes and deletes agents. Generators cannot balance a cycle that they skew.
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
