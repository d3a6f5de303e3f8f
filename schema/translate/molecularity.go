package translate

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// maxSurroundings bounds the ways in which a rule's parts may share complexes.
const maxSurroundings = 256

// partition says which agents of a rule share a complex. It has four bytes for each
// agent, which name the first agent of its block. It is a string so that it can be
// compared, and be a key.
type partition string

func partitionOf(first []int) partition {
	text := make([]byte, 0, 4*len(first))
	for _, a := range first {
		text = append(text, byte(a>>24), byte(a>>16), byte(a>>8), byte(a))
	}
	return partition(text)
}

func (p partition) len() int { return len(p) / 4 }

func (p partition) first(a int) int {
	return int(p[4*a])<<24 | int(p[4*a+1])<<16 | int(p[4*a+2])<<8 | int(p[4*a+3])
}

func (p partition) together(a, b int) bool { return p.first(a) == p.first(b) }

func (p partition) join(a, b int) partition {
	keep, drop := min(p.first(a), p.first(b)), max(p.first(a), p.first(b))
	if keep == drop {
		return p
	}
	first := make([]int, p.len())
	for c := range first {
		if first[c] = p.first(c); first[c] == drop {
			first[c] = keep
		}
	}
	return partitionOf(first)
}

// with returns p joined along bonds.
func (p partition) with(list []bond) partition {
	for _, b := range list {
		p = p.join(b.agents[0], b.agents[1])
	}
	return p
}

// in returns p with its agents in another order.
func (p partition) in(order []int) partition {
	first := make([]int, len(order))
	for i, a := range order {
		first[i] = slices.IndexFunc(order, func(b int) bool { return p.together(a, b) })
	}
	return partitionOf(first)
}

// complexes lists the blocks of the agents that g has.
func (p partition) complexes(g *sitegraph.Graph) []model.Complex {
	complexes, place := []model.Complex{}, make([]int, g.Len())
	for a := range g.Len() {
		if g.Absent(a) {
			continue
		}
		if p.first(a) == a {
			place[a], complexes = len(complexes), append(complexes, model.Complex{})
		}
		c := &complexes[place[p.first(a)]]
		c.Agents = append(c.Agents, a)
	}
	return complexes
}

// grouped returns the partition of n agents into blocks, and the rest each alone.
func grouped(n int, blocks [][]int) partition {
	first := make([]int, n)
	for a := range first {
		first[a] = a
	}
	for _, block := range blocks {
		least := slices.Min(block)
		for _, a := range block {
			first[a] = least
		}
	}
	return partitionOf(first)
}

// written returns the complexes that one side of a BNGL rule asks for.
func written(side model.Pattern) partition {
	blocks := make([][]int, len(side.Complexes))
	for i, c := range side.Complexes {
		blocks[i] = c.Agents
	}
	return grouped(side.Len(), blocks)
}

// surrounding is one way for the rest of a mixture to join the agents of a rule.
type surrounding struct {
	left partition
	kept partition // without what the rule breaks, deletes or makes
}

// surroundings lists those that a rule can meet, starting with the one that joins
// nothing. It reports false if there are too many.
func (p *paths) surroundings(rule *model.Rule) ([]surrounding, bool) {
	left, right := rule.Left.Graph, rule.Right.Graph
	all, broken := bonds(left, nil), bonds(left, right)
	rings := slices.ContainsFunc(all, func(b bond) bool { return p.closing[b.sites] })
	kept := slices.DeleteFunc(all, func(b bond) bool { return slices.Contains(broken, b) })
	bare := surrounding{grouped(left.Len(), left.Components()), grouped(left.Len(), nil).with(kept)}
	var links [][2]int
	for a := range left.Len() {
		for b := range a {
			if !bare.kept.together(a, b) {
				if r := p.between(left, a, b); r != noRoute {
					links, rings = append(links, [2]int{a, b}), rings || r == ringsRoute
				}
			}
		}
	}
	list := []surrounding{bare}
	for i := 0; i < len(list); i++ {
		for _, link := range links {
			s, a, b := list[i], link[0], link[1]
			if s.left.together(a, b) && !rings {
				continue
			}
			if s.left = s.left.join(a, b); !right.Absent(a) && !right.Absent(b) {
				s.kept = s.kept.join(a, b)
			}
			if !slices.Contains(list, s) {
				list = append(list, s)
			}
		}
		if len(list) > maxSurroundings {
			return nil, false
		}
	}
	return list, true
}

// molecularity gives the complexes of a rule's reactants and of its products.
type molecularity struct {
	left, right partition
}

// molecularities lists those with which a rule's two graphs can fire.
func (p *paths) molecularities(rule *model.Rule) ([]molecularity, *obstacle) {
	surroundings, ok := p.surroundings(rule)
	if !ok {
		return nil, &obstacle{"this rule: its parts can share complexes in too many ways", "Split it into steps with fewer reactants."}
	}
	made := bonds(rule.Right.Graph, rule.Left.Graph)
	var list []molecularity
	for _, s := range surroundings {
		if m := (molecularity{s.left, s.kept.with(made)}); !slices.Contains(list, m) {
			list = append(list, m)
		}
	}
	return list, nil
}

// rateIn returns the rate of a rule whose reactants lie in the given complexes.
func rateIn(rule *model.Rule, left partition) *model.Expr {
	if rule.Unary != nil && len(left.complexes(rule.Left.Graph)) < 2 {
		return rule.Unary
	}
	return rule.Rate
}
