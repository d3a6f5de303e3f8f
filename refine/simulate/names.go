package simulate

import (
	"slices"

	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// reportedNames lists what a network reports, in the order of its notation's own simulator.
func reportedNames(n *network.Network) []string {
	var names []string
	for _, o := range n.Observables {
		if o.Reported {
			names = append(names, o.Name)
		}
	}
	for _, v := range n.Variables {
		if v.Reported {
			names = append(names, v.Name)
		}
	}
	if n.Model.Notation == model.Kappa {
		declared := ObservedNames(n.Model)
		rank := func(name string) int {
			if i := slices.Index(declared, name); i >= 0 {
				return i
			}
			return len(declared)
		}
		slices.SortStableFunc(names, func(a, b string) int { return rank(a) - rank(b) })
	}
	return names
}

// ObservedNames lists the names under which a model's variables are reported. That of a Kappa %plot is
// the variable that it names; one that names none is left out.
func ObservedNames(m *model.Model) []string {
	var names []string
	for _, v := range m.Variables {
		switch {
		case !v.Observed:
		case v.Name != "":
			names = append(names, v.Name)
		case v.Value.Op == model.Ref:
			names = append(names, v.Value.Name)
		}
	}
	return names
}
