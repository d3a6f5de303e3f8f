package view

import (
	"strconv"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Ordinals gives each agent of g its place among those of its type, such as "2nd". It is empty
// for an agent that is alone of its type.
func Ordinals(g *sitegraph.Graph) []string {
	total := map[sitegraph.AgentType]int{}
	for a := range g.Len() {
		total[g.Type(a)]++
	}
	seen := map[sitegraph.AgentType]int{}
	ordinals := make([]string, g.Len())
	for a := range ordinals {
		seen[g.Type(a)]++
		if total[g.Type(a)] > 1 {
			ordinals[a] = ordinal(seen[g.Type(a)])
		}
	}
	return ordinals
}

func ordinal(n int) string {
	if n%100/10 == 1 || n%10 > 3 {
		return strconv.Itoa(n) + "th"
	}
	return strconv.Itoa(n) + [...]string{"th", "st", "nd", "rd"}[n%10]
}
