// A Kappa rule does not say which of its agents share a complex, and a BNGL rule does.
// This file lists the molecularities that a rule's graphs can have. It starts from the
// bonds that the rule shows, and closes that partition under each join that the rest
// of a mixture could make (connectivity.go).

package rules

import (
	"errors"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// maxSurroundings bounds the ways in which a rule's components may share complexes.
const maxSurroundings = 256

var errTooManySurroundings = errors.New("its parts can share complexes in too many ways")

// Molecularity gives the complexes of a rule's reactants and of its products.
type Molecularity struct {
	Left, Right Partition
}

// Equal reports whether two molecularities are the same.
func (m Molecularity) Equal(other Molecularity) bool {
	return slices.Equal(m.Left, other.Left) && slices.Equal(m.Right, other.Right)
}

// WrittenMolecularity returns the one that a BNGL rule asks for.
func WrittenMolecularity(rule *model.Rule) Molecularity {
	return Molecularity{Left: writtenPartition(rule.Left), Right: writtenPartition(rule.Right)}
}

// Molecularities lists those with which a rule's two graphs can fire. It fails only if
// there are too many.
func (c *Connectivity) Molecularities(rule *model.Rule) ([]Molecularity, error) {
	surroundings, err := c.surroundings(rule)
	if err != nil {
		return nil, err
	}
	made := bondsOnlyIn(rule.Right.Graph, rule.Left.Graph)
	var list []Molecularity
	for _, s := range surroundings {
		m := Molecularity{Left: s.Left, Right: s.Right.joinAlong(made)}
		if !slices.ContainsFunc(list, m.Equal) {
			list = append(list, m)
		}
	}
	return list, nil
}

// surroundings lists the ways for the rest of a mixture to join the agents of a rule, starting with
// the one that joins nothing. In each, Right is after the rule has broken its bonds and deleted its
// agents, and before it makes any.
func (c *Connectivity) surroundings(rule *model.Rule) ([]Molecularity, error) {
	left, right := rule.Left.Graph, rule.Right.Graph
	all, broken := bondsOf(left), bondsOnlyIn(left, right)
	ringsPossible := slices.ContainsFunc(all, func(b bond) bool { return c.closesRing[b.sites] })
	kept := slices.DeleteFunc(all, func(b bond) bool { return slices.Contains(broken, b) })
	bare := Molecularity{
		Left:  PartitionInto(left.Len(), left.Components()),
		Right: PartitionInto(left.Len(), nil).joinAlong(kept),
	}

	var joinable [][2]int // the pairs of agents that a path outside the rule could join
	for a := range left.Len() {
		for b := range a {
			if bare.Right[a] == bare.Right[b] {
				continue
			}
			path := c.pathBetween(left, a, b)
			if path != noPath {
				joinable = append(joinable, [2]int{a, b})
			}
			if path == ringPath {
				ringsPossible = true
			}
		}
	}

	list := []Molecularity{bare}
	for i := 0; i < len(list); i++ {
		for _, pair := range joinable {
			s := list[i]
			a, b := pair[0], pair[1]
			if s.Left[a] == s.Left[b] && !ringsPossible {
				continue // a second path between them would be a ring
			}
			s.Left = s.Left.join(a, b)
			if !right.Absent(a) && !right.Absent(b) {
				s.Right = s.Right.join(a, b)
			}
			if !slices.ContainsFunc(list, s.Equal) {
				list = append(list, s)
			}
		}
		if len(list) > maxSurroundings {
			return nil, errTooManySurroundings
		}
	}
	return list, nil
}

// RateIn returns the rate of a rule whose reactants lie in the given complexes. For a
// generator that is nil, unless it has a unary rate.
func RateIn(rule *model.Rule, left Partition) *model.Expr {
	if rule.Unary != nil && len(left.Complexes(rule.Left.Graph)) < 2 {
		return rule.Unary
	}
	return rule.Rate
}

// Forbids reports whether a rate of 0 keeps a rule from firing with its reactants in the given complexes.
func Forbids(rule *model.Rule, left Partition) bool {
	rate := RateIn(rule, left)
	return rate != nil && rate.Is(0)
}

// Partition says which agents of a rule share a complex. For each agent it holds the first
// agent of its block.
type Partition []int

// PartitionInto returns the partition of n agents into blocks, and the rest each alone.
func PartitionInto(n int, blocks [][]int) Partition {
	p := make(Partition, n)
	for a := range p {
		p[a] = a
	}
	for _, block := range blocks {
		first := slices.Min(block)
		for _, a := range block {
			p[a] = first
		}
	}
	return p
}

// writtenPartition returns the complexes that one side of a BNGL rule asks for.
func writtenPartition(side model.Pattern) Partition {
	blocks := make([][]int, len(side.Complexes))
	for i, c := range side.Complexes {
		blocks[i] = c.Agents
	}
	return PartitionInto(side.Len(), blocks)
}

// join returns a copy of p with the blocks of two agents made one.
func (p Partition) join(a, b int) Partition {
	joined := slices.Clone(p)
	for c, first := range p {
		if first == p[a] || first == p[b] {
			joined[c] = min(p[a], p[b])
		}
	}
	return joined
}

// joinAlong returns p with the ends of each bond in one block.
func (p Partition) joinAlong(bonds []bond) Partition {
	for _, b := range bonds {
		p = p.join(b.agents[0], b.agents[1])
	}
	return p
}

// Reordered returns p with agent order[i] as agent i.
func (p Partition) Reordered(order []int) Partition {
	reordered := make(Partition, len(order))
	for i, a := range order {
		reordered[i] = slices.IndexFunc(order, func(b int) bool { return p[a] == p[b] })
	}
	return reordered
}

// Complexes lists the blocks, without the agents that are absent from g. It is never nil.
func (p Partition) Complexes(g *sitegraph.Graph) []model.Complex {
	complexes := []model.Complex{}
	index := make([]int, g.Len()) // in complexes, by the first agent of a block
	for a := range g.Len() {
		if g.Absent(a) {
			continue
		}
		if p[a] == a {
			index[a] = len(complexes)
			complexes = append(complexes, model.Complex{})
		}
		c := &complexes[index[p[a]]]
		c.Agents = append(c.Agents, a)
	}
	return complexes
}
