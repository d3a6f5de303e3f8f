package kappa

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// floatMark is what the printer puts before integers that could overflow.
const floatMark = "1.0 * "

// outgrown reports whether a variable has been set, since the model was read, to an
// integer that could overflow in a statement that is written from its text.
func outgrown(m *model.Model, ordered []*model.Variable) bool {
	if !slices.ContainsFunc(ordered, isSet) {
		return false
	}
	var p printer
	needsMore := func(text string, values ...*model.Expr) bool {
		p.text = p.text[:0]
		for _, value := range values {
			if value != nil && text != "" {
				p.expr(value, choiceLevel)
			}
		}
		return bytes.Count(p.text, []byte(floatMark)) > strings.Count(text, floatMark)
	}
	for _, v := range ordered {
		if needsMore(v.Text, v.Value) {
			return true
		}
		p.variable(v)
	}
	return slices.ContainsFunc(m.Inits, func(init *model.Init) bool { return needsMore(init.Text, init.Amount) }) ||
		slices.ContainsFunc(m.Rules, func(r *model.Rule) bool { return needsMore(r.Text, r.Rate, r.Reverse, r.Unary, r.ReverseUnary) })
}

func isSet(v *model.Variable) bool { return v.Text == "" && v.Value.Op == model.Number }

// floated returns the variables with each set one spelt as a floating number.
func floated(variables []*model.Variable) []*model.Variable {
	variables = slices.Clone(variables)
	for i, v := range variables {
		if isSet(v) {
			float := *v
			float.Value = &model.Expr{Op: model.Number, Value: v.Value.Value, Name: strconv.FormatFloat(v.Value.Value, 'e', -1, 64)}
			variables[i] = &float
		}
	}
	return variables
}
