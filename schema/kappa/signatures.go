package kappa

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// agentType is a signature, declared or inferred.
type agentType struct {
	declaration agent
	pos         model.Pos
	id          sitegraph.AgentType
	sites       map[string]*siteType
}

type siteType struct {
	id     sitegraph.SiteType // unless it is a counter
	more   *siteMore          // that of the declaration
	states map[string]bool
	seen   *agent // the last agent that mentioned it
	warned bool
}

func (s *siteType) counter() bool { return s.more.counter != "" }

func (r *reader) addType(name word) *agentType {
	t := &agentType{declaration: agent{name: name}, pos: r.pos(name.at), sites: map[string]*siteType{}}
	r.types[name.text], r.typeOrder = t, append(r.typeOrder, t)
	return t
}

// site returns the site called name, which is added if it is new.
func (t *agentType) site(name word) *siteType {
	if t.sites[name.text] == nil {
		more := &siteMore{}
		t.sites[name.text] = &siteType{more: more}
		t.declaration.sites = append(t.declaration.sites, site{name: name, more: more})
	}
	return t.sites[name.text]
}

// addState reports whether the state is new.
func (s *siteType) addState(state word) bool {
	if state.text == "" || s.states[state.text] {
		return false
	}
	if s.states == nil {
		s.states = map[string]bool{}
	}
	s.states[state.text], s.more.states = true, append(s.more.states, state)
	return true
}

// declareAgents builds the contact graph. As in KaSim, signatures are inferred
// only if the model declares none.
func (r *reader) declareAgents() {
	r.each(func(s *statement) {
		if b, ok := s.body.(*signature); ok {
			r.declareAgent(b.agent)
		}
	})
	if r.inferred = len(r.types) == 0; r.inferred {
		r.each(func(s *statement) {
			for _, m := range s.mixtures {
				r.infer(m)
			}
		})
	}
	signatures, sites := r.signatures(), len(r.types)
	for _, t := range r.typeOrder {
		if sites += len(t.sites); sites > maxSiteTypes && !r.abandoned {
			r.errors = append(r.errors, &model.Diagnostic{Pos: t.pos,
				Cause: fmt.Sprintf("the model has more than %d types of agent and site", maxSiteTypes), Remedy: "Split it into smaller models."})
			r.abandoned = true
		}
	}
	if r.abandoned {
		return
	}
	r.m.Contact = sitegraph.NewContactGraph(signatures)
	for _, t := range r.typeOrder {
		t.id, _ = r.m.Contact.Agent(t.declaration.name.text)
		for s := range r.m.Contact.Sites(t.id) {
			t.sites[r.m.Contact.SiteName(s)].id = s
		}
	}
	for _, t := range r.typeOrder {
		r.source = t.pos.Source
		for _, s := range t.declaration.sites {
			for _, link := range s.more.links {
				if to, ok := r.bindingType(link); ok {
					r.m.Contact.AddBond(t.sites[s.name.text].id, to)
					r.listBonds = true
				}
			}
		}
	}
}

func (r *reader) declareAgent(a agent) {
	if first := r.types[a.name.text]; first != nil {
		r.fail(a.name.at, fmt.Sprintf("agent %s is already declared on line %d", show(a.name.text), first.pos.Line), "Keep one declaration, with all its sites.")
		return
	}
	t := r.addType(a.name)
	for _, s := range a.sites {
		if t.sites[s.name.text] != nil {
			r.fail(s.name.at, "site "+show(s.name.text)+" is declared twice", "In Kappa each site of an agent has a name of its own.")
			continue
		}
		declared := t.site(s.name)
		declared.more.links, declared.more.counter = s.more.links, s.more.counter
		for _, state := range s.more.states {
			if !declared.addState(state) {
				r.fail(state.at, "state "+show(state.text)+" is declared twice", "Remove one.")
			}
		}
	}
}

func (r *reader) infer(m mixture) {
	typeOf := func(name word) *agentType {
		if t := r.types[name.text]; t != nil {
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
			if inferred.addState(s.state); s.more != nil {
				inferred.addState(s.more.newState)
			}
			if partner, owner, _ := strings.Cut(s.link.text, "."); owner != "" {
				typeOf(word{owner, s.link.at}).site(word{partner, s.link.at})
			}
		}
	}
}

// signatures adds the agents to the model. Counters are not among their sites.
func (r *reader) signatures() []sitegraph.Signature {
	var signatures []sitegraph.Signature
	for _, t := range r.typeOrder {
		a := &model.Agent{Statement: model.Statement{Pos: t.pos}, Signature: sitegraph.Signature{Name: t.declaration.name.text}}
		for _, s := range t.declaration.sites {
			if s.counter() {
				a.Only = []string{"counter"}
				continue
			}
			if r.source = t.pos.Source; len(s.more.states) > sitegraph.MaxStates {
				r.fail(t.declaration.name.at, fmt.Sprintf("site %s has more than %d states", show(s.name.text), sitegraph.MaxStates), "Use a counter.")
				r.abandoned = true
			}
			a.Sites = append(a.Sites, sitegraph.SiteSignature{Name: s.name.text, States: texts(s.more.states)})
		}
		r.m.Agents, signatures = append(r.m.Agents, a), append(signatures, a.Signature)
	}
	return signatures
}

func texts(words []word) []string {
	var texts []string
	for _, w := range words {
		texts = append(texts, w.text)
	}
	return texts
}

// useContact takes its signatures from a contact graph, which may be of BNGL.
// Repeated sites that the pattern mentions are given their labels in turn.
func (r *reader) useContact(contact *sitegraph.ContactGraph, pattern mixture) {
	r.m.Contact = contact
	for a := range sitegraph.AgentType(contact.NumAgentTypes()) {
		t := r.addType(word{text: contact.AgentName(a)})
		t.id = a
		for s := range contact.Sites(a) {
			name := contact.SiteName(s)
			if contact.FirstSibling(s) != s {
				name = contact.SiteLabel(s)
			}
			t.site(word{text: name}).id = s
		}
	}
	for _, a := range pattern {
		mentions := map[string]int{}
		for i, s := range a.sites {
			mentions[s.name.text]++
			if label := fmt.Sprintf("%s#%d", s.name.text, mentions[s.name.text]); r.types[a.name.text] != nil && r.types[a.name.text].sites[label] != nil {
				a.sites[i].name.text = label
			}
		}
	}
}

func (r *reader) agentType(name word) *agentType {
	t := r.types[name.text]
	if t == nil && !r.lost[name.text] && !r.full() {
		r.fail(name.at, "agent "+show(name.text)+" is not declared", r.suggest(name.text, slices.Collect(maps.Keys(r.types)), "Declare it with %agent."))
	}
	return t
}

func (r *reader) siteType(t *agentType, name word) *siteType {
	s := t.sites[name.text]
	if s == nil && !r.full() {
		r.fail(name.at, "agent "+t.declaration.name.text+" has no site "+show(name.text),
			r.suggest(name.text, slices.Collect(maps.Keys(t.sites)), "Add the site to its %agent line."))
	}
	return s
}

func (r *reader) bindingType(link word) (sitegraph.SiteType, bool) {
	partner, owner, _ := strings.Cut(link.text, ".")
	t := r.agentType(word{owner, place{link.at.line, link.at.column + int32(len(partner)) + 1}})
	if t == nil {
		return 0, false
	}
	s := r.siteType(t, word{partner, link.at})
	if s == nil {
		return 0, false
	}
	if s.counter() {
		r.fail(link.at, show(partner)+" is a counter, which binds nothing", "Name a site.")
	}
	return s.id, !s.counter()
}

// writeSignatures gives each agent its text. Once one binding type is declared,
// KaSim refuses any pattern with a bond that is not, so then all are listed.
func (r *reader) writeSignatures() {
	contact := r.m.Contact
	extra := map[sitegraph.SiteType][]sitegraph.SiteType{}
	for bond := range r.mentioned {
		if !contact.CanBind(bond[0], bond[1]) {
			extra[bond[0]], extra[bond[1]] = append(extra[bond[0]], bond[1]), append(extra[bond[1]], bond[0])
		}
	}
	for i, t := range r.typeOrder {
		for _, s := range t.declaration.sites {
			if s.more.links = nil; !r.listBonds || s.counter() {
				continue
			}
			id := t.sites[s.name.text].id
			partners := slices.Concat(contact.Partners(id), extra[id])
			slices.Sort(partners)
			for _, to := range slices.Compact(partners) {
				s.more.links = append(s.more.links, word{text: contact.SiteName(to) + "." + contact.AgentName(contact.Owner(to))})
			}
		}
		r.out.signature(t.declaration)
		r.m.Agents[i].Text = r.out.take()
	}
}
