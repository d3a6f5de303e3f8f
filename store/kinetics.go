// This file finds what a version's kinetic rules and observables add to the graph. It needs
// no database: write_kinetics.go writes the result.

package store

import (
	"context"
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// kinetics holds the kinetic rules and the observables of one model.
type kinetics struct {
	notation    model.Notation
	rules       []kineticRule
	observables []observable
}

// A kineticRule is a rule with its key, and with its effects unless an earlier rule has that key.
type kineticRule struct {
	*model.Rule
	key     sitegraph.Key
	effects []effect
}

// An effect is a CONSUMES or PRODUCES edge of a kinetic rule. Its Count is in embeddings.
type effect struct {
	influence.Effect
	kind    schema.Relationship
	pattern sitegraph.Key
}

// An observable is a named variable that depends on counts, with the connected patterns in them.
type observable struct {
	name     string
	patterns []*refine.Pattern
}

// A countedPattern is an energy pattern or a part of an observable.
type countedPattern struct {
	*refine.Pattern
	target *influence.Target
}

// findKinetics finds the effects of the kinetic rules of m on the patterns of its observables
// and of the weights. Its only error is that of ctx.
func findKinetics(ctx context.Context, m *model.Model, weights []refine.Weight) (*kinetics, error) {
	k := &kinetics{notation: m.Notation, observables: findObservables(m)}
	patterns := k.countedPatterns(m, weights)
	seen := keySet{}
	for _, rule := range rules.Kinetic(m) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		found := kineticRule{Rule: rule, key: rules.KineticKey(rule)}
		if !seen[found.key] {
			found.effects = k.effectsOf(rule, patterns)
		}
		seen[found.key] = true
		k.rules = append(k.rules, found)
	}
	return k, nil
}

func findObservables(m *model.Model) []observable {
	var observables []observable
	for _, v := range m.Variables {
		if v.Name == "" {
			continue
		}
		if target, counts := influence.OfVariable(m, v); counts {
			observables = append(observables, observable{name: v.Name, patterns: connectedParts(m, target.Patterns())})
		}
	}
	return observables
}

// connectedParts returns the distinct components of some patterns, without their compartments.
// If there is none, as in the count of a counter, it returns the empty pattern.
func connectedParts(m *model.Model, patterns []model.Pattern) []*refine.Pattern {
	var parts []*refine.Pattern
	seen := keySet{}
	for _, pattern := range patterns {
		for _, agents := range pattern.Components() {
			part := patternNode(pattern.Select(agents))
			if !seen[part.Key] {
				seen[part.Key] = true
				parts = append(parts, part)
			}
		}
	}
	if len(parts) == 0 {
		parts = append(parts, patternNode(sitegraph.New(m.Contact)))
	}
	return parts
}

// patternNode gives a graph the key that it would have as an energy pattern. One that cannot
// be that, as it is empty or has too many repeated sites, goes by its text.
func patternNode(g *sitegraph.Graph) *refine.Pattern {
	p, err := refine.NewPattern(g)
	if err != nil {
		return &refine.Pattern{Key: sitegraph.Hash("pattern as written", g.String()), Graph: g, Automorphisms: 1}
	}
	return p
}

// countedPatterns lists each pattern of the weights and the observables once.
func (k *kinetics) countedPatterns(m *model.Model, weights []refine.Weight) []countedPattern {
	var patterns []countedPattern
	seen := keySet{}
	add := func(p *refine.Pattern, counted model.Pattern) {
		if !seen[p.Key] && counted.Len() > 0 {
			seen[p.Key] = true
			patterns = append(patterns, countedPattern{Pattern: p, target: influence.OfPattern(m, counted)})
		}
	}
	for _, weight := range weights {
		if weight.Energy.HasCompartments() {
			add(weight.Pattern, weight.Energy.Located())
		} else {
			add(weight.Pattern, model.Pattern{Graph: weight.Pattern.Graph})
		}
	}
	for _, o := range k.observables {
		for _, p := range o.patterns {
			add(p, model.Pattern{Graph: p.Graph})
		}
	}
	return patterns
}

// effectsOf returns what a rule does to the patterns, from left to right.
func (k *kinetics) effectsOf(rule *model.Rule, patterns []countedPattern) []effect {
	var effects []effect
	add := func(p countedPattern, sign influence.Sign, kind schema.Relationship) {
		found, ok := p.target.Effect(rule, sign)
		if !ok {
			return
		}
		if k.notation == model.BNGL {
			found.Count *= p.Automorphisms // influence counts BNGL's instances
		}
		effects = append(effects, effect{Effect: found, kind: kind, pattern: p.Key})
	}
	for _, p := range patterns {
		add(p, influence.Lowers, schema.Consumes)
		add(p, influence.Raises, schema.Produces)
	}
	return effects
}

// keys returns those of the nodes that the rules and the observables need.
func (k *kinetics) keys() []sitegraph.Key {
	var keys []sitegraph.Key
	for _, rule := range k.rules {
		keys = append(keys, rule.key)
	}
	for _, o := range k.observables {
		for _, p := range o.patterns {
			keys = append(keys, p.Key)
		}
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}
