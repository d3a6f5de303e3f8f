// A rate may have no value while its rule cannot fire, as sqrt(n − 1) has none at n = 0.
// KaSim ignores such a rate. BioNetGen multiplies it by zero, gets NaN, and never
// finishes. This file finds such rates by trying small counts, and guards them.

package translate

import (
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// maxSmallCount is the largest count at which rates are tried.
const maxSmallCount = 3

// smallCountEnvs returns the values of m where every count is 0, where each is 1, and so on.
func smallCountEnvs(m *model.Model) []*model.Env {
	envs := make([]*model.Env, maxSmallCount+1)
	for n := range envs {
		envs[n] = envWithCounts(m, float64(n))
	}
	return envs
}

// envWithCounts returns the values of m where every pattern has one count.
func envWithCounts(m *model.Model, count float64) *model.Env {
	// With numbers for its counts, a variable is constant, and so is evaluated only once.
	replaceCount := func(e *model.Expr) *model.Expr {
		if e.Op == model.Count {
			return model.Num(count)
		}
		return nil
	}
	var scope model.Model
	for _, v := range m.Variables {
		scope.Variables = append(scope.Variables, &model.Variable{Name: v.Name, Value: v.Value.Replace(replaceCount)})
	}
	env := scope.Env()
	env.Count = func(*model.Pattern) float64 { return count }
	return env
}

// guard returns a rate that is 0 while a reactant of left is missing, if the given rate
// has no value at some small count. Otherwise it returns that rate.
func (t *translator) guard(rate *model.Expr, left *sitegraph.Graph) *model.Expr {
	undefined := func(env *model.Env) bool {
		value, err := env.Eval(rate)
		return err == nil && !finite(value)
	}
	if !slices.ContainsFunc(t.smallCounts, undefined) {
		return rate
	}
	for _, component := range left.Components() {
		reactant := left.Select(component)
		oneCopy := float64(reactant.Automorphisms())
		present := model.Apply(model.GreaterOrEqual, rules.Count(reactant), model.Num(oneCopy))
		rate = model.Apply(model.If, present, rate, model.Num(0))
	}
	return rate
}
