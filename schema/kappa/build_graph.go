package kappa

import (
	"fmt"
	"strings"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// bondEnd is the latest mention of a bond number.
type bondEnd struct {
	agent  int
	site   sitegraph.SiteType
	closed bool // it is the second end
}

// graph builds the site graph of m. If m has errors, it reports them and returns nil.
// A placeholder takes its type from the opposite side of the rule.
func (r *reader) graph(m, opposite mixture) *sitegraph.Graph {
	g := sitegraph.New(r.model.Contact)
	bonds := map[string]bondEnd{}
	ok := true
	for i := range m {
		a := &m[i]
		name := a.name
		if a.absent() {
			name = opposite[i].name
		}
		t, found := r.agentType(name)
		switch {
		case !found || !r.chargeSites(name.at, g.Contact().NumSites(t)+len(r.counters[name.text])+1):
			ok = false
		case a.absent():
			g.AddAbsent(t)
		case !r.addAgent(g, t, a, bonds):
			ok = false
		}
	}
	if !ok || !r.checkBondsClosed(m, bonds) {
		return nil
	}
	return g
}

// addAgent adds a to g, and reports whether all its sites are valid.
func (r *reader) addAgent(g *sitegraph.Graph, t sitegraph.AgentType, a *agent, bonds map[string]bondEnd) bool {
	g.Add(t)
	mentions := map[string]int{}
	ok := true
	for i, s := range a.sites {
		if !r.addSite(g, a, &a.sites[i], mentions[s.name.text], bonds) {
			ok = false
		}
		mentions[s.name.text]++
	}
	return ok
}

// addSite records s on the last agent of g, and reports whether s is valid. Counters are checked,
// but have no place in a site graph. A contact graph from BNGL may repeat a site, whose mentions
// then take its siblings in order.
func (r *reader) addSite(g *sitegraph.Graph, a *agent, s *site, earlierMentions int, bonds map[string]bondEnd) bool {
	contact, last, name := g.Contact(), g.Len()-1, s.name
	isCounter := r.counters[a.name.text][name.text] != ""
	var id sitegraph.SiteType
	siblings := 1
	if !isCounter {
		first, found := r.siteType(g.Type(last), name)
		if !found {
			return false
		}
		id, siblings = first+sitegraph.SiteType(earlierMentions), contact.NumSiblings(first)
	}
	switch {
	case earlierMentions >= siblings:
		r.fail(name.at, "site "+quote(name.text)+" is mentioned twice",
			"Write its state and link together, as in x{p}[1].")
		return false
	case s.isCounter() && !isCounter:
		r.fail(name.at, quote(name.text)+" is not declared as a counter", "Declare it, as in %agent: A(c{=0 / +=8}).")
		return false
	case isCounter && !s.isCounter() && (s.state.text != "" || s.link.text != ""):
		r.fail(name.at, quote(name.text)+" is a counter, which has neither state nor link",
			"Test it as in c{=1} or c{>=1}.")
		return false
	case isCounter:
		return true
	case s.state.text != "":
		state, found := findState(contact, id, s.state.text)
		if !found {
			r.fail(s.state.at, "site "+name.text+" of "+a.name.text+" has no state "+quote(s.state.text),
				r.suggest(s.state.text, contact.States(id), "Add the state to the site in its %agent line."))
			return false
		}
		g.At(last, id).State = state
	}
	return r.addLink(g, id, s.link, bonds)
}

// findState looks up a state by its name, or by the spelling that [stateName] gives it:
// _0 finds the state 0 of a contact graph from BNGL.
func findState(contact *sitegraph.ContactGraph, s sitegraph.SiteType, name string) (sitegraph.State, bool) {
	if state, found := contact.State(s, name); found {
		return state, true
	}
	original, respelt := strings.CutPrefix(name, "_")
	if !respelt || isName(original) {
		return 0, false
	}
	return contact.State(s, original)
}

// addLink records link on site s of the last agent of g, and reports whether it is valid.
func (r *reader) addLink(g *sitegraph.Graph, s sitegraph.SiteType, link word, bonds map[string]bondEnd) bool {
	last := g.Len() - 1
	here := g.At(last, s)
	switch {
	case link.text == "":
	case link.text == ".":
		here.Link = sitegraph.Free
	case link.text == "_":
		here.Link = sitegraph.Bound
	case isBondNumber(link.text):
		other, found := bonds[link.text]
		if other.closed {
			r.fail(link.at, "bond "+link.text+" has more than two ends", "Give each bond a number of its own.")
			return false
		}
		bonds[link.text] = bondEnd{agent: last, site: s, closed: found}
		if found {
			g.Bind(other.agent, other.site, last, s)
			r.mention(other.site, s)
		}
	default:
		to, ok := r.bindingType(link)
		if !ok {
			return false
		}
		here.Link = sitegraph.BindingType
		here.To = to
		r.mention(s, to)
	}
	return true
}

func isBondNumber(link string) bool { return link != "" && syntax.IsDigit(link[0]) }

// checkBondsClosed reports each bond of m that has only one end, and returns whether there is none.
func (r *reader) checkBondsClosed(m mixture, bonds map[string]bondEnd) bool {
	closed := true
	for _, a := range m {
		for _, s := range a.sites {
			end, found := bonds[s.link.text]
			if found && !end.closed {
				r.fail(s.link.at, "bond "+s.link.text+" has only one end",
					"Write the number on the site at its other end, or write _ for a bond to anything.")
				closed = false
			}
		}
	}
	return closed
}

// mention notes that a pattern has a bond between sites of these types.
func (r *reader) mention(s, t sitegraph.SiteType) {
	if !r.inEnergy {
		r.mentioned[[2]sitegraph.SiteType{min(s, t), max(s, t)}] = true
	}
}

// fillDefaults completes agent i of g, which is created and was built from a. As in KaSim,
// a site with no link is free, and one with no state has the first that is declared. It
// reports whether any default was needed.
func (r *reader) fillDefaults(g *sitegraph.Graph, i int, a *agent) (filled bool) {
	for _, s := range a.sites {
		link := s.link.text
		if link != "" && link != "." && link != "#" && !isBondNumber(link) {
			r.fail(s.link.at, "agent "+a.name.text+" is made with a bond whose other end is not given",
				"Write the partner, or make the site free. The reverse of a rule makes what the rule deletes.")
		}
	}
	t, _ := r.types.Agent(a.name.text, model.Pos{})
	for _, s := range t.Sites {
		id, isSite := g.Contact().Site(g.Type(i), s.Name)
		if !isSite { // it is a counter
			continue
		}
		here := g.At(i, id)
		if here.Link == sitegraph.Untested {
			here.Link = sitegraph.Free
			filled = true
		}
		if here.State != 0 || len(s.States) == 0 {
			continue
		}
		if r.inferred && len(s.States) > 1 && !r.defaulted[id] {
			r.defaulted[id] = true
			r.statesMet.putDefaultFirst(t.Name, s)
			cause := fmt.Sprintf("site %s of %s gets the state %s, which KaSim infers as its default",
				s.Name, t.Name, quote(s.States[0]))
			r.warn(a.name.at, cause,
				"Give the state here, or declare the agents: the first declared state is the default.")
		}
		here.State, _ = g.Contact().State(id, s.States[0])
		filled = true
	}
	return filled
}

// checkCounts warns of each count that needs a bond outside the contact graph.
func (r *reader) checkCounts(s *statement) {
	contact := r.model.Contact
	for _, c := range s.counts {
		if c.node.Pattern == nil {
			continue
		}
		for i, a := range c.pattern {
			for from, site := range c.node.Pattern.Sites(i) {
				// A bond is checked at one end only, so that it gives one warning.
				namesPartner := site.Link == sitegraph.BindingType || site.Link == sitegraph.Bond && from <= site.To
				if !namesPartner || contact.CanBind(from, site.To) {
					continue
				}
				r.warn(a.name.at, "this count is always zero: nothing binds "+contact.Describe(from)+" in this way",
					"Check its sites, or add the rule that makes the bond. KaSim may refuse such a count.")
			}
		}
	}
}
