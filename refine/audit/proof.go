package audit

// The proof for mixtures of any size runs the paper's construction backwards. Each passive rule
// is taken as a generator, and refined against patterns that fit a part of the network. If some
// costs give each of its [thermo.Balances] the ratio of its rates, they are an energy for every
// reaction.

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/refine/reach"
	"github.com/catalog/catalog/schema/model"
)

// maxExtensions bounds the refinement of one attempt at a proof.
const maxExtensions = 50_000

// patternChoice says which candidates a proof refines against.
type patternChoice int

const (
	neededPatterns patternChoice = iota // those that have a cost in the fit to the network
	allPatterns
)

// prove tries to turn a verdict of Unknown, on a part of a network, into Holds, by each choice in turn.
func (x *analysis) prove(ctx context.Context, choices ...patternChoice) error {
	for _, choice := range choices {
		if x.report.Verdict != Unknown || len(x.unchecked) > 0 || ctx.Err() != nil {
			break
		}
		if problem := x.attemptProof(ctx, choice); problem == nil {
			x.report.holdsBy(Refinement)
		} else if len(x.report.Doubts) == 0 {
			x.report.Doubts = []*model.Diagnostic{problem}
		}
	}
	return ctx.Err()
}

// attemptProof returns nil if it proves balance, or else the reason why it does not.
func (x *analysis) attemptProof(ctx context.Context, choice patternChoice) *model.Diagnostic {
	reversible, problem := x.reversibleRules(ctx)
	if problem != nil {
		return problem
	}
	if i := slices.IndexFunc(x.model.Energies, (*model.Energy).HasCompartments); i >= 0 {
		return unproved(x.model.Energies[i].Pos, "the energy pattern has a compartment")
	}
	patterns, fits := x.choosePatterns(choice)
	if !fits {
		return unproved(model.Pos{}, "no energy in the patterns of the rules fits their rates")
	}
	key := fmt.Sprint(patterns)
	if x.attempted[key] == nil {
		x.attempted[key] = x.checkExtensions(ctx, reversible, patterns)
	}
	return x.attempted[key]
}

// choosePatterns reports false if the candidates cannot even fit the network.
func (x *analysis) choosePatterns(choice patternChoice) ([]model.Pattern, bool) {
	candidates := x.system.Candidates()
	counts := x.system.Counts(candidates)
	// BNGL's rules tell one complex from two, so the number of complexes can have a cost as well.
	if x.model.Notation == model.BNGL {
		for i := range counts {
			counts[i] = counts[i].Join(len(candidates), exact.Unit(0))
		}
	}
	fit := x.system.Fit(counts, len(candidates)+1)
	var patterns []model.Pattern
	for i, cost := range fit.Costs()[:len(candidates)] {
		if cost != nil || choice == allPatterns {
			patterns = append(patterns, candidates[i])
		}
	}
	return patterns, x.holds(fit.Misfit())
}

// asGenerators returns the model that has some reversible rules as its generators, and some
// patterns, at no cost, after its own energy patterns.
func (x *analysis) asGenerators(rules []*model.Rule, patterns []model.Pattern) *model.Model {
	m := *x.model
	m.Kinetics, m.Rules = nil, nil
	m.Energies = slices.Clone(m.Energies)
	for i, pattern := range patterns {
		m.Energies = append(m.Energies, &model.Energy{Name: "#" + strconv.Itoa(i), Pattern: pattern.Graph, Cost: model.Num(0)})
	}
	for i, rule := range rules {
		m.Rules = append(m.Rules, &model.Rule{
			Statement: model.Statement{Pos: rule.Pos},
			Name:      strconv.Itoa(i),
			Left:      rule.Left,
			Right:     rule.Right,
			Arrhenius: &model.Arrhenius{Phi: model.Num(0), Ea: model.Num(0)},
		})
	}
	return &m
}

// checkExtensions solves for costs that give each mature extension the ratio of its rule.
func (x *analysis) checkExtensions(
	ctx context.Context, passive []*model.Rule, patterns []model.Pattern,
) *model.Diagnostic {
	plan, err := refine.Refine(ctx, x.asGenerators(passive, patterns), refine.Options{MaxExtensions: maxExtensions})
	if err != nil {
		return unproved(model.Pos{}, "the refinement against the fitted patterns is too large")
	}
	// Column 0 is the number of complexes, and the model's own patterns come next.
	columns := map[*refine.Pattern]int{}
	own := 0
	for _, weight := range plan.Weights {
		if columns[weight.Pattern] == 0 {
			columns[weight.Pattern] = len(columns) + 1
		}
		if slices.Contains(x.model.Energies, weight.Energy) {
			own = len(columns)
		}
	}
	fit := thermo.NewFit(x.symbols, len(columns)+1)
	reachable := reach.AnalyseContext(ctx, x.model)
	for i, use := range plan.Uses {
		rule := passive[i]
		ratios, valid := x.ratiosOf(rule)
		if !valid {
			return unproved(rule.Pos, "the ratio of the rule's rates is not a constant")
		}
		for balance := range thermo.Balances(use, reachable) {
			entries := []exact.Entry{{Column: 0, Value: exact.Int(len(rule.Right.Complexes) - len(rule.Left.Complexes))}}
			changesEnergy := false
			for _, term := range balance {
				column := columns[use.Refinement.Patterns[term.Pattern]]
				entries = append(entries, exact.Entry{Column: column, Value: exact.Int(int(term.Count))})
				changesEnergy = changesEnergy || column <= own
			}
			change := exact.Collect(entries)
			var energy thermo.Log
			if changesEnergy {
				energy = x.symbols.Expand(plan.EnergyChange(use, balance))
			}
			for _, ratio := range ratios {
				if rule.Arrhenius != nil {
					ratio = ratio.Plus(energy)
				} else if changesEnergy && !x.check(ratio.Minus(energy)) {
					return unproved(rule.Pos, "in some context the rule's rates may disagree with the energy")
				}
				known := len(fit.Residuals)
				fit.Add(change, ratio)
				if len(fit.Residuals) > known && !x.check(fit.Residuals[known]) {
					return unproved(rule.Pos, "in some context the rule's rates fit no energy in the patterns of the rules")
				}
			}
		}
	}
	return nil
}

// check reports whether a logarithm is zero within the tolerance, and notes that the proof rests on it.
func (x *analysis) check(log thermo.Log) bool {
	if len(log) > 0 {
		x.checked = append(x.checked, log)
	}
	return x.holds(x.symbols.Value(log))
}

// ratiosOf returns ln(k₋/k₊) for one firing of a reversible rule, with each rate that may apply.
// That of a generator lacks its ΔE. It reports false unless all are constants.
func (x *analysis) ratiosOf(rule *model.Rule) ([]thermo.Log, bool) {
	symmetry := x.symbols.Number(x.divisor(rule) / x.divisor(rule.Reversed()))
	if rule.Arrhenius != nil {
		return []thermo.Log{symmetry}, true
	}
	var ratios []thermo.Log
	for _, forward := range []*model.Expr{rule.Rate, rule.Unary} {
		for _, reverse := range []*model.Expr{rule.Reverse, rule.ReverseUnary} {
			if forward == nil || reverse == nil || x.isZero(forward) || x.isZero(reverse) {
				continue
			}
			// A local function has a value for each reactant, which its text does not show.
			there, back := x.symbols.Rate(forward), x.symbols.Rate(reverse)
			if there.Invalid || back.Invalid || x.symbols.Varies(there.Log) || x.symbols.Varies(back.Log) {
				return nil, false
			}
			ratios = append(ratios, symmetry.Plus(back.Log).Minus(there.Log))
		}
	}
	return ratios, true
}
