package influence

// A reaction neither uses up nor makes a fixed species, which BNGL marks with $. A rule is split
// into cases in which each reactant and product is known to be one, or not to be. Each case then
// acts as a plain rule that gives back its fixed reactants and loses its fixed products.

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Net is a count as a simulation changes it. [Target.Effect] compares a rule's products with its
// reactants, as a balance of energy does. [Net.Effect] leaves out those that are fixed species.
type Net struct {
	target *Target
	fixed  []*component // the fixed species that add to the count
}

// Net returns the count with the fixed species of its model held constant.
func (t *Target) Net() *Net { return t.netOf(fixedSpecies(t.model)) }

func (t *Target) netOf(fixed []*component) *Net {
	n := &Net{target: t}
	for _, species := range fixed {
		if slices.ContainsFunc(t.terms, species.addsTo) {
			n.fixed = append(n.fixed, species)
		}
	}
	return n
}

// CountsFixed reports whether a fixed species may add to the count. If none does, each rule
// changes the count by its balance.
func (n *Net) CountsFixed() bool { return n.fixed != nil }

// fixedSpecies returns those of m, with the compartment of each agent if m has several.
func fixedSpecies(m *model.Model) []*component {
	var fixed []*component
	for _, init := range m.Inits {
		if !init.Fixed || init.HasMultipleBonds() {
			continue
		}
		whole := init.Mixture.Complexes[0]
		located := model.Pattern{Graph: init.Mixture.Graph, Compartments: rules.Compartments(init.Mixture)}
		for a, own := range located.Compartments {
			located.Compartments[a] = cmp.Or(own, whole.Compartment)
		}
		species := newComponent(located, whole.Agents)
		if len(m.Compartments()) == 1 {
			species = species.anywhere()
		}
		fixed = append(fixed, species)
	}
	return fixed
}

// addsTo reports whether the species p may add to a term.
func (p *component) addsTo(t *term) bool {
	budget := maxSteps
	species := &side{Pattern: p.Pattern, located: p.Compartments}
	isMissing := func(part *component) bool {
		m := matcher{component: part, side: species, isAnchor: func(*matcher, int) bool { return true }, budget: &budget}
		return m.run(rules.Agents(p.Graph)) == matches{}
	}
	return !t.isMonotone() || !slices.ContainsFunc(t.components, isMissing)
}

// Changes returns the directions of a rule that change the count in one way, forward first.
func (n *Net) Changes(rule *model.Rule, sign Sign) []Change {
	return changesBy(n.Effect, rule, sign)
}

// Effect returns how a rule, applied from left to right, changes the count in one way. It
// reports false if no application does.
func (n *Net) Effect(rule *model.Rule, sign Sign) (Effect, bool) {
	t := n.target
	if !n.CountsFixed() || t.unknown || rule.HasMultipleBonds() ||
		slices.Contains(rule.TextOnly, model.FixedSpecies) {
		return t.Effect(rule, sign)
	}
	root, fits := newDirection(rule, t.geometry).newCase(rule.Left.Graph, rule.Left.Compartments)
	if !fits {
		return Effect{}, false
	}
	s := &netSearch{Net: n, sign: sign, budget: maxSteps}
	found := s.explore(root)
	if !found.some {
		return Effect{}, false
	}
	effect := Effect{Always: found.all, Count: int(found.least)}
	if !found.all {
		effect.When, effect.Doubt = found.when, found.doubtFor(rule)
	}
	return effect, true
}

// netSearch splits a rule until the fixed species among its reactants and products are known.
type netSearch struct {
	*Net
	sign   Sign
	budget int
}

// stepsPerNetCase is what a case of a netSearch counts as. Each may start a search of its own.
const stepsPerNetCase = 10 * stepsPerCase

// fixedParts lists, by their agents, the connected parts of a side that are fixed species.
type fixedParts struct {
	certain [][]int
	// unlocated has those that are fixed in some compartment, where the rule does not say in which they end.
	unlocated [][]int
	open      question // it bears on whether there are more
}

func (s *netSearch) explore(c *ruleCase) outcome {
	if !c.isPossible(&c.before) || !c.isPossible(&c.after) {
		return outcome{all: true}
	}
	s.budget -= stepsPerNetCase
	reactants, products := s.findFixed(c, &c.before), s.findFixed(c, &c.after)
	if s.budget < 0 {
		return c.inDoubt(TooManyCases)
	}
	q := first(first(reactants.open, products.open), s.askFreed(c))
	if q.topic == askNothing {
		return s.settle(c, slices.Concat(reactants.certain...), slices.Concat(products.certain...), products.unlocated)
	}
	joined := outcome{all: true, least: infinity}
	for _, answered := range c.split(q) {
		joined.join(s.explore(answered))
	}
	if joined.all {
		joined.when = []model.Pattern{c.before.Pattern}
	}
	return joined
}

func (c *ruleCase) inDoubt(doubt Doubt) outcome {
	return outcome{some: true, least: 1, when: []model.Pattern{c.before.Pattern}, doubt: doubt}
}

// isPossible reports false if a complex of a side cannot hold together, or cannot lie where the rule says.
func (c *ruleCase) isPossible(s *side) bool {
	mayGoOn := func(a int) bool { return len(graphs.OpenSites(s.Graph, a)) > 0 }
	for _, whole := range s.Complexes {
		var located []string
		for _, a := range whole.Agents {
			part := s.Walk(a)
			if len(part) < len(whole.Agents) && !slices.ContainsFunc(part, mayGoOn) {
				return false
			}
			located = append(located, s.locate(a))
		}
		if whole.Compartment == "" || slices.Contains(located, "") || slices.ContainsFunc(whole.Agents, mayGoOn) {
			continue
		}
		if compartment, fits := c.geometry.Locate(located); !fits || compartment != whole.Compartment {
			return false
		}
	}
	return true
}

// findFixed compares each connected part of a side with each fixed species. It asks about
// compartments last, as a product's may be unknown in every case.
func (s *netSearch) findFixed(c *ruleCase, in *side) fixedParts {
	var parts fixedParts
	for _, part := range in.Components() {
		if in == &c.after && c.isConsumed(part[0]) {
			continue
		}
		var isFixed, isUnlocated bool
		var open question
		for _, species := range s.fixed {
			found := s.matchAt(species.anywhere(), in, part[0])
			if found.certain > 0 {
				found = s.matchAt(species, in, part[0])
			}
			switch {
			case found.certain > 0:
				isFixed = true
			case found.open.topic == askCompartment && in == &c.after && c.carries:
				isUnlocated = true
			default:
				open = first(open, found.open)
			}
		}
		switch {
		case isFixed:
			parts.certain = append(parts.certain, part)
		case isUnlocated:
			parts.unlocated = append(parts.unlocated, part)
		default:
			parts.open = first(parts.open, open)
		}
	}
	return parts
}

// isConsumed reports whether agent a lies in a reactant that the rule deletes whole.
func (c *ruleCase) isConsumed(a int) bool {
	return slices.Contains(c.consumed, rules.ComplexOf(c.before.Pattern, a))
}

// matchAt finds the matches of a species that have agent a. Each is the whole complex of a, as
// a species leaves no link open.
func (s *netSearch) matchAt(species *component, in *side, a int) matches {
	isAnchor := func(m *matcher, b int) bool { return m.agents[b] == a }
	m := matcher{component: species, side: in, isAnchor: isAnchor, budget: &s.budget}
	return m.run([]int{a})
}

// askFreed asks who is behind a site that the rule frees, if that may be left as a fixed species.
func (s *netSearch) askFreed(c *ruleCase) question {
	for _, freed := range c.freed {
		for _, species := range s.fixed {
			for i, tested := range species.tests {
				isFree := species.test(i).Link == sitegraph.Free
				if isFree && graphs.MayBind(c.before.Graph, freed.Agent, freed.Site, tested.Site) {
					return question{Port: freed, topic: askPartner}
				}
			}
		}
	}
	return question{}
}

// settle returns the outcome of a case, given the agents of its fixed reactants and products. It
// takes each unlocated product both ways.
func (s *netSearch) settle(c *ruleCase, reactants, products []int, unlocated [][]int) outcome {
	if len(unlocated) > 0 {
		either := s.settle(c, reactants, products, unlocated[1:])
		or := s.settle(c, reactants, slices.Concat(products, unlocated[0]), unlocated[1:])
		if either.some && or.some && either.all && or.all {
			either.least = min(either.least, or.least)
			return either
		}
		if either.some || or.some {
			return c.inDoubt(DependsOnComplex)
		}
		return outcome{}
	}
	s.budget -= stepsPerNetCase
	if s.budget < 0 {
		return c.inDoubt(TooManyCases)
	}
	// A freed partner is in no product of the rule, where a count of whole complexes would look for it.
	isStray := func(a int) bool {
		remains := !c.after.Absent(a) && !c.isConsumed(a) && !slices.Contains(products, a)
		return remains && rules.ComplexOf(c.after.Pattern, a) < 0
	}
	needsComplexes := func(t *term) bool { return !c.isLocal(t) }
	if slices.ContainsFunc(rules.Agents(c.after.Graph), isStray) && slices.ContainsFunc(s.target.terms, needsComplexes) {
		return c.inDoubt(DependsOnComplex)
	}
	effect, found := s.target.Effect(c.holding(reactants, products), s.sign)
	if effect.Always {
		effect.When = []model.Pattern{c.before.Pattern}
	}
	return outcome{some: found, all: effect.Always, least: float64(effect.Count), when: effect.When, doubt: effect.Doubt}
}

// holding returns the case as a rule that also makes a copy of some agents of its left side, and
// deletes some of its right. Each list has whole complexes.
func (c *ruleCase) holding(copied, deleted []int) *model.Rule {
	size := c.before.Len()
	rule := &model.Rule{Left: c.before.Pattern, Modifiers: c.Modifiers}
	rule.Left.Graph, rule.Left.Complexes = c.before.Clone(), slices.Clone(c.before.Complexes)
	if c.consumed == nil {
		rule.Modifiers = append(slices.Clip(c.Modifiers), model.DeleteMolecules)
	}

	// The right side is selected from a pool: the products, then the reactants, then absent agents.
	pool := c.after.Clone()
	rules.Append(pool, c.before.Graph)
	selected := rules.Agents(c.after.Graph)
	for a := range size {
		if slices.Contains(deleted, a) || c.isConsumed(a) {
			selected[a] = pool.AddAbsent(c.after.Type(a))
		}
	}
	for _, product := range c.after.Complexes {
		if !slices.Contains(deleted, product.Agents[0]) {
			rule.Right.Complexes = append(rule.Right.Complexes, product)
		}
	}
	rule.Right.Compartments = slices.Clone(c.after.located)
	for i, reactant := range c.before.Complexes {
		if !slices.Contains(copied, reactant.Agents[0]) {
			continue
		}
		var made model.Complex
		var located []string
		for _, a := range reactant.Agents {
			made.Agents = append(made.Agents, rule.Left.AddAbsent(c.before.Type(a)))
			selected = append(selected, size+a)
			if c.before.located != nil {
				located = append(located, cmp.Or(c.before.locate(a), c.geometry.Names[0])) // only a sole one goes unasked
			}
		}
		made.Compartment, _ = c.geometry.Locate(located)
		rule.Left.Complexes[i].Compartment = made.Compartment
		rule.Right.Compartments = append(rule.Right.Compartments, located...)
		rule.Right.Complexes = append(rule.Right.Complexes, made)
	}
	rule.Right.Graph = pool.Select(selected)
	if c.before.located != nil {
		rule.Left.Compartments = make([]string, rule.Left.Len())
		copy(rule.Left.Compartments, c.before.Compartments)
	}
	return rule
}

// Narrow is [Reach.Narrow] for the changes of n.
func (n *Net) Narrow(r *Reach, sign Sign, changes []Change) []Change {
	if !n.CountsFixed() || !r.Exact() {
		return r.Narrow(n.target, sign, changes)
	}
	isFixed := func(s int) bool { return r.network.Species[s].Fixed }
	held := &Reach{network: r.network, reactions: map[ruleDirection][]*network.Reaction{}}
	for direction, reactions := range r.reactions {
		for _, reaction := range reactions {
			products := slices.DeleteFunc(slices.Clone(reaction.Products), isFixed)
			for _, s := range reaction.Reactants {
				if isFixed(s) {
					products = append(products, s)
				}
			}
			net := &network.Reaction{Reactants: reaction.Reactants, Products: products}
			held.reactions[direction] = append(held.reactions[direction], net)
		}
	}
	return held.Narrow(n.target, sign, changes)
}
