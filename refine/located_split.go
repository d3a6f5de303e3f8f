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
// and not that of a product. plain_bngl.go joins the cases that mirror each other again.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/rules"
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

// locatedCases splits the direction that starts from one side of a generator, or of one of its plain rules.
func (p *Plan) locatedCases(
	ctx context.Context, use Use, side int, direction *model.Rule,
) ([]locatedCase, *model.Diagnostic) {
	r := &locatedRule{localisation: p.localisation(), rule: direction, action: rules.ActionOf(direction)}
	for _, reactant := range direction.Left.Complexes {
		destinations, problem := r.Transport(direction, reactant)
		if problem != nil {
			return nil, problem
		}
		r.transports = append(r.transports, destinations)
	}
	s := &splitter{
		locatedRule: r,
		patterns:    p.located,
		offset:      len(use.Refinement.Patterns),
		sign:        [...]int32{leftSide: 1, rightSide: -1}[side],
		whole:       make([]bool, len(direction.Left.Complexes)),
	}
	cases, err := s.cases(ctx)
	if ctx.Err() != nil {
		return nil, stopped(ctx, use.Rule)
	}
	if err != nil {
		return nil, generatorDiagnostic(use.Rule,
			fmt.Sprintf("cannot be refined against energy pattern %q, which names a compartment: %v",
				s.asker.name, err),
			"Give single molecules their compartments, as in A()@In, in the pattern and in the rule. "+
				"Or generate the network, which needs no refinement.")
	}
	return cases, nil
}

// splitter splits one direction of a rule.
type splitter struct {
	*locatedRule
	patterns []*Pattern // the located ones
	offset   int        // the number of the first in a balance
	sign     int32      // of a balance in the forward direction, to one in this

	whole    []bool  // by reactant, whether it is revealed whole
	seen     formSet // the cases so far, if any reactant is
	prefixes formSet // and the extensions that led to them
	steps    int
	asker    *Pattern // the last to have a question
}

// cases returns those of the whole rule, as BNGL can write them.
func (s *splitter) cases(ctx context.Context) ([]locatedCase, error) {
	root := s.extend(s.rule.Left)
	s.seen, s.prefixes = formSet{}, formSet{}
	cases, err := s.split(ctx, root)
	if errors.Is(err, errStartAgain) {
		return s.cases(ctx)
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
func (s *splitter) split(ctx context.Context, extension *model.Rule) ([]locatedCase, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s.steps++
	added := extension.Left.Len() - s.rule.Left.Len()
	if s.steps > maxLocatedSteps || added > maxRevealedAgents {
		return nil, errUnbounded
	}
	if added > 0 && movesConnected(s.rule) {
		return nil, errMoveConnected
	}
	x := &locatedExtension{locatedRule: s.locatedRule, left: extension.Left, right: extension.Right}
	x.findCandidates()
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
	if !s.isNewPrefix(x) {
		return nil, nil
	}
	var cases []locatedCase
	for _, left := range x.answers() {
		child := s.extend(left)
		if child == nil {
			continue
		}
		more, err := s.split(ctx, child)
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
			balance = append(balance, Term{Pattern: int32(s.offset + i), Count: s.sign * count})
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

var errOnSurface = errors.New("it moves a complex between surfaces, " +
	"with a molecule that can lie either on the surface or beside it")

// locatedRule is one direction of a rule, in a model with compartments. Its methods also take
// the further agents of an extension.
type locatedRule struct {
	*localisation
	rule   *model.Rule
	action graphs.Action
	// transports has the result of [model.Geometry.Transport] for each reactant.
	transports []map[string]string
}

// moves reports whether a rule names another compartment for agent a, as in A()@In -> A()@Out.
func moves(rule *model.Rule, a int) bool {
	if a >= rule.Left.Len() || rules.ActionOf(rule).CreatesOrDeletes(a) {
		return false
	}
	return rule.Left.CompartmentOf(a) != rule.Right.CompartmentOf(a)
}

func (r *locatedRule) moves(a int) bool { return moves(r.rule, a) }

func (r *locatedRule) movesAny(agents []int) bool { return slices.ContainsFunc(agents, r.moves) }

// productOf returns the product that has just the agents of a reactant, or -1.
func (r *locatedRule) productOf(reactant int) int {
	agents := slices.Sorted(slices.Values(r.rule.Left.Complexes[reactant].Agents))
	return slices.IndexFunc(r.rule.Right.Complexes, func(product model.Complex) bool {
		return slices.Equal(agents, slices.Sorted(slices.Values(product.Agents)))
	})
}

// extend returns the rule with a left side that says more. It returns nil if that joins two
// reactants or two products.
func (r *locatedRule) extend(left model.Pattern) *model.Rule {
	rule := extendRule(r.rule, left.Graph, left.Clone().Apply(r.rule.Left.Graph, r.rule.Right.Graph))
	if rule == nil {
		return nil
	}
	rule.Left.Compartments = rules.Compartments(left)
	rule.Right.Compartments = rules.Compartments(rule.Right)
	for i := range rule.Left.Complexes {
		reactant := &rule.Left.Complexes[i]
		for _, a := range reactant.Agents {
			here := rule.Left.Compartments[a]
			if here != "" && !rule.Right.Absent(a) {
				rule.Right.Compartments[a] = cmp.Or(rule.Right.Compartments[a], r.transports[i][here], here)
			}
		}
		if reactant.Compartment == left.Complexes[i].Compartment {
			continue
		}
		reactant.Compartment = left.Complexes[i].Compartment
		// Two different prefixes on the same agents would make the rule a transport.
		if product := r.productOf(i); product >= 0 {
			rule.Right.Complexes[product].Compartment = ""
			if !r.movesAny(reactant.Agents) {
				rule.Right.Complexes[product].Compartment = reactant.Compartment
			}
		}
	}
	return rule
}

// dropImplied leaves out of an extension a prefix or a molecule's compartment wherever the two
// are the same, which BioNetGen refuses. A volume's prefix implies the molecule's compartment,
// and a molecule on a surface implies the prefix.
func (r *locatedRule) dropImplied(extension *model.Rule) error {
	left, right := extension.Left, extension.Right
	for i, reactant := range left.Complexes {
		for _, a := range repeatingPrefix(left, reactant) {
			switch {
			case r.moves(a): // the generator itself is written so
			case r.IsVolume(reactant.Compartment):
				left.Compartments[a] = ""
				right.Compartments[a] = ""
			case r.transports[i] != nil:
				return errOnSurface
			default:
				left.Complexes[i].Compartment = ""
			}
		}
	}
	for i, product := range right.Complexes {
		if agents := repeatingPrefix(right, product); len(agents) > 0 && !r.movesAny(agents) {
			right.Complexes[i].Compartment = ""
		}
	}
	return nil
}

// repeatingPrefix lists the agents of a complex that name the compartment of its prefix.
func repeatingPrefix(side model.Pattern, c model.Complex) []int {
	return filter(c.Agents, func(a int) bool { return c.Compartment != "" && side.Compartments[a] == c.Compartment })
}
