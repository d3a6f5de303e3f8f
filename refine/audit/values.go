package audit

// This file audits a model again for each further set of values that it runs with.

import (
	"context"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// auditRuns returns the report with the worst verdict, given that at the declared values. Of those
// as bad it is the first or, if all hold, the first with the most cycles.
func auditRuns(ctx context.Context, declared *Report, options Options) (*Report, error) {
	m := declared.Model
	runs, doubts := runsOf(ctx, m, declared.analysis.passive)
	worst, last := declared, declared
	for _, r := range runs {
		if worst.Verdict == Violated || ctx.Err() != nil {
			break
		}
		changed := r.settings.apply(m)
		if last.analysis != nil && last.Verdict != Violated && last.analysis.appliesTo(changed) {
			continue
		}
		report, err := auditValues(ctx, changed, options)
		if err != nil {
			return nil, err
		}
		last = report
		report.Settings, report.Action = r.settings, r.culprit(report)
		if doubt := r.doubt(report); doubt != nil {
			doubts = append(doubts, doubt)
		} else if isWorse(report, worst) {
			worst = report
		}
	}
	if worst.Verdict != Violated && len(doubts) > 0 {
		worst.Verdict = Unknown
		worst.Doubts = append(worst.Doubts, doubts[0])
	}
	worst.ValueSets = 1 + len(runs)
	return worst, ctx.Err()
}

func isWorse(a, b *Report) bool {
	order := []Verdict{Holds, Unknown, Violated}
	if a.Verdict == Holds && b.Verdict == Holds {
		return a.Cycles > b.Cycles
	}
	return slices.Index(order, a.Verdict) > slices.Index(order, b.Verdict)
}

// culprit returns the last directive that sets a value of the worst constraint, or else any value.
func (r run) culprit(report *Report) *model.Directive {
	var names map[string]bool
	if len(report.Constraints) > 0 {
		names = namesBehind(report.Model, report.Constraints[0].Product)
	}
	for _, s := range slices.Backward(r.settings) {
		if names[s.Name] {
			return s.By
		}
	}
	return r.settings[len(r.settings)-1].By
}

// doubt says why the report of a run that does not hold settles nothing, or is nil.
func (r run) doubt(report *Report) *model.Diagnostic {
	unknown := slices.IndexFunc(r.settings, func(s Setting) bool { return s.Value == nil })
	isFree := func(c Constraint) bool { return c.Free }
	switch {
	case report.Verdict == Unknown && unknown >= 0 && slices.ContainsFunc(report.Constraints, isFree):
		s := r.settings[unknown]
		return unfollowed(s.By, "balance depends on the value that "+s.Name+" is set to, which is not known")
	case report.Verdict == Violated && r.guessed:
		return unfollowed(report.Action, "balance fails in some of the orders in which the interventions may happen")
	}
	return nil
}

// appliesTo reports whether the analysis is also that of its model with other numbers. It is if no
// rate becomes or stops being zero or invalid, and whatever moves has cancelled out of all that was
// checked. So a scan of such a parameter costs one audit.
func (x *analysis) appliesTo(m *model.Model) bool {
	sameSize := func(a, b *model.Compartment) bool { return a.Size == b.Size }
	sameForm := func(before, after *model.Variable) bool {
		return before.Value == after.Value || before.Value.Op == model.Number && after.Value.Op == model.Number
	}
	if !slices.EqualFunc(x.model.Compartments(), m.Compartments(), sameSize) ||
		!slices.EqualFunc(x.model.Variables, m.Variables, sameForm) {
		return false
	}
	env := m.Env()
	moved := make([]bool, len(x.symbols.List))
	for i, symbol := range x.symbols.List {
		value := symbol.LogIn(env)
		moved[i] = !symbol.Free && !symbol.Varies && value != symbol.Value
		if moved[i] && !(math.Abs(value-symbol.Value) < math.Inf(1)) {
			return false
		}
	}
	for _, log := range x.checked {
		if len(log.Filter(func(column int) bool { return moved[column] })) > 0 {
			return false
		}
	}
	return true
}
