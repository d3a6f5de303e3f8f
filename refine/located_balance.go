package refine

// This file reads the balance of the located patterns off an extension of a plain rule,
// or finds the first thing that the extension must reveal for that.
//
// An instance can appear or vanish in two ways. It covers something that the rule
// changes, as in section 3.1 of the paper. Or it lies anywhere in a complex that changes
// its compartment, by transport or by binding to a surface. Then the complex is
// revealed as far as it could hold the pattern.

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// locatedTopic is what a locatedQuestion asks.
type locatedTopic uint8

const (
	askComplex  locatedTopic = iota // the compartment of a reactant
	askMolecule                     // that of an agent
	askState                        // the state of a site
	askBound                        // whether a site is bound
	askPartner                      // whether it is, and to which site of which agent
)

// locatedQuestion asks the left side of an extension to reveal one more thing.
type locatedQuestion struct {
	topic           locatedTopic
	reactant, agent int
	site            sitegraph.SiteType
}

// locatedView works out the compartments of one extension, on both sides of its rule. A method
// that needs something which the extension does not say records a question, and returns an
// arbitrary value. So results are valid only while question is nil.
type locatedView struct {
	*splitter
	extension *model.Rule
	sides     [2]model.Pattern
	complexOf [2][]int // by side and agent
	// Where each reactant and each agent of the left side can lie.
	complexHomes, moleculeHomes [][]string

	question *locatedQuestion
}

func newLocatedView(s *splitter, extension *model.Rule) *locatedView {
	v := &locatedView{splitter: s, extension: extension, sides: [2]model.Pattern{extension.Left, extension.Right}}
	for side, pattern := range v.sides {
		v.complexOf[side] = make([]int, pattern.Len())
		for i, part := range pattern.Complexes {
			for _, a := range part.Agents {
				v.complexOf[side][a] = i
			}
		}
	}
	v.findHomes()
	return v
}

// findHomes narrows where each reactant and agent can lie, by what is known of the others.
func (v *locatedView) findHomes() {
	left := v.extension.Left
	v.moleculeHomes = make([][]string, left.Len())
	for a := range left.Len() {
		v.moleculeHomes[a] = writtenOr(left.CompartmentOf(a), v.homesOf(left.Type(a)))
	}
	for _, reactant := range left.Complexes {
		homes := writtenOr(reactant.Compartment, v.names)
		v.complexHomes = append(v.complexHomes, filter(homes, func(c string) bool { return v.fits(reactant, c) }))
	}
	for i, reactant := range left.Complexes {
		for _, other := range v.complexHomes {
			v.complexHomes[i] = v.touching(v.complexHomes[i], other)
		}
		for _, a := range reactant.Agents {
			v.moleculeHomes[a] = filter(v.moleculeHomes[a], func(part string) bool {
				return slices.ContainsFunc(v.complexHomes[i], func(whole string) bool { return v.holds(whole, part) })
			})
			for _, site := range left.Sites(a) {
				if site.Link == sitegraph.Bond {
					v.moleculeHomes[a] = v.touching(v.moleculeHomes[a], v.moleculeHomes[site.Peer])
				}
			}
		}
	}
}

// writtenOr returns a list of the written compartment, or the others if none is written.
func writtenOr(written string, others []string) []string {
	if written != "" {
		return []string{written}
	}
	return others
}

// touching returns those of some compartments that touch one of the others.
func (v *locatedView) touching(compartments, others []string) []string {
	return filter(compartments, func(c string) bool {
		return slices.ContainsFunc(others, func(other string) bool { return v.touch(c, other) })
	})
}

// fits reports whether a reactant can lie in a compartment.
func (v *locatedView) fits(reactant model.Complex, whole string) bool {
	present := v.anyAtHome(v.hiddenTypes(v.extension.Left.Graph, reactant.Agents...), whole)
	for _, a := range reactant.Agents {
		if !slices.ContainsFunc(v.moleculeHomes[a], func(part string) bool { return v.holds(whole, part) }) {
			return false
		}
		present = present || slices.Contains(v.moleculeHomes[a], whole)
	}
	return present
}

// possible reports false if the compartments of the extension contradict each other.
func (v *locatedView) possible() bool {
	empty := func(homes []string) bool { return len(homes) == 0 }
	for i, reactant := range v.extension.Left.Complexes {
		homeless := slices.ContainsFunc(reactant.Agents, func(a int) bool { return empty(v.moleculeHomes[a]) })
		if homeless || empty(v.complexHomes[i]) {
			return false
		}
	}
	right := v.extension.Right
	for a := range right.Len() {
		for _, site := range right.Sites(a) {
			here, there := right.CompartmentOf(a), right.CompartmentOf(int(site.Peer))
			if site.Link == sitegraph.Bond && here != "" && there != "" && !v.touch(here, there) {
				return false
			}
		}
	}
	return true
}

// ask records a question about agent a, unless there is an earlier one.
func (v *locatedView) ask(topic locatedTopic, a int, site sitegraph.SiteType) {
	if v.question == nil {
		v.question = &locatedQuestion{topic: topic, reactant: v.complexOf[leftSide][a], agent: a, site: site}
	}
}

// answers returns the left side with each answer to q.
func (v *locatedView) answers(q locatedQuestion) []model.Pattern {
	left := v.extension.Left
	var answers []model.Pattern
	reveal := func(cases ...sitegraph.Site) {
		for _, c := range cases {
			answer := left
			answer.Graph = left.Clone()
			answer.Reveal(q.agent, q.site, c)
			answers = append(answers, answer)
		}
	}
	switch q.topic {
	case askComplex:
		for _, c := range v.complexHomes[q.reactant] {
			answer := left
			answer.Complexes = slices.Clone(left.Complexes)
			answer.Complexes[q.reactant].Compartment = c
			answers = append(answers, answer)
		}
	case askMolecule:
		for _, c := range v.moleculeHomes[q.agent] {
			answer := left
			answer.Compartments = compartmentsOf(left)
			answer.Compartments[q.agent] = c
			answers = append(answers, answer)
		}
	case askState:
		reveal(left.StateCases(nil, q.agent, q.site)...)
	case askBound:
		reveal(sitegraph.Site{Link: sitegraph.Free})
		if len(v.contact.Partners(q.site)) > 0 {
			reveal(sitegraph.Site{Link: sitegraph.Bound})
		}
	case askPartner:
		for _, link := range left.LinkCases(nil, q.agent, q.site) {
			if link.Link == sitegraph.Free {
				reveal(link)
				continue
			}
			typed := left.Clone()
			typed.Reveal(q.agent, q.site, link)
			reveal(typed.PeerCases(nil, q.agent, q.site)...)
		}
	}
	return answers
}

// revealWhole asks each agent of the reactants that are revealed whole the same questions:
// its partners, its compartment, and each state that the rule or a pattern tests.
func (v *locatedView) revealWhole() {
	left := v.extension.Left.Graph
	var agents []int
	for i, reactant := range v.extension.Left.Complexes {
		if v.whole[i] {
			agents = append(agents, reactant.Agents...)
		}
	}
	for _, a := range agents {
		for _, site := range openSites(left, a) {
			v.ask(askPartner, a, site)
		}
	}
	for _, a := range agents {
		v.molecule(leftSide, a)
		for site := range v.contact.Sites(left.Type(a)) {
			if v.question == nil && left.At(a, site).State == 0 && v.stateMatters(site) {
				v.ask(askState, a, site)
			}
		}
	}
}

// stateMatters reports whether the rule or a located pattern tests the state of a site or its siblings.
func (v *locatedView) stateMatters(site sitegraph.SiteType) bool {
	tests := func(g *sitegraph.Graph) bool {
		for a := range g.Len() {
			for s, test := range g.Sites(a) {
				if test.State != 0 && v.contact.FirstSibling(s) == v.contact.FirstSibling(site) {
					return true
				}
			}
		}
		return false
	}
	return tests(v.rule.Left.Graph) || slices.ContainsFunc(v.patterns, func(p *Pattern) bool { return tests(p.Graph) })
}

// molecule returns the compartment of an agent on one side.
func (v *locatedView) molecule(side, a int) string {
	if written := v.sides[side].CompartmentOf(a); written != "" {
		return written
	}
	if v.action().Creates(a) {
		return v.complex(rightSide, a)
	}
	if len(v.moleculeHomes[a]) > 1 {
		v.ask(askMolecule, a, 0)
	}
	before := v.moleculeHomes[a][0]
	if side == leftSide {
		return before
	}
	return cmp.Or(v.transport(v.rule, v.complexOf[leftSide][a])[before], before)
}

// complex returns the compartment of the complex that an agent is in, on one side.
func (v *locatedView) complex(side, a int) string {
	i := v.complexOf[side][a]
	if side == leftSide {
		if len(v.complexHomes[i]) > 1 {
			v.askWhere(i)
		}
		return v.complexHomes[i][0]
	}
	product := v.extension.Right.Complexes[i]
	if written := v.rule.Right.Complexes[i].Compartment; written != "" {
		return written
	}
	var parts []string
	for _, reactant := range v.extension.Left.Complexes {
		shared := filter(reactant.Agents, func(b int) bool { return slices.Contains(product.Agents, b) })
		switch {
		case len(shared) == len(reactant.Agents) && !slices.ContainsFunc(shared, v.moves):
			parts = append(parts, v.complex(leftSide, shared[0]))
		case len(shared) > 0:
			parts = append(parts, v.fragment(shared))
		}
	}
	for _, b := range filter(product.Agents, v.action().Creates) {
		parts = append(parts, v.extension.Right.CompartmentOf(b))
	}
	if cmp.Or(parts...) == "" { // the product is all new, and lies where the reactants meet
		for _, reactant := range v.extension.Left.Complexes {
			parts = append(parts, v.complex(leftSide, reactant.Agents[0]))
		}
	}
	return v.joined(parts)
}

// askWhere asks for the compartment of a reactant. BioNetGen takes no prefix that repeats
// the compartment of a molecule that moves, so such a reactant is asked for its molecules.
func (v *locatedView) askWhere(reactant int) {
	agents := v.extension.Left.Complexes[reactant].Agents
	if !slices.ContainsFunc(agents, v.moves) {
		v.ask(askComplex, agents[0], 0)
		return
	}
	for _, a := range agents {
		v.molecule(leftSide, a)
	}
	v.askTowardsSurface(agents)
}

// askTowardsSurface asks for each partner of some agents that may lead to a molecule on a surface.
func (v *locatedView) askTowardsSurface(agents []int) {
	for _, a := range agents {
		for _, site := range openSites(v.extension.Left.Graph, a) {
			leadsTo := func(c string) bool { return v.isSurface(c) && v.anyAtHome(v.behind[site], c) }
			if slices.ContainsFunc(v.complexHomes[v.complexOf[leftSide][a]], leadsTo) {
				v.ask(askPartner, a, site)
			}
		}
	}
}

// fragment returns the compartment that some agents of one reactant, with all that is
// joined to them, would have as a product. It looks for a molecule on a surface.
func (v *locatedView) fragment(agents []int) string {
	for _, a := range agents {
		known := v.moves(a) || len(v.moleculeHomes[a]) == 1
		if known && v.isSurface(v.molecule(rightSide, a)) {
			return v.molecule(rightSide, a)
		}
	}
	var parts []string
	for _, a := range agents {
		parts = append(parts, v.molecule(rightSide, a))
	}
	if !v.isSurface(v.joined(parts)) {
		v.askTowardsSurface(agents)
	}
	return v.joined(parts)
}

// balance returns the change in the count of each located pattern.
func (v *locatedView) balance() Balance {
	var balance Balance
	for i, pattern := range v.patterns {
		if v.question != nil {
			return nil
		}
		if !v.canOccur(pattern) {
			continue
		}
		carried := v.carried(pattern)
		var count int32
		for _, variant := range pattern.variants {
			before := v.embeddings(pattern.location, variant.graph, leftSide, carried)
			after := v.embeddings(pattern.location, variant.graph, rightSide, carried)
			count += int32(after-before) / variant.embeddingsPerCount
		}
		if count != 0 {
			balance = append(balance, Term{Pattern: int32(v.offset + i), Count: count})
		}
		if v.question != nil {
			v.asker = pattern
		}
	}
	return balance
}

// canOccur reports false if some molecule of a pattern never lies where the pattern needs it.
func (v *locatedView) canOccur(pattern *Pattern) bool {
	where := pattern.location
	for a, written := range where.agents {
		suits := func(c string) bool {
			return (written == "" || c == written) && (where.whole == "" || v.holds(where.whole, c))
		}
		if !slices.ContainsFunc(v.homesOf(pattern.variants[0].graph.Type(a)), suits) {
			return false
		}
	}
	return true
}

// carried lists the agents that change compartment with their complex, in a way that a
// pattern can tell. It asks for all that is joined to them and could be the pattern's first agent.
func (v *locatedView) carried(pattern *Pattern) []int {
	left := v.extension.Left
	root := pattern.variants[0].graph.Type(0)
	var carried []int
	for a := range left.Len() {
		nearRoot := slices.Contains(v.typesIn(left.Graph, []int{a}), root)
		if v.action().CreatesOrDeletes(a) || !nearRoot || !v.carries(pattern.location, a) {
			continue
		}
		carried = append(carried, a)
		for _, site := range openSites(left.Graph, a) {
			if slices.Contains(v.behind[site], root) {
				v.ask(askPartner, a, site)
			}
		}
	}
	return carried
}

// carries reports whether the rule can take what is joined to agent a into a location, or out of it.
func (v *locatedView) carries(where *location, a int) bool {
	i := v.complexOf[leftSide][a]
	agents := v.extension.Left.Complexes[i].Agents
	tells := func(from, to string) bool {
		named := func(c string) bool { return c != "" && slices.Contains(where.agents, c) }
		return from != to && (named(from) || named(to))
	}
	destinations := v.transport(v.rule, i)
	for from, to := range destinations {
		if tells(from, to) {
			return true
		}
	}
	moved := filter(agents, v.moves)
	for _, b := range moved {
		follows := slices.Contains(v.rule.Modifiers, model.MoveConnected)
		if follows && tells(v.rule.Left.CompartmentOf(b), v.rule.Right.CompartmentOf(b)) {
			return true
		}
	}
	stays := destinations == nil && len(moved) == 0 && sameComplex(v.rule, i) >= 0
	if where.whole == "" || stays {
		return false
	}
	return (v.complex(leftSide, a) == where.whole) != (v.complex(rightSide, a) == where.whole)
}

// embeddings counts those of one variant in one side that cover a change, or have their
// first agent on a carried one.
func (v *locatedView) embeddings(where *location, pattern *sitegraph.Graph, side int, carried []int) int {
	g := v.sides[side].Graph
	found := map[int]bool{} // by the image of the first agent, which fixes the rest
	var walk graphs.Alignment
	for a := range g.Len() {
		for b := range pattern.Len() {
			if v.question != nil || g.Absent(a) || g.Type(a) != pattern.Type(b) {
				continue
			}
			covers := v.action().Touches(a, pattern, b) || v.moves(a) && where.agents[b] != ""
			if !covers && (b > 0 || !slices.Contains(carried, a)) {
				continue
			}
			walk.Start(pattern, g)
			walk.Join(b, a)
			if walk.Run() && v.matches(where, pattern, side, walk.Pairs()) {
				image, _ := walk.Image(0)
				found[image] = true
			}
		}
	}
	return len(found)
}

// matches reports whether a pattern lies on one side, given all the pairs of agents that
// the known bonds force, none of whose sites disagree.
func (v *locatedView) matches(where *location, pattern *sitegraph.Graph, side int, pairs []graphs.Pair) bool {
	if where.whole != "" && v.complex(side, int(pairs[0].Second)) != where.whole {
		return false
	}
	for _, pair := range pairs {
		if want := where.agents[pair.First]; want != "" && v.molecule(side, int(pair.Second)) != want {
			return false
		}
	}
	for _, pair := range pairs {
		a := int(pair.Second)
		for s, want := range pattern.Sites(int(pair.First)) {
			site := v.sides[side].At(a, s)
			switch {
			case want.State != 0 && site.State == 0:
				v.ask(askState, a, s)
			case want.Link == sitegraph.Bond && site.Link != sitegraph.Bond:
				v.ask(askPartner, a, s)
			case want.Link != sitegraph.Untested && site.Link == sitegraph.Untested:
				v.ask(askBound, a, s)
			}
		}
	}
	return true
}
