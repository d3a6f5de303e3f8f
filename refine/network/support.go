package network

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
)

// understood lists the constructs of [model.Statement.TextOnly] that a network can hold. Any
// other is refused, so that a construct which a reader learns later is never dropped.
var understood = []string{
	"compartment", "Species observable", "CountUnique option", "MatchOnce attribute",
	"local function", "Sat rate law", "MM rate law", "Hill rate law", "FunctionProduct rate law", "call of mratio",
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
		problems = append(problems, checkStatement(init.Statement, "fixed species"))
	}
	for _, rule := range m.Rules {
		problems = append(problems, checkStatement(rule.Statement), checkModifiers(rule))
	}
	for _, energy := range m.Energies {
		problems = append(problems, checkStatement(energy.Statement))
	}
	for _, directive := range m.Directives {
		problems = append(problems, checkDirective(m.Notation, directive, options))
	}
	return slices.DeleteFunc(problems, func(d *model.Diagnostic) bool { return d == nil }).Err()
}

func checkModifiers(rule *model.Rule) *model.Diagnostic {
	for _, text := range rule.Modifiers {
		if strings.HasPrefix(text, model.Priority) {
			return unsupported(rule.Pos, "a priority")
		}
	}
	return nil
}

// checkDirective refuses a statement that changes a run in a way that no reaction does. BNGL's
// actions are not part of its model.
func checkDirective(notation model.Notation, directive *model.Directive, options Options) *model.Diagnostic {
	_, unitErr := strconv.ParseFloat(cmp.Or(directive.Options[model.UnitOption], "1"), 64)
	switch {
	case unitErr != nil:
		return unsupported(directive.Pos, "a "+model.UnitOption+" that is not a plain number")
	case directive.Bounds != nil && directive.Bounds.Unread != "":
		return unsupported(directive.Pos, "a bound that is not a whole number, "+directive.Bounds.Unread)
	case notation == model.BNGL, directive.KeepsKinetics:
		return nil
	case directive.Kind == model.InterventionKind && options.RulesOnly:
		return nil
	}
	return unsupported(directive.Pos, string(directive.Kind))
}
