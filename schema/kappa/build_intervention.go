package kappa

import (
	"cmp"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// This file builds interventions, and rewrites those of Kappa 3 that KaSim 4 would refuse.

// build also records what the intervention can change: the mixture, or a variable.
func (b *intervention) build(r *reader, s *statement) {
	d := &model.Directive{Kind: model.InterventionKind, KeepsKinetics: true}
	for _, a := range b.actions {
		switch {
		case a.rewrite != nil:
			d.KeepsKinetics = false
			left, right := r.sides(a.rewrite)
			if left == nil {
				continue
			}
			r.fillCreated(a.rewrite.right, left, right)
			change := a.rewrite.rule(left, right)
			change.Pos = a.rewrite.at.in(r.source)
			d.Rules = append(d.Rules, change)
		case a.pattern != nil:
			r.graph(a.pattern, nil) // only to check it
		case a.name == "$UPDATE":
			d.KeepsKinetics = false
			d.Assigns = append(d.Assigns, a.target.text)
			d.Values = append(d.Values, a.value)
		}
	}
	d.At = b.onlyTime()
	r.addAlarm(s, b)
	r.out.intervention(b)
	r.addDirective(s, d)
}

// onlyTime returns the time at which the intervention acts, if it does so once and by the clock alone.
func (b *intervention) onlyTime() *model.Expr {
	c := b.condition
	switch {
	case b.repeat != nil && !b.repeat.Is(0):
		return nil
	case c == nil || c.Is(1):
		return cmp.Or(b.alarm, model.Num(0))
	case b.alarm != nil: // the condition is tested only when the alarm rings
		return requiredTime(c)
	case slices.Contains([]model.Op{model.Greater, model.GreaterOrEqual, model.Equal}, c.Op) && c.Args[0].Op == model.Time:
		return c.Args[1]
	case slices.Contains([]model.Op{model.Less, model.LessOrEqual, model.Equal}, c.Op) && c.Args[1].Op == model.Time:
		return c.Args[0]
	}
	return nil
}

// resolveTarget resolves the name in an $UPDATE or $TRACK of s. KaSim 4.1 updates variables
// only, so an $UPDATE of a rule is redirected to a variable for its rate.
func (r *reader) resolveTarget(s *statement, a *action) {
	name, at := a.target.text, a.target.at
	target := r.rules[name]
	isVariable := r.variables[name] != nil
	isUpdate := a.name == "$UPDATE"
	switch {
	case name == "": // the effect has no target
	case target == nil && !isUpdate && !isVariable && !r.misdeclared[name] && !r.Stopped():
		r.fail(at, "no rule or variable is called "+quote(name),
			r.suggest(name, keys(r.rules), "Name a rule by its label."))
	case target == nil, isUpdate && isVariable:
		r.checkVariable(a.target)
	case target.arrhenius != nil:
		r.fail(at, a.name+" names the generator "+quote(name)+", which its refinement replaces",
			"Update a variable in its Arrhenius rate, or track a pattern.")
	case isVariable:
		r.fail(at, quote(name)+" names both a rule and a variable", "Rename one.")
	case isUpdate && target.countedRate:
		r.fail(at, "$UPDATE names the rule "+quote(name)+", whose rate may use a counter",
			"Put a variable in its rate, and update that.")
	case isUpdate && name == target.name.text:
		a.target.text = r.rateVariable(s, name, &target.forward)
	case isUpdate:
		a.target.text = r.rateVariable(s, name, &target.reverse)
	}
}

// rateVariable returns the name of the variable that holds the rate of the rule with the
// given label. The first call declares it, at the place of s, and makes the rule use it.
func (r *reader) rateVariable(s *statement, label string, updated *rate) string {
	if updated.variable != "" {
		return updated.variable
	}
	name := label + "_rate"
	for r.variables[name] != nil || r.rules[name] != nil {
		name += "_"
	}
	r.declareVariable(s, &variable{name: word{text: name}, value: updated.binary})
	updated.variable = name
	updated.binary = model.Var(name)
	return name
}

// addAlarm gives an intervention the alarm that its condition needs, or warns that it cannot.
// The condition stays, so that the later rings of the alarm do nothing.
//
// KaSim 4 refuses an intervention that tests the time for equality, unless it has an alarm.
// Kappa 3 had no alarms, and stopped at such a time by itself.
func (r *reader) addAlarm(s *statement, b *intervention) {
	if b.alarm != nil {
		return
	}
	if moment := requiredTime(b.condition); moment != nil && moment.Value > 0 {
		b.alarm = moment
		return
	}
	b.condition, b.repeat = withoutTimeZero(b.condition), withoutTimeZero(b.repeat)
	if r.equatesTime(b.condition) || r.equatesTime(b.repeat) {
		r.warn(s.at, "the intervention tests the time for equality with no alarm, which KaSim refuses",
			"Give it an alarm that rings at that time, as in %mod: alarm 5 [T] = 5 do …, or test [T] > 5.")
	}
}

// requiredTime returns the number that a condition needs the time to equal, or nil.
func requiredTime(condition *model.Expr) *model.Expr {
	if condition == nil {
		return nil
	}
	for i, arg := range condition.Args {
		switch condition.Op {
		case model.And:
			if moment := requiredTime(arg); moment != nil {
				return moment
			}
		case model.Equal:
			other := condition.Args[1-i]
			if arg.Op == model.Time && other.Op == model.Number && !math.IsInf(other.Value, 0) {
				return other
			}
		}
	}
	return nil
}

// withoutTimeZero returns a condition with [T] <= 0 in place of [T] = 0, at which no alarm rings.
func withoutTimeZero(condition *model.Expr) *model.Expr {
	moment := requiredTime(condition)
	if moment == nil || moment.Value != 0 {
		return condition
	}
	if condition.Op == model.And {
		return model.Apply(model.And, withoutTimeZero(condition.Args[0]), withoutTimeZero(condition.Args[1]))
	}
	return model.Apply(model.LessOrEqual, &model.Expr{Op: model.Time}, moment)
}

// equatesTime reports whether a condition, which may be nil, tests a function of the time for equality.
func (r *reader) equatesTime(condition *model.Expr) bool {
	if condition == nil {
		return false
	}
	if condition.Op != model.Equal && condition.Op != model.NotEqual {
		return slices.ContainsFunc(condition.Args, r.equatesTime)
	}
	visited := map[string]bool{}
	var usesTime func(e *model.Expr) bool
	usesTime = func(e *model.Expr) bool {
		if e.Op == model.Ref && !visited[e.Name] && r.variables[e.Name] != nil {
			visited[e.Name] = true
			return usesTime(r.variables[e.Name].Value)
		}
		return e.Op == model.Time || slices.ContainsFunc(e.Args, usesTime)
	}
	return usesTime(condition)
}
