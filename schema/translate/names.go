package translate

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// renaming maps the source's contact graph to one whose names the target allows.
type renaming struct {
	contact *sitegraph.ContactGraph
	agents  []sitegraph.AgentType
	sites   []sitegraph.SiteType
	states  [][]sitegraph.State // by site, from state 0
}

// spelling returns a name that the target allows, and that name itself if it is allowed.
type spelling func(name string) string

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

func word(name string) string {
	return strings.Map(func(r rune) rune {
		if isLetter(r) || '0' <= r && r <= '9' {
			return r
		}
		return '_'
	}, name)
}

func kappaName(name string) string {
	switch name = word(name); {
	case slices.Contains([]string{"_", "do", "repeat", "alarm", "inf", "INF"}, name):
		return name + "_"
	case name[0] != '_' && !isLetter(rune(name[0])):
		return "_" + name
	}
	return name
}

func bnglName(name string) string {
	switch name = word(name); {
	case strings.EqualFold(name, "null") || strings.EqualFold(name, "trash"): // NFsim takes these for nothing
		return name + "_"
	case !isLetter(rune(name[0])):
		return "x" + name
	}
	return name
}

// respell returns a different, allowed name for each of names. One that is allowed
// and not repeated stays as it is. Repeated ones are numbered.
func respell(names []string, spell spelling) []string {
	uses, taken := map[string]int{}, map[string]bool{}
	for _, name := range names {
		uses[name]++
	}
	stays := func(name string) bool { return uses[name] == 1 && spell(name) == name }
	for _, name := range names {
		taken[name] = stays(name)
	}
	spelt, rank := slices.Clone(names), map[string]int{}
	for i, name := range names {
		if stays(name) {
			continue
		}
		base := spell(name)
		if rank[name]++; uses[name] > 1 {
			base += strconv.Itoa(rank[name])
		}
		spelt[i] = base
		for n := 2; taken[spelt[i]]; n++ {
			spelt[i] = base + "_" + strconv.Itoa(n)
		}
		taken[spelt[i]] = true
	}
	return spelt
}

// spelt holds the target's names, by the source's numbers.
type spelt struct {
	agents, sites []string
	states        [][]string
}

func (t *translator) spellNames() spelt {
	contact, name, state := t.source.Contact, spelling(bnglName), spelling(word)
	if t.toKappa() {
		name, state = kappaName, kappaName
	}
	var names spelt
	for a := range sitegraph.AgentType(contact.NumAgentTypes()) {
		names.agents = append(names.agents, contact.AgentName(a))
		var sites []string
		for s := range contact.Sites(a) {
			sites = append(sites, contact.SiteName(s))
			names.states = append(names.states, respell(contact.States(s), state))
		}
		names.sites = append(names.sites, respell(sites, name)...)
	}
	names.agents = respell(names.agents, name)
	return names
}

// agents declares the agents under their new names, in the written order.
func (t *translator) agents() {
	contact, names := t.source.Contact, t.spellNames()
	note := func(what, from, to string) {
		if from != to {
			t.notes = append(t.notes, fmt.Sprintf("Renamed: %s is now %s.", what, to))
		}
	}
	var signatures []sitegraph.Signature
	for _, agent := range t.source.Agents {
		t.plain(agent.Statement)
		a, _ := contact.Agent(agent.Name)
		signature, rank := sitegraph.Signature{Name: names.agents[a]}, map[string]sitegraph.SiteType{}
		note("agent "+agent.Name, agent.Name, signature.Name)
		for _, site := range agent.Sites {
			s, _ := contact.Site(a, site.Name)
			s += rank[site.Name]
			rank[site.Name]++
			where := fmt.Sprintf("site %s of %s", contact.SiteLabel(s), agent.Name)
			renamed := sitegraph.SiteSignature{Name: names.sites[s]}
			note(where, site.Name, renamed.Name)
			for _, state := range site.States {
				i, _ := contact.State(s, state)
				renamed.States = append(renamed.States, names.states[s][i-1])
				note("state "+state+" of "+where, state, names.states[s][i-1])
			}
			signature.Sites = append(signature.Sites, renamed)
		}
		signatures = append(signatures, signature)
		t.out.Agents = append(t.out.Agents, &model.Agent{Statement: model.Statement{Pos: agent.Pos}, Signature: signature})
	}
	t.out.Contact = sitegraph.NewContactGraph(signatures)
	t.renaming = newRenaming(contact, t.out.Contact, names)
}

// newRenaming also gives to the bond types of from.
func newRenaming(from, to *sitegraph.ContactGraph, names spelt) *renaming {
	r := &renaming{contact: to}
	for a := range sitegraph.AgentType(from.NumAgentTypes()) {
		agent, _ := to.Agent(names.agents[a])
		r.agents = append(r.agents, agent)
		for s := range from.Sites(a) {
			site, _ := to.Site(agent, names.sites[s])
			states := []sitegraph.State{0}
			for _, name := range names.states[s] {
				state, _ := to.State(site, name)
				states = append(states, state)
			}
			r.sites, r.states = append(r.sites, site), append(r.states, states)
		}
	}
	for s, site := range r.sites {
		for _, partner := range from.Partners(sitegraph.SiteType(s)) {
			to.AddBond(site, r.sites[partner])
		}
	}
	return r
}

// pattern returns p under the new names.
func (r *renaming) pattern(p model.Pattern) model.Pattern {
	g := sitegraph.New(r.contact)
	for a := range p.Len() {
		if p.Absent(a) {
			g.AddAbsent(r.agents[p.Type(a)])
			continue
		}
		g.Add(r.agents[p.Type(a)])
		for s, site := range p.Sites(a) {
			if site.State = r.states[s][site.State]; site.Link >= sitegraph.BindingType {
				site.To = r.sites[site.To]
			}
			*g.At(a, r.sites[s]) = site
		}
	}
	return model.Pattern{Graph: g, Complexes: p.Complexes}
}
