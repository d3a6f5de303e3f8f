package mixture

// This file narrows a search by superimposed coding: the links and states of an agent
// are hashed into one word, as in a Bloom filter. A pattern can match only if some
// agent of the mixture has every bit that its first root asks for.

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Index finds, among many patterns, the few that may match in a mixture. The zero
// value is an empty index.
type Index struct {
	byRoot map[sitegraph.AgentType][]indexEntry
	empty  []int // the patterns with no agent, which always match
}

type indexEntry struct {
	pattern int
	needs   features // of its first root
}

// features is a set of the links and states of one agent. Several may share a bit.
type features uint64

// feature returns the bit for one thing that may be true of a site.
func feature(class sitegraph.SiteType, value int) features {
	return 1 << ((3*int(class) + value) % 64)
}

func linkFeature(class sitegraph.SiteType, bound bool) features {
	if bound {
		return feature(class, 1)
	}
	return feature(class, 0)
}

func stateFeature(class sitegraph.SiteType, state sitegraph.State) features {
	if state == 0 {
		return 0
	}
	const stride = 33 // sends further states far from the bits of the next sites
	return feature(class, 2+stride*int(state-1))
}

// Add adds a pattern, under a number of the caller's.
func (ix *Index) Add(number int, p *Pattern) {
	entry := indexEntry{pattern: number}
	if len(p.roots) == 0 {
		ix.empty = append(ix.empty, entry.pattern)
		return
	}
	root := p.agents[p.roots[0]]
	for _, s := range p.sites[root.first:root.end] {
		test := s.tests[lhs]
		entry.needs |= stateFeature(s.class, test.state)
		if test.link != sitegraph.Untested {
			entry.needs |= linkFeature(s.class, test.link != sitegraph.Free)
		}
	}
	if ix.byRoot == nil {
		ix.byRoot = map[sitegraph.AgentType][]indexEntry{}
	}
	ix.byRoot[root.typ] = append(ix.byRoot[root.typ], entry)
}

// Candidates lists in order the patterns that may match in x. No other does.
func (ix *Index) Candidates(x *Mixture) []int {
	list := slices.Clone(ix.empty)
	for _, a := range x.agents {
		var has features
		for i := a.first; i < a.end; i++ {
			has |= stateFeature(x.class(i), x.sites[i].state)
			has |= linkFeature(x.class(i), x.sites[i].link != none)
		}
		for _, entry := range ix.byRoot[a.typ] {
			if entry.needs&has == entry.needs {
				list = append(list, entry.pattern)
			}
		}
	}
	slices.Sort(list)
	return slices.Compact(list)
}
