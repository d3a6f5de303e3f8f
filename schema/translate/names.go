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
	// The names in the target, by the source's numbers.
	agents, sites []string
	states        [][]string // by site, with state 1 first
	// siteTypes has the target's number for each site.
	siteTypes []sitegraph.SiteType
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

// translateAgents declares the agents under their new names, and sets t.renaming.
func (t *translator) translateAgents() {
	allowedName, allowedState := bnglName, alphanumeric
	if t.toKappa() {
		allowedName, allowedState = kappaName, kappaName
	}
	contact, r := t.source.Contact, &t.renaming
	for a := range sitegraph.AgentType(contact.NumAgentTypes()) {
		r.agents = append(r.agents, contact.AgentName(a))
		var sites []string
		for s := range contact.Sites(a) {
			sites = append(sites, contact.SiteName(s))
			r.states = append(r.states, distinctNames(contact.States(s), allowedState))
		}
		r.sites = append(r.sites, distinctNames(sites, allowedName)...)
	}
	r.agents = distinctNames(r.agents, allowedName)

	var signatures []sitegraph.Signature
	notes := len(t.notes)
	for _, agent := range t.source.Agents {
		t.refuseSourceOnly(agent.Statement)
		renamed := &model.Agent{Statement: model.Statement{Pos: agent.Pos}, Signature: t.renameSignature(agent.Signature)}
		signatures = append(signatures, renamed.Signature)
		t.out.Agents = append(t.out.Agents, renamed)
	}
	if len(t.notes) == notes { // no name changes, so the two models can share their graphs
		r.contact, t.out.Contact = contact, contact
		return
	}
	r.contact = sitegraph.NewContactGraph(signatures)
	for s, name := range r.sites {
		agent, _ := r.contact.Agent(r.agents[contact.Owner(sitegraph.SiteType(s))])
		site, _ := r.contact.Site(agent, name)
		r.siteTypes = append(r.siteTypes, site)
	}
	for s, site := range r.siteTypes {
		for _, partner := range contact.Partners(sitegraph.SiteType(s)) {
			r.contact.AddBond(site, r.siteTypes[partner])
		}
	}
	t.out.Contact = r.contact
}

// renameSignature keeps the written order of sites and states, and notes each name that changes.
func (t *translator) renameSignature(agent sitegraph.Signature) sitegraph.Signature {
	renamed := func(what, from, to string) string {
		if from != to {
			t.notef("Renamed: %s is now %s.", what, to)
		}
		return to
	}
	contact, r := t.source.Contact, &t.renaming
	a, _ := contact.Agent(agent.Name)
	signature := sitegraph.Signature{Name: renamed("agent "+agent.Name, agent.Name, r.agents[a])}
	earlierSiblings := map[string]sitegraph.SiteType{}
	for _, site := range agent.Sites {
		firstSibling, _ := contact.Site(a, site.Name)
		s := firstSibling + earlierSiblings[site.Name]
		earlierSiblings[site.Name]++
		where := fmt.Sprintf("site %s of %s", contact.SiteLabel(s), agent.Name)
		declared := sitegraph.SiteSignature{Name: renamed(where, site.Name, r.sites[s])}
		for _, state := range site.States {
			number, _ := contact.State(s, state)
			declared.States = append(declared.States, renamed("state "+state+" of "+where, state, r.states[s][number-1]))
		}
		signature.Sites = append(signature.Sites, declared)
	}
	return signature
}

// pattern returns p under the new names.
func (r *renaming) pattern(p model.Pattern) model.Pattern {
	if p.Contact() == r.contact {
		return model.Pattern{Graph: p.Graph, Complexes: p.Complexes}
	}
	g := sitegraph.New(r.contact)
	for a := range p.Len() {
		agent, _ := r.contact.Agent(r.agents[p.Type(a)])
		if p.Absent(a) {
			g.AddAbsent(agent)
			continue
		}
		g.Add(agent)
		for s, site := range p.Sites(a) {
			at := r.siteTypes[s]
			if site.State != 0 {
				site.State, _ = r.contact.State(at, r.states[s][site.State-1])
			}
			if site.Link >= sitegraph.BindingType {
				site.To = r.siteTypes[site.To]
			}
			*g.At(a, at) = site
		}
	}
	return model.Pattern{Graph: g, Complexes: p.Complexes}
}
