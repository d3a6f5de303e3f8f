package refine

// This file splits a plain BNGL rule into cases that each change the count of every
// located pattern by one amount. It grows the rule as growth.go does, but can also ask
// where a molecule or a complex lies. located_balance.go chooses the questions.
//
// The two directions are split apart, because BNGL can test the compartment of a
// reactant and not that of a product. Cases that mirror each other are joined again.
//
// A BNGL rule fires once for each place of its reaction centre, however many matches
// share that place. So cases exclude each other only if they ask about what the centre
// determines. If a question does not, as on a repeated site, the split starts again and
// reveals that reactant whole, and isomorphic cases are then kept once.

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// The bounds on the split of one direction of one rule.
const (
	maxRevealedAgents = 24
	maxLocatedSteps   = 20_000
)

var (
	errUnbounded = fmt.Errorf("its rate depends on the whole complex, which can be a polymer, "+
		"or has over %d more molecules or too many forms", maxRevealedAgents)
	errMoveConnected = errors.New("it has MoveConnected, which leaves behind each molecule " +
		"that a plain rule must name for its rate")
	errLikeMolecules = errors.New("it moves a complex between surfaces, " +
		"with like molecules that can lie on either side")
	errOnSurface = errors.New("it moves a complex between surfaces, " +
		"with a molecule that can lie either on the surface or beside it")
	errStartAgain = errors.New("a reactant must be revealed whole")
)

// locatedCase is a rule without rates, and what it adds to the counts of located patterns.
type locatedCase struct {
	rule *model.Rule
	// balance is that of the generator's forward direction, even if rule is its reverse.
	balance          Balance
	forward, reverse bool // the directions of the generator that it stands for
}

// locatedCases splits both directions of a generator, or of one of its plain rules.
func (p *Plan) locatedCases(use Use, rule *model.Rule) ([]locatedCase, *model.Diagnostic) {
	var directions [2][]locatedCase
	for i, direction := range []*model.Rule{rule, reversedWithFilters(rule)} {
		s := &splitter{
			compartmentGraph: p.compartmentGraph,
			patterns:         p.located,
			offset:           len(use.Refinement.Patterns),
			rule:             direction,
			whole:            make([]bool, len(direction.Left.Complexes)),
		}
		cases, err := s.cases()
		if err != nil {
			return nil, generatorDiagnostic(use.Rule,
				fmt.Sprintf("cannot be refined against energy pattern %q, which names a compartment: %v",
					p.nameOf(s.asker), err),
				"Give single molecules their compartments, as in A()@In, in the pattern and in the rule. "+
					"Or generate the network, which needs no refinement.")
		}
		directions[i] = cases
	}
	return joinDirections(directions[0], directions[1], rule.Left.Len()), nil
}

// reversedWithFilters reverses a rule, and the modifiers that name one of its sides.
func reversedWithFilters(rule *model.Rule) *model.Rule {
	reversed := rule.Reversed()
	reversed.Modifiers = model.ReversedModifiers(rule.Modifiers)
	return reversed
}

// joinDirections makes one case of each forward and reverse case that mirror each other.
// All of them begin with the same so many agents.
func joinDirections(forward, reverse []locatedCase, shared int) []locatedCase {
	key := func(rule *model.Rule, balance Balance) string {
		order := rule.Left.Walk(identity(shared)...)
		text := fmt.Sprint(balance)
		for _, side := range []model.Pattern{rule.Left, rule.Right} {
			text += locatedText(side.Graph, order, compartmentsOf(side))
			for _, part := range side.Complexes {
				text += ":" + part.Compartment
			}
		}
		return text
	}
	cases := forward
	index := map[string]int{}
	for i, c := range forward {
		cases[i].forward = true
		index[key(c.rule, c.balance)] = i
	}
	for _, c := range reverse {
		c.reverse = true
		for i := range c.balance {
			c.balance[i].Count = -c.balance[i].Count
		}
		if i, found := index[key(c.rule.Reversed(), c.balance)]; found {
			cases[i].reverse = true
		} else {
			cases = append(cases, c)
		}
	}
	return cases
}

// compartmentsOf returns a new list of the compartment of each agent, or "".
func compartmentsOf(side model.Pattern) []string {
	compartments := make([]string, side.Len())
	copy(compartments, side.Compartments)
	return compartments
}

// splitter splits one direction of a rule.
type splitter struct {
	*compartmentGraph
	patterns []*Pattern // the located ones
	offset   int        // the number of the first in a balance
	rule     *model.Rule

	whole []bool          // by reactant, whether it is revealed whole
	seen  map[string]bool // the forms of the cases so far, if any reactant is
	steps int
	asker *Pattern // the last to have a question
}

func (s *splitter) cases() ([]locatedCase, error) {
	root := s.extend(s.rule.Left)
	for {
		s.seen = map[string]bool{}
		cases, err := s.split(root)
		if errors.Is(err, errStartAgain) {
			continue
		}
		if err != nil {
			return nil, err
		}
		cases = merged(root, cases)
		for _, c := range cases {
			if err := s.dropImplied(c.rule); err != nil {
				return nil, err
			}
		}
		return cases, nil
	}
}

// dropImplied leaves out a prefix or a molecule's compartment wherever the two are the
// same, which BioNetGen refuses. A volume's prefix implies the molecule's compartment, and
// a molecule on a surface implies the prefix.
func (s *splitter) dropImplied(rule *model.Rule) error {
	repeating := func(side model.Pattern, part model.Complex) []int {
		return filter(part.Agents, func(a int) bool {
			return part.Compartment != "" && side.Compartments[a] == part.Compartment
		})
	}
	for i, reactant := range rule.Left.Complexes {
		for _, a := range repeating(rule.Left, reactant) {
			switch {
			case s.moves(a): // the generator itself is written so
			case !s.isSurface(reactant.Compartment):
				rule.Left.Compartments[a] = ""
				rule.Right.Compartments[a] = ""
			case s.transport(s.rule, i) != nil:
				return errOnSurface
			default:
				rule.Left.Complexes[i].Compartment = ""
			}
		}
	}
	for i, product := range rule.Right.Complexes {
		named := repeating(rule.Right, product)
		if len(named) > 0 && !slices.ContainsFunc(named, s.moves) {
			rule.Right.Complexes[i].Compartment = ""
		}
	}
	return nil
}

// merged returns the cases of a rule, or the rule itself if they all have one balance.
func merged(rule *model.Rule, cases []locatedCase) []locatedCase {
	differs := func(c locatedCase) bool { return !slices.Equal(c.balance, cases[0].balance) }
	if len(cases) == 0 || slices.ContainsFunc(cases, differs) {
		return cases
	}
	return []locatedCase{{rule: rule, balance: cases[0].balance}}
}

// split returns the cases of an extension of the rule.
func (s *splitter) split(extension *model.Rule) ([]locatedCase, error) {
	s.steps++
	added := extension.Left.Len() - s.rule.Left.Len()
	if s.steps > maxLocatedSteps || added > maxRevealedAgents {
		return nil, errUnbounded
	}
	if added > 0 && slices.Contains(s.rule.Modifiers, model.MoveConnected) {
		return nil, errMoveConnected
	}
	locatedView := newLocatedView(s, extension)
	if !locatedView.possible() {
		return nil, nil
	}
	locatedView.revealWhole()
	balance := locatedView.balance()
	if locatedView.question == nil {
		return s.leaf(locatedView, balance)
	}
	q := *locatedView.question
	if !s.whole[q.reactant] && !s.determined(extension, q) {
		s.whole[q.reactant] = true
		return nil, errStartAgain
	}
	var cases []locatedCase
	for _, left := range locatedView.answers(q) {
		child := s.extend(left)
		if child == nil {
			continue
		}
		more, err := s.split(child)
		if err != nil {
			return nil, err
		}
		cases = append(cases, more...)
	}
	if slices.Contains(s.whole, true) {
		return cases, nil
	}
	return merged(extension, cases), nil
}

// extend returns the rule with a left side that says more. It returns nil if that joins two
// reactants or two products.
func (s *splitter) extend(left model.Pattern) *model.Rule {
	rule := extendRule(s.rule, left.Graph, left.Clone().Apply(s.rule.Left.Graph, s.rule.Right.Graph))
	if rule == nil {
		return nil
	}
	rule.Left.Compartments = compartmentsOf(left)
	rule.Right.Compartments = compartmentsOf(rule.Right)
	for i := range rule.Left.Complexes {
		reactant := &rule.Left.Complexes[i]
		destinations := s.transport(s.rule, i)
		for _, a := range reactant.Agents {
			here := rule.Left.Compartments[a]
			if here != "" && !rule.Right.Absent(a) {
				rule.Right.Compartments[a] = cmp.Or(rule.Right.Compartments[a], destinations[here], here)
			}
		}
		if reactant.Compartment == left.Complexes[i].Compartment {
			continue
		}
		reactant.Compartment = left.Complexes[i].Compartment
		// Two different prefixes on the same agents would make the rule a transport.
		if product := sameComplex(s.rule, i); product >= 0 {
			rule.Right.Complexes[product].Compartment = ""
			if !slices.ContainsFunc(reactant.Agents, s.moves) {
				rule.Right.Complexes[product].Compartment = reactant.Compartment
			}
		}
	}
	return rule
}

func (s *splitter) action() graphs.Action {
	return graphs.ActionOf(s.rule.Left.Graph, s.rule.Right.Graph)
}

// moves reports whether the rule gives agent a of an extension another compartment, by name.
func (s *splitter) moves(a int) bool {
	if a >= s.rule.Left.Len() || s.action().CreatesOrDeletes(a) {
		return false
	}
	return s.rule.Left.CompartmentOf(a) != s.rule.Right.CompartmentOf(a)
}

// centre lists those of some agents that the rule changes or moves by name.
func (s *splitter) centre(agents []int) []int {
	changed := s.action().ChangedAgents()
	return filter(agents, func(a int) bool { return slices.Contains(changed, a) || s.moves(a) })
}

// pinned reports whether a site is in the reaction centre.
func (s *splitter) pinned(a int, site sitegraph.SiteType) bool {
	link, state := s.action().Changes(a, site)
	return link || state
}

// determined reports whether all matches that share a reaction centre answer q alike.
func (s *splitter) determined(extension *model.Rule, q locatedQuestion) bool {
	if q.topic == askComplex {
		return true
	}
	g, agents := extension.Left.Graph, extension.Left.Complexes[q.reactant].Agents
	centre := s.centre(agents)
	fixed := filter(agents, func(a int) bool { return slices.Contains(centre, a) || s.isSolitary(g.Type(a)) })
	for i := 0; i < len(fixed); i++ {
		for site, end := range g.Sites(fixed[i]) {
			unique := !s.contact.Repeated(site) || s.pinned(fixed[i], site)
			if end.Link == sitegraph.Bond && unique && !slices.Contains(fixed, int(end.Peer)) {
				fixed = append(fixed, int(end.Peer))
			}
		}
	}
	if !slices.Contains(fixed, q.agent) {
		return false
	}
	if q.topic == askMolecule {
		return true
	}
	if s.contact.Repeated(q.site) && !s.pinned(q.agent, q.site) {
		return false
	}
	if q.topic == askPartner {
		return len(fixed) == len(agents) && !slices.ContainsFunc(s.contact.Partners(q.site), s.contact.Repeated)
	}
	return true
}

// leaf returns the case of an extension that has no question left, unless an earlier case
// is isomorphic to it.
func (s *splitter) leaf(locatedView *locatedView, balance Balance) ([]locatedCase, error) {
	extension := locatedView.extension
	cases := []locatedCase{{rule: extension, balance: balance}}
	if !slices.Contains(s.whole, true) {
		return cases, nil
	}
	left := extension.Left
	compartments := compartmentsOf(left)
	for i, reactant := range left.Complexes {
		if !s.whole[i] {
			continue
		}
		if len(left.Walk(reactant.Agents[0])) < len(reactant.Agents) {
			return nil, nil // nothing is left to join its parts
		}
		if s.movesLikeMolecules(left, i) {
			return nil, errLikeMolecules
		}
		for _, a := range reactant.Agents {
			compartments[a] = locatedView.molecule(leftSide, a)
		}
	}
	form := func(graphs ...*sitegraph.Graph) string { return s.form(graphs[0], left.Complexes, compartments) }
	if s.seen[form(left.Graph)] {
		return nil, nil
	}
	pinned := func(a int, site sitegraph.SiteType) bool {
		return s.pinned(a, site) || !s.whole[locatedView.complexOf[leftSide][a]]
	}
	numberings, _ := sitegraph.Variants([]*sitegraph.Graph{left.Graph}, pinned, form, math.MaxInt)
	for _, numbering := range numberings {
		s.seen[form(numbering...)] = true
	}
	return cases, nil
}

// movesLikeMolecules reports whether a case of a transport names the compartment of one
// of several like molecules. That would add the molecule to the reaction centre.
func (s *splitter) movesLikeMolecules(left model.Pattern, reactant int) bool {
	agents := left.Complexes[reactant].Agents
	return s.transport(s.rule, reactant) != nil && slices.ContainsFunc(agents, func(a int) bool {
		named := left.CompartmentOf(a) != "" && !s.moves(a)
		return named && slices.ContainsFunc(agents, func(b int) bool { return b != a && left.Type(b) == left.Type(a) })
	})
}

// form returns a text for one numbering of a left side. Of a reactant that is revealed
// whole, only the agents of the reaction centre keep their identity.
func (s *splitter) form(left *sitegraph.Graph, reactants []model.Complex, compartments []string) string {
	var parts []string
	for i, reactant := range reactants {
		roots := s.rule.Left.Complexes[i].Agents
		if s.whole[i] {
			roots = s.centre(roots)
		} else {
			parts = append(parts, reactant.Compartment)
		}
		if len(roots) == 0 {
			parts = append(parts, slices.Min(locatedForms(left, reactant.Agents, compartments)))
		} else {
			parts = append(parts, locatedText(left, left.Walk(roots...), compartments))
		}
	}
	return strings.Join(parts, "+")
}
