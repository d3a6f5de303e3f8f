package refine

import (
	"fmt"
	"iter"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// IDLength is how many digits of a rule's key its label ends with.
const IDLength = 12

// Plain returns the model with each generator replaced by its rules, and without
// energies. It keeps the model's notation and counts as that does. A rule's label
// is its generator's name and the start of its key.
func (p *Plan) Plain() (*model.Model, error) {
	plain := *p.Model
	plain.Energies, plain.Kinetics, plain.Rules, plain.Warnings = nil, nil, nil, nil
	var problems model.Diagnostics
	generator := 0
	for _, rule := range p.Model.Rules {
		switch {
		case rule.Arrhenius == nil:
			plain.Rules = append(plain.Rules, rule)
			continue
		case p.Model.Notation == model.BNGL:
			rules, problem := p.reactionRules(p.Uses[generator])
			if problem != nil {
				problems = append(problems, problem)
			} else if len(rules) > 0 {
				rules[0].Comment = heading(p.Uses[generator], len(rules))
			}
			plain.Rules = append(plain.Rules, rules...)
		default:
			plain.Rules = slices.AppendSeq(plain.Rules, p.EmbeddingRules(generator))
		}
		generator++
	}
	if len(problems) > 0 {
		return nil, problems
	}
	return &plain, nil
}

func heading(use Use, count int) string {
	if count == 1 {
		return use.Rule.Name + " refines into 1 rule"
	}
	return fmt.Sprintf("%s refines into %d rules", use.Rule.Name, count)
}

// EmbeddingRules yields the rules that Plain puts in place of one generator of a model
// that counts embeddings, as Kappa does. With it a large model need not be held whole.
func (p *Plan) EmbeddingRules(generator int) iter.Seq[*model.Rule] {
	return func(yield func(*model.Rule) bool) {
		use := p.Uses[generator]
		rater, rules := p.rater(use), use.Refinement.Rules
		for i := range rules {
			rule := &rules[i]
			plain := use.plainRule(rule, rule.Left)
			forward, reverse := rater.rates(rule.Balance)
			plain.Rate, plain.Reverse = scale(forward, rule.Images, 1), scale(reverse, rule.Images, 1)
			if i == 0 {
				plain.Comment = heading(use, len(rules))
			}
			if !yield(plain) {
				return
			}
		}
	}
}

// plainRule returns a case of rule, without rates.
func (u Use) plainRule(rule *Rule, extension *sitegraph.Graph) *model.Rule {
	left, right := u.Sides(extension)
	return &model.Rule{
		Statement: model.Statement{Pos: u.Rule.Pos},
		Name:      u.Rule.Name + " " + string(u.Refinement.RuleKey(rule)[:IDLength]),
		Left:      model.Pattern{Graph: left},
		Right:     model.Pattern{Graph: right},
		Modifiers: u.Rule.Modifiers,
	}
}

// Sides returns the two sides of an extension, with the generator's agents in the
// order in which the model writes them.
func (u Use) Sides(extension *sitegraph.Graph) (left, right *sitegraph.Graph) {
	if left = extension; !slices.IsSorted(u.place) {
		order := identity(left.Len())
		copy(order, u.place)
		left = left.Select(order)
	}
	return left, left.Rewrite(u.written[0], u.written[1])
}
