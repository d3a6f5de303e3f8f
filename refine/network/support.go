package network

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
)

// understood lists the constructs of [model.Statement.TextOnly] that a network can hold. Any
// other is refused, so that a construct which a reader learns later is never dropped.
var understood = []string{
	"compartment", "Species observable", "CountUnique option", "MatchOnce attribute", "Context attribute",
	"population type", model.CountedWildcard, model.ReactantCount, model.MultipleBonds,
	"local function", "Sat rate law", "MM rate law", "Hill rate law", "FunctionProduct rate law",
}

// beyondGraphs lists the further constructs that a network can hold in a rule. With one of these,
// or a priority, the rule's graphs no longer tell its reactions.
var beyondGraphs = []string{
	model.CopiedState, model.FixedSpecies, model.SymmetryWildcard, model.UncheckedWildcard, "quantifier",
}

// unsupported is the diagnostic for a construct that a network cannot hold.
func unsupported(pos model.Pos, construct string) *model.Diagnostic {
	return &model.Diagnostic{
		Pos:    pos,
		Cause:  "catalog cannot generate a network with this: " + construct,
		Remedy: "Rewrite the statement without it, or run the model in a simulator of its own notation.",
	}
}

// checkStatement refuses the first construct of a statement that is neither understood
// everywhere nor allowed in this kind of statement.
func checkStatement(s model.Statement, allowed ...string) *model.Diagnostic {
	for _, construct := range s.TextOnly {
		if !slices.Contains(understood, construct) && !slices.Contains(allowed, construct) {
			return unsupported(s.Pos, construct)
		}
	}
	return nil
}

// checkSupport refuses what a network cannot hold. Variables are checked when they are used.
func checkSupport(m *model.Model, options Options) error {
	var problems model.Diagnostics
	for _, agent := range m.Agents {
		problems = append(problems, checkStatement(agent.Statement))
		if len(agent.Sites) > species.MaxSites {
			problems = append(problems, unsupported(agent.Pos, fmt.Sprintf("an agent with more than %d sites", species.MaxSites)))
		}
	}
	for _, init := range m.Inits {
		problems = append(problems, checkStatement(init.Statement, model.FixedSpecies))
		problems = append(problems, checkDoubleBonds(init.Statement, init.Mixture))
	}
	for _, v := range m.Variables {
		if v.Observable != nil {
			problems = append(problems, checkDoubleBonds(v.Statement, v.Observable.Patterns...))
		}
	}
	if pos, found := m.MultipleBondsAt(); found && options.RulesOnly {
		problems = append(problems, unanalysed(pos, "a "+model.MultipleBonds))
	}
	for _, rule := range m.Rules {
		problems = append(problems, checkRule(rule, options), checkDoubleBonds(rule.Statement, sidesAndFilters(rule)...))
	}
	for _, energy := range m.Energies {
		problems = append(problems, checkStatement(energy.Statement))
	}
	problems = append(problems, checkBounds(m))
	for _, directive := range m.Directives {
		problems = append(problems, checkDirective(m, directive, options))
	}
	return slices.DeleteFunc(problems, func(d *model.Diagnostic) bool { return d == nil }).Err()
}

// checkRule refuses what a network cannot hold in a rule. A caller that asks for rules only goes on
// to reason from their graphs, so it is also refused what those do not say.
func checkRule(rule *model.Rule, options Options) *model.Diagnostic {
	if problem := checkStatement(rule.Statement, beyondGraphs...); problem != nil || !options.RulesOnly {
		return problem
	}
	if rule.Priority() != 0 {
		return unanalysed(rule.Pos, "a priority")
	}
	for _, construct := range rule.TextOnly {
		if slices.Contains(beyondGraphs, construct) {
			return unanalysed(rule.Pos, "a "+construct)
		}
	}
	return nil
}

// unanalysed is the diagnostic for a construct that a network can hold, and an analysis cannot.
func unanalysed(pos model.Pos, construct string) *model.Diagnostic {
	return &model.Diagnostic{
		Pos:    pos,
		Cause:  "catalog can generate and simulate a network with " + construct + ", but cannot analyse it",
		Remedy: "Rewrite the statement without it, as one for each case.",
	}
}

// checkBounds refuses a bound of the first generate_network whose number is not known.
func checkBounds(m *model.Model) *model.Diagnostic {
	first := slices.IndexFunc(m.Directives, func(d *model.Directive) bool { return d.Bounds != nil })
	if first < 0 || m.Bounds().Unread == "" {
		return nil
	}
	return &model.Diagnostic{
		Pos:    m.Directives[first].Pos,
		Cause:  "catalog cannot read a bound on the network, " + m.Bounds().Unread,
		Remedy: "Write a whole number, which must be at least 1 for max_agg and max_iter. catalog runs no Perl.",
	}
}

// checkDirective refuses a statement that changes a run in a way that no reaction does. BNGL's
// actions are not part of its model.
func checkDirective(m *model.Model, directive *model.Directive, options Options) *model.Diagnostic {
	_, unitErr := strconv.ParseFloat(cmp.Or(directive.Options[model.UnitOption], "1"), 64)
	switch {
	case unitErr != nil && !m.IsConstant(directive.Options[model.UnitOption]):
		return unsupported(directive.Pos, "a "+model.UnitOption+" that is neither a number nor a parameter")
	case m.Notation == model.BNGL, directive.KeepsKinetics:
		return nil
	case directive.Kind == model.InterventionKind && options.RulesOnly:
		return nil
	}
	return unsupported(directive.Pos, string(directive.Kind))
}
