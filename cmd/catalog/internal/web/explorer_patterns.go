package web

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema/sitegraph"
)

func (req *request) patterns() error {
	return show(req, "patterns-page", frame{Title: "Patterns", Tab: "patterns"},
		cut(req, patternListing, req.in.patterns()))
}

type patternPage struct {
	energyPattern
	Energies    []energyPattern // all that count the pattern
	Transitions transitions
}

// pattern shows the pattern whose id starts as the URL says, with the rules that change its count.
func (req *request) pattern() (err error) {
	id := req.http.PathValue("id")
	found := slices.DeleteFunc(req.in.patterns(), func(p energyPattern) bool {
		return !strings.HasPrefix(string(p.ID), id)
	})
	ambiguous := slices.ContainsFunc(found, func(p energyPattern) bool { return p.ID != found[0].ID })
	if len(found) == 0 || ambiguous {
		return notFound("No one pattern of " + req.in.Ref.String() + " has the id " + id + ".")
	}
	page := patternPage{energyPattern: found[0], Energies: found}
	if page.Transitions, err = req.transitions(query.TransitionSearch{Pattern: string(page.ID)}); err != nil {
		return err
	}
	return show(req, "pattern-page", frame{Title: page.Energy.Name, Tab: "patterns"}, page)
}

type observablesPage struct {
	In *versionView
	list[observable]
}

func (req *request) observables() error {
	page := observablesPage{In: req.in, list: cut(req, observableListing, req.in.observables())}
	return show(req, "observables-page", frame{Title: "Observables", Tab: "observables"}, page)
}

// countPage is about an observable, or about any pattern, which has no name.
type countPage struct {
	In          *versionView
	Name, Text  string
	Drawings    list[drawing]
	Transitions transitions
}

// observable shows the one that the URL names, with the rules that change it.
func (req *request) observable() (err error) {
	const mostDrawn = 12
	all, name := req.in.observables(), req.form.Get("name")
	i := slices.IndexFunc(all, func(o observable) bool { return o.Name == name })
	if i < 0 {
		return notFound(req.in.Ref.String() + " has no observable “" + name + "”.")
	}
	page := countPage{In: req.in, Name: name, Text: all[i].Definition(), Drawings: all[i].Drawings(mostDrawn)}
	if page.Transitions, err = req.transitions(query.TransitionSearch{Pattern: name, Only: query.OfObservable}); err != nil {
		return err
	}
	return show(req, "count-page", frame{Title: name, Tab: "observables"}, page)
}

// anyPattern shows the pattern that the URL spells, with the rules that change its count.
func (req *request) anyPattern() error {
	text := strings.TrimSpace(req.form.Get("text"))
	pattern, err := query.ReadPattern(req.in.model.Notation, req.in.model.Contact, text)
	if err != nil {
		return unprocessable("That is not a pattern of this model", err)
	}
	drawings := cut(req, listing{}, []drawing{{in: req.in.modelView, pattern: pattern}})
	page := countPage{In: req.in, Text: text, Drawings: drawings}
	if page.Transitions, err = req.transitions(query.TransitionSearch{Pattern: text}); err != nil {
		return err
	}
	return show(req, "count-page", frame{Title: text, Tab: "observables"}, page)
}

// effect is what one direction of a rule does to a count.
type effect struct {
	Direction query.Direction
	Produces  bool
	Count     int
	Always    bool
	When      []string
	Doubt     string
}

// transitions has each rule that changes a count once, in one of three lists.
type transitions struct {
	Both, Produce, Consume list[ruleCard]
	Idle                   idle
}

// transitions reads the rules that change the count that a search names, either way.
func (req *request) transitions(search query.TransitionSearch) (transitions, error) {
	cards, err := req.cardsWithEffects(search)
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
func (req *request) cardsWithEffects(search query.TransitionSearch) ([]ruleCard, error) {
	var keys []ruleKey
	var generators []string
	effects := map[ruleKey][]effect{}
	for _, produces := range []bool{true, false} {
		search.Produces = produces
		_, err := req.in.catalogue.Transitions(req.ctx, search, req.in.Ref, query.Page{}, func(t query.Transition) error {
			key := ruleKey{id: t.ID, name: t.Name}
			if effects[key] == nil {
				keys = append(keys, key)
			}
			if t.Generator != "" && !slices.Contains(generators, t.Generator) {
				generators = append(generators, t.Generator)
			}
			e := effect{Direction: t.Direction, Produces: produces, Count: t.Count, Always: t.Always, When: t.When, Doubt: t.Doubt}
			if !slices.ContainsFunc(effects[key], func(other effect) bool { return reflect.DeepEqual(other, e) }) {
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
		if known[key] == nil {
			return nil, &query.IncompleteError{Version: req.in.Ref}
		}
		slices.SortStableFunc(effects[key], func(a, b effect) int { return cmp.Compare(a.Direction, b.Direction) })
		for _, card := range known[key] {
			oneWay := card.Kinetic != nil && !card.Kinetic.IsReversible()
			ofAnother := func(e effect) bool { return oneWay && e.Direction == query.Reverse }
			if card.Effects = slices.DeleteFunc(slices.Clone(effects[key]), ofAnother); len(card.Effects) > 0 {
				cards = append(cards, card)
			}
		}
	}
	return cards, nil
}

// cardsByKey returns the cards of the rules of some generators, and of the kinetic rules.
func (req *request) cardsByKey(generators []string) (map[ruleKey][]ruleCard, error) {
	cards := map[ruleKey][]ruleCard{}
	for _, generator := range generators {
		rules, _, err := req.storedRules(generator, false, query.Page{})
		if err != nil {
			return nil, err
		}
		for _, rule := range rules {
			cards[ruleKey{id: rule.ID, name: generator}] = []ruleCard{refinedCard(rule)}
		}
	}
	for _, rule := range req.in.kineticRules() {
		// Unlabelled rules that share a key may still differ in their rates, counters or tokens.
		key := ruleKey{id: rule.ID(), name: rule.Name}
		cards[key] = append(cards[key], kineticCard(rule))
	}
	return cards, nil
}
