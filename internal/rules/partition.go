package rules

import (
	"encoding/binary"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Partition says which agents of a rule share a complex. For each agent it holds the
// first agent of its block, as a big-endian uint32. It is a string so that it can be
// compared, and be a key.
type Partition string

const bytesPerAgent = 4

// newPartition returns the partition in which the block of agent a starts with first[a].
func newPartition(first []int) Partition {
	text := make([]byte, 0, bytesPerAgent*len(first))
	for _, a := range first {
		text = binary.BigEndian.AppendUint32(text, uint32(a))
	}
	return Partition(text)
}

// PartitionInto returns the partition of n agents into blocks, and the rest each alone.
func PartitionInto(n int, blocks [][]int) Partition {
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
	return newPartition(first)
}

// writtenPartition returns the complexes that one side of a BNGL rule asks for.
func writtenPartition(side model.Pattern) Partition {
	blocks := make([][]int, len(side.Complexes))
	for i, c := range side.Complexes {
		blocks[i] = c.Agents
	}
	return PartitionInto(side.Len(), blocks)
}

// first returns the first agent of the block of agent a.
func (p Partition) first(a int) int {
	return int(binary.BigEndian.Uint32([]byte(p[bytesPerAgent*a : bytesPerAgent*(a+1)])))
}

func (p Partition) together(a, b int) bool { return p.first(a) == p.first(b) }

// join returns p with the blocks of two agents made one.
func (p Partition) join(a, b int) Partition {
	if p.together(a, b) {
		return p
	}
	keep, drop := min(p.first(a), p.first(b)), max(p.first(a), p.first(b))
	first := make([]int, len(p)/bytesPerAgent)
	for c := range first {
		first[c] = p.first(c)
		if first[c] == drop {
			first[c] = keep
		}
	}
	return newPartition(first)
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
	first := make([]int, len(order))
	for i, a := range order {
		first[i] = slices.IndexFunc(order, func(b int) bool { return p.together(a, b) })
	}
	return newPartition(first)
}

// Complexes lists the blocks, without the agents that are absent from g. It is never nil.
func (p Partition) Complexes(g *sitegraph.Graph) []model.Complex {
	complexes := []model.Complex{}
	index := make([]int, g.Len()) // in complexes, by the first agent of a block
	for a := range g.Len() {
		if g.Absent(a) {
			continue
		}
		if p.first(a) == a {
			index[a] = len(complexes)
			complexes = append(complexes, model.Complex{})
		}
		c := &complexes[index[p.first(a)]]
		c.Agents = append(c.Agents, a)
	}
	return complexes
}
