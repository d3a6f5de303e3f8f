package influence

import (
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// direction is a rule, read from left to right, with what it does to whole complexes.
type direction struct {
	*model.Rule
	action   graphs.Action
	geometry *model.Geometry
	// consumed lists the reactants that are deleted whole, by index in Left.Complexes.
	consumed []int
	// freed lists the sites whose partner the rule frees, whether or not it names one.
	freed []graphs.Port
	// carries is true if an agent may end in a compartment that the rule does not give it.
	carries bool
}

func newDirection(rule *model.Rule, geometry *model.Geometry) *direction {
	d := &direction{Rule: rule, action: rules.ActionOf(rule), geometry: geometry}
	for i, reactant := range rule.Left.Complexes {
		if rule.DeletesWhole(reactant) {
			d.consumed = append(d.consumed, i)
		}
	}
	for a := range rule.Left.Len() {
		if d.action.Creates(a) || slices.Contains(d.consumed, rules.ComplexOf(rule.Left, a)) {
			continue
		}
		for s := range rule.Left.Contact().Sites(rule.Left.Type(a)) {
			changed, _ := d.action.Changes(a, s)
			if (changed || d.action.Deletes(a)) && graphs.IsOpen(rule.Left.Graph, a, s) {
				d.freed = append(d.freed, graphs.Port{Agent: a, Site: s})
			}
		}
	}
	d.carries = geometry.Names != nil && d.mayCarry()
	return d
}

// mayCarry reports whether the rule transports a complex, has MoveConnected, or makes an agent
// without saying where.
func (d *direction) mayCarry() bool {
	for _, product := range d.Right.Complexes {
		isUnlocated := func(a int) bool { return d.action.Creates(a) && d.Right.CompartmentOf(a) == "" }
		if product.Compartment == "" && slices.ContainsFunc(product.Agents, isUnlocated) {
			return true
		}
	}
	isTransported := func(reactant model.Complex) bool { return d.Destination(reactant) != "" }
	return slices.ContainsFunc(d.Left.Complexes, isTransported) || slices.Contains(d.Modifiers, model.MoveConnected)
}

// ruleCase is an extension of a direction: its two sides, with more context.
type ruleCase struct {
	*direction
	before, after side
}

// side is one side of a case.
type side struct {
	model.Pattern
	// located has the compartment of each agent, where the rule gives or implies it.
	located []string
	// opposite is the other side of its case, or nil.
	opposite *side
	shape    *shape // nil until it is needed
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
	c.before.opposite, c.after.opposite = &c.after, &c.before
	if d.geometry.Names != nil {
		c.before.Compartments = make([]string, left.Len())
		copy(c.before.Compartments, compartments)
		c.locateAgents()
	}
	return c, true
}

func (c *ruleCase) locateAgents() {
	c.before.located = slices.Clone(c.before.Compartments)
	c.locateByComplex(&c.before)
	c.after.located = make([]string, c.after.Len())
	for a := range c.after.located {
		c.after.located[a] = c.after.CompartmentOf(a)
		if c.after.located[a] == "" && !c.carries {
			c.after.located[a] = c.before.located[a]
		}
	}
	c.locateByComplex(&c.after)
}

// locateByComplex gives agents the compartment of their complex, if that is a volume or they are new.
func (c *ruleCase) locateByComplex(s *side) {
	for _, whole := range s.Complexes {
		for _, a := range whole.Agents {
			if s.located[a] == "" && (c.geometry.IsVolume(whole.Compartment) || c.action.Creates(a)) {
				s.located[a] = whole.Compartment
			}
		}
	}
}

func (s *side) locate(a int) string {
	if s.located == nil {
		return ""
	}
	return s.located[a]
}

// question is something that a case does not say of one of its agents.
type question struct {
	graphs.Port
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
		for _, name := range slices.Sorted(slices.Values(c.geometry.Names)) {
			compartments := slices.Clone(c.before.Compartments)
			compartments[q.Agent] = name
			add(c.before.Graph, compartments)
		}
		return cases
	}
	for _, left := range graphs.Split(c.before.Graph, q.Agent, q.Site, answers(c.before.Graph, q)...) {
		add(left, c.before.Compartments)
	}
	return cases
}

// answers lists the cases of a site. Of the repeated sites of a new agent, the first stands for all.
func answers(g *sitegraph.Graph, q question) []sitegraph.Site {
	contact, site := g.Contact(), g.At(q.Agent, q.Site)
	switch {
	case q.topic == askState:
		return g.StateCases(nil, q.Agent, q.Site)
	case q.topic == askBound && len(contact.Partners(q.Site)) > 0:
		return []sitegraph.Site{{Link: sitegraph.Free}, {Link: sitegraph.Bound}}
	case site.Link != sitegraph.BindingType:
		return slices.DeleteFunc(g.LinkCases(nil, q.Agent, q.Site), func(answer sitegraph.Site) bool {
			return answer.Link == sitegraph.BindingType && answer.To != contact.FirstSibling(answer.To)
		})
	}
	peers := []sitegraph.Site{{Link: sitegraph.Bond, To: site.To, Peer: int32(g.Len())}}
	for b := range g.Len() {
		if g.Absent(b) || g.Type(b) != contact.Owner(site.To) {
			continue
		}
		for t := range contact.Siblings(site.To) {
			isOther := b != q.Agent || t != q.Site
			if isOther && graphs.MayBind(g, b, t, q.Site) {
				peers = append(peers, sitegraph.Site{Link: sitegraph.Bond, To: t, Peer: int32(b)})
			}
		}
	}
	return peers
}
