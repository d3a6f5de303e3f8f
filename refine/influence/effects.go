package influence

// This file asks about a whole model: what it counts, and what its rules do to those counts.

import (
	"context"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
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
	shared := newBuilder(m)
	for _, v := range m.Variables {
		if v.Name == "" || v.Observable == nil && !shared.varying(v.Value) {
			continue
		}
		if target, counts := shared.ofVariable(m, v); counts {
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
// to the [Net] count of each energy pattern and of each component of an observable.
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
	counts := &countIndex{byType: map[sitegraph.AgentType][]int{}}
	fixed := fixedSpecies(m)
	seen := map[sitegraph.Key]bool{} // patterns and rules
	count := func(p *refine.Pattern, located model.Pattern) {
		if !seen[p.Key] && located.Len() > 0 {
			seen[p.Key] = true
			counts.add(patternCount{pattern: p, net: OfPattern(m, located).netOf(fixed)})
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
			mapped.Effects = effectsOn(counts.near(rule), rule)
		}
		found.Rules = append(found.Rules, mapped)
	}
	return found, nil
}

// patternCount is the count of an energy pattern, or of a component of an observable.
type patternCount struct {
	pattern *refine.Pattern
	net     *Net
}

// countIndex finds the few counts that a rule may change, in a model that has many.
type countIndex struct {
	all []patternCount
	// byType has the counts of the patterns with an agent of each type, by their index in all.
	byType map[sitegraph.AgentType][]int
	// distant has those that a change anywhere in a complex may move, as it may their compartment.
	distant []int
}

func (x *countIndex) add(c patternCount) {
	i, counted := len(x.all), c.net.target.terms[0]
	x.all = append(x.all, c)
	if counted.compartment != "" || counted.components[0].testsCompartments() {
		x.distant = append(x.distant, i)
		return
	}
	// A change anywhere in a fixed species makes it another, which is not fixed.
	for _, part := range slices.Concat(counted.components, c.net.fixed) {
		for a := range part.Len() {
			x.byType[part.Type(a)] = append(x.byType[part.Type(a)], i)
		}
	}
}

// near returns, in order, the counts that have the type of an agent which a rule names, frees or deletes.
func (x *countIndex) near(rule *model.Rule) []patternCount {
	if rule.HasMultipleBonds() {
		return x.all
	}
	left, action := rule.Left.Graph, rules.ActionOf(rule)
	var types []sitegraph.AgentType
	var entries []sitegraph.SiteType // the sites of agents that a side effect may reach first
	for a := range left.Len() {
		types = append(types, left.Type(a))
		for _, s := range graphs.OpenSites(left, a) {
			if changed, _ := action.Changes(a, s); changed || action.Deletes(a) {
				entries = append(entries, rules.UnseenPartners(left, a, s)...)
			}
		}
	}
	if entries != nil {
		types = append(types, graphs.TypesBehind(left.Contact(), entries)...)
	}
	indexes := slices.Clone(x.distant)
	for _, t := range types {
		indexes = append(indexes, x.byType[t]...)
	}
	slices.Sort(indexes)
	var counts []patternCount
	for _, i := range slices.Compact(indexes) {
		counts = append(counts, x.all[i])
	}
	return counts
}

func effectsOn(counts []patternCount, rule *model.Rule) []PatternEffect {
	var effects []PatternEffect
	for _, c := range counts {
		for _, sign := range []Sign{Lowers, Raises} {
			effect, found := c.net.Effect(rule, sign)
			if !found {
				continue
			}
			if c.net.target.model.Notation == model.BNGL {
				effect.Count *= c.pattern.Automorphisms // the target counts instances
			}
			effects = append(effects, PatternEffect{Effect: effect, Sign: sign, Pattern: c.pattern.Key})
		}
	}
	return effects
}

// KineticChanges returns the [Net.Changes] of each kinetic rule of the model, in its order.
// Its only error is that of ctx.
func (n *Net) KineticChanges(ctx context.Context, sign Sign) ([]Change, error) {
	var changes []Change
	for _, rule := range rules.Kinetic(n.target.model) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		changes = append(changes, n.Changes(rule, sign)...)
	}
	return changes, nil
}

// RefinedChanges returns the [Net.Changes] of a refined rule of a generator, given its sides
// and the number of its mirror images. There are none if BNGL's "+" keeps the rule from firing.
//
// If compartments or filters may make the images differ, the sides of one do not stand for all.
// The changes are then those of the generator, and ofGenerator is true.
func (n *Net) RefinedChanges(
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
	return n.Changes(rule, sign), ofGenerator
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
