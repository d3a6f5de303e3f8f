package network

import (
	"math"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// dropOutranked removes each reaction whose reactants and products are those of one with a
// higher priority, as BioNetGen does (add, in RxnList.pm). So no species is lost.
func (g *generation) dropOutranked() {
	priorities := map[*model.Rule]float64{}
	for _, rule := range g.Model.Rules {
		if priority := rule.Priority(); priority != 0 {
			priorities[rule] = priority
		}
	}
	if len(priorities) == 0 {
		return
	}
	highest := map[string]float64{}
	for _, r := range g.Reactions {
		key := r.speciesKey()
		if _, seen := highest[key]; !seen {
			highest[key] = math.Inf(-1)
		}
		highest[key] = max(highest[key], priorities[r.Rule])
	}
	g.Reactions = slices.DeleteFunc(g.Reactions, func(r Reaction) bool {
		return priorities[r.Rule] < highest[r.speciesKey()]
	})
}

// speciesKey is the same for the reactions that have the same reactants and products, in any order.
func (r Reaction) speciesKey() string {
	numbers := []int32{int32(len(r.Reactants))}
	for _, side := range [][]int{r.Reactants, r.Products} {
		for _, s := range slices.Sorted(slices.Values(side)) {
			numbers = append(numbers, int32(s))
		}
	}
	return string(appendNumbers(nil, numbers))
}
