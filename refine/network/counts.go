package network

// The count of a disconnected pattern depends on the method. Among whole copies, its components
// must land on different agents, so |A(), A()| is n² − n. Amounts that follow ODEs are the limit
// of many copies, where overlaps vanish, and it is n². A network has the second form.

import (
	"fmt"
	"maps"
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// maxDisconnectedAgents bounds a disconnected pattern whose exact count is wanted. That has a
// term for each way in which its components can overlap.
const maxDisconnectedAgents = 6

// productOfCounts returns the product of the counts of a pattern's components. If there are
// several, the product keeps the pattern, for [Network.WithExactCounts].
func productOfCounts(pattern *model.Pattern, count func(*sitegraph.Graph) *model.Expr) *model.Expr {
	product := model.Num(1)
	components := pattern.Components()
	for _, component := range components {
		product = model.Product(product, count(pattern.Select(component)))
	}
	if len(components) > 1 {
		product.Pattern = pattern
	}
	return product
}

// WithExactCounts returns the network for a stochastic method, in which the components of a
// counted pattern share no agent. It does not change n. The error is a [model.Diagnostics].
func (n *Network) WithExactCounts() (*Network, error) {
	exact := *n
	exact.Observables = slices.Clip(n.Observables)
	exact.Variables = nil
	exact.Reactions = slices.Clone(n.Reactions)
	exact.varies = maps.Clone(n.varies)
	c := &exactCounter{Network: &exact, known: map[*model.Expr]*model.Expr{}}
	for _, v := range n.Variables {
		exact.Variables = append(exact.Variables, &Variable{Name: v.Name, Value: c.rewrite(v.Value), Reported: v.Reported})
	}
	for i, r := range n.Reactions {
		exact.Reactions[i].Rate = c.rewrite(r.Rate)
	}
	if c.tooLarge != nil {
		return nil, model.Diagnostics{{
			Cause: fmt.Sprintf("catalog cannot count exactly a disconnected pattern of more than %d agents: %s",
				maxDisconnectedAgents, c.tooLarge),
			Remedy: "Count its parts separately, or use --method ode or nf.",
		}}
	}
	return &exact, nil
}

// exactCounter adds to a network the observables that exact counts need.
type exactCounter struct {
	*Network
	known    map[*model.Expr]*model.Expr // what rewrite has returned, so that shared rates stay shared
	tooLarge *sitegraph.Graph
}

func (c *exactCounter) rewrite(e *model.Expr) *model.Expr {
	if c.known[e] == nil {
		c.known[e] = e.Replace(func(part *model.Expr) *model.Expr {
			if part.Pattern == nil {
				return nil
			}
			if part.Pattern.Len() > maxDisconnectedAgents {
				c.tooLarge = part.Pattern.Graph
				return part
			}
			return c.count(part.Pattern.Graph)
		})
	}
	return c.known[e]
}

func (c *exactCounter) count(pattern *sitegraph.Graph) *model.Expr {
	if components := pattern.Components(); len(components) > 1 {
		first, rest := pattern.Select(components[0]), pattern.Select(slices.Concat(components[1:]...))
		return rules.CountDisjoint(first, rest, c.count)
	}
	name := "count of '" + pattern.String() + "'" // which no variable can be called
	if !c.varies[name] {
		c.varies[name] = true
		c.Observables = append(c.Observables, &Observable{Name: name, Weights: c.Matches(model.Pattern{Graph: pattern})})
	}
	return model.Var(name)
}
