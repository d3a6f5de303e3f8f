package model

import (
	"fmt"
	"math"
)

// Env gives expressions their values.
type Env struct {
	// Count returns the number of matches of a pattern. If it is nil, counts have
	// no value.
	Count func(*Pattern) float64

	variables map[string]*Expr
	constants map[string]float64 // the values so far that depend on no count
	counts    map[string]float64 // the others, which last for one call of Eval
	failures  map[string]error   // why variables have no value while Count is nil
	open      map[string]bool    // the variables under evaluation, to catch a cycle
	counted   bool               // whether the innermost of those has used a count
}

// Env returns the values of the model's variables at time zero. It is not safe
// for concurrent use.
func (m *Model) Env() *Env {
	return &Env{
		variables: m.definitions(),
		constants: map[string]float64{},
		counts:    map[string]float64{},
		failures:  map[string]error{},
		open:      map[string]bool{},
	}
}

func (m *Model) definitions() map[string]*Expr {
	definitions := make(map[string]*Expr, len(m.Variables))
	for _, v := range m.Variables {
		definitions[v.Name] = v.Value
	}
	return definitions
}

// ValueError reports a term of an expression that has no value outside a simulation.
type ValueError struct {
	Term string
}

func (e *ValueError) Error() string { return e.Term + " has no value outside a simulation" }

// Eval returns the value of e. Truth is 1 and falsehood 0. It evaluates each variable at most once.
func (env *Env) Eval(e *Expr) (float64, error) {
	clear(env.counts)
	return env.eval(e)
}

func (env *Env) eval(e *Expr) (float64, error) {
	switch e.Op {
	case Number:
		return e.Value, nil
	case Time:
		return 0, nil
	case Ref:
		return env.variable(e.Name)
	case Opaque:
		return 0, &ValueError{Term: e.Name}
	case Count:
		if env.Count == nil {
			return 0, &ValueError{Term: "the count of " + e.Pattern.String()}
		}
		env.counted = true
		return env.Count(e.Pattern), nil
	}
	args := make([]float64, len(e.Args))
	for i, arg := range e.Args {
		value, err := env.eval(arg)
		if err != nil {
			return 0, err
		}
		args[i] = value
	}
	return e.ValueFor(args)
}

// ValueFor applies the operator or the function at the root of e to the values of its arguments.
func (e *Expr) ValueFor(args []float64) (float64, error) {
	if e.IsFree() {
		return 0, &FreeError{Name: e.Name}
	}
	if e.Op == Call {
		return call(e.Name, args)
	}
	return e.Op.Eval(args...), nil
}

// variable returns the value of a variable, and remembers it.
func (env *Env) variable(name string) (float64, error) {
	if value, known := env.constants[name]; known {
		return value, nil
	}
	if value, known := env.counts[name]; known {
		env.counted = true
		return value, nil
	}
	if err := env.failures[name]; err != nil && env.Count == nil {
		return 0, err
	}
	definition := env.variables[name]
	if definition == nil || env.open[name] {
		return 0, &ValueError{Term: fmt.Sprintf("the variable %q", name)}
	}
	outer := env.counted
	env.open[name] = true
	env.counted = false
	value, err := env.eval(definition)
	delete(env.open, name)
	switch {
	case err == nil && env.counted:
		env.counts[name] = value
	case err == nil:
		env.constants[name] = value
	case env.Count == nil:
		env.failures[name] = err
	}
	env.counted = env.counted || outer
	return value, err
}

// Eval applies any operator that has arguments, other than Call.
func (op Op) Eval(x ...float64) float64 {
	switch op {
	case Add:
		return fold(x, func(a, b float64) float64 { return a + b })
	case Sub:
		return x[0] - x[1]
	case Mul:
		return x[0] * x[1]
	case Div:
		return x[0] / x[1]
	case Pow:
		return math.Pow(x[0], x[1])
	case Neg:
		return -x[0]
	case If:
		if x[0] != 0 {
			return x[1]
		}
		return x[2]
	}
	if holds(op, x) {
		return 1
	}
	return 0
}

// holds applies a comparison or a logical operator.
func holds(op Op, x []float64) bool {
	switch op {
	case Less:
		return x[0] < x[1]
	case LessOrEqual:
		return x[0] <= x[1]
	case Greater:
		return x[0] > x[1]
	case GreaterOrEqual:
		return x[0] >= x[1]
	case Equal:
		return x[0] == x[1]
	case NotEqual:
		return x[0] != x[1]
	case And:
		return x[0] != 0 && x[1] != 0
	case Or:
		return x[0] != 0 || x[1] != 0
	default: // Not
		return x[0] == 0
	}
}

func fold(x []float64, f func(a, b float64) float64) float64 {
	result := x[0]
	for _, value := range x[1:] {
		result = f(result, value)
	}
	return result
}

var (
	namedConstants = map[string]float64{"pi": math.Pi, "e": math.E}
	unaryFunctions = map[string]func(float64) float64{
		"exp": math.Exp, "ln": math.Log, "log10": math.Log10, "log2": math.Log2,
		"sqrt": math.Sqrt, "abs": math.Abs,
		"sin": math.Sin, "cos": math.Cos, "tan": math.Tan,
		"asin": math.Asin, "acos": math.Acos, "atan": math.Atan,
		"sinh": math.Sinh, "cosh": math.Cosh, "tanh": math.Tanh,
		"asinh": math.Asinh, "acosh": math.Acosh, "atanh": math.Atanh,
		"int":  math.Trunc,
		"rint": func(x float64) float64 { return math.Floor(x + 0.5) }, // halves go up, as in BioNetGen
	}
	foldedFunctions = map[string]func(a, b float64) float64{"min": math.Min, "max": math.Max, "mod": math.Mod}
)

// UnaryFunction returns the function of one argument that a [Call] of that name applies, or nil.
func UnaryFunction(name string) func(float64) float64 { return unaryFunctions[name] }

func call(name string, x []float64) (float64, error) {
	if value, ok := namedConstants[name]; ok && len(x) == 0 {
		return value, nil
	}
	if f := unaryFunctions[name]; f != nil && len(x) == 1 {
		return f(x[0]), nil
	}
	if f := foldedFunctions[name]; f != nil && len(x) > 0 {
		return fold(x, f), nil
	}
	if name == "mratio" && len(x) == 3 {
		return kummerRatio(x[0], x[1], x[2]), nil
	}
	return 0, &ValueError{Term: "the function " + name}
}
