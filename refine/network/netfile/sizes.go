package netfile

// A network's rates hold the expressions that give the sizes of compartments. In SBML they name
// the compartments instead, so that a size which a solver is given reaches them.

import (
	"slices"
	"strings"

	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// sizeName is what a rate calls the size of a compartment. No variable of BNGL has such a name.
func sizeName(compartment string) string { return "@" + compartment }

// withNamedSizes returns a network whose rates refer to each size by its [sizeName].
func withNamedSizes(n *network.Network) *network.Network {
	if len(n.Model.Compartments()) == 0 {
		return n
	}
	type key struct {
		rate  *model.Expr
		sizes string
	}
	rates := map[key]*model.Expr{}
	declared, named := n.Model.Geometry(), namedGeometry(n.Model)
	result := *n
	result.Reactions = slices.Clone(n.Reactions)
	for i, r := range n.Reactions {
		if len(r.Reactants) == 1 || len(r.Reactants) > 1 && slices.Contains(r.Rule.Modifiers, model.TotalRate) {
			continue // no size enters its rate
		}
		from, to := compartmentsOf(n, r.Reactants), []string(nil)
		if len(from) == 0 {
			to = compartmentsOf(n, r.Products)
		}
		k := key{rate: r.Rate, sizes: strings.Join(from, ",") + ">" + strings.Join(to, ",")}
		if rates[k] == nil {
			constant := unscaled(r.Rate, declared.ScaleRate(model.Var(""), from, to))
			rates[k] = named.ScaleRate(constant, from, to)
		}
		result.Reactions[i].Rate = rates[k]
	}
	return &result
}

func namedGeometry(m *model.Model) *model.Geometry {
	named := *m
	named.Directives = slices.Clone(m.Directives)
	for i, directive := range m.Directives {
		if directive.Compartment != nil {
			compartment := *directive.Compartment
			compartment.Size = model.Var(sizeName(compartment.Name))
			named.Directives[i] = &model.Directive{Kind: directive.Kind, Compartment: &compartment}
		}
	}
	return named.Geometry()
}

func compartmentsOf(n *network.Network, species []int) []string {
	var compartments []string
	for _, s := range species {
		compartments = append(compartments, n.Species[s].Pattern.Complexes[0].Compartment)
	}
	return compartments
}

// unscaled undoes [model.Geometry.ScaleRate]. Scaling is what that made of a bare name.
func unscaled(rate, scaling *model.Expr) *model.Expr {
	for ; scaling.Op == model.Mul || scaling.Op == model.Div; scaling = scaling.Args[0] {
		size := scaling.Args[1]
		switch {
		case rate.Op == scaling.Op && isSame(rate.Args[1], size):
			rate = rate.Args[0]
		case isSame(rate, size) && scaling.Op == model.Mul:
			rate = model.Num(1)
		case scaling.Op == model.Mul:
			rate = model.Apply(model.Div, rate, size)
		default:
			rate = model.Product(rate, size)
		}
	}
	return rate
}

func isSame(a, b *model.Expr) bool {
	return a.Op == b.Op && a.Value == b.Value && a.Name == b.Name && slices.EqualFunc(a.Args, b.Args, isSame)
}
