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
			plain.Rules = slices.AppendSeq(plain.Rules, p.embeddingRules(p.Uses[generator], newRule))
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
// Each rule takes the memory of the one before.
func (p *Plan) EmbeddingRules(generator int) iter.Seq[*model.Rule] {
	reused := newRule()
	return p.embeddingRules(p.Uses[generator], func() *model.Rule { return reused })
}

func (p *Plan) embeddingRules(use Use, blank func() *model.Rule) iter.Seq[*model.Rule] {
	return func(yield func(*model.Rule) bool) {
		rater, rules := p.rater(use), use.Refinement.Rules
		for i := range rules {
			rule, plain := &rules[i], blank()
			use.fill(plain, rule, rule.Left)
			forward, reverse := rater.rates(rule.Balance)
			plain.Rate, plain.Reverse = scale(forward, rule.Images, 1), scale(reverse, rule.Images, 1)
			if plain.Comment = ""; i == 0 {
				plain.Comment = heading(use, len(rules))
			}
			if !yield(plain) {
				return
			}
		}
	}
}

func newRule() *model.Rule {
	return &model.Rule{Left: model.Pattern{Graph: new(sitegraph.Graph)}, Right: model.Pattern{Graph: new(sitegraph.Graph)}}
}

// fill makes plain a case of rule, without rates.
func (u Use) fill(plain *model.Rule, rule *Rule, extension *sitegraph.Graph) {
	plain.Pos, plain.Modifiers = u.Rule.Pos, u.Rule.Modifiers
	plain.Name = u.Rule.Name + " " + string(u.Refinement.RuleKey(rule)[:IDLength])
	u.copySides(plain.Left.Graph, plain.Right.Graph, extension)
}

// Sides returns the two sides of an extension, with the generator's agents in the
// order in which the model writes them.
func (u Use) Sides(extension *sitegraph.Graph) (left, right *sitegraph.Graph) {
	left, right = new(sitegraph.Graph), new(sitegraph.Graph)
	u.copySides(left, right, extension)
	return left, right
}

func (u Use) copySides(left, right, extension *sitegraph.Graph) {
	var buffer [32]int
	order := append(buffer[:0], u.place...)
	for a := len(order); a < extension.Len(); a++ {
		order = append(order, a)
	}
	right.Copy(left.CopySelection(extension, order)).Apply(u.written[0], u.written[1])
}
