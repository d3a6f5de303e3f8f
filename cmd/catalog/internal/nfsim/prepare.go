package nfsim

import (
	"context"
	"fmt"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// Prepare returns a model to which NFsim gives the dynamics that BioNetGen's network gives m,
// a plain BNGL model. It has no actions, and m is not changed. NFsim must be run with complex
// bookkeeping and with [Flags]. The error is a [model.Diagnostics], or that of ctx.
func Prepare(ctx context.Context, m *model.Model) (*model.Model, error) {
	if err := CheckRates(m); err != nil {
		return nil, err
	}
	p := newPreparation(m)
	prepared := p.rewrite(newComplexes(ctx, m))
	prepared.Inits = p.wholeAmounts()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if len(p.refusals) > 0 {
		return nil, p.refusals[:min(len(p.refusals), maxRefusals)]
	}
	return prepared, nil
}

// Check refuses what shows in the text of m, which may still have generators. It is quick,
// and [Prepare] may refuse more.
func Check(m *model.Model) error {
	p := newPreparation(m)
	p.checkConstructs()
	return p.refusals[:min(len(p.refusals), maxRefusals)].Err()
}

// Flags returns the arguments that NFsim needs for a prepared model. They keep the reactants
// of a rule in distinct complexes, and have each event update as far as any pattern reaches.
// NFsim's own choice of that distance looks at the rules alone.
func Flags(m *model.Model) string {
	largest := 1
	for _, rule := range m.Rules {
		largest = max(largest, rule.Left.Len())
	}
	for _, c := range countsOf(m) {
		largest = max(largest, c.pattern.Len())
	}
	return fmt.Sprintf("-bscb -utl %d", largest+1)
}

// maxRefusals bounds the places that one error lists.
const maxRefusals = 10

// preparation is the state of one pass over a model.
type preparation struct {
	model     *model.Model
	complexes *complexes
	variables map[string]*model.Variable
	varying   func(*model.Expr) bool
	refusals  model.Diagnostics
	// silent lists where NFsim would give wrong numbers without a word, rewritten or not.
	silent model.Diagnostics
	// These serve a pass without the network. While guessing is true, an answer about the present
	// rule has erred towards a hazard. The first of silent that rests on no such answer is sure.
	guessing bool
	sure     *model.Diagnostic
}

func newPreparation(m *model.Model) *preparation {
	p := &preparation{
		model:     m,
		variables: map[string]*model.Variable{},
		varying:   m.Varying(),
	}
	for _, v := range m.Variables {
		p.variables[v.Name] = v
	}
	return p
}

// rewrite returns the model with its rules and functions rewritten. The result is of no use
// if anything was refused.
func (p *preparation) rewrite(c *complexes) *model.Model {
	p.complexes = c
	prepared := *p.model
	prepared.Directives = slices.DeleteFunc(slices.Clone(p.model.Directives), isAction)
	p.checkConstructs()
	if len(p.refusals) > 0 {
		return &prepared
	}
	p.checkCounts()
	prepared.Variables = p.flatVariables()
	prepared.Rules = nil
	for _, rule := range p.model.Rules {
		p.guessing = false
		prepared.Rules = append(prepared.Rules, p.rewriteRule(rule)...)
	}
	return &prepared
}

var isAction = (*model.Directive).IsAction

// useNetwork is the remedy of most refusals.
const useNetwork = "Use --method ode or ssa, with max_agg in generate_network if complexes can grow without end."

// refuse records a construct that NFsim cannot run. The fault reads on from "NFsim".
func (p *preparation) refuse(pos model.Pos, fault, remedy string) {
	p.refusals = addOnce(p.refusals, &model.Diagnostic{Pos: pos, Cause: "NFsim " + fault, Remedy: remedy})
}

// note records a construct that NFsim gets wrong without a word.
func (p *preparation) note(pos model.Pos, fault string) {
	d := &model.Diagnostic{Pos: pos, Cause: fault}
	p.silent = addOnce(p.silent, d)
	if p.sure == nil && !p.guessing {
		p.sure = d
	}
}

// refuseSilent records a construct that NFsim gets wrong without a word, and that has no rewriting.
func (p *preparation) refuseSilent(pos model.Pos, fault string) {
	p.note(pos, fault)
	p.refuse(pos, fault, useNetwork)
}

// addOnce keeps one diagnostic for each place, since a generator gives its place to many rules.
func addOnce(list model.Diagnostics, d *model.Diagnostic) model.Diagnostics {
	if slices.ContainsFunc(list, func(known *model.Diagnostic) bool { return known.Pos == d.Pos }) {
		return list
	}
	return append(list, d)
}
