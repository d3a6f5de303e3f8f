package translate

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// renaming maps the source's contact graph to one whose names the target allows.
type renaming struct {
	contact *sitegraph.ContactGraph
	// The rest is indexed by the source's numbers.
	agents []sitegraph.AgentType
	sites  []sitegraph.SiteType
	states [][]sitegraph.State // by site and then by state, where 0 is untested
}

// alphanumeric replaces by an underscore each character that is no ASCII letter or digit.
func alphanumeric(name string) string {
	return strings.Map(func(r rune) rune {
		if r < utf8.RuneSelf && (syntax.IsLetter(byte(r)) || syntax.IsDigit(byte(r))) {
			return r
		}
		return '_'
	}, name)
}

// kappaName returns name if Kappa allows it, and else a similar one that it does.
func kappaName(name string) string {
	name = alphanumeric(name)
	switch {
	case slices.Contains([]string{"_", "do", "repeat", "alarm", "inf", "INF"}, name):
		return name + "_"
	case syntax.IsDigit(name[0]):
		return "_" + name
	}
	return name
}

// bnglName is like kappaName, for the molecules and sites of BNGL.
func bnglName(name string) string {
	name = alphanumeric(name)
	switch {
	case strings.EqualFold(name, "null") || strings.EqualFold(name, "trash"): // NFsim takes these for nothing
		return name + "_"
	case !syntax.IsLetter(name[0]):
		return "x" + name
	}
	return name
}

// distinctNames returns a different, allowed name for each of names, given a function
// that makes one allowed. A name that is allowed and not repeated stays as it is.
// Repeated ones are numbered.
func distinctNames(names []string, allowed func(string) string) []string {
	uses := map[string]int{}
	for _, name := range names {
		uses[name]++
	}
	stays := func(name string) bool { return uses[name] == 1 && allowed(name) == name }
	taken := map[string]bool{}
	for _, name := range names {
		taken[name] = stays(name)
	}
	result := slices.Clone(names)
	rank := map[string]int{}
	for i, name := range names {
		if stays(name) {
			continue
		}
		base := allowed(name)
		if uses[name] > 1 {
			rank[name]++
			base += strconv.Itoa(rank[name])
		}
		candidate := base
		for n := 2; taken[candidate]; n++ {
			candidate = base + "_" + strconv.Itoa(n)
		}
		taken[candidate] = true
		result[i] = candidate
	}
	return result
}

// targetNames holds the names in the target, by the source's numbers.
type targetNames struct {
	agents, sites []string
	states        [][]string // by site, with state 1 first
}

func (t *translator) chooseNames() targetNames {
	allowedName, allowedState := bnglName, alphanumeric
	if t.toKappa() {
		allowedName, allowedState = kappaName, kappaName
	}
	contact := t.source.Contact
	var names targetNames
	var agents []string
	for a := range sitegraph.AgentType(contact.NumAgentTypes()) {
		agents = append(agents, contact.AgentName(a))
		var sites []string
		for s := range contact.Sites(a) {
			sites = append(sites, contact.SiteName(s))
			names.states = append(names.states, distinctNames(contact.States(s), allowedState))
		}
		names.sites = append(names.sites, distinctNames(sites, allowedName)...)
	}
	names.agents = distinctNames(agents, allowedName)
	return names
}

// translateAgents declares the agents under their new names, and sets t.renaming.
func (t *translator) translateAgents() {
	names := t.chooseNames()
	var signatures []sitegraph.Signature
	for _, agent := range t.source.Agents {
		t.refuseSourceOnly(agent.Statement)
		signature := t.renameSignature(agent.Signature, names)
		signatures = append(signatures, signature)
		renamed := &model.Agent{Statement: model.Statement{Pos: agent.Pos}, Signature: signature}
		t.out.Agents = append(t.out.Agents, renamed)
	}
	t.out.Contact = sitegraph.NewContactGraph(signatures)
	t.renaming = newRenaming(t.source.Contact, t.out.Contact, names)
}

// renameSignature keeps the written order of sites and states, and notes each name that changes.
func (t *translator) renameSignature(agent sitegraph.Signature, names targetNames) sitegraph.Signature {
	note := func(what, from, to string) {
		if from != to {
			t.notef("Renamed: %s is now %s.", what, to)
		}
	}
	contact := t.source.Contact
	a, _ := contact.Agent(agent.Name)
	signature := sitegraph.Signature{Name: names.agents[a]}
	note("agent "+agent.Name, agent.Name, signature.Name)
	earlierSiblings := map[string]sitegraph.SiteType{}
	for _, site := range agent.Sites {
		firstSibling, _ := contact.Site(a, site.Name)
		s := firstSibling + earlierSiblings[site.Name]
		earlierSiblings[site.Name]++
		where := fmt.Sprintf("site %s of %s", contact.SiteLabel(s), agent.Name)
		renamed := sitegraph.SiteSignature{Name: names.sites[s]}
		note(where, site.Name, renamed.Name)
		for _, state := range site.States {
			number, _ := contact.State(s, state)
			name := names.states[s][number-1]
			renamed.States = append(renamed.States, name)
			note("state "+state+" of "+where, state, name)
		}
		signature.Sites = append(signature.Sites, renamed)
	}
	return signature
}

// newRenaming matches two contact graphs by the given names. It also copies the bond
// types of the first to the second.
func newRenaming(from, to *sitegraph.ContactGraph, names targetNames) *renaming {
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
			r.sites = append(r.sites, site)
			r.states = append(r.states, states)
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
			site.State = r.states[s][site.State]
			if site.Link >= sitegraph.BindingType {
				site.To = r.sites[site.To]
			}
			*g.At(a, r.sites[s]) = site
		}
	}
	return model.Pattern{Graph: g, Complexes: p.Complexes}
}
