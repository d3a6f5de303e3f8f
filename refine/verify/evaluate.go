package verify

import (
	"math"

	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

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
	definitions := map[string]*model.Expr{}
	for _, v := range m.Variables {
		definitions[v.Name] = v.Value
	}
	for _, s := range settings {
		definitions[s.Name] = model.Num(s.Value)
	}
	scope := &model.Model{}
	for name, value := range definitions {
		scope.Variables = append(scope.Variables, &model.Variable{Name: name, Value: value})
	}
	env := scope.Env()
	env.Count = counter.count
	return &evaluator{
		counter:     counter,
		env:         env,
		definitions: definitions,
		varying:     scope.Varying(),
		logs:        map[*model.Expr]float64{},
	}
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

// value evaluates expr in x, which may be nil if expr is constant.
func (e *evaluator) value(expr *model.Expr, x *mixture.Mixture) (float64, error) {
	e.counter.current = x
	return e.env.Eval(expr)
}

// log returns the logarithm of a rate in x, also where the rate itself is out of range.
func (e *evaluator) log(rate *model.Expr, x *mixture.Mixture) (float64, error) {
	if known, found := e.logs[rate]; found {
		return known, nil
	}
	value, err := e.value(rate, x)
	if err != nil {
		return 0, err
	}
	const safeRange = 300 // beyond it, a factor of the rate may have overflowed or lost digits
	result := math.Log(value)
	if math.IsNaN(result) || math.Abs(result) >= safeRange {
		exact := e.logByFactors(rate)
		if !math.IsNaN(exact) {
			result = exact
		}
	}
	if !e.varying(rate) {
		e.logs[rate] = result
	}
	return result, nil
}

// logByFactors takes the logarithm of an expression without forming its products and
// powers. The expression must have been evaluated without error in the current mixture.
func (e *evaluator) logByFactors(expr *model.Expr) float64 {
	value := func(operand *model.Expr) float64 {
		v, _ := e.env.Eval(operand)
		return v
	}
	args := expr.Args
	switch expr.Op {
	case model.Call:
		if expr.Name == "exp" {
			return value(args[0])
		}
	case model.Ref:
		return e.logByFactors(e.definitions[expr.Name])
	case model.Mul:
		return e.logByFactors(args[0]) + e.logByFactors(args[1])
	case model.Div:
		return e.logByFactors(args[0]) - e.logByFactors(args[1])
	case model.Pow:
		return e.logByFactors(args[0]) * value(args[1])
	case model.Add:
		sum := logZero
		for _, arg := range args {
			sum = logAdd(sum, e.logByFactors(arg))
		}
		return sum
	}
	return math.Log(value(expr))
}
