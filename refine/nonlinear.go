package refine

// This file handles energies that are not linear in the counts of patterns, section 3.8
// of the paper. Such an energy is a function v of the counts n of some connected
// patterns. Each of those is refined against as usual, and ΔE is v(n + Δ) − v(n).

import (
	"errors"
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Bounds on what is written out in full in each rate.
const (
	maxNonlinearNodes     = 10_000
	maxDisconnectedAgents = 8
)

// nonlinearEnergy is an energy that is a function of the counts of connected patterns.
type nonlinearEnergy struct {
	value  *model.Expr
	counts map[*model.Expr]*Pattern // the Count nodes of value
}

// addNonlinear adds a non-linear energy. That of a disconnected pattern is one too.
func (p *Plan) addNonlinear(e *model.Energy, budget *planningBudget) error {
	x := expander{plan: p, budget: budget, energy: e, varying: p.Model.Varying(), counts: map[*model.Expr]*Pattern{}}
	value := e.Cost
	if e.Pattern != nil {
		value = model.Product(e.Cost, rules.Count(e.Pattern))
	}
	value = value.Replace(x.expand)
	p.nonlinear = append(p.nonlinear, nonlinearEnergy{value: value, counts: x.counts})
	return x.err
}

// CheckCopies refuses an amount of less than one copy, as a concentration often is, if an energy is not linear.
// Its ΔE is the change for one whole copy, so ODEs for such amounts would come to rest far from the least
// free energy, at a point that depends on φ. The error is a [model.Diagnostics].
func (p *Plan) CheckCopies() error {
	if len(p.nonlinear) == 0 {
		return nil
	}
	env := p.Model.Env()
	for _, init := range p.Model.Inits {
		if amount, err := env.Eval(init.Amount); err == nil && amount > 0 && amount < 1 {
			return model.Diagnostics{{
				Pos:    init.Pos,
				Cause:  fmt.Sprintf("a non-linear energy is a function of numbers of copies, and this amount is %g", amount),
				Remedy: "Give amounts, rates and energies in numbers of molecules.",
			}}
		}
	}
	return nil
}

// expander rewrites an energy until all that varies in it is counts of connected patterns.
type expander struct {
	plan    *Plan
	budget  *planningBudget
	energy  *model.Energy
	varying func(*model.Expr) bool
	counts  map[*model.Expr]*Pattern // the Count nodes made so far
	nodes   int                      // the size of the result so far
	err     error                    // once it is set, the result is of no use
}

// expand is a callback for [model.Expr.Replace]: it returns what replaces e, or nil to
// go on into its operands.
func (x *expander) expand(e *model.Expr) *model.Expr {
	x.nodes++
	if x.nodes > maxNonlinearNodes {
		x.err = errors.New("it is too large once its variables are written out")
	}
	switch {
	case x.err != nil:
		return e
	case e.Op == model.Time:
		x.err = errors.New("it depends on the time, and an energy may depend on counts of patterns only")
	case e.Op == model.Opaque:
		x.err = fmt.Errorf("it depends on %s, and an energy may depend on counts of patterns only", e.Name)
	case e.Op == model.Count:
		return x.count(e.Pattern.Graph)
	case e.Op == model.Ref && x.varying(e):
		return x.variable(e.Name)
	}
	return nil
}

// variable returns the expanded definition of a variable.
func (x *expander) variable(name string) *model.Expr {
	m := x.plan.Model
	v := m.Variables[slices.IndexFunc(m.Variables, func(v *model.Variable) bool { return v.Name == name })]
	assigned := slices.ContainsFunc(m.Directives, func(o *model.Directive) bool {
		return slices.Contains(o.Assigns, name)
	})
	if assigned || len(v.TextOnly) > 0 {
		x.err = fmt.Errorf("its variable %q is not a plain function of counts", name)
	}
	return v.Value.Replace(x.expand)
}

// count returns the number of embeddings of g in terms of connected patterns, and adds
// a weight for each of those.
func (x *expander) count(g *sitegraph.Graph) *model.Expr {
	components := g.Components()
	x.nodes++
	if x.nodes > maxNonlinearNodes || len(components) > 1 && g.Len() > maxDisconnectedAgents {
		x.err = errors.New("it counts a disconnected pattern whose parts overlap in too many ways")
	}
	if x.err != nil || len(components) == 0 {
		return model.Num(1)
	}
	if len(components) == 1 {
		node := rules.Count(g)
		x.counts[node], x.err = x.plan.addWeight(x.energy, g, false, x.budget)
		return node
	}
	first, rest := g.Select(components[0]), g.Select(slices.Concat(components[1:]...))
	return rules.CountDisjoint(first, rest, x.count)
}

// shifted returns the energy after each count has changed by sign times its entry in
// a balance over patterns. It returns n.value itself if no count changes.
func (n nonlinearEnergy) shifted(patterns []*Pattern, balance Balance, sign int32) *model.Expr {
	return n.value.Replace(func(e *model.Expr) *model.Expr {
		for _, term := range balance {
			if n.counts[e] == patterns[term.Pattern] {
				return model.Sum(e, model.Num(float64(sign*term.Count)))
			}
		}
		return nil
	})
}
