package refine

import (
	"context"
	"fmt"
	"iter"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Plain returns the model with each generator replaced by its rules, and without
// energies. It keeps the model's notation, and its rates have that notation's symmetry
// factors. A rule's label is its generator's name and the start of its key.
//
// The error is a [model.Diagnostics] that lists the BNGL generators for which no plain
// rules would be right, or that of ctx.
func (p *Plan) Plain(ctx context.Context) (*model.Model, error) {
	plain := *p.Model
	plain.Energies = nil
	plain.Kinetics = nil
	plain.Rules = nil
	plain.Warnings = nil
	var problems model.Diagnostics
	uses := p.Uses // those still to come
	for _, rule := range p.Model.Rules {
		if rule.Arrhenius == nil {
			plain.Rules = append(plain.Rules, rule)
			continue
		}
		use := uses[0]
		uses = uses[1:]
		if p.Model.Notation != model.BNGL {
			for refined := range p.kappaRules(use, newRule) {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				plain.Rules = append(plain.Rules, refined)
			}
			continue
		}
		rules, problem := p.newBNGLWriter(ctx, use).write(use.rulesInBNGL()...)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if problem != nil {
			problems = append(problems, problem)
		} else if len(rules) > 0 {
			rules[0].Comment = heading(use, len(rules))
		}
		plain.Rules = append(plain.Rules, rules...)
	}
	if len(problems) > 0 {
		return nil, problems
	}
	return &plain, nil
}

// PlainRules returns the rules that Plain writes for one rule of the generator of use. Kappa
// has one. BNGL has one for each way to write out the binding types and the compartments
// that bear on the rate. There are none if the rule joins two reactants or two products
// that the generator keeps apart, so that it can never fire. Where BNGL
// tells mirror images apart, they are those of one image.
//
// It needs only the Left, Balance and Images of the rule, and no results of the refinement.
// The error is a [model.Diagnostics].
func (p *Plan) PlainRules(use Use, rule Rule) ([]*model.Rule, error) {
	if p.Model.Notation != model.BNGL {
		if !use.keepsApart(rule.Left) {
			return nil, nil
		}
		plain := newRule()
		use.fillKappa(plain, &rule, p.rateLaw(use))
		return []*model.Rule{plain}, nil
	}
	if rule.Images > 1 && !use.keepsSymmetries() {
		rule.Images = 1
	}
	w := p.newBNGLWriter(context.Background(), use)
	problem := w.skipTo(rule)
	if problem != nil {
		return nil, model.Diagnostics{problem}
	}
	cases, problem := w.write(rule)
	if problem != nil {
		return nil, model.Diagnostics{problem}
	}
	return cases, nil
}

// EmbeddingRules yields the rules that Plain puts in place of the generator with the
// given index in Uses, for a model that counts embeddings, as Kappa does. With it a
// large model need not be held whole.
//
// The yielded *model.Rule and its graphs are reused: copy them to keep them.
func (p *Plan) EmbeddingRules(generator int) iter.Seq[*model.Rule] {
	reused := newRule()
	return p.kappaRules(p.Uses[generator], func() *model.Rule { return reused })
}

// kappaRules yields the plain Kappa rules of one generator. It builds each in the rule
// that allocate returns.
func (p *Plan) kappaRules(use Use, allocate func() *model.Rule) iter.Seq[*model.Rule] {
	return func(yield func(*model.Rule) bool) {
		law := p.rateLaw(use)
		rules := use.Refinement.Rules
		if use.Rule.HasUnaryRate() {
			rules = filter(rules, func(r Rule) bool { return use.keepsApart(r.Left) })
		}
		for i := range rules {
			plain := allocate()
			use.fillKappa(plain, &rules[i], law)
			plain.Comment = ""
			if i == 0 {
				plain.Comment = heading(use, len(rules))
			}
			if !yield(plain) {
				return
			}
		}
	}
}

// heading is the comment above the first plain rule of a generator.
func heading(use Use, count int) string {
	if count == 1 {
		return use.Rule.Name + " refines into 1 rule"
	}
	return fmt.Sprintf("%s refines into %d rules", use.Rule.Name, count)
}

// newRule returns a rule with empty graphs, for fillKappa.
func newRule() *model.Rule {
	return &model.Rule{
		Left:  model.Pattern{Graph: new(sitegraph.Graph)},
		Right: model.Pattern{Graph: new(sitegraph.Graph)},
	}
}

// fillKappa makes plain the Kappa rule for one rule of the refinement.
func (u Use) fillKappa(plain *model.Rule, rule *Rule, law *rateLaw) {
	u.label(plain, rule)
	u.copySides(plain.Left.Graph, plain.Right.Graph, rule.Left)
	plain.Unary, plain.ReverseUnary = u.Rule.Unary, u.Rule.ReverseUnary
	plain.Rate, plain.Reverse = law.rates(rule.Balance)
	applyKappaFactor(plain, rule.Images)
}

// label gives plain the place of the generator, and the label of the rule that it is a case of.
func (u Use) label(plain *model.Rule, rule *Rule) {
	plain.Pos = u.Rule.Pos
	plain.Name = u.Rule.Name + " " + ShortID(u.Refinement.RuleKey(rule))
}

// keepsApart reports whether an extension of a Kappa generator leaves two components on
// each side that has a unary rate of 0.
func (u Use) keepsApart(extension *sitegraph.Graph) bool {
	if u.Rule.Unary != nil && len(extension.Components()) < 2 {
		return false
	}
	return u.Rule.ReverseUnary == nil || len(u.Refinement.Generator.Apply(extension).Components()) > 1
}

// Sides returns the two sides of an extension, with the generator's agents in the
// order in which the model writes them.
func (u Use) Sides(extension *sitegraph.Graph) (left, right *sitegraph.Graph) {
	left, right = new(sitegraph.Graph), new(sitegraph.Graph)
	u.copySides(left, right, extension)
	return left, right
}

// copySides is Sides, into graphs that the caller supplies.
func (u Use) copySides(left, right, extension *sitegraph.Graph) {
	var buffer [32]int // spares an allocation for most extensions
	order := append(buffer[:0], u.place...)
	for a := len(order); a < extension.Len(); a++ {
		order = append(order, a)
	}
	left.CopySelection(extension, order)
	right.Copy(left)
	right.Apply(u.written[leftSide], u.written[rightSide])
}
