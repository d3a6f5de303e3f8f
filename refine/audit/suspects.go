package audit

// For each constant in a failing constraint, this file solves that constraint for the constant by
// the secant method, and counts the constraints that the new value mends and breaks. It evaluates
// whole expressions, so it sees the constant inside sums, exponents and other parameters.

import (
	"maps"
	"math"
	"slices"
	"strconv"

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
func (x *analysis) suspects(cycles []cycle) []Suspect {
	inquiry := &inquiry{analysis: x, cycles: cycles, env: x.model.Env()}
	constants := map[string]*model.Expr{}
	for i, c := range cycles {
		for _, entry := range c.log {
			if inquiry.fails(i) && len(constants) < maxConstants {
				x.collectConstants(x.symbols.List[entry.Column].Expr, constants)
			}
		}
	}
	var found []finding
	for _, name := range slices.Sorted(maps.Keys(constants)) {
		f := inquiry.try(name, constants[name])
		if len(f.Mends) > len(f.Breaks) {
			found = append(found, f)
		}
	}
	slices.SortStableFunc(found, compareFindings)
	var suspects []Suspect
	for _, f := range found[:min(len(found), maxSuspects)] {
		suspects = append(suspects, f.Suspect)
	}
	return suspects
}

// collectConstants adds the names and the literal rates of e to a set.
func (x *analysis) collectConstants(e *model.Expr, constants map[string]*model.Expr) {
	switch rule := x.symbols.Literal(e); {
	case rule != nil:
		constants[rateName(e, rule)] = e
	case e.Op == model.Ref:
		constants[e.Name] = e
	default:
		for _, arg := range e.Args {
			x.collectConstants(arg, constants)
		}
	}
}

// inquiry is the search for suspects among the constants of some cycles.
type inquiry struct {
	*analysis
	cycles []cycle
	env    *model.Env
}

func (q *inquiry) fails(i int) bool {
	return !q.report.Constraints[i].Holds && !q.report.Constraints[i].Free
}

// finding is a suspect, with what ranks it among those that mend as many constraints.
type finding struct {
	Suspect
	mendedAffinity float64 // the sum over the constraints that it mends
	// sharesValue is true if another parameter has the new value, as after a slip of the pen.
	sharesValue bool
}

func compareFindings(a, b finding) int {
	rank := func(f finding) []float64 {
		sharesValue := 0.0
		if f.sharesValue {
			sharesValue = 1
		}
		return []float64{float64(len(f.Mends) - len(f.Breaks)), math.Round(f.mendedAffinity * 1e6), sharesValue}
	}
	return slices.Compare(rank(b), rank(a))
}

// try returns the best new value for a constant.
func (q *inquiry) try(name string, constant *model.Expr) finding {
	t := q.newTrial(constant)
	best := finding{}
	tried := 0
	for _, i := range t.affected {
		if !q.fails(i) || tried == maxValues {
			continue
		}
		tried++
		value, solved := t.solve(i)
		if solved && compareFindings(t.outcome(value), best) < 0 {
			best = t.outcome(value)
		}
	}
	// The value is given with three digits, or with as many more as it needs.
	for digits := 3; digits < 17; digits++ {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(best.Mended, 'g', digits, 64), 64)
		f := t.outcome(rounded)
		if slices.Equal(f.Mends, best.Mends) && slices.Equal(f.Breaks, best.Breaks) {
			best = f
			break
		}
	}
	best.Name, best.Value = name, t.present
	if rule := q.symbols.Literal(constant); rule != nil {
		best.Pos = rule.Pos
	} else if v := q.symbols.Variable(constant); v != nil {
		best.Pos = v.Pos
	}
	best.sharesValue = slices.ContainsFunc(q.model.Variables, func(v *model.Variable) bool { return v.Value.Is(best.Mended) })
	return best
}

// trial evaluates the constraints with another value for one constant.
type trial struct {
	*inquiry
	constant *model.Expr
	present  float64
	// slot takes the place of the constant in symbols. It is the trial's own node, and changes.
	slot     *model.Expr
	inlined  map[string]*model.Expr
	changed  map[int]*model.Expr // the symbols that depend on the constant
	affected []int               // the cycles that have such a symbol
}

func (q *inquiry) newTrial(constant *model.Expr) *trial {
	t := &trial{
		inquiry:  q,
		constant: constant,
		slot:     model.Num(0),
		inlined:  map[string]*model.Expr{},
		changed:  map[int]*model.Expr{},
	}
	t.present, _ = q.env.Eval(constant) // a failing constraint has a value, so its constants do
	seen := map[int]bool{}
	for i, c := range q.cycles {
		depends := false
		for _, entry := range c.log {
			if !seen[entry.Column] {
				seen[entry.Column] = true
				symbol := q.symbols.List[entry.Column].Expr
				if e := t.substitute(symbol); e != symbol {
					t.changed[entry.Column] = e
				}
			}
			depends = depends || t.changed[entry.Column] != nil
		}
		if depends && !q.report.Constraints[i].Free {
			t.affected = append(t.affected, i)
		}
	}
	return t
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
			var err error
			if log, err = t.env.Eval(e); err != nil {
				return math.NaN()
			}
			if !symbol.Exponential {
				log = math.Log(log)
			}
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
	scaled := func(u float64) float64 { return t.present * math.Exp(u) }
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

// outcome says what a value mends and breaks.
func (t *trial) outcome(value float64) finding {
	f := finding{Suspect: Suspect{Mended: value}}
	for _, i := range t.affected {
		switch holds := t.holds(t.logAt(i, value)); {
		case holds && t.fails(i):
			f.Mends = append(f.Mends, i)
			f.mendedAffinity += t.report.Constraints[i].Affinity
		case !holds && !t.fails(i):
			f.Breaks = append(f.Breaks, i)
		}
	}
	return f
}
