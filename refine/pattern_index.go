package refine

// This file finds the few patterns that a generator could make or break, so that a model with
// many of both does not lay each pattern on each generator.

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// patternIndex lists the patterns that make each mention.
type patternIndex map[mention][]*Pattern

// mention is one thing that a pattern says of an agent: that it exists, with no site; or the
// state of a site; or its partner; or, with neither, that it is free or bound. Sites are
// first siblings, or noSite.
type mention struct {
	agent         sitegraph.AgentType
	site, partner sitegraph.SiteType
	state         sitegraph.State
}

const noSite = -1

func (index patternIndex) add(pattern *Pattern) {
	g, contact := pattern.Graph, pattern.Graph.Contact()
	note := func(m mention) { index[m] = append(index[m], pattern) }
	for a := range g.Len() {
		bare := true
		for s, site := range g.Sites(a) {
			bare = false
			m := mention{agent: g.Type(a), site: contact.FirstSibling(s), partner: noSite}
			if site.State != 0 {
				note(m.inState(site.State))
			}
			if site.Link >= sitegraph.BindingType {
				m.partner = contact.FirstSibling(site.To)
			}
			if site.Link != sitegraph.Untested {
				note(m)
			}
		}
		if bare {
			note(mention{agent: g.Type(a), site: noSite, partner: noSite})
		}
	}
}

func (m mention) inState(state sitegraph.State) mention {
	m.state = state
	return m
}

// candidates returns the patterns that mention something that g makes true or false, once each
// and in the order of their keys. Only those need be laid on g.
func (index patternIndex) candidates(g *Generator) []*Pattern {
	var patterns []*Pattern
	for _, side := range g.sides() {
		for a := range side.Len() {
			for _, m := range g.changedMentions(side, a) {
				patterns = append(patterns, index[m]...)
			}
		}
	}
	slices.SortFunc(patterns, func(a, b *Pattern) int { return cmp.Compare(a.Key, b.Key) })
	return slices.Compact(patterns)
}

// changedMentions lists those that may hold of agent a on one side of g, and not on the other.
func (g *Generator) changedMentions(side *sitegraph.Graph, a int) []mention {
	if side.Absent(a) {
		return nil
	}
	contact, whole := side.Contact(), g.action().CreatesOrDeletes(a)
	var mentions []mention
	if whole {
		mentions = append(mentions, mention{agent: side.Type(a), site: noSite, partner: noSite})
	}
	for s := range contact.Sites(side.Type(a)) {
		m := mention{agent: side.Type(a), site: contact.FirstSibling(s), partner: noSite}
		link, state := g.action().Changes(a, s)
		if state || whole {
			for _, c := range side.StateCases([]sitegraph.Site{*side.At(a, s)}, a, s) {
				mentions = append(mentions, m.inState(c.State))
			}
		}
		if link || whole {
			mentions = append(mentions, m)
			for _, c := range side.LinkCasesUpToSiblings([]sitegraph.Site{*side.At(a, s)}, a, s) {
				if c.Link >= sitegraph.BindingType {
					m.partner = contact.FirstSibling(c.To)
					mentions = append(mentions, m)
				}
			}
		}
	}
	return mentions
}
