// This file draws rules. The two sides start as one pattern, and each change then edits one of
// them. So an edit that binds or creates on the right side unbinds or deletes on the left.

package testkit

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// AddGenerators gives each rule, which must be reversible, an Arrhenius rate.
func (r *Random) AddGenerators(rules ...*model.Rule) {
	for _, rule := range rules {
		rule.Arrhenius = &model.Arrhenius{Phi: r.constant(0, 1), Ea: r.constant(-1, 1)}
		r.addRule(rule)
	}
}

// AddReversible gives each rule, which must be reversible, an ordinary rate in each direction.
func (r *Random) AddReversible(rules ...*model.Rule) {
	for _, rule := range rules {
		rule.Rate, rule.Reverse = r.constant(0.1, 2), r.constant(0.1, 2)
		r.addRule(rule)
	}
}

// AddOneWay gives a rule an ordinary rate, and no reverse.
func (r *Random) AddOneWay(rule *model.Rule) {
	rule.Rate = r.constant(0.1, 2)
	if !r.isBNGL() && len(rule.Left.Components()) == 2 && r.Chance(r.options.Molecularity) {
		rule.Unary = model.Num(float64(r.IntN(3)))
	}
	r.addRule(rule)
}

func (r *Random) addRule(rule *model.Rule) {
	rule.Name = fmt.Sprint("r", len(r.Model.Rules))
	r.Model.Rules = append(r.Model.Rules, rule)
}

// Flips returns the plainest rule for each site with several states, in random order.
func (r *Random) Flips() []*model.Rule {
	var rules []*model.Rule
	for _, i := range r.Perm(r.contact.NumSiteTypes()) {
		s := sitegraph.SiteType(i)
		left := r.bare(r.contact.Owner(s))
		right := left.Clone()
		if r.contact.FirstSibling(s) == s && r.flip(right, left, 0, s) {
			rules = append(rules, r.locate(r.newRule(left, right)))
		}
	}
	return rules
}

// Bindings returns the plainest rule for each type of bond, in random order. With the chance
// rings, another follows it that makes the bond within a complex.
func (r *Random) Bindings(rings float64) []*model.Rule {
	var rules []*model.Rule
	for _, i := range r.Perm(r.contact.NumSiteTypes()) {
		s := sitegraph.SiteType(i)
		for _, t := range r.contact.Partners(s) {
			if t < s || r.contact.FirstSibling(s) != s || r.contact.FirstSibling(t) != t {
				continue
			}
			left := r.bare(r.contact.Owner(s))
			left.Add(r.contact.Owner(t))
			left.Unbind(0, s)
			left.Unbind(1, t)
			right := left.Clone()
			right.Bind(0, s, 1, t)
			rules = append(rules, r.locate(r.newRule(left, right)))
			if r.Chance(rings) {
				ring := r.newRule(left, right)
				joinComplexes(&ring.Left, 0, 1)
				rules = append(rules, r.locate(ring))
			}
		}
	}
	return rules
}

// bare returns one agent that tests nothing.
func (r *Random) bare(t sitegraph.AgentType) *sitegraph.Graph {
	g := sitegraph.New(r.contact)
	g.Add(t)
	return g
}

// Rule draws a reversible rule, without a rate. It makes a few changes in a pattern of at most
// size agents and of some detail. A change may bring in a further agent. From a size of 0 comes
// a synthesis or a degradation.
func (r *Random) Rule(size int, detail float64) *model.Rule { return r.drawRule(size, detail, false) }

// OneWayRule is like Rule, but may also delete agents that it does not fully test, or have side effects.
func (r *Random) OneWayRule(size int, detail float64) *model.Rule {
	return r.drawRule(size, detail, true)
}

func (r *Random) drawRule(size int, detail float64, oneWay bool) *model.Rule {
	left := sitegraph.New(r.contact)
	switch {
	case size == 0 || r.Chance(0.03) || oneWay && r.Chance(0.13):
	case r.Chance(r.options.Catalysts):
		left = r.Generalise(r.Mixture(max(2, 1+r.IntN(size))), detail)
	default:
		left = r.Pattern(size, detail)
	}
	right := left.Clone()
	for oneWay && r.options.SideEffects && r.Chance(0.4) {
		r.trySideEffect(left, right)
	}
	if oneWay && (r.Chance(0.3) || left.Len() == 0 && r.Chance(0.5)) {
		r.deleteUntested(left, right, detail)
	}
	for sitegraph.Compare(left, right) == 0 || r.Chance(0.3) {
		for changed := false; !changed; {
			sides, i := [2]*sitegraph.Graph{left, right}, r.IntN(2)
			changed = r.tryChange(sides[i], sides[1-i], detail)
		}
	}
	if left.Len() <= 2 && r.Chance(r.options.Doubling) {
		appendGraph(left, left.Clone())
		appendGraph(right, right.Clone())
	}
	rule := r.newRule(left, right)
	if r.isBNGL() && r.Chance(r.options.Molecularity) {
		a, b := r.IntN(left.Len()), r.IntN(left.Len())
		joinComplexes(&rule.Left, a, b)
		joinComplexes(&rule.Right, a, b)
	}
	deletes := len(slices.Concat(right.Components()...)) < right.Len()
	if r.isBNGL() && oneWay && deletes && r.Chance(0.5) {
		rule.Modifiers = []string{model.DeleteMolecules}
	}
	return r.locate(rule)
}

func (r *Random) newRule(left, right *sitegraph.Graph) *model.Rule {
	return &model.Rule{Left: r.side(left), Right: r.side(right)}
}

// side returns g as a pattern. In BNGL each connected component is a complex of its own.
func (r *Random) side(g *sitegraph.Graph) model.Pattern {
	p := model.Pattern{Graph: g}
	if r.isBNGL() {
		for _, agents := range g.Components() {
			p.Complexes = append(p.Complexes, model.Complex{Agents: agents})
		}
	}
	return p
}

// joinComplexes makes one complex of those of two agents, if the side has both.
func joinComplexes(side *model.Pattern, a, b int) {
	i := slices.IndexFunc(side.Complexes, func(c model.Complex) bool { return slices.Contains(c.Agents, a) })
	j := slices.IndexFunc(side.Complexes, func(c model.Complex) bool { return slices.Contains(c.Agents, b) })
	if i >= 0 && j >= 0 && i != j {
		side.Complexes[i].Agents = slices.Concat(side.Complexes[i].Agents, side.Complexes[j].Agents)
		side.Complexes = slices.Delete(side.Complexes, j, j+1)
	}
}

// tryChange tries one reversible change to the side g of a rule, and reports whether it made it.
func (r *Random) tryChange(g, other *sitegraph.Graph, detail float64) bool {
	if g.Len() == 0 || r.Chance(0.015) {
		appendOneSided(g, other, r.Species(pick(r, 1, 1, 1, 2)))
		return true
	}
	anyType := func() sitegraph.AgentType { return sitegraph.AgentType(r.IntN(len(r.Model.Agents))) }
	if t := anyType(); len(r.Model.Agents[t].Sites) == 0 && r.Chance(0.4) { // a fuel, as ATP is
		appendOneSided(g, other, r.Monomer(t))
		appendOneSided(other, g, r.Monomer(anyType()))
		return true
	}
	a, s, found := r.findSite(g)
	switch roll := r.IntN(17); {
	case !found:
		return false
	case roll < 7:
		return !other.Absent(a) && r.flip(g, other, a, s)
	case roll < 13:
		return r.bind(g, other, a, s, detail)
	case g.At(a, s).Link == sitegraph.Bond:
		g.Unbind(a, s)
		return true
	}
	return false
}

// trySideEffect may have a rule free a site whatever it is bound to, or set a state that it does not test.
func (r *Random) trySideEffect(left, right *sitegraph.Graph) {
	a, s, found := r.findSite(left)
	if !found {
		return
	}
	switch before := left.At(a, s); {
	case r.state(s) != 0 && r.Chance(0.7):
		before.State, right.At(a, s).State = 0, r.state(s)
	case r.canBind(s) && before.Link != sitegraph.Bond:
		if before.Link <= sitegraph.Free {
			before.Link = pick(r, sitegraph.Untested, sitegraph.Bound)
		}
		right.Unbind(a, s)
	}
}

// deleteUntested has a rule delete agents that it need not fully test: the partner of one that it
// keeps, or a further reactant.
func (r *Random) deleteUntested(left, right *sitegraph.Graph, detail float64) {
	a, s, found := r.findSite(left)
	if !found || !r.canBind(s) || !vacant(left, right, a, s) || r.Chance(0.3) {
		appendOneSided(left, right, r.Pattern(pick(r, 1, 2), detail))
		return
	}
	t := r.partner(s)
	b := appendOneSided(left, right, r.Generalise(r.Monomer(r.contact.Owner(t)), detail))
	right.Unbind(a, s)
	left.Bind(a, s, b, t)
}

// appendOneSided adds h to the side g of a rule alone, and returns the number of its first agent.
func appendOneSided(g, other, h *sitegraph.Graph) int {
	for a := range h.Len() {
		other.AddAbsent(h.Type(a))
	}
	return appendGraph(g, h)
}

// findSite draws a site of an agent of g. It may find none even if there is one.
func (r *Random) findSite(g *sitegraph.Graph) (a int, s sitegraph.SiteType, found bool) {
	if g.Len() == 0 {
		return 0, 0, false
	}
	a = r.IntN(g.Len())
	sites := slices.Collect(r.contact.Sites(g.Type(a)))
	if g.Absent(a) || len(sites) == 0 {
		return 0, 0, false
	}
	return a, pick(r, sites...), true
}

// flip gives site s of a kept agent different states on the two sides, if it can and they have none yet.
func (r *Random) flip(g, other *sitegraph.Graph, a int, s sitegraph.SiteType) bool {
	states := len(r.contact.States(s))
	if states < 2 || g.At(a, s).State != other.At(a, s).State {
		return false
	}
	from := r.IntN(states)
	other.At(a, s).State = sitegraph.State(1 + from)
	g.At(a, s).State = sitegraph.State(1 + (from+1)%states)
	return true
}

// bind binds site s of agent a on the side g, if it is vacant: to an agent that g has already, to
// one that only g will have, or to one more on both sides.
func (r *Random) bind(g, other *sitegraph.Graph, a int, s sitegraph.SiteType, detail float64) bool {
	if !r.canBind(s) || !vacant(g, other, a, s) {
		return false
	}
	t := r.partner(s)
	b, found := r.findPartner(g, other, a, s, t)
	switch partner := r.Monomer(r.contact.Owner(t)); {
	case found && r.Chance(0.3):
	case r.Chance(0.1):
		b = appendOneSided(g, other, partner)
	default:
		r.Generalise(partner, pick(r, 0, detail)).Unbind(0, t)
		b = appendGraph(g, partner)
		appendGraph(other, partner)
	}
	for _, end := range []struct {
		agent int
		site  sitegraph.SiteType
	}{{a, s}, {b, t}} {
		if !other.Absent(end.agent) && other.At(end.agent, end.site).Link == sitegraph.Untested {
			other.Unbind(end.agent, end.site)
		}
	}
	g.Bind(a, s, b, t)
	return true
}

// vacant reports whether site s of agent a may be bound on the side g, in a change that can be
// undone: the agent is there, and the site is free or untested where the other side is exact.
func vacant(g, other *sitegraph.Graph, a int, s sitegraph.SiteType) bool {
	if g.Absent(a) || g.Type(a) != g.Contact().Owner(s) {
		return false
	}
	here, there := g.At(a, s).Link, other.At(a, s).Link
	return here <= sitegraph.Free && (here == there || there == sitegraph.Bond) ||
		here == sitegraph.Free && other.Absent(a)
}

// findPartner draws an agent of g whose site t is vacant, and is not site s of agent a itself.
func (r *Random) findPartner(g, other *sitegraph.Graph, a int, s, t sitegraph.SiteType) (b int, found bool) {
	for _, b := range r.Perm(g.Len()) {
		if vacant(g, other, b, t) && (b != a || t != s) {
			return b, true
		}
	}
	return 0, false
}
