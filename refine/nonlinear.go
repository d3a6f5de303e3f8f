package refine

import (
	"errors"
	"fmt"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Bounds on what is written out in full in each rate.
const (
	maxNonlinearNodes     = 10_000
	maxDisconnectedAgents = 8
)

// nonlinear is an energy that is a function of the counts of connected patterns.
type nonlinear struct {
	value  *model.Expr
	counts map[*model.Expr]*Pattern // the Count nodes of value
}

// weighNonlinear adds a non-linear energy, or that of a disconnected pattern, which
// is one too.
func (p *Plan) weighNonlinear(e *model.Energy) error {
	x := expander{plan: p, energy: e, varying: p.Model.Varying(), term: nonlinear{counts: map[*model.Expr]*Pattern{}}}
	value := e.Cost
	if e.Pattern != nil {
		value = model.Product(e.Cost, &model.Expr{Op: model.Count, Pattern: &model.Pattern{Graph: e.Pattern}})
	}
	x.term.value = value.Replace(x.expand)
	p.nonlinear = append(p.nonlinear, x.term)
	return x.err
}

// expander rewrites an energy until all that varies in it is counts of connected patterns.
type expander struct {
	plan    *Plan
	energy  *model.Energy
	varying func(*model.Expr) bool
	term    nonlinear
	nodes   int
	err     error
}

func (x *expander) expand(e *model.Expr) *model.Expr {
	if x.nodes++; x.nodes > maxNonlinearNodes {
		x.err = errors.New("it is too large once its variables are written out")
	}
	switch {
	case x.err != nil:
		return e
	case e.Op == model.Time:
		x.err = errors.New("it depends on the time, and an energy may depend on counts of patterns only")
	case e.Op == model.Native:
		x.err = fmt.Errorf("it depends on %s, and an energy may depend on counts of patterns only", e.Name)
	case e.Op == model.Count:
		return x.count(e.Pattern.Graph)
	case e.Op == model.Ref && x.varying(e):
		variables := x.plan.Model.Variables
		v := variables[slices.IndexFunc(variables, func(v *model.Variable) bool { return v.Name == e.Name })]
		if len(v.Only) > 0 || slices.ContainsFunc(x.plan.Model.Others, func(o *model.Other) bool { return slices.Contains(o.Assigns, v.Name) }) {
			x.err = fmt.Errorf("its variable %q is not a plain function of counts", v.Name)
		}
		return v.Value.Replace(x.expand)
	}
	return nil
}

// count returns the number of embeddings of g. For two parts that is the product of
// theirs, less the pairs that overlap, which are the embeddings of their gluings.
func (x *expander) count(g *sitegraph.Graph) *model.Expr {
	components := g.Components()
	if x.nodes++; x.nodes > maxNonlinearNodes || len(components) > 1 && g.Len() > maxDisconnectedAgents {
		x.err = errors.New("it counts a disconnected pattern whose parts overlap in too many ways")
	}
	if x.err != nil || len(components) == 0 {
		return model.Num(1)
	}
	if len(components) == 1 {
		node := &model.Expr{Op: model.Count, Pattern: &model.Pattern{Graph: g}}
		x.term.counts[node], x.err = x.plan.addWeight(x.energy, g, false)
		return node
	}
	first, rest := g.Select(components[0]), g.Select(slices.Concat(components[1:]...))
	terms := []*model.Expr{model.Product(x.count(first), x.count(rest))}
	for _, gluing := range sitegraph.Gluings(first, rest)[1:] {
		terms = append(terms, model.Negate(x.count(gluing.Graph)))
	}
	return model.Sum(terms...)
}

// shifted returns the energy after each count has changed by sign times its entry in
// balance. That is the same expression if none changes.
func (n nonlinear) shifted(r *Refinement, balance Balance, sign int32) *model.Expr {
	return n.value.Replace(func(e *model.Expr) *model.Expr {
		for _, term := range balance {
			if n.counts[e] == r.Patterns[term.Pattern] {
				return model.Sum(e, model.Num(float64(sign*term.Count)))
			}
		}
		return nil
	})
}
