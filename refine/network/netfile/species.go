package netfile

import (
	"slices"
	"strconv"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// speller writes species as a .net file does, as in @Wall::$L(r!1)@Out.R(l!1).
type speller struct {
	agents []string   // by agent type
	sites  []string   // by site type
	states [][]string // by site type, then by state less one
	open   map[bondEnd]int
}

type bondEnd struct {
	agent int
	site  sitegraph.SiteType
}

func newSpeller(contact *sitegraph.ContactGraph) *speller {
	s := &speller{open: map[bondEnd]int{}}
	agents := namespace{}
	for t := range sitegraph.AgentType(contact.NumAgentTypes()) {
		s.agents = append(s.agents, agents.fresh(asIdentifier(contact.AgentName(t))))
		sites := namespace{}
		for site := range contact.Sites(t) {
			if first := contact.FirstSibling(site); first != site {
				s.sites = append(s.sites, s.sites[first])
			} else {
				s.sites = append(s.sites, sites.fresh(asIdentifier(contact.SiteName(site))))
			}
			s.states = append(s.states, spellStates(contact.States(site)))
		}
	}
	return s
}

func spellStates(states []string) []string {
	names := namespace{}
	var spelt []string
	for _, state := range states {
		spelt = append(spelt, names.fresh(notIdentifier.ReplaceAllString(state, "_")))
	}
	return spelt
}

// appendSpecies appends the text of a species, without the mark of a fixed one unless marked.
func (s *speller) appendSpecies(text []byte, species *network.Species, marked bool) []byte {
	pattern := species.Pattern
	prefix := pattern.Complexes[0].Compartment
	if prefix != "" {
		text = append(text, "@"+prefix+"::"...)
	}
	if marked {
		text = append(text, '$')
	}
	clear(s.open)
	for a := range pattern.Len() {
		if a > 0 {
			text = append(text, '.')
		}
		text = s.appendAgent(text, pattern, a)
		if compartment := pattern.CompartmentOf(a); compartment != prefix {
			text = append(text, "@"+compartment...)
		}
	}
	return text
}

// composition returns the first few types of agent in a species, each after an underscore.
func (s *speller) composition(species *network.Species) string {
	const maxTypes = 4
	var types []sitegraph.AgentType
	for a := range species.Pattern.Len() {
		types = append(types, species.Pattern.Type(a))
	}
	slices.Sort(types)
	types = slices.Compact(types)
	text := ""
	for _, t := range types[:min(len(types), maxTypes)] {
		text += "_" + s.agents[t]
	}
	if len(types) > maxTypes {
		text += "_etc"
	}
	return text
}

func (s *speller) appendAgent(text []byte, g model.Pattern, a int) []byte {
	text = append(text, s.agents[g.Type(a)]...)
	text = append(text, '(')
	start := len(text)
	for t, site := range g.Sites(a) {
		if len(text) > start {
			text = append(text, ',')
		}
		text = append(text, s.sites[t]...)
		if site.State != 0 {
			text = append(text, '~')
			text = append(text, s.states[t][site.State-1]...)
		}
		for i, bond := range g.FurtherBonds {
			if slices.Contains(bond[:], graphs.Port{Agent: a, Site: t}) {
				text = strconv.AppendInt(append(text, '!'), int64(i+1), 10)
			}
		}
		if site.Link != sitegraph.Bond {
			continue
		}
		label, found := s.open[bondEnd{agent: a, site: t}]
		if !found {
			label = len(g.FurtherBonds) + len(s.open) + 1
			s.open[bondEnd{agent: int(site.Peer), site: site.To}] = label
		}
		text = append(text, '!')
		text = strconv.AppendInt(text, int64(label), 10)
	}
	return append(text, ')')
}
