package kappa

import (
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// This file makes the contact graph from the agents' signatures, and looks up names in it.

// agentType is a signature, declared or inferred.
type agentType struct {
	declaration agent // with the sites in the order of their first mention
	pos         model.Pos
	id          sitegraph.AgentType
	sites       map[string]*siteType
}

// siteType is one site of a signature.
type siteType struct {
	id     sitegraph.SiteType // unless it is a counter
	extra  *siteExtra         // shared with the site in the declaration
	states map[string]bool
	seen   bool // the agent being built has mentioned it already
	warned bool // there has been a warning about its default state
}

func (s *siteType) isCounter() bool { return s.extra.counter != "" }

func (r *reader) addType(name word) *agentType {
	t := &agentType{declaration: agent{name: name}, pos: name.at.in(r.source), sites: map[string]*siteType{}}
	r.types[name.text] = t
	r.typeOrder = append(r.typeOrder, t)
	return t
}

// site returns the site called name, which is added if it is new.
func (t *agentType) site(name word) *siteType {
	if t.sites[name.text] == nil {
		extra := &siteExtra{}
		t.sites[name.text] = &siteType{extra: extra}
		t.declaration.sites = append(t.declaration.sites, site{name: name, extra: extra})
	}
	return t.sites[name.text]
}

// addState adds a state, unless it is empty or known already. It reports whether it did.
func (s *siteType) addState(state word) bool {
	if state.text == "" || s.states[state.text] {
		return false
	}
	if s.states == nil {
		s.states = map[string]bool{}
	}
	s.states[state.text] = true
	s.extra.states = append(s.extra.states, state)
	return true
}

// declareAgents builds the contact graph. As in KaSim, signatures are inferred
// only if the model declares none.
func (r *reader) declareAgents() {
	eachOf(r, r.declareAgent)
	r.inferred = len(r.types) == 0
	if r.inferred {
		r.each(func(s *statement) {
			for _, m := range s.mixtures {
				r.infer(m)
			}
		})
	}
	signatures := r.addAgents()
	r.checkSiteTypeLimit()
	if r.abandoned {
		return
	}
	contact := sitegraph.NewContactGraph(signatures)
	r.model.Contact = contact
	for _, t := range r.typeOrder {
		t.id, _ = contact.Agent(t.declaration.name.text)
		for s := range contact.Sites(t.id) {
			t.sites[contact.SiteName(s)].id = s
		}
	}
	r.declareBonds()
}

func (r *reader) declareAgent(_ *statement, a *signature) {
	if first, ok := r.types[a.name.text]; ok {
		r.fail(a.name.at, fmt.Sprintf("agent %s is already declared on line %d", quote(a.name.text), first.pos.Line),
			"Keep one declaration, with all its sites.")
		return
	}
	t := r.addType(a.name)
	for _, s := range a.sites {
		if t.sites[s.name.text] != nil {
			r.fail(s.name.at, "site "+quote(s.name.text)+" is declared twice",
				"In Kappa each site of an agent has a name of its own.")
			continue
		}
		declared := t.site(s.name)
		declared.extra.links = s.extra.links
		declared.extra.counter = s.extra.counter
		for _, state := range s.extra.states {
			if !declared.addState(state) {
				r.fail(state.at, "state "+quote(state.text)+" is declared twice", "Remove one.")
			}
		}
	}
}

// infer adds to the signatures each agent, site and state that m mentions.
func (r *reader) infer(m mixture) {
	typeOf := func(name word) *agentType {
		if t, ok := r.types[name.text]; ok {
			return t
		}
		return r.addType(name)
	}
	for _, a := range m {
		if a.absent() || len(r.types) > maxSiteTypes {
			continue
		}
		t := typeOf(a.name)
		for _, s := range a.sites {
			if len(t.sites) > maxSiteTypes {
				return
			}
			inferred := t.site(s.name)
			inferred.addState(s.state)
			if s.extra != nil {
				inferred.addState(s.extra.newState)
			}
			partner, owner, _ := strings.Cut(s.link.text, ".")
			if owner != "" { // the link is a binding type
				typeOf(word{text: owner, at: s.link.at}).site(word{text: partner, at: s.link.at})
			}
		}
	}
}

// addAgents adds the agents to the model, and returns their signatures. Counters are not
// among their sites.
func (r *reader) addAgents() []sitegraph.Signature {
	var signatures []sitegraph.Signature
	for _, t := range r.typeOrder {
		r.source = t.pos.Source
		name := t.declaration.name
		a := &model.Agent{Statement: model.Statement{Pos: t.pos}, Signature: sitegraph.Signature{Name: name.text}}
		for _, s := range t.declaration.sites {
			if s.isCounter() {
				a.TextOnly = []string{"counter"}
				continue
			}
			if len(s.extra.states) > sitegraph.MaxStates {
				cause := fmt.Sprintf("site %s has more than %d states", quote(s.name.text), sitegraph.MaxStates)
				r.fail(name.at, cause, "Use a counter.")
				r.abandoned = true
			}
			declared := sitegraph.SiteSignature{Name: s.name.text}
			for _, state := range s.extra.states {
				declared.States = append(declared.States, state.text)
			}
			a.Sites = append(a.Sites, declared)
		}
		r.model.Agents = append(r.model.Agents, a)
		signatures = append(signatures, a.Signature)
	}
	return signatures
}

// checkSiteTypeLimit abandons reading at the agent whose sites pass maxSiteTypes.
func (r *reader) checkSiteTypeLimit() {
	total := len(r.types)
	for _, t := range r.typeOrder {
		total += len(t.sites)
		if total > maxSiteTypes && !r.abandoned {
			r.Fail(t.pos, fmt.Sprintf("the model has more than %d types of agent and site", maxSiteTypes),
				"Split it into smaller models.")
			r.abandoned = true
		}
	}
}

// declareBonds adds the binding types that the signatures list to the contact graph.
func (r *reader) declareBonds() {
	for _, t := range r.typeOrder {
		r.source = t.pos.Source
		for _, s := range t.declaration.sites {
			for _, link := range s.extra.links {
				if to, ok := r.bindingType(link); ok {
					r.model.Contact.AddBond(t.sites[s.name.text].id, to)
					r.listBonds = true
				}
			}
		}
	}
}

// agentType looks up an agent. If there is none, it reports that and returns nil.
func (r *reader) agentType(name word) *agentType {
	t := r.types[name.text]
	if t == nil && !r.misdeclared[name.text] && !r.Stopped() {
		r.fail(name.at, "agent "+quote(name.text)+" is not declared",
			r.suggest(name.text, keys(r.types), "Declare it with %agent."))
	}
	return t
}

// siteType looks up a site of t. If there is none, it reports that and returns nil.
func (r *reader) siteType(t *agentType, name word) *siteType {
	s := t.sites[name.text]
	if s == nil && !r.Stopped() {
		r.fail(name.at, "agent "+t.declaration.name.text+" has no site "+quote(name.text),
			r.suggest(name.text, keys(t.sites), "Add the site to its %agent line."))
	}
	return s
}

// bindingType looks up the site that a link site.Agent names. If no such site can bind,
// it reports that and returns false.
func (r *reader) bindingType(link word) (sitegraph.SiteType, bool) {
	partner, owner, _ := strings.Cut(link.text, ".")
	t := r.agentType(word{text: owner, at: link.at.right(len(partner) + 1)})
	if t == nil {
		return 0, false
	}
	s := r.siteType(t, word{text: partner, at: link.at})
	if s == nil {
		return 0, false
	}
	if s.isCounter() {
		r.fail(link.at, quote(partner)+" is a counter, which binds nothing", "Name a site.")
		return 0, false
	}
	return s.id, true
}

// printSignatures gives each agent its Text. Once one binding type is declared,
// KaSim refuses any pattern with a bond that is not, so then all are listed.
func (r *reader) printSignatures() {
	contact := r.model.Contact
	onlyTested := map[sitegraph.SiteType][]sitegraph.SiteType{} // partners that the contact graph lacks
	for bond := range r.mentioned {
		a, b := bond[0], bond[1]
		if !contact.CanBind(a, b) {
			onlyTested[a] = append(onlyTested[a], b)
			onlyTested[b] = append(onlyTested[b], a)
		}
	}
	for i, t := range r.typeOrder {
		for _, s := range t.declaration.sites {
			s.extra.links = nil
			if !r.listBonds || s.isCounter() {
				continue
			}
			id := t.sites[s.name.text].id
			partners := slices.Concat(contact.Partners(id), onlyTested[id])
			slices.Sort(partners)
			for _, to := range slices.Compact(partners) {
				link := contact.SiteName(to) + "." + contact.AgentName(contact.Owner(to))
				s.extra.links = append(s.extra.links, word{text: link})
			}
		}
		r.out.signature(t.declaration)
		r.model.Agents[i].Text = r.out.take()
	}
}
