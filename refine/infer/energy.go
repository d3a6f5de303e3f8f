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

// fitEnergy finds patterns and costs that give each step its ΔE, after a repair if the cycles are out
// of balance. It tries the subpatterns of the rules first. They may fail, or fit only because the
// parameters happen to satisfy more than the cycles demand. Whole species then join them, which always do.
func (x *inference) fitEnergy(ctx context.Context) error {
	if len(x.generators) == 0 {
		return nil
	}
	candidates := x.system.FineCandidates()
	candidates = append(candidates, x.located(candidates)...)
	if x.original.Notation == model.BNGL {
		candidates = slices.DeleteFunc(candidates, isCountedBySpelling)
	}
	counts := x.system.Counts(candidates)
	fit := x.fit(ctx, counts, len(candidates))
	if slices.ContainsFunc(fit.Residuals, x.values.mayBeNonzero) && x.keepSkewedRules() {
		fit = x.fit(ctx, counts, len(candidates))
	}
	if slices.ContainsFunc(fit.Residuals, x.values.isNonzero) {
		if err := x.repair(ctx); err != nil {
			return err
		}
		fit = x.fit(ctx, counts, len(candidates))
	}
	if !x.isPart && !x.demandsOnlyBalance(ctx, fit) {
		candidates = append(candidates, x.wholeSpecies()...)
		counts = x.system.Counts(candidates)
		fit = x.fit(ctx, counts, len(candidates))
	}
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case !slices.ContainsFunc(fit.Residuals, x.values.isNonzero):
		x.adoptFit(fit, candidates, counts)
		return nil
	case x.isPart:
		return refusal("the network is too large to generate, and no energy in the patterns of the rules gives their rates",
			boundTheNetwork)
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

// fit equates the ΔE of each step with its change in the counts of so many patterns. It stops
// short if ctx is cancelled.
func (x *inference) fit(ctx context.Context, counts []exact.Vector, patterns int) *thermo.Fit {
	fit := thermo.NewFit(x.symbols, patterns)
	for _, s := range x.steps() {
		if ctx.Err() != nil {
			break
		}
		fit.Add(s.pair.Change(counts), s.energy)
	}
	return fit
}

// demandsOnlyBalance reports whether a fit holds, and goes on holding at any parameters that balance the cycles.
func (x *inference) demandsOnlyBalance(ctx context.Context, fit *thermo.Fit) bool {
	if slices.ContainsFunc(fit.Residuals, x.values.isNonzero) {
		return false
	}
	demands := len(x.constraints(fit))
	if demands == 0 {
		return true
	}
	columns := x.system.SpeciesColumns()
	return demands == len(x.constraints(x.fit(ctx, columns, len(columns))))
}

// constraints returns an independent set of the residuals of a fit that have parameters, the short ones first.
func (x *inference) constraints(fit *thermo.Fit) []thermo.Log {
	var constraints []thermo.Log
	basis := exact.NewEchelon(len(x.symbols.List))
	byLength := func(a, b thermo.Log) int { return len(a) - len(b) }
	for _, residual := range slices.SortedStableFunc(slices.Values(fit.Residuals), byLength) {
		if _, independent := basis.Add(x.values.settable(residual)); independent {
			constraints = append(constraints, residual)
		}
	}
	return constraints
}

// adoptFit keeps the candidates that need a cost, and rewrites each ΔE as their sum.
func (x *inference) adoptFit(fit *thermo.Fit, candidates []model.Pattern, counts []exact.Vector) {
	if len(x.result.Moved) == 0 {
		x.listImposed(fit)
	}
	// The passive rules that stay as written agree with the energy, as far as they can. One whose
	// rate the file changes must not, or the change would reach the costs of the generators.
	for _, pair := range x.system.Pairs {
		reason := x.kept[pair.Forward[0].Rule]
		if reason == "" || reason == NoEnergy || x.isAssigned(x.symbols.Energy(pair.Ratio)) {
			continue
		}
		if change := x.system.EnergyChange(pair); !x.symbols.Varies(change) {
			fit.Add(pair.Change(counts), change)
		}
	}
	costs := fit.Costs()
	for i, cost := range costs {
		costs[i] = x.values.tidied(cost)
	}
	x.declareEnergies(candidates, costs)
	for _, s := range x.steps() {
		s.energy = s.pair.Change(counts).Combine(func(pattern int) thermo.Log { return costs[pattern] })
	}
}

// listImposed sets [Result.Imposed].
func (x *inference) listImposed(fit *thermo.Fit) {
	isWorthWriting := func(column int) bool {
		symbol := &x.symbols.List[column]
		return symbol.Value != 0 || x.symbols.Literal(symbol.Expr) == nil
	}
	for _, constraint := range x.constraints(fit) {
		x.result.Imposed = append(x.result.Imposed, x.symbols.Quantity(constraint.Filter(isWorthWriting)))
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
		if len(costs[i]) > 0 {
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

// isSkewed reports whether the generators would leave a cycle out of balance with no energy at all,
// at these or any other sizes of the compartments.
func (x *inference) isSkewed() bool {
	columns := x.system.SpeciesColumns()
	fit := thermo.NewFit(x.symbols, len(columns))
	for _, s := range x.steps() {
		fit.Add(s.pair.Change(columns), s.reverse.Minus(s.forward).Minus(s.energy))
	}
	return slices.ContainsFunc(fit.Residuals, x.values.mayBeNonzero)
}
