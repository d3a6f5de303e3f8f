package verify

import (
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// maxValuations counts the files as written and their perturbed copies.
const maxValuations = 3

// figures holds a number for each valuation.
type figures [maxValuations]float64

// valuation is both files with some of their constants changed.
type valuation struct {
	settings     []Setting
	source       *model.Model // of the rules
	model, plain *evaluator
	costs        []float64 // of each term of the energy
}

func newValuation(c *checker, plain *model.Model, settings []Setting) *valuation {
	return &valuation{
		settings: settings, source: plain,
		model: newEvaluator(c.model, settings, c.counter), plain: newEvaluator(plain, settings, c.counter),
	}
}

// price finds the costs, and checks that each constant of a rate law is a number.
func (v *valuation) price(e *energy) error {
	var problems model.Diagnostics
	constant := func(pos model.Pos, what string, expr *model.Expr) float64 {
		if v.model.varying(expr) {
			return 0
		}
		value, err := v.model.value(expr, nil)
		if err != nil || !finite(value) {
			problems = append(problems, &model.Diagnostic{Pos: pos, Cause: what + " is not a finite number", Remedy: "Check the variables that it uses."})
		}
		return value
	}
	for _, t := range e.terms {
		v.costs = append(v.costs, constant(t.Pos, fmt.Sprintf("the cost of %q", t.Name), t.Cost))
	}
	for _, g := range e.model.Generators() {
		constant(g.Pos, fmt.Sprintf("phi of %q", g.Name), g.Arrhenius.Phi)
		constant(g.Pos, fmt.Sprintf("the activation energy of %q", g.Name), g.Arrhenius.Ea)
	}
	for _, k := range e.model.Kinetics {
		constant(k.Pos, "this entry of the kinetic matrix", k.Value)
	}
	return problems.Err()
}

// perturb returns valuations in which the shared constants have other values, so
// that no error hides behind a cost of zero or two equal costs.
func (c *checker) perturb(plain *model.Model, written *valuation) []*valuation {
	shared := c.sharedConstants(plain, written)
	var list []*valuation
	for scale := 0.5; len(shared) > 0 && len(list) < maxValuations-1 && scale > 1e-3; scale *= 0.7 {
		settings := slices.Clone(shared)
		for i, s := range settings {
			step := scale * (0.2 + 0.8*c.random.Float64())
			if s.Value != 0 {
				step *= s.Value * float64(2*c.random.IntN(2)-1)
			}
			digits := math.Pow(10, 3-math.Floor(math.Log10(math.Abs(step))))
			settings[i].Value += math.Round(step*digits) / digits
		}
		if v := newValuation(c, plain, settings); v.price(c.energy) == nil {
			list = append(list, v)
		}
	}
	if len(list) > 0 {
		for _, s := range shared {
			c.report.Perturbed = append(c.report.Perturbed, s.Name)
		}
	}
	return list
}

// sharedConstants lists the constants that can be changed in both files without
// making right rules wrong: those with one value in both that the rules' rates are
// written in. If there are such, a zero that the rates leave out counts too.
func (c *checker) sharedConstants(plain *model.Model, v *valuation) []Setting {
	used := map[string]bool{}
	var mark func(*model.Expr)
	mark = func(e *model.Expr) {
		if e == nil {
			return
		}
		if e.Op == model.Ref && !used[e.Name] {
			used[e.Name] = true
			mark(v.plain.definitions[e.Name])
		}
		for _, arg := range e.Args {
			mark(arg)
		}
	}
	for _, d := range c.rules.list {
		mark(d.rate)
		mark(d.unary)
	}
	var shared []Setting
	symbolic := false
	for _, variable := range plain.Variables {
		name, theirs := variable.Name, v.model.definitions[variable.Name]
		if name == "" || theirs == nil || v.model.varying(theirs) || v.plain.varying(variable.Value) {
			continue
		}
		want, unknown := v.model.value(theirs, nil)
		have, err := v.plain.value(variable.Value, nil)
		switch {
		case unknown != nil || err != nil || !finite(want):
		case math.Abs(want-have) > 1e-12*math.Abs(want):
			c.report.Differing = append(c.report.Differing, Difference{name, want, have})
		case (used[name] || want == 0) && !hasReference(variable.Value):
			shared, symbolic = append(shared, Setting{name, want}), symbolic || used[name]
		}
	}
	if !symbolic {
		return nil
	}
	return shared
}

func hasReference(e *model.Expr) bool {
	return e.Op == model.Ref || slices.ContainsFunc(e.Args, hasReference)
}
