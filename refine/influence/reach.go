package influence

import (
	"cmp"
	"context"
	"slices"

	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/reach"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Reach is what a model can reach from its initial state: its network if that is finite,
// and else the facts of package reach, which may allow more. Rates and amounts play no
// part, except that a Kappa rule whose rate is written as 0 has no reactions.
type Reach struct {
	network   *network.Network
	reactions map[ruleDirection][]*network.Reaction
	analysis  *reach.Analysis // set if there is no network
}

type ruleDirection struct {
	rule    *model.Rule
	reverse bool
}

// NewReach follows the rules of m, within the limits of options and the model's own bounds.
// Refined lists the rules, other than those of m, that [Reach.Narrow] will be asked about.
// Each must be a case of a generator of m. The only error is that of ctx.
func NewReach(ctx context.Context, m *model.Model, refined []*model.Rule, options network.Options) (*Reach, error) {
	changesMixture := func(directive *model.Directive) bool { return len(directive.Rules) > 0 }
	if m.Notation != model.BNGL && slices.ContainsFunc(m.Directives, changesMixture) {
		return &Reach{analysis: reach.AnalyseContext(ctx, m)}, nil
	}
	bare, originals := withoutNumbers(m, refined)
	options.Truncate = false
	options.RulesOnly = true
	n, err := network.Generate(ctx, bare, options)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return &Reach{analysis: reach.AnalyseContext(ctx, m)}, nil //nolint:nilerr // The analysis serves where no network can.
	}
	r := &Reach{network: n, reactions: map[ruleDirection][]*network.Reaction{}}
	for i := range n.Reactions {
		reaction := &n.Reactions[i]
		key := ruleDirection{rule: originals[reaction.Rule], reverse: reaction.Reverse}
		r.reactions[key] = append(r.reactions[key], reaction)
	}
	return r, nil
}

// withoutNumbers returns m and the refined rules with every rate and amount set to 1, so that
// none can keep a network from being generated. It also returns the rule that each copy is of.
func withoutNumbers(m *model.Model, refined []*model.Rule) (*model.Model, map[*model.Rule]*model.Rule) {
	one := model.Num(1)
	plain := func(rate *model.Expr) *model.Expr {
		if rate == nil || rate.Is(0) {
			return rate
		}
		return one
	}
	bare := &model.Model{Notation: m.Notation, Contact: m.Contact, Agents: m.Agents}
	originals := map[*model.Rule]*model.Rule{}
	for _, original := range slices.Concat(m.Rules, refined) {
		rule := *original
		rule.Rate, rule.Reverse = plain(rule.Rate), plain(rule.Reverse)
		rule.Unary, rule.ReverseUnary = plain(rule.Unary), plain(rule.ReverseUnary)
		if rule.Arrhenius != nil {
			rule.Arrhenius = nil
			rule.Rate = one
			rule.Reverse = one
		}
		originals[&rule] = original
		bare.Rules = append(bare.Rules, &rule)
	}
	for _, original := range m.Inits {
		seed := *original
		seed.Amount = one
		bare.Inits = append(bare.Inits, &seed)
	}
	for _, original := range m.Directives {
		other := *original
		if other.Compartment != nil {
			compartment := *other.Compartment
			compartment.Size = one
			other.Compartment = &compartment
		}
		bare.Directives = append(bare.Directives, &other)
	}
	return bare, originals
}

// Exact reports whether r rests on the model's network.
func (r *Reach) Exact() bool { return r.network != nil }

// Bounded reports whether the model's own bounds, such as max_stoich, cut that network short.
func (r *Reach) Bounded() bool { return r.Exact() && !r.network.Complete() }

// Narrow returns those of the changes, which are of one target and sign, that can happen.
// If r is exact, each effect is that of the rule's reactions, and When has the reactants of
// the smallest few that have it. A target that is no sum over species keeps its effects.
func (r *Reach) Narrow(t *Target, sign Sign, changes []Change) []Change {
	var weights []float64
	if r.Exact() {
		weights = t.weights(r.network)
	}
	var kept []Change
	for _, change := range changes {
		reactions := r.reactions[ruleDirection{rule: change.Rule, reverse: change.Reverse}]
		happens := len(reactions) > 0
		switch {
		case !r.Exact():
			change.Effect, happens = r.mayHappen(change)
		case weights != nil:
			change.Effect, happens = r.effectOf(reactions, weights, sign)
		}
		if happens {
			kept = append(kept, change)
		}
	}
	return kept
}

// mayHappen returns the effect of a change without the contexts that cannot be reached.
func (r *Reach) mayHappen(change Change) (Effect, bool) {
	isRuledOut := func(p model.Pattern) bool { return !r.analysis.MayFire(p.Graph, p.Graph) }
	effect := change.Effect
	if !effect.Always {
		effect.When = slices.DeleteFunc(slices.Clone(effect.When), isRuledOut)
		return effect, len(effect.When) > 0
	}
	if change.Reverse {
		return effect, !isRuledOut(change.Rule.Right)
	}
	return effect, !isRuledOut(change.Rule.Left)
}

// weights returns what each species adds to the target, or nil if that is no sum over species.
func (t *Target) weights(n *network.Network) []float64 {
	if t.unknown {
		return nil
	}
	weights := make([]float64, len(n.Species))
	for _, term := range t.terms {
		spansSpecies := t.model.Notation != model.BNGL && len(term.components) > 1
		isWholeUnion := term.weight == 1 && len(t.terms) == term.unionSize
		if term.isNonlinear() || spansSpecies || term.isInUnion() && !isWholeUnion {
			return nil
		}
		held := make([]float64, len(n.Species))
		for _, found := range n.Matches(term.pattern) {
			held[found.Species] = found.Count
		}
		for s, count := range held {
			weights[s] += term.weight * term.value(interval{low: count, high: count}).low
			if term.isInUnion() {
				weights[s] = min(weights[s], 1)
			}
		}
	}
	return weights
}

// maxExamples bounds the reactions that stand for the contexts of an effect.
const maxExamples = 5

func (r *Reach) effectOf(reactions []*network.Reaction, weights []float64, sign Sign) (Effect, bool) {
	var having []*network.Reaction
	least := infinity
	for _, reaction := range reactions {
		change := 0.0
		for _, s := range reaction.Products {
			change += weights[s] * float64(sign)
		}
		for _, s := range reaction.Reactants {
			change -= weights[s] * float64(sign)
		}
		if change > epsilon {
			having = append(having, reaction)
			least = min(least, change)
		}
	}
	if having == nil {
		return Effect{}, false
	}
	effect := Effect{Always: len(having) == len(reactions), Count: max(1, wholeCount(least))}
	if !effect.Always {
		effect.When = r.examples(having)
	}
	return effect, true
}

// examples returns the reactants of the smallest reactions.
func (r *Reach) examples(reactions []*network.Reaction) []model.Pattern {
	size := func(reaction *network.Reaction) int {
		agents := 0
		for _, s := range reaction.Reactants {
			agents += r.network.Species[s].Pattern.Len()
		}
		return agents
	}
	slices.SortStableFunc(reactions, func(x, y *network.Reaction) int {
		return cmp.Or(cmp.Compare(size(x), size(y)), slices.Compare(x.Reactants, y.Reactants))
	})
	reactions = slices.CompactFunc(reactions, func(x, y *network.Reaction) bool {
		return slices.Equal(x.Reactants, y.Reactants)
	})
	var examples []model.Pattern
	for _, reaction := range reactions[:min(len(reactions), maxExamples)] {
		example := model.Pattern{Graph: sitegraph.New(r.network.Model.Contact)}
		for i, s := range reaction.Reactants {
			reactant := r.network.Species[s].Pattern
			example.Complexes = append(example.Complexes, model.Complex{})
			example = withPattern(example, i, reactant)
		}
		examples = append(examples, example)
	}
	return examples
}
