package verify

// This file gives values to expressions. Refined rules are right for any costs (section 3.6 of the
// paper), but a cost of zero, or two equal costs, can hide an error. So it also picks other values
// for the constants, at which every check is run too.

import (
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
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
	costs        []float64 // of each term of the energy
}

// newValuation fails if a part of the energy or of a rate law has no value, or is a constant that
// is not finite.
func (c *checker) newValuation(settings []Setting) (*valuation, error) {
	v := &valuation{
		settings: settings,
		model:    newEvaluator(c.model, settings, c.counter),
		plain:    newEvaluator(c.plain, settings, c.counter),
	}
	var problems model.Diagnostics
	check := func(pos model.Pos, what string, expr *model.Expr) {
		if err := v.model.check(expr); err != nil {
			problems = append(problems, cannotEvaluate(pos, err))
		} else if !v.model.varying(expr) && !finite(v.model.value(expr, nil)) {
			cause := what + " is not a finite number"
			problems = append(problems,
				&model.Diagnostic{Pos: pos, Cause: cause, Remedy: "Check the variables that it uses."})
		}
	}
	for _, e := range c.model.Energies {
		check(e.Pos, fmt.Sprintf("the cost of %q", e.Name), e.Cost)
	}
	for _, g := range c.model.Generators() {
		check(g.Pos, fmt.Sprintf("phi of %q", g.Name), g.Arrhenius.Phi)
		check(g.Pos, fmt.Sprintf("the activation energy of %q", g.Name), g.Arrhenius.Ea)
	}
	for _, k := range c.model.Kinetics {
		check(k.Pos, "this entry of the kinetic matrix", k.Value)
	}
	for _, t := range c.energy.terms {
		v.costs = append(v.costs, v.model.value(t.Cost, nil))
	}
	return v, problems.Err()
}

func cannotEvaluate(pos model.Pos, err error) *model.Diagnostic {
	return &model.Diagnostic{
		Pos:    pos,
		Cause:  "this cannot be checked: " + err.Error(),
		Remedy: "Write it with constants and counts of patterns alone.",
	}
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
		if v, err := c.newValuation(settings); err == nil {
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
		want, have := v.model.value(inModel, nil), v.plain.value(variable.Value, nil)
		if !finite(want) || math.IsNaN(have) {
			continue
		}
		if math.Abs(want-have) > 1e-12*math.Abs(want) {
			c.report.Differing = append(c.report.Differing,
				Difference{Name: name, Model: Float(want), Rules: Float(have)})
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

// counter counts the patterns of expressions, in one mixture at a time.
type counter struct {
	space   *mixture.Space
	current *mixture.Mixture
	cache   map[*sitegraph.Graph]*cachedCount
}

// cachedCount is a pattern with its count in the last mixture that it was counted in.
type cachedCount struct {
	pattern *mixture.Pattern // nil if it has a name that no mixture has
	mixture *mixture.Mixture
	count   float64
}

// count returns the number of matches of p in the current mixture.
func (c *counter) count(p *model.Pattern) float64 {
	cached, known := c.cache[p.Graph]
	if !known {
		pattern, _ := c.space.NewPattern(*p)
		cached = &cachedCount{pattern: pattern}
		c.cache[p.Graph] = cached
	}
	if cached.pattern != nil && cached.mixture != c.current {
		cached.mixture = c.current
		cached.count = cached.pattern.Count(c.current)
	}
	return cached.count
}

// evaluator gives values to the expressions of one file.
type evaluator struct {
	counter     *counter
	env         *model.Env
	definitions map[string]*model.Expr // of the variables
	varying     func(*model.Expr) bool
	logs        map[*model.Expr]float64 // caches log for constant expressions
}

// newEvaluator returns an evaluator for m, with some of its variables set to other values.
func newEvaluator(m *model.Model, settings []Setting, counter *counter) *evaluator {
	e := &evaluator{counter: counter, definitions: map[string]*model.Expr{}, logs: map[*model.Expr]float64{}}
	for _, v := range m.Variables {
		e.definitions[v.Name] = v.Value
	}
	for _, s := range settings {
		e.definitions[s.Name] = model.Num(s.Value)
	}
	scope := &model.Model{}
	for name, value := range e.definitions {
		scope.Variables = append(scope.Variables, &model.Variable{Name: name, Value: value})
	}
	e.env, e.varying = scope.Env(), scope.Varying()
	e.env.Count = counter.count
	return e
}

// walk visits each node of expr, which may be nil, and of the definitions of the variables that it
// uses. It adds those variables to seen, and follows none that is there already.
func (e *evaluator) walk(expr *model.Expr, seen map[string]bool, visit func(*model.Expr)) {
	if expr == nil {
		return
	}
	visit(expr)
	if expr.Op == model.Ref && !seen[expr.Name] {
		seen[expr.Name] = true
		e.walk(e.definitions[expr.Name], seen, visit)
	}
	for _, arg := range expr.Args {
		e.walk(arg, seen, visit)
	}
}

// check returns why an expression has no value. That is the same in every mixture.
func (e *evaluator) check(expr *model.Expr) error {
	e.counter.current = e.counter.space.NewMixture()
	_, err := e.env.Eval(expr)
	return err
}

// value evaluates expr in x, which may be nil if expr is constant. It is NaN if check fails.
func (e *evaluator) value(expr *model.Expr, x *mixture.Mixture) float64 {
	e.counter.current = x
	value, err := e.env.Eval(expr)
	if err != nil {
		return math.NaN()
	}
	return value
}

// log returns the logarithm of a rate in x, also where the rate itself is out of range.
func (e *evaluator) log(rate *model.Expr, x *mixture.Mixture) float64 {
	if known, found := e.logs[rate]; found {
		return known
	}
	const safeRange = 300 // beyond it, a factor of the rate may have overflowed or lost digits
	result := math.Log(e.value(rate, x))
	if math.IsNaN(result) || math.Abs(result) >= safeRange {
		if exact := e.logByFactors(rate, x); !math.IsNaN(exact) {
			result = exact
		}
	}
	if !e.varying(rate) {
		e.logs[rate] = result
	}
	return result
}

// logByFactors takes the logarithm of an expression without forming its products and powers.
func (e *evaluator) logByFactors(expr *model.Expr, x *mixture.Mixture) float64 {
	switch args := expr.Args; {
	case expr.Op == model.Call && expr.Name == "exp":
		return e.value(args[0], x)
	case expr.Op == model.Ref:
		return e.logByFactors(e.definitions[expr.Name], x)
	case expr.Op == model.Mul:
		return e.logByFactors(args[0], x) + e.logByFactors(args[1], x)
	case expr.Op == model.Div:
		return e.logByFactors(args[0], x) - e.logByFactors(args[1], x)
	case expr.Op == model.Pow:
		return e.logByFactors(args[0], x) * e.value(args[1], x)
	case expr.Op == model.Add:
		sum := logZero
		for _, arg := range args {
			sum = logAdd(sum, e.logByFactors(arg, x))
		}
		return sum
	}
	return math.Log(e.value(expr, x))
}
