package mixture

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Index finds, among many patterns, the few that may match in a mixture.
type Index struct {
	byRoot map[sitegraph.AgentType][]entry
	always []int // those with no agent
	size   int
}

type entry struct {
	needs   features
	pattern int
}

// features is a lossy set of the links and states of one agent.
type features uint64

// feature stands for one answer of a site: a state, or free, or bound.
func feature(class sitegraph.SiteType, answer int) features {
	return 1 << ((3*int(class) + answer) % 64)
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
	return feature(class, 2+33*int(state-1))
}

// Add adds a pattern. Patterns are numbered from 0 as they are added.
func (ix *Index) Add(p *Pattern) {
	e := entry{pattern: ix.size}
	if ix.size++; len(p.roots) == 0 {
		ix.always = append(ix.always, e.pattern)
		return
	}
	root := p.members[p.roots[0]]
	for _, q := range p.ports[root.first:root.end] {
		e.needs |= stateFeature(q.class, q.tests[0].state)
		if link := q.tests[0].link; link != sitegraph.Untested {
			e.needs |= linkFeature(q.class, link != sitegraph.Free)
		}
	}
	if ix.byRoot == nil {
		ix.byRoot = map[sitegraph.AgentType][]entry{}
	}
	ix.byRoot[root.typ] = append(ix.byRoot[root.typ], e)
}

// Candidates lists in order the patterns that may match in x. No other does.
func (ix *Index) Candidates(x *Mixture) []int {
	list := slices.Clone(ix.always)
	for _, a := range x.agents {
		var has features
		for i := a.first; i < a.end; i++ {
			has |= stateFeature(x.class(i), x.sites[i].state) | linkFeature(x.class(i), x.sites[i].link != none)
		}
		for _, e := range ix.byRoot[a.typ] {
			if e.needs&^has == 0 {
				list = append(list, e.pattern)
			}
		}
	}
	slices.Sort(list)
	return slices.Compact(list)
}
