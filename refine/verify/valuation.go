// Refined rules are right for any costs (section 3.6 of the paper), but a cost of zero,
// or two equal costs, can hide an error. This file picks other values for the constants,
// at which every check is run too.

package verify

import (
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

const (
	// asWritten is the index of the valuation that changes no constant.
	asWritten = 0
	// maxValuations counts that one and the perturbed ones.
	maxValuations = 3
)

// byValuation holds a number for each valuation.
type byValuation [maxValuations]float64

// valuation gives values to the expressions of both files, with some constants changed.
type valuation struct {
	settings     []Setting
	model, plain *evaluator
	costs        []float64 // of each term of the energy, once evaluateCosts has run
}

func (c *checker) newValuation(settings []Setting) *valuation {
	return &valuation{
		settings: settings,
		model:    newEvaluator(c.model, settings, c.counter),
		plain:    newEvaluator(c.plain, settings, c.counter),
	}
}

// evaluateCosts sets v.costs. It is an error if a cost, or a constant of a rate law, is
// not a finite number.
func (v *valuation) evaluateCosts(e *energy) error {
	var problems model.Diagnostics
	constant := func(pos model.Pos, what string, expr *model.Expr) float64 {
		if v.model.varying(expr) {
			return 0
		}
		value, err := v.model.value(expr, nil)
		if err != nil || !finite(value) {
			problems = append(problems, &model.Diagnostic{
				Pos:    pos,
				Cause:  what + " is not a finite number",
				Remedy: "Check the variables that it uses.",
			})
		}
		return value
	}
	for _, t := range e.terms {
		cost := constant(t.Pos, fmt.Sprintf("the cost of %q", t.Name), t.Cost)
		v.costs = append(v.costs, cost)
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

// perturb returns valuations in which the shared constants have other values, and lists
// those in the report. It takes ever smaller steps, as a large one may leave a cost
// with no value.
func (c *checker) perturb(written *valuation) []*valuation {
	shared := c.sharedConstants(written)
	if len(shared) == 0 || c.AsGiven {
		return nil
	}
	var list []*valuation
	for scale := 0.5; len(list) < maxValuations-1 && scale > 1e-3; scale *= 0.7 {
		settings := slices.Clone(shared)
		for i := range settings {
			settings[i].Value += c.randomStep(settings[i].Value, scale)
		}
		v := c.newValuation(settings)
		if err := v.evaluateCosts(c.energy); err == nil {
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

// randomStep returns a change of up to scale times value, either way, or of up to scale
// if value is zero. It has four significant digits, so that a report can print it.
func (c *checker) randomStep(value, scale float64) float64 {
	step := scale * (0.2 + 0.8*c.random.Float64())
	if value != 0 {
		sign := float64(2*c.random.IntN(2) - 1)
		step *= value * sign
	}
	magnitude := math.Floor(math.Log10(math.Abs(step)))
	shift := math.Pow(10, 3-magnitude)
	return math.Round(step*shift) / shift
}

// sharedConstants lists the constants that can be changed in both files without
// making right rules wrong: those with one value in both that the rules' rates are
// written in. If there are such, a zero that the rates leave out counts too. Constants
// with two values go in the report.
func (c *checker) sharedConstants(v *valuation) []Setting {
	used := map[string]bool{}
	for _, d := range c.rules.list {
		for _, rate := range []*model.Expr{d.rate, d.unary} {
			v.plain.walk(rate, used, func(*model.Expr) {})
		}
	}
	var shared []Setting
	anyUsed := false
	for _, variable := range c.plain.Variables {
		name := variable.Name
		inModel := v.model.definitions[name]
		if name == "" || inModel == nil || v.model.varying(inModel) || v.plain.varying(variable.Value) {
			continue
		}
		want, wantErr := v.model.value(inModel, nil)
		have, haveErr := v.plain.value(variable.Value, nil)
		if wantErr != nil || haveErr != nil || !finite(want) {
			continue
		}
		if math.Abs(want-have) > 1e-12*math.Abs(want) {
			c.report.Differing = append(c.report.Differing, Difference{Name: name, Model: want, Rules: have})
			continue
		}
		if (used[name] || want == 0) && !hasReference(variable.Value) {
			shared = append(shared, Setting{Name: name, Value: want})
			anyUsed = anyUsed || used[name]
		}
	}
	if !anyUsed {
		return nil
	}
	return shared
}

func hasReference(e *model.Expr) bool {
	return e.Op == model.Ref || slices.ContainsFunc(e.Args, hasReference)
}
