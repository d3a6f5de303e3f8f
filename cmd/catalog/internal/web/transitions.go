package web

import (
	"slices"
	"strings"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema/sitegraph"
)

const transitionsPerPage = 12

// effect is what one direction of a rule does to a count.
type effect struct {
	Direction query.Direction
	Produces  bool
	Count     int
	Always    bool
	When      query.Contexts
	Doubt     string
}

// change is a rule with all that it does to a count.
type change struct {
	first   query.Transition
	effects []effect
}

type changeCard struct {
	ruleCard
	Effects []effect
}

// changeLists has each rule that changes a count once, in one of three lists.
type changeLists struct {
	Both, Produce, Consume list[changeCard]
	Idle                   idle
}

// changes reads the rules that change the count of what a text names, as query.Consumes takes it.
func (req *request) changes(subject string) (changeLists, error) {
	all, err := req.readChanges(subject)
	if err != nil {
		return changeLists{}, err
	}
	rules, err := req.rulesOf(all)
	if err != nil {
		return changeLists{}, err
	}
	result := changeLists{Idle: req.newIdle()}
	var both, produce, consume []int
	for i, c := range all {
		if rules[i].cannotFire != "" {
			result.Idle.Count++
			if result.Idle.Hidden {
				continue
			}
		}
		produces := slices.ContainsFunc(c.effects, func(e effect) bool { return e.Produces })
		consumes := slices.ContainsFunc(c.effects, func(e effect) bool { return !e.Produces })
		switch {
		case produces && consumes:
			both = append(both, i)
		case produces:
			produce = append(produce, i)
		default:
			consume = append(consume, i)
		}
	}
	page := func(parameter string, indices []int) (list[changeCard], error) {
		shown, err := slicePage(req, parameter, transitionsPerPage, indices)
		return mapPage(shown, func(i int) changeCard {
			return changeCard{ruleCard: rules[i].card(), Effects: all[i].effects}
		}), err
	}
	if result.Both, err = page("page", both); err != nil {
		return changeLists{}, err
	}
	if result.Produce, err = page("produces", produce); err != nil {
		return changeLists{}, err
	}
	result.Consume, err = page("consumes", consume)
	return result, err
}

// ruleKey tells the rules of a version apart, but for unlabelled kinetic rules that do the same.
type ruleKey struct {
	id   sitegraph.Key
	name string
}

// readChanges gathers the transitions of a count by their rules.
func (req *request) readChanges(subject string) ([]change, error) {
	var all []change
	index := map[ruleKey]int{}
	for _, produces := range []bool{true, false} {
		search := query.TransitionSearch{Pattern: subject, Produces: produces}
		_, err := req.catalogue.Transitions(req.ctx, search, req.in.Ref, query.Page{}, func(t query.Transition) error {
			key := ruleKey{id: t.ID, name: t.Name}
			if _, ok := index[key]; !ok {
				index[key] = len(all)
				all = append(all, change{first: t})
			}
			c := &all[index[key]]
			e := effect{Direction: t.Direction, Produces: produces, Count: t.Count, Always: t.Always, When: t.When, Doubt: t.Doubt}
			if !slices.Contains(c.effects, e) {
				c.effects = append(c.effects, e)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	for _, c := range all {
		slices.SortStableFunc(c.effects, func(a, b effect) int { return strings.Compare(string(a.Direction), string(b.Direction)) })
	}
	return all, nil
}

// rulesOf returns the rule of each change.
func (req *request) rulesOf(all []change) ([]listedRule, error) {
	known := map[ruleKey]listedRule{}
	var generators []string
	for _, c := range all {
		if c.first.Generator != "" && !slices.Contains(generators, c.first.Generator) {
			generators = append(generators, c.first.Generator)
		}
	}
	for _, generator := range generators {
		_, err := req.catalogue.Rules(req.ctx, req.in.Ref, generator, query.Page{}, func(r query.Rule) error {
			known[ruleKey{id: r.ID, name: r.Name}] = req.in.listRefined(r)
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	kinetic, err := req.kineticRules()
	if err != nil {
		return nil, err
	}
	for _, r := range kinetic {
		// Of unlabelled rules that do the same, a reversible one has the effects of all.
		key := ruleKey{id: r.ID, name: r.Name}
		if _, taken := known[key]; !taken || r.statement.Reverse != nil {
			known[key] = req.in.listKinetic(r)
		}
	}
	rules := make([]listedRule, len(all))
	for i, c := range all {
		rule, ok := known[ruleKey{id: c.first.ID, name: c.first.Name}]
		if !ok {
			return nil, &query.IncompleteError{Version: req.in.Ref}
		}
		rules[i] = rule
	}
	return rules, nil
}
