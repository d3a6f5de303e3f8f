package audit

// For each constant in a failing constraint, this file solves that constraint for the constant by
// the secant method, and counts the constraints that the new value mends and breaks. It evaluates
// whole expressions, so it sees the constant inside sums, exponents and other parameters.

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/schema/model"
)

const (
	maxSuspects = 10
	// maxConstants bounds the constants that are tried, from the worst constraints on, and
	// maxValues the values that are tried for each.
	maxConstants = 200
	maxValues    = 6
)

// suspects takes cycles in the order of the report's constraints.
func (x *analysis) suspects(ctx context.Context, cycles []cycle) []Suspect {
	constants, seen := map[string]*model.Expr{}, map[*model.Variable]bool{}
	for i, c := range cycles {
		for _, entry := range c.log {
			if x.report.Constraints[i].Fails() && len(constants) < maxConstants {
				x.collectConstants(x.symbols.List[entry.Column].Expr, constants, seen)
			}
		}
	}
	var suspects []Suspect
	for _, name := range slices.Sorted(maps.Keys(constants)) {
		if ctx.Err() != nil {
			break
		}
		if s := x.newTrial(constants[name], cycles).bestValue(name); len(s.Mends) > len(s.Breaks) {
			suspects = append(suspects, s)
		}
	}
	slices.SortStableFunc(suspects, compareSuspects)
	return suspects[:min(len(suspects), maxSuspects)]
}

// collectConstants adds the names and the literal rates of e to a set. A parameter that only stands
// for others, such as an alias, is no constant: those others are.
func (x *analysis) collectConstants(e *model.Expr, constants map[string]*model.Expr, seen map[*model.Variable]bool) {
	switch rule, v := x.symbols.Literal(e), x.symbols.Variable(e); {
	case rule != nil:
		constants[rateName(e, rule)] = e
	case seen[v]:
	case v != nil && x.symbols.IsDerived(v):
		seen[v] = true
		x.collectConstants(v.Value, constants, seen)
	case v != nil:
		constants[e.Name] = e
	default:
		for _, arg := range e.Args {
			x.collectConstants(arg, constants, seen)
		}
	}
}

// compareSuspects puts first the one that mends more constraints, and then the worse ones.
func compareSuspects(a, b Suspect) int {
	rank := func(s Suspect) []float64 {
		sharesValue := 0.0
		if s.sharesValue {
			sharesValue = 1
		}
		return []float64{float64(len(s.Mends) - len(s.Breaks)), math.Round(s.mendedAffinity * 1e6), sharesValue}
	}
	return slices.Compare(rank(b), rank(a))
}

// trial evaluates the constraints with another value for one constant.
type trial struct {
	*analysis
	cycles   []cycle
	constant *model.Expr
	present  float64
	// slot takes the place of the constant in symbols. It is the trial's own node, and changes.
	slot     *model.Expr
	inlined  map[string]*model.Expr
	changed  map[int]*model.Expr // the symbols that depend on the constant
	affected []int               // the cycles that have such a symbol
}

func (x *analysis) newTrial(constant *model.Expr, cycles []cycle) *trial {
	t := &trial{
		analysis: x,
		cycles:   cycles,
		constant: constant,
		present:  thermo.Eval(x.symbols.Env, constant),
		slot:     model.Num(0),
		inlined:  map[string]*model.Expr{},
		changed:  map[int]*model.Expr{},
	}
	seen := map[int]bool{}
	for i, c := range cycles {
		depends := false
		for _, entry := range c.log {
			if !seen[entry.Column] {
				seen[entry.Column] = true
				symbol := x.symbols.List[entry.Column].Expr
				if e := t.substitute(symbol); e != symbol {
					t.changed[entry.Column] = e
				}
			}
			depends = depends || t.changed[entry.Column] != nil
		}
		if depends && !x.report.Constraints[i].Free {
			t.affected = append(t.affected, i)
		}
	}
	return t
}

// bestValue returns the constant, which has a name, with the new value that mends the most.
func (t *trial) bestValue(name string) Suspect {
	var best Suspect
	failing := slices.DeleteFunc(slices.Clone(t.affected), func(i int) bool { return !t.report.Constraints[i].Fails() })
	for _, i := range failing[:min(len(failing), maxValues)] {
		if value, solved := t.solve(i); solved && t.isPlausible(i, value) && compareSuspects(t.outcome(value), best) < 0 {
			best = t.outcome(value)
		}
	}
	// The value is given with three digits, or with as many more as it needs.
	for digits := 3; digits < 17; digits++ {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(best.Mended, 'g', digits, 64), 64)
		if s := t.outcome(rounded); slices.Equal(s.Mends, best.Mends) && slices.Equal(s.Breaks, best.Breaks) {
			best = s
			break
		}
	}
	best.Name, best.Value = name, t.present
	if rule := t.symbols.Literal(t.constant); rule != nil {
		best.Line = rule.Pos.Line
	} else if v := t.symbols.Variable(t.constant); v != nil {
		best.Line = v.Pos.Line
	}
	best.sharesValue = slices.ContainsFunc(t.model.Variables, func(v *model.Variable) bool {
		return v.Value.Is(best.Mended)
	})
	return best
}

// substitute returns e with the slot for the constant, or e itself if it does not depend on that.
func (t *trial) substitute(e *model.Expr) *model.Expr {
	return e.Replace(func(node *model.Expr) *model.Expr {
		v := t.symbols.Variable(node)
		switch {
		case node == t.constant, v != nil && v == t.symbols.Variable(t.constant):
			return t.slot
		case v == nil:
			return nil
		}
		inlined, known := t.inlined[v.Name]
		if !known {
			if replaced := t.substitute(v.Value); replaced != v.Value {
				inlined = replaced
			}
			t.inlined[v.Name] = inlined
		}
		return inlined
	})
}

// logAt returns the logarithm of cycle i if the constant has a value. It is NaN if that is invalid.
func (t *trial) logAt(i int, value float64) float64 {
	t.slot.Value = value
	sum := 0.0
	for _, entry := range t.cycles[i].log {
		symbol := &t.symbols.List[entry.Column]
		log := symbol.Value
		if e := t.changed[entry.Column]; e != nil {
			log = thermo.Symbol{Expr: e, Exponential: symbol.Exponential}.LogIn(t.symbols.Env)
		}
		sum += entry.Value.Float() * log
	}
	return sum
}

// solve returns the value at which cycle i balances. It seeks a factor, as for a rate, and failing
// that a shift, as for an energy. Both searches use the secant method.
func (t *trial) solve(i int) (float64, bool) {
	const steps, closeEnough = 30, 1e-12
	if math.Abs(t.logAt(i, 0)) < closeEnough {
		return 0, true
	}
	scaled := func(u float64) float64 { return cmp.Or(t.present, 1) * math.Exp(u) }
	shifted := func(u float64) float64 { return t.present + u }
	for _, valueAt := range []func(float64) float64{scaled, shifted} {
		before, u := 0.0, 0.1
		logBefore := t.logAt(i, valueAt(before))
		for range steps {
			log := t.logAt(i, valueAt(u))
			if math.Abs(log) < closeEnough {
				return valueAt(u), true
			}
			next := u - log*(u-before)/(log-logBefore)
			if math.IsNaN(next) || math.IsInf(next, 0) {
				break
			}
			before = u
			logBefore = log
			u = next
		}
	}
	return 0, false
}

// isPlausible reports whether a value that balances cycle i keeps every reaction. Any cycle balances
// once the rule that breaks it is turned off, by a rate of zero or by one too small to matter. Only an
// exponent, such as an energy, may become zero or change its sign.
func (t *trial) isPlausible(i int, value float64) bool {
	const nudge, noticeable = 1.01, 1e-9
	if math.Abs(t.logAt(i, cmp.Or(value, 1)*nudge)) < noticeable {
		return false
	}
	if value*cmp.Or(t.present, 1) > 0 {
		return true
	}
	for column := range t.changed {
		symbol := t.symbols.List[column]
		hasOtherBase := symbol.Expr.Op == model.Pow && t.substitute(symbol.Expr.Args[0]) == symbol.Expr.Args[0]
		if !symbol.Exponential && !hasOtherBase {
			return false
		}
	}
	return true
}

// outcome says what a value mends and breaks.
func (t *trial) outcome(value float64) Suspect {
	s := Suspect{Mended: value, Breaks: []int{}} // JSON has [], and not null
	for _, i := range t.affected {
		switch c, holds := &t.report.Constraints[i], t.holds(t.logAt(i, value)); {
		case holds && c.Fails():
			s.Mends = append(s.Mends, i+1)
			s.mendedAffinity += c.Affinity
		case !holds && !c.Fails():
			s.Breaks = append(s.Breaks, i+1)
		}
	}
	return s
}
