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
	uses := p.Uses
	for _, rule := range p.Model.Rules {
		if rule.Arrhenius == nil {
			plain.Rules = append(plain.Rules, rule)
			continue
		}
		use := uses[0]
		uses = uses[1:]
		start := len(plain.Rules)
		if p.Model.Notation == model.BNGL {
			rules, problem := p.reactionRules(use)
			if problem != nil {
				problems = append(problems, problem)
			}
			plain.Rules = append(plain.Rules, rules...)
		} else {
			plain.Rules = slices.AppendSeq(plain.Rules, p.embeddingRules(use, use.Refinement.Rules))
		}
		if count := len(plain.Rules) - start; count > 0 {
			plain.Rules[start].Comment = heading(use, count)
		}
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

// embeddingRules yields rules of the use's refinement as Kappa counts them.
func (p *Plan) embeddingRules(use Use, rules []Rule) iter.Seq[*model.Rule] {
	return func(yield func(*model.Rule) bool) {
		rater := p.rater(use)
		for i := range rules {
			rule := &rules[i]
			plain := use.plainRule(rule, rule.Left)
			forward, reverse := rater.rates(rule.Balance)
			plain.Rate, plain.Reverse = scale(forward, rule.Images, 1), scale(reverse, rule.Images, 1)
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
	left, right = extension, u.Refinement.Generator.Apply(extension)
	if slices.IsSorted(u.place) {
		return left, right
	}
	order := identity(left.Len())
	copy(order, u.place)
	return left.Select(order), right.Select(order)
}
