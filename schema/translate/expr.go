package translate

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
)

// expr returns e in the target's terms. The error is for the first term of e that the
// target cannot express.
func (t *translator) expr(e *model.Expr) (*model.Expr, error) {
	switch e.Op {
	case model.Time:
		return e, nil
	case model.Number:
		if !finite(e.Value) {
			return nil, unsupported("an infinite number", "Use a finite one.")
		}
		return model.Num(e.Value), nil
	case model.Ref:
		s, declared := t.symbols[e.Name]
		if !declared {
			return nil, unsupported("a reference to "+e.Name, removeIt)
		}
		if err := t.resolve(s); err != nil {
			return nil, err
		}
		return e, nil
	case model.Opaque:
		return nil, unsupported(e.Name, removeIt)
	case model.Count:
		return t.count(e.Pattern.Graph)
	default:
		return t.operation(e)
	}
}

// operation translates an operator or a call, with its arguments.
func (t *translator) operation(e *model.Expr) (*model.Expr, error) {
	result := &model.Expr{Op: e.Op, Name: e.Name, Args: make([]*model.Expr, len(e.Args))}
	for i, arg := range e.Args {
		translated, err := t.expr(arg)
		if err != nil {
			return nil, err
		}
		result.Args[i] = translated
	}
	if !t.toKappa() {
		return rules.WithRint(result), nil
	}
	if e.Op == model.Call && slices.Contains([]string{"asin", "acos", "atan"}, e.Name) {
		return nil, unsupported("the function "+e.Name, "Write its value, or another formula.")
	}
	return result, nil
}

// requiredExpr translates an expression on which the kinetics depend. If it cannot, it
// refuses the statement at pos and returns e.
func (t *translator) requiredExpr(pos model.Pos, e *model.Expr) *model.Expr {
	translated, err := t.expr(e)
	if err != nil {
		t.refuse(pos, err)
		return e
	}
	return translated
}

func finite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }

// symbol is a variable of the source. Once it is resolved, it has a value or an error.
type symbol struct {
	*model.Variable
	resolved bool
	value    *model.Expr // in the target's terms
	err      error
}

func (t *translator) declareVariables() {
	t.symbols = map[string]*symbol{}
	for _, v := range t.source.Variables {
		if v.Name != "" {
			t.symbols[v.Name] = &symbol{Variable: v}
		}
	}
}

// resolve translates the definition of a variable, the first time that it is called.
func (t *translator) resolve(s *symbol) error {
	if s.resolved {
		return s.err
	}
	s.resolved = true
	if len(s.TextOnly) > 0 {
		s.err = sourceOnly(s.TextOnly[0])
	} else {
		s.value, s.err = t.expr(s.Value)
	}
	if e, ok := errors.AsType[*unsupportedError](s.err); ok && e.variable == nil {
		s.err = &unsupportedError{construct: e.construct, remedy: e.remedy, variable: s.Variable}
	}
	return s.err
}

// translateVariables keeps each variable that the target can express, and leaves out
// the rest. It must run last: by then, those that the kinetics need have been refused.
func (t *translator) translateVariables() {
	kept := map[string]*model.Variable{}
	plots := 0
	// Kappa's %plot has no name, and BNGL needs one.
	nextPlotName := func() string {
		for {
			plots++
			name := fmt.Sprintf("plot%d", plots)
			if t.symbols[name] == nil {
				return name
			}
		}
	}
	for _, v := range t.source.Variables {
		if v.Value.IsFree() {
			continue // nothing uses it, or To would have asked for its value
		}
		isPlot := v.Name == ""
		s, what := t.symbols[v.Name], fmt.Sprintf("%q", v.Name)
		if isPlot {
			s, what = &symbol{Variable: v}, "the plot"
		}
		if err := t.resolve(s); err != nil {
			t.leaveOut(v.Pos, what, t.cannotSay(err), sameKinetics)
			continue
		}
		if isPlot && v.Value.Op == model.Ref && kept[v.Value.Name] != nil {
			kept[v.Value.Name].Observed = true
			continue
		}
		translated := &model.Variable{
			Statement: model.Statement{Pos: v.Pos},
			Name:      v.Name,
			Value:     s.value,
			Observed:  v.Observed,
		}
		if isPlot {
			translated.Name = nextPlotName()
		}
		kept[translated.Name] = translated
		t.out.Variables = append(t.out.Variables, translated)
	}
}
