package translate

import (
	"math"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// scarceEnvs returns the values of m where every count is 0, where each is 1, and so on to 3.
func scarceEnvs(m *model.Model) []*model.Env {
	envs := make([]*model.Env, 4)
	for n := range envs {
		// With numbers for its counts, each variable is evaluated once.
		var fixed model.Model
		for _, v := range m.Variables {
			fixed.Variables = append(fixed.Variables, &model.Variable{Name: v.Name, Value: v.Value.Replace(func(e *model.Expr) *model.Expr {
				if e.Op == model.Count {
					return model.Num(float64(n))
				}
				return nil
			})})
		}
		envs[n] = fixed.Env()
		envs[n].Count = func(*model.Pattern) float64 { return float64(n) }
	}
	return envs
}

// guard makes a rate 0 while a reactant is missing, if it may have no value then, as
// sqrt(n − 1) has none. KaSim ignores the rate of a rule that cannot fire. BioNetGen
// multiplies it by zero, gets NaN, and never finishes.
func (t *translator) guard(rate *model.Expr, left *sitegraph.Graph) *model.Expr {
	undefined := func(env *model.Env) bool {
		value, err := env.Eval(rate)
		return err == nil && (math.IsNaN(value) || math.IsInf(value, 0))
	}
	if !slices.ContainsFunc(t.scarce, undefined) {
		return rate
	}
	for _, component := range left.Components() {
		reactant := left.Select(component)
		present := model.Apply(model.GreaterOrEqual, countOf(reactant), model.Num(float64(sitegraph.Count(reactant, reactant))))
		rate = model.Apply(model.If, present, rate, model.Num(0))
	}
	return rate
}
