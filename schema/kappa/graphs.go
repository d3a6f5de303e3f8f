package kappa

import (
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/sitegraph"
)

func (m mixture) hasCounter() bool {
	return slices.ContainsFunc(m, func(a agent) bool {
		return slices.ContainsFunc(a.sites, func(s site) bool { return s.counter() })
	})
}

// bondEnd is the first mention of a bond number.
type bondEnd struct {
	agent  int
	site   sitegraph.SiteType
	link   word
	closed bool
}

// graph builds a pattern, or returns nil if it has errors. A dot takes its type
// from the opposite side of the rule.
func (r *reader) graph(m, opposite mixture) *sitegraph.Graph {
	g, ok := sitegraph.New(r.m.Contact), true
	bonds := map[string]bondEnd{}
	for i := range m {
		a, name := &m[i], m[i].name
		if a.absent() {
			name = opposite[i].name
		}
		t := r.agentType(name)
		if t == nil || !r.spend(name.at, len(t.sites)+1) {
			ok = false
			continue
		}
		if a.absent() {
			g.AddAbsent(t.id)
			continue
		}
		g.Add(t.id)
		for j := range a.sites {
			ok = r.site(g, t, a, &a.sites[j], bonds) && ok
		}
		for _, s := range a.sites {
			if declared := t.sites[s.name.text]; declared != nil {
				declared.seen = nil
			}
		}
	}
	if !ok {
		return nil
	}
	for _, a := range m {
		for _, s := range a.sites {
			if end, found := bonds[s.link.text]; found && !end.closed {
				r.fail(end.link.at, "bond "+end.link.text+" has only one end", "Write the number on the site at its other end, or write _ for a bond to anything.")
				g = nil
			}
		}
	}
	return g
}

// site records s on the last agent of g.
func (r *reader) site(g *sitegraph.Graph, t *agentType, a *agent, s *site, bonds map[string]bondEnd) bool {
	refuse := func(at place, cause, remedy string) bool {
		r.fail(at, cause, remedy)
		return false
	}
	declared := r.siteType(t, s.name)
	switch {
	case declared == nil:
		return false
	case declared.seen == a:
		return refuse(s.name.at, "site "+show(s.name.text)+" is mentioned twice", "Write its state and link together, as in x{p}[1].")
	case s.counter() && !declared.counter():
		return refuse(s.name.at, show(s.name.text)+" is not declared as a counter", "Declare it, as in %agent: A(c{=0 / +=8}).")
	case declared.counter() && !s.counter() && (s.state.text != "" || s.link.text != ""):
		return refuse(s.name.at, show(s.name.text)+" is a counter, which has neither state nor link", "Test it as in c{=1} or c{>=1}.")
	}
	if declared.seen = a; declared.counter() {
		return true
	}
	last := g.Len() - 1
	here := g.At(last, declared.id)
	if s.state.text != "" {
		var found bool
		if here.State, found = g.Contact().State(declared.id, s.state.text); !found {
			here.State, found = g.Contact().State(declared.id, strings.TrimPrefix(s.state.text, "_"))
			if !found || isName(s.state.text[1:]) {
				return refuse(s.state.at, "site "+s.name.text+" of "+a.name.text+" has no state "+show(s.state.text),
					r.suggest(s.state.text, g.Contact().States(declared.id), "Add the state to the site in its %agent line."))
			}
		}
	}
	switch link := s.link.text; {
	case link == "":
	case link == ".":
		here.Link = sitegraph.Free
	case link == "_":
		here.Link = sitegraph.Bound
	case !isDigit(link[0]):
		to, ok := r.bindingType(s.link)
		if ok {
			here.Link, here.To = sitegraph.BindingType, to
			r.mention(declared.id, to)
		}
		return ok
	default:
		end, found := bonds[link]
		if end.closed {
			return refuse(s.link.at, "bond "+link+" has more than two ends", "Give each bond a number of its own.")
		}
		if bonds[link] = (bondEnd{last, declared.id, s.link, found}); found {
			g.Bind(end.agent, end.site, last, declared.id)
			r.mention(end.site, declared.id)
		}
	}
	return true
}

func (r *reader) mention(s, t sitegraph.SiteType) {
	if !r.unwritten {
		r.mentioned[[2]sitegraph.SiteType{min(s, t), max(s, t)}] = true
	}
}

// fill gives agent i of g, which is made, the default of each link and state
// that it leaves out. It reports whether there was any.
func (r *reader) fill(g *sitegraph.Graph, i int, a *agent) (filled bool) {
	for _, s := range a.sites {
		if link := s.link.text; link != "" && link != "." && link != "#" && !isDigit(link[0]) {
			r.fail(s.link.at, "agent "+a.name.text+" is made with a bond whose other end is not given",
				"Write the partner, or make the site free. The reverse of a rule makes what the rule deletes.")
		}
	}
	t := r.types[a.name.text]
	for _, s := range t.declaration.sites {
		declared := t.sites[s.name.text]
		if declared.counter() {
			continue
		}
		site := g.At(i, declared.id)
		if site.Link == sitegraph.Untested {
			site.Link, filled = sitegraph.Free, true
		}
		if states := s.more.states; site.State == 0 && len(states) > 0 {
			site.State, _ = g.Contact().State(declared.id, states[0].text)
			if filled = true; r.inferred && len(states) > 1 && !declared.warned {
				declared.warned = true
				r.warn(a.name.at, "site "+s.name.text+" of "+a.name.text+" gets the state "+show(states[0].text)+", the first that the model mentions",
					"Give the state here, or declare the agents: the first declared state is the default.")
			}
		}
	}
	return filled
}

// sides builds the two sides of a rule as written, or returns nil.
func (r *reader) sides(w *rewrite) (left, right *sitegraph.Graph) {
	for i := 0; i < len(w.left); i++ {
		if w.left[i].absent() && w.right[i].absent() {
			r.fail(w.left[i].name.at, "a dot stands opposite a dot", "Remove both.")
			return nil, nil
		}
	}
	errors := len(r.errors)
	left, right = r.graph(w.left, w.right), r.graph(w.right, w.left)
	if left == nil || right == nil {
		return nil, nil
	}
	r.checkChanges(w.right, left, right, "right")
	if w.arrow == "<->" {
		r.checkChanges(w.left, right, left, "left")
	}
	if len(r.errors) > errors {
		return nil, nil
	}
	return left, right
}

// checkChanges checks that after, built from m, says what becomes of each site
// that before tests.
func (r *reader) checkChanges(m mixture, before, after *sitegraph.Graph, side string) {
	contact := before.Contact()
	for i := range m {
		if before.Absent(i) || after.Absent(i) {
			continue
		}
		for s := range contact.Sites(before.Type(i)) {
			old, now := *before.At(i, s), *after.At(i, s)
			var what string
			switch {
			case r.full():
				return
			case old.State != 0 && now.State == 0:
				what = "state"
			case !old.SameLink(now) && now.Link != sitegraph.Free && now.Link != sitegraph.Bond:
				what = "link"
			default:
				continue
			}
			at, name := m[i].name.at, contact.SiteName(s)
			if j := slices.IndexFunc(m[i].sites, func(s site) bool { return s.name.text == name }); j >= 0 {
				at = m[i].sites[j].name.at
			}
			r.fail(at, "the "+side+" side does not say exactly what the "+what+" of site "+name+" of "+m[i].name.text+" becomes",
				"Write the same on both sides, or give the new "+what+". In Kappa 4 a free site is x[.].")
		}
	}
}

// writeWildcards writes # on the left of an arrow for what only the right gives,
// as KaSim demands.
func writeWildcards(w *rewrite) {
	for i := range w.left {
		before, after := &w.left[i], &w.right[i]
		if before.absent() || after.absent() {
			continue
		}
		index := make(map[string]int, len(before.sites))
		for j, s := range before.sites {
			index[s.name.text] = j
		}
		for _, s := range after.sites {
			j, found := index[s.name.text]
			if !found {
				j, before.sites = len(before.sites), append(before.sites, site{name: s.name})
			}
			if old := &before.sites[j]; s.state.text != "" && old.state.text == "" {
				old.state.text = "#"
			}
			if old := &before.sites[j]; s.link.text != "" && old.link.text == "" {
				old.link.text = "#"
			}
		}
	}
}

// checkCounts warns of each count that needs a bond outside the contact graph.
func (r *reader) checkCounts(s *statement) {
	for _, c := range s.counts {
		if c.node.Pattern == nil {
			continue
		}
		for i, a := range c.pattern {
			for from, site := range c.node.Pattern.Sites(i) {
				if site.Link >= sitegraph.BindingType && !r.m.Contact.CanBind(from, site.To) && (site.Link != sitegraph.Bond || from <= site.To) {
					r.warn(a.name.at, "this count is always zero: nothing binds site "+r.m.Contact.SiteName(from)+" of "+a.name.text+" in this way",
						"Check its sites, or add the rule that makes the bond. KaSim may refuse such a count.")
				}
			}
		}
	}
}
