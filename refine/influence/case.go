package influence

import (
	"maps"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// direction is a rule, read from left to right, with what it does to whole complexes.
type direction struct {
	*model.Rule
	action       graphs.Action
	compartments map[string]*model.Compartment
	// consumed lists the reactants that are deleted whole, by index in Left.Complexes.
	consumed []int
	// loose lists the sites whose partner the rule frees, whether or not it names one.
	loose []port
	// carries is true if an agent may end in a compartment that the rule does not give it.
	carries bool
}

type port struct {
	agent int
	site  sitegraph.SiteType
}

func newDirection(rule *model.Rule, compartments map[string]*model.Compartment) *direction {
	d := &direction{Rule: rule, action: graphs.ActionOf(rule.Left.Graph, rule.Right.Graph), compartments: compartments}
	for i, reactant := range rule.Left.Complexes {
		if rule.DeletesWhole(reactant) {
			d.consumed = append(d.consumed, i)
		}
	}
	for a := range rule.Left.Len() {
		if d.action.Creates(a) || slices.Contains(d.consumed, complexOf(rule.Left, a)) {
			continue
		}
		for s := range rule.Left.Contact().Sites(rule.Left.Type(a)) {
			changed, _ := d.action.Changes(a, s)
			if (changed || d.action.Deletes(a)) && isOpen(rule.Left.Graph, a, s) {
				d.loose = append(d.loose, port{agent: a, site: s})
			}
		}
	}
	d.carries = len(compartments) > 0 && d.mayCarry()
	return d
}

// complexOf returns the index of the complex that has agent a, or -1.
func complexOf(side model.Pattern, a int) int {
	return slices.IndexFunc(side.Complexes, func(c model.Complex) bool { return slices.Contains(c.Agents, a) })
}

// isOpen reports whether site s of agent a may be bound to an agent that g does not show.
func isOpen(g *sitegraph.Graph, a int, s sitegraph.SiteType) bool {
	link := g.At(a, s).Link
	return link != sitegraph.Free && link != sitegraph.Bond && len(g.Contact().Partners(s)) > 0
}

func (d *direction) mayCarry() bool {
	for a := range d.Left.Len() {
		reactant, product := complexOf(d.Left, a), complexOf(d.Right, a)
		if product < 0 {
			continue
		}
		to := d.Right.Complexes[product]
		if reactant < 0 {
			if to.Compartment == "" && d.Right.CompartmentOf(a) == "" {
				return true
			}
			continue
		}
		from := d.Left.Complexes[reactant]
		bothGiven := from.Compartment != "" && to.Compartment != ""
		if bothGiven && from.Compartment != to.Compartment && len(from.Agents) == len(to.Agents) {
			return true
		}
	}
	return slices.Contains(d.Modifiers, model.MoveConnected)
}

// ruleCase is an extension of a direction: its two sides, with more context.
type ruleCase struct {
	*direction
	before, after side
}

// side is one side of a case.
type side struct {
	model.Pattern
	// places has the compartment of each agent, where the rule gives or implies it.
	places []string
}

// newCase returns the case with a left side that extends the rule's. It reports false if
// that joins two reactants or two products.
func (d *direction) newCase(left *sitegraph.Graph, compartments []string) (*ruleCase, bool) {
	before, reactantsFit := rules.ExtendSide(d.Left, left)
	after, productsFit := rules.ExtendSide(d.Right, d.action.Rewrite(left))
	if !reactantsFit || !productsFit {
		return nil, false
	}
	c := &ruleCase{direction: d, before: side{Pattern: before}, after: side{Pattern: after}}
	if len(d.compartments) > 0 {
		c.before.Compartments = make([]string, left.Len())
		copy(c.before.Compartments, compartments)
		c.setPlaces()
	}
	return c, true
}

func (c *ruleCase) setPlaces() {
	c.before.places = slices.Clone(c.before.Compartments)
	c.fillPlaces(&c.before)
	c.after.places = make([]string, c.after.Len())
	for a := range c.after.places {
		c.after.places[a] = c.after.CompartmentOf(a)
		if c.after.places[a] == "" && !c.carries {
			c.after.places[a] = c.before.places[a]
		}
	}
	c.fillPlaces(&c.after)
}

// fillPlaces gives agents the compartment of their complex, if that is a volume or they are new.
func (c *ruleCase) fillPlaces(s *side) {
	for _, part := range s.Complexes {
		for _, a := range part.Agents {
			if s.places[a] == "" && (c.isVolume(part.Compartment) || c.action.Creates(a)) {
				s.places[a] = part.Compartment
			}
		}
	}
}

func (d *direction) isVolume(name string) bool {
	return d.compartments[name] != nil && !d.compartments[name].IsSurface()
}

func (s *side) place(a int) string {
	if s.places == nil {
		return ""
	}
	return s.places[a]
}

// question is something that a case does not say of one of its agents.
type question struct {
	port
	topic topic
}

type topic uint8

const (
	askNothing topic = iota
	askState
	askBound   // whether the site is bound
	askPartner // to which type of site, or if that is known to which agent
	askCompartment
)

// split returns the cases that answer a question. Together they have each application of c.
func (c *ruleCase) split(q question) []*ruleCase {
	var cases []*ruleCase
	add := func(left *sitegraph.Graph, compartments []string) {
		if answered, fits := c.newCase(left, compartments); fits {
			cases = append(cases, answered)
		}
	}
	if q.topic == askCompartment {
		for _, name := range slices.Sorted(maps.Keys(c.compartments)) {
			compartments := slices.Clone(c.before.Compartments)
			compartments[q.agent] = name
			add(c.before.Graph, compartments)
		}
		return cases
	}
	for _, answer := range answers(c.before.Graph, q) {
		left := c.before.Clone()
		left.Reveal(q.agent, q.site, answer)
		add(left, c.before.Compartments)
	}
	return cases
}

// answers lists the cases of a site. Of the repeated sites of a new agent, the first stands for all.
func answers(g *sitegraph.Graph, q question) []sitegraph.Site {
	contact, site := g.Contact(), g.At(q.agent, q.site)
	switch {
	case q.topic == askState:
		return g.StateCases(nil, q.agent, q.site)
	case q.topic == askBound && len(contact.Partners(q.site)) > 0:
		return []sitegraph.Site{{Link: sitegraph.Free}, {Link: sitegraph.Bound}}
	case site.Link != sitegraph.BindingType:
		return slices.DeleteFunc(g.LinkCases(nil, q.agent, q.site), func(answer sitegraph.Site) bool {
			return answer.Link == sitegraph.BindingType && answer.To != contact.FirstSibling(answer.To)
		})
	}
	peers := []sitegraph.Site{{Link: sitegraph.Bond, To: site.To, Peer: int32(g.Len())}}
	for b := range g.Len() {
		if g.Absent(b) || g.Type(b) != contact.Owner(site.To) {
			continue
		}
		for t := range contact.Siblings(site.To) {
			isOther := b != q.agent || t != q.site
			if isOther && mayBind(g, b, t, q.site) {
				peers = append(peers, sitegraph.Site{Link: sitegraph.Bond, To: t, Peer: int32(b)})
			}
		}
	}
	return peers
}

// mayBind reports whether site s of agent a may be bound to a site of type t, or a sibling
// of it, by a bond that g does not show.
func mayBind(g *sitegraph.Graph, a int, s, t sitegraph.SiteType) bool {
	contact, site := g.Contact(), g.At(a, s)
	if site.Link == sitegraph.BindingType {
		return contact.FirstSibling(site.To) == contact.FirstSibling(t)
	}
	return isOpen(g, a, s) && contact.CanBind(s, t)
}
