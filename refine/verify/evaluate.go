package verify

import (
	"math"

	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// counter gives the counts in expressions their values in one mixture at a time.
type counter struct {
	contact  *sitegraph.ContactGraph
	patterns map[*sitegraph.Graph]*counted
	in       *mixture.Mixture
}

type counted struct {
	pattern *mixture.Pattern // nil if it has a name that no mixture has
	in      *mixture.Mixture
	count   float64
}

func newCounter(contact *sitegraph.ContactGraph) *counter {
	return &counter{contact: contact, patterns: map[*sitegraph.Graph]*counted{}}
}

func (c *counter) count(p *model.Pattern) float64 {
	entry := c.patterns[p.Graph]
	if entry == nil {
		entry = &counted{}
		entry.pattern, _ = mixture.NewPattern(c.contact, p.Graph)
		c.patterns[p.Graph] = entry
	}
	if entry.in != c.in && entry.pattern != nil {
		entry.in, entry.count = c.in, entry.pattern.Count(c.in)
	}
	return entry.count
}

// evaluator gives values to the expressions of one file.
type evaluator struct {
	*counter
	env         *model.Env
	definitions map[string]*model.Expr
	varying     func(*model.Expr) bool
	logs        map[*model.Expr]float64 // of constant expressions
}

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

func (e *evaluator) value(expr *model.Expr, x *mixture.Mixture) (float64, error) {
	e.in = x
	return e.env.Eval(expr)
}

// log returns the logarithm of a rate, also where the rate itself is out of range.
func (e *evaluator) log(rate *model.Expr, x *mixture.Mixture) (float64, error) {
	if known, found := e.logs[rate]; found {
		return known, nil
	}
	value, err := e.value(rate, x)
	if err != nil {
		return 0, err
	}
	result := math.Log(value)
	if !(math.Abs(result) < 300) {
		if exact := e.expand(rate); !math.IsNaN(exact) {
			result = exact
		}
	}
	if !e.varying(rate) {
		e.logs[rate] = result
	}
	return result, nil
}

// expand takes the logarithm of an expression that has a value, factor by factor.
func (e *evaluator) expand(expr *model.Expr) float64 {
	value := func(part *model.Expr) float64 {
		v, _ := e.env.Eval(part)
		return v
	}
	switch args := expr.Args; {
	case expr.Op == model.Call && expr.Name == "exp":
		return value(args[0])
	case expr.Op == model.Ref:
		return e.expand(e.definitions[expr.Name])
	case expr.Op == model.Mul:
		return e.expand(args[0]) + e.expand(args[1])
	case expr.Op == model.Div:
		return e.expand(args[0]) - e.expand(args[1])
	case expr.Op == model.Pow:
		return e.expand(args[0]) * value(args[1])
	case expr.Op == model.Add:
		sum := never
		for _, arg := range args {
			sum = logAdd(sum, e.expand(arg))
		}
		return sum
	}
	return math.Log(value(expr))
}

// never is the logarithm of a rate of zero.
var never = math.Inf(-1)

// logAdd returns the logarithm of the sum of two numbers that are given by theirs.
func logAdd(a, b float64) float64 {
	if a < b {
		a, b = b, a
	}
	if b == never {
		return a
	}
	return a + math.Log1p(math.Exp(b-a))
}

func finite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }
