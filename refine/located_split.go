package refine

// This file splits a plain BNGL rule into cases that each change the count of every located
// pattern by one amount. The method is that of growth.go, with two more questions: where a
// molecule lies, and where a complex does.
//
//  1. Find the balance of the extension (located_balance.go). If that needs nothing which the
//     extension does not say, it is a case.
//  2. Otherwise split the extension by each answer to the first question
//     (located_extension.go), in a way that keeps the cases exclusive (located_centre.go).
//  3. If all the cases of an extension have one balance, the extension replaces them.
//
// The two directions are split apart, because BNGL can test the compartment of a reactant
// and not that of a product. Cases that mirror each other are then joined again.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/catalog/catalog/schema/model"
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
	errStartAgain = errors.New("a reactant must be revealed whole")
)

// locatedCase is a rule without rates, and what it adds to the counts of located patterns.
type locatedCase struct {
	rule *model.Rule
	// balance is that of the generator's forward direction, even if rule is its reverse.
	balance          Balance
	forward, reverse bool // the directions of the generator that it stands for
}

// directions returns a rule and its reverse.
func directions(rule *model.Rule) [2]*model.Rule {
	reversed := rule.Reversed()
	reversed.Modifiers = model.ReversedModifiers(rule.Modifiers)
	return [2]*model.Rule{rule, reversed}
}

// splitDirections splits both directions of a generator, or of one of its plain rules: by the
// exclusion of each, if it has one, and then by compartment if located is true.
func (p *Plan) splitDirections(
	use Use, rule *model.Rule, exclusions [2]*exclusion, located bool,
) ([]locatedCase, *model.Diagnostic) {
	var cases [2][]locatedCase
	for i, direction := range directions(rule) {
		exclusive := []*model.Rule{direction}
		var problem *model.Diagnostic
		if exclusions[i] != nil {
			if exclusive, problem = exclusions[i].remainder(direction); problem != nil {
				return nil, problem
			}
		}
		for _, r := range exclusive {
			more := []locatedCase{{rule: r}}
			if located {
				if more, problem = p.locatedCases(use, r); problem != nil {
					return nil, problem
				}
			}
			cases[i] = append(cases[i], more...)
		}
	}
	return joinDirections(cases[0], cases[1], rule.Left.Len()), nil
}

// locatedCases splits one direction of a generator, or of one of its plain rules.
func (p *Plan) locatedCases(use Use, direction *model.Rule) ([]locatedCase, *model.Diagnostic) {
	r, problem := newLocatedRule(p.localisation(), direction)
	if problem != nil {
		return nil, problem
	}
	s := &splitter{
		locatedRule: r,
		patterns:    p.located,
		offset:      len(use.Refinement.Patterns),
		whole:       make([]bool, len(direction.Left.Complexes)),
	}
	cases, err := s.cases()
	if err != nil {
		return nil, generatorDiagnostic(use.Rule,
			fmt.Sprintf("cannot be refined against energy pattern %q, which names a compartment: %v",
				p.nameOf(s.asker), err),
			"Give single molecules their compartments, as in A()@In, in the pattern and in the rule. "+
				"Or generate the network, which needs no refinement.")
	}
	return cases, nil
}

// joinDirections makes one case of each forward and reverse case that mirror each other.
// All of them begin with the agents of the rule that was split.
func joinDirections(forward, reverse []locatedCase, ruleAgents int) []locatedCase {
	key := func(rule *model.Rule, balance Balance) string {
		order := rule.Left.Walk(identity(ruleAgents)...)
		text := fmt.Sprint(balance)
		for _, side := range []model.Pattern{rule.Left, rule.Right} {
			text += locatedText(side.Graph, order, compartmentsOf(side))
			for _, c := range side.Complexes {
				text += ":" + c.Compartment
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

// splitter splits one direction of a rule.
type splitter struct {
	*locatedRule
	patterns []*Pattern // the located ones
	offset   int        // the number of the first in a balance

	whole []bool          // by reactant, whether it is revealed whole
	seen  map[string]bool // the forms of the cases so far, if any reactant is
	steps int
	asker *Pattern // the last to have a question
}

// cases returns those of the whole rule, as BNGL can write them.
func (s *splitter) cases() ([]locatedCase, error) {
	root := s.extend(s.rule.Left)
	s.seen = map[string]bool{}
	cases, err := s.split(root)
	if errors.Is(err, errStartAgain) {
		return s.cases()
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

// split returns the cases of an extension of the rule.
func (s *splitter) split(extension *model.Rule) ([]locatedCase, error) {
	s.steps++
	added := extension.Left.Len() - s.rule.Left.Len()
	if s.steps > maxLocatedSteps || added > maxRevealedAgents {
		return nil, errUnbounded
	}
	if added > 0 && movesConnected(s.rule) {
		return nil, errMoveConnected
	}
	x := newLocatedExtension(s.locatedRule, extension)
	if !x.possible() {
		return nil, nil
	}
	s.askWhole(x)
	balance := s.balance(x)
	if x.question == nil {
		if isNew, err := s.isNewCase(x); !isNew {
			return nil, err
		}
		return []locatedCase{{rule: extension, balance: balance}}, nil
	}
	if !s.whole[x.question.reactant] && !x.centreDetermines(x.question) {
		s.whole[x.question.reactant] = true
		return nil, errStartAgain
	}
	var cases []locatedCase
	for _, left := range x.answers() {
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
		return cases, nil // an extension short of whole reactants might overlap another case
	}
	return merged(extension, cases), nil
}

// balance returns the change in the count of each located pattern. It stops at a question.
func (s *splitter) balance(x *locatedExtension) Balance {
	var balance Balance
	for i := 0; i < len(s.patterns) && x.question == nil; i++ {
		if count := x.change(s.patterns[i]); count != 0 {
			balance = append(balance, Term{Pattern: int32(s.offset + i), Count: count})
		}
		if x.question != nil {
			s.asker = s.patterns[i]
		}
	}
	return balance
}

// merged returns the cases of a rule, or the rule itself if they all have one balance.
func merged(rule *model.Rule, cases []locatedCase) []locatedCase {
	differs := func(c locatedCase) bool { return !slices.Equal(c.balance, cases[0].balance) }
	if len(cases) == 0 || slices.ContainsFunc(cases, differs) {
		return cases
	}
	return []locatedCase{{rule: rule, balance: cases[0].balance}}
}
