package kappa

import (
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// This file makes the contact graph from the agents' signatures, and looks up names in it.

// declareAgents builds the contact graph. As in KaSim, signatures are inferred
// only if the model declares none.
func (r *reader) declareAgents() {
	eachOf(r, r.declareAgent)
	r.inferred = len(r.types.Agents) == 0
	if r.inferred {
		r.each(func(s *statement) {
			for _, m := range s.mixtures {
				r.infer(m)
			}
		})
		r.statesMet = r.meetStates()
	}
	siteTypes := len(r.types.Agents)
	for _, a := range r.types.Agents {
		siteTypes += len(a.Sites)
		if siteTypes > maxSiteTypes {
			r.abandon(a.Pos, fmt.Sprintf("the model has more than %d types of agent and site", maxSiteTypes),
				"Split it into smaller models.")
		}
		r.addType(a.Agent)
	}
	if !r.Stopped() {
		r.model.Contact = syntax.ContactOf(r.model.Agents)
		eachOf(r, r.declareBonds)
	}
}

func (r *reader) declareAgent(_ *statement, a *signature) {
	t, added := r.types.Agent(a.name.text, a.name.at.in(r.source))
	if !added {
		r.fail(a.name.at, fmt.Sprintf("agent %s is already declared on line %d", quote(t.Name), t.Pos.Line),
			"Keep one declaration, with all its sites.")
		return
	}
	counters := map[string]string{}
	for _, s := range a.sites {
		site, added := t.Site(s.name.text, 0)
		if !added {
			r.fail(s.name.at, "site "+quote(s.name.text)+" is declared twice",
				"In Kappa each site of an agent has a name of its own.")
			continue
		}
		if s.isCounter() {
			counters[s.name.text] = s.extra.counter
		}
		for _, state := range s.extra.states {
			if !t.State(site, state.text) {
				r.fail(state.at, "state "+quote(state.text)+" is declared twice", "Remove one.")
			}
		}
	}
	if len(counters) > 0 {
		r.counters[t.Name] = counters
	}
}

// infer adds to the signatures each agent, site and state that m mentions.
func (r *reader) infer(m mixture) {
	for _, a := range m {
		if a.absent() || len(r.types.Agents) > maxSiteTypes {
			continue
		}
		t, _ := r.types.Agent(a.name.text, a.name.at.in(r.source))
		for _, s := range a.sites {
			if len(t.Sites) > maxSiteTypes {
				return
			}
			site, _ := t.Site(s.name.text, 0)
			t.State(site, s.state.text)
			t.State(site, s.extras().newState.text)
			if partner, owner, _ := strings.Cut(s.link.text, "."); owner != "" { // the link is a binding type
				other, _ := r.types.Agent(owner, s.link.at.in(r.source))
				other.Site(partner, 0)
			}
		}
	}
}

// addType adds an agent type to the model, without its counters.
func (r *reader) addType(a model.Agent) {
	sites := a.Sites
	a.Sites = nil
	for _, s := range sites {
		if len(s.States) > sitegraph.MaxStates {
			r.abandon(a.Pos, fmt.Sprintf("site %s has more than %d states", quote(s.Name), sitegraph.MaxStates),
				"Use a counter.")
		}
		if r.counters[a.Name][s.Name] != "" {
			a.TextOnly = []string{"counter"}
		} else {
			a.Sites = append(a.Sites, s)
		}
	}
	r.model.Agents = append(r.model.Agents, &a)
}

// declareBonds adds the binding types that a signature lists to the contact graph.
func (r *reader) declareBonds(_ *statement, a *signature) {
	contact := r.model.Contact
	t, _ := contact.Agent(a.name.text)
	for _, s := range a.sites {
		from, declared := contact.Site(t, s.name.text)
		for _, link := range s.extra.links {
			if to, ok := r.bindingType(link); ok && declared {
				contact.AddBond(from, to)
				r.listBonds = true
			}
		}
	}
}

// agentType looks up an agent. If there is none, it reports that and returns false.
func (r *reader) agentType(name word) (sitegraph.AgentType, bool) {
	t, found := r.model.Contact.Agent(name.text)
	if !found && !r.misdeclared[name.text] && !r.Stopped() {
		r.fail(name.at, "agent "+quote(name.text)+" is not declared",
			r.suggest(name.text, syntax.AgentNames(r.model.Contact), "Declare it with %agent."))
	}
	return t, found
}

// siteType looks up a site of t, other than a counter. If there is none, it reports that and returns false.
func (r *reader) siteType(t sitegraph.AgentType, name word) (sitegraph.SiteType, bool) {
	contact := r.model.Contact
	s, found := contact.Site(t, name.text)
	if !found && !r.Stopped() {
		names := append(syntax.SiteNames(contact, t), keys(r.counters[contact.AgentName(t)])...)
		r.fail(name.at, "agent "+contact.AgentName(t)+" has no site "+quote(name.text),
			r.suggest(name.text, names, "Add the site to its %agent line."))
	}
	return s, found
}

// bindingType looks up the site that a link site.Agent names. If no such site can bind,
// it reports that and returns false.
func (r *reader) bindingType(link word) (sitegraph.SiteType, bool) {
	partner, owner, _ := strings.Cut(link.text, ".")
	t, found := r.agentType(word{text: owner, at: link.at.right(len(partner) + 1)})
	if !found {
		return 0, false
	}
	if r.counters[owner][partner] != "" {
		r.fail(link.at, quote(partner)+" is a counter, which binds nothing", "Name a site.")
		return 0, false
	}
	return r.siteType(t, word{text: partner, at: link.at})
}

// printSignatures gives each agent its Text. Once one binding type is declared,
// KaSim refuses any pattern with a bond that is not, so then all are listed.
func (r *reader) printSignatures() {
	contact := r.model.Contact
	mentioned := map[sitegraph.SiteType][]sitegraph.SiteType{}
	for bond := range r.mentioned {
		mentioned[bond[0]] = append(mentioned[bond[0]], bond[1])
		mentioned[bond[1]] = append(mentioned[bond[1]], bond[0])
	}
	for i, a := range r.types.Agents {
		t, _ := contact.Agent(a.Name)
		r.out.signature(a.Signature, func(site string) {
			if counter := r.counters[a.Name][site]; counter != "" {
				r.out.Put("{", counter, "}")
			} else if r.listBonds {
				s, _ := contact.Site(t, site)
				partners := slices.Concat(contact.Partners(s), mentioned[s])
				slices.Sort(partners)
				list(&r.out, "[", slices.Compact(partners), "]", func(to sitegraph.SiteType) string {
					return contact.SiteName(to) + "." + contact.AgentName(contact.Owner(to))
				})
			}
		})
		r.model.Agents[i].Text = r.out.Take()
	}
}
