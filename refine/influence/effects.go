package influence

// This file asks about a whole model: what it counts, and what its rules do to those counts.

import (
	"context"
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Observable is a named variable that depends on counts.
type Observable struct {
	*model.Variable
	*Target
}

// Observables returns those of m, in its order.
func Observables(m *model.Model) []Observable {
	var observables []Observable
	varying := m.Varying()
	for _, v := range m.Variables {
		if v.Name == "" || v.Observable == nil && !varying(v.Value) {
			continue
		}
		if target, counts := OfVariable(m, v); counts {
			observables = append(observables, Observable{Variable: v, Target: target})
		}
	}
	return observables
}

// components returns the distinct components of the patterns that t counts, without their
// compartments. If there is none, as in the count of a counter, it returns the empty pattern.
func (t *Target) components() []*refine.Pattern {
	var components []*refine.Pattern
	seen := map[sitegraph.Key]bool{}
	for _, term := range t.terms {
		for _, component := range term.components {
			if p := keyed(component.Graph); !seen[p.Key] {
				seen[p.Key] = true
				components = append(components, p)
			}
		}
	}
	if components == nil {
		return []*refine.Pattern{keyed(sitegraph.New(t.model.Contact))}
	}
	return components
}

// keyed gives a graph the key that it would have as an energy pattern. One that cannot
// be that, as it is empty or has too many repeated sites, goes by its text.
func keyed(g *sitegraph.Graph) *refine.Pattern {
	p, err := refine.NewPattern(g)
	if err != nil {
		return &refine.Pattern{Key: sitegraph.Hash("pattern as written", g.String()), Graph: g, Automorphisms: 1}
	}
	return p
}

// Map is the influence map of a model's kinetic rules: what each does, from left to right,
// to each energy pattern and to each component of an observable.
type Map struct {
	Rules       []MappedRule
	Observables []MappedObservable
}

// MappedRule is a kinetic rule with its effects, which are left out if an earlier rule has its key.
type MappedRule struct {
	*model.Rule
	Key     sitegraph.Key
	Effects []PatternEffect
}

// PatternEffect is an effect on the pattern with a key. Its Count is in embeddings, in BNGL too.
type PatternEffect struct {
	Effect
	Sign    Sign
	Pattern sitegraph.Key
}

// MappedObservable is an observable, by the connected patterns that it counts.
type MappedObservable struct {
	Name     string
	Patterns []*refine.Pattern
}

// NewMap finds the effects of the kinetic rules of m on its observables and on the patterns of
// the weights. Its only error is that of ctx.
func NewMap(ctx context.Context, m *model.Model, weights []refine.Weight) (*Map, error) {
	found := &Map{}
	var counts []patternCount
	seen := map[sitegraph.Key]bool{} // patterns and rules
	count := func(p *refine.Pattern, located model.Pattern) {
		if !seen[p.Key] && located.Len() > 0 {
			seen[p.Key] = true
			counts = append(counts, patternCount{pattern: p, target: OfPattern(m, located)})
		}
	}
	for _, weight := range weights {
		if weight.Energy.HasCompartments() {
			count(weight.Pattern, weight.Energy.Located())
		} else {
			count(weight.Pattern, model.Pattern{Graph: weight.Pattern.Graph})
		}
	}
	for _, o := range Observables(m) {
		components := o.components()
		found.Observables = append(found.Observables, MappedObservable{Name: o.Name, Patterns: components})
		for _, p := range components {
			count(p, model.Pattern{Graph: p.Graph})
		}
	}
	for _, rule := range rules.Kinetic(m) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		mapped := MappedRule{Rule: rule, Key: rules.KineticKey(rule)}
		if !seen[mapped.Key] {
			seen[mapped.Key] = true
			mapped.Effects = effectsOn(counts, rule)
		}
		found.Rules = append(found.Rules, mapped)
	}
	return found, nil
}

// patternCount is the count of an energy pattern, or of a component of an observable.
type patternCount struct {
	pattern *refine.Pattern
	target  *Target
}

func effectsOn(counts []patternCount, rule *model.Rule) []PatternEffect {
	var effects []PatternEffect
	for _, c := range counts {
		for _, sign := range []Sign{Lowers, Raises} {
			effect, found := c.target.Effect(rule, sign)
			if !found {
				continue
			}
			if c.target.model.Notation == model.BNGL {
				effect.Count *= c.pattern.Automorphisms // the target counts instances
			}
			effects = append(effects, PatternEffect{Effect: effect, Sign: sign, Pattern: c.pattern.Key})
		}
	}
	return effects
}

// KineticChanges returns the [Target.Changes] of each kinetic rule of the model, in its order.
// Its only error is that of ctx.
func (t *Target) KineticChanges(ctx context.Context, sign Sign) ([]Change, error) {
	var changes []Change
	for _, rule := range rules.Kinetic(t.model) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		changes = append(changes, t.Changes(rule, sign)...)
	}
	return changes, nil
}

// RefinedChanges returns the [Target.Changes] of a refined rule of a generator, given its sides
// and the number of its mirror images. There are none if BNGL's "+" keeps the rule from firing.
//
// If compartments or filters may make the images differ, the sides of one do not stand for all.
// The changes are then those of the generator, and ofGenerator is true.
func (t *Target) RefinedChanges(
	generator *model.Rule, left, right *sitegraph.Graph, images int, sign Sign,
) (changes []Change, ofGenerator bool) {
	rule, fires := rules.Extend(generator, left, right)
	if !fires {
		return nil, false
	}
	ofGenerator = images > 1 && tellsImagesApart(rule)
	if ofGenerator {
		rule.Left, rule.Right = generator.Left, generator.Right
	}
	return t.Changes(rule, sign), ofGenerator
}

// tellsImagesApart reports whether a rule has a filter, or a side whose agents or complexes are
// not all given one compartment.
func tellsImagesApart(rule *model.Rule) bool {
	for _, side := range []model.Pattern{rule.Left, rule.Right} {
		agentDiffers := func(name string) bool { return name != side.Compartments[0] }
		complexDiffers := func(c model.Complex) bool { return c.Compartment != side.Complexes[0].Compartment }
		if slices.ContainsFunc(side.Compartments, agentDiffers) || slices.ContainsFunc(side.Complexes, complexDiffers) {
			return true
		}
	}
	return model.HasFilter(rule.Modifiers)
}
