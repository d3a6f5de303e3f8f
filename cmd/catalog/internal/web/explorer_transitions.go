package web

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema/sitegraph"
)

// effect is what one direction of a rule does to a count.
type effect struct {
	Direction query.Direction
	Produces  bool
	Count     int
	Always    bool
	When      query.Contexts
	Doubt     string
}

// transitions has each rule that changes a count once, in one of three lists.
type transitions struct {
	Both, Produce, Consume list[ruleCard]
	Idle                   idle
}

// transitions reads the rules that change the count of what a text names, as query.Consumes takes it.
func (req *request) transitions(subject string) (transitions, error) {
	cards, err := req.cardsWithEffects(subject)
	if err != nil {
		return transitions{}, err
	}
	idle := req.idle(0)
	var both, produce, consume []ruleCard
	for _, card := range cards {
		if card.CannotFire() != "" {
			idle.Count++
			if idle.Hidden {
				continue
			}
		}
		produces := slices.ContainsFunc(card.Effects, func(e effect) bool { return e.Produces })
		consumes := slices.ContainsFunc(card.Effects, func(e effect) bool { return !e.Produces })
		switch {
		case produces && consumes:
			both = append(both, card)
		case produces:
			produce = append(produce, card)
		default:
			consume = append(consume, card)
		}
	}
	const cardsPerPage = 12
	return transitions{
		Both:    cut(req, listing{size: cardsPerPage, parameter: "page"}, both),
		Produce: cut(req, listing{size: cardsPerPage, parameter: "produces"}, produce),
		Consume: cut(req, listing{size: cardsPerPage, parameter: "consumes"}, consume),
		Idle:    idle,
	}, nil
}

// ruleKey tells the rules of a version apart, but for unlabelled kinetic rules that do the same.
type ruleKey struct {
	id   sitegraph.Key
	name string
}

// cardsWithEffects returns a card for each rule that changes a count, with all that it does to it.
func (req *request) cardsWithEffects(subject string) ([]ruleCard, error) {
	var keys []ruleKey
	var generators []string
	effects := map[ruleKey][]effect{}
	for _, produces := range []bool{true, false} {
		search := query.TransitionSearch{Pattern: subject, Produces: produces}
		_, err := req.catalogue.Transitions(req.ctx, search, req.in.Ref, query.Page{}, func(t query.Transition) error {
			key := ruleKey{id: t.ID, name: t.Name}
			if effects[key] == nil {
				keys = append(keys, key)
			}
			if t.Generator != "" && !slices.Contains(generators, t.Generator) {
				generators = append(generators, t.Generator)
			}
			e := effect{Direction: t.Direction, Produces: produces, Count: t.Count, Always: t.Always, When: t.When, Doubt: t.Doubt}
			if !slices.Contains(effects[key], e) {
				effects[key] = append(effects[key], e)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	known, err := req.cardsByKey(generators)
	if err != nil {
		return nil, err
	}
	var cards []ruleCard
	for _, key := range keys {
		card, found := known[key]
		if !found {
			return nil, &query.IncompleteError{Version: req.in.Ref}
		}
		card.Effects = effects[key]
		slices.SortStableFunc(card.Effects, func(a, b effect) int { return cmp.Compare(a.Direction, b.Direction) })
		cards = append(cards, card)
	}
	return cards, nil
}

// cardsByKey returns the cards of the rules of some generators, and of the kinetic rules.
func (req *request) cardsByKey(generators []string) (map[ruleKey]ruleCard, error) {
	cards := map[ruleKey]ruleCard{}
	for _, generator := range generators {
		rules, _, err := req.storedRules(generator, false, query.Page{})
		if err != nil {
			return nil, err
		}
		for _, rule := range rules {
			cards[ruleKey{id: rule.ID, name: generator}] = refinedCard(rule)
		}
	}
	for _, rule := range req.in.kineticRules() {
		// Of unlabelled rules that do the same, a reversible one has the effects of all.
		key := ruleKey{id: rule.ID(), name: rule.Name}
		if _, taken := cards[key]; !taken || rule.IsReversible() {
			cards[key] = kineticCard(rule)
		}
	}
	return cards, nil
}
