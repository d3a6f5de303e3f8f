package explorer

import (
	"context"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
)

const transitionsPerPage = 12

func (v *visit) patternCards(size int) (list[card[query.Pattern]], error) {
	patterns, err := fetch(v, "page", size, func(page query.Page, each func(query.Pattern) error) (int, error) {
		return v.catalogue.Patterns(v.ctx, v.in.Ref, page, each)
	})
	return convert(patterns, v.in.patternCard), err
}

func (s *scope) patternCard(p query.Pattern) card[query.Pattern] {
	return card[query.Pattern]{s, p, s.drawPattern(p)}
}

// priced is a pattern with the value of its cost, unless that is written as a number or has none.
type priced struct {
	query.Pattern
	Value string
}

// Priced works out the cost of a pattern.
func (s *scope) Priced(p query.Pattern) priced {
	for _, w := range s.plan.Weights {
		if w.Linear && w.Energy.Name == p.Name {
			_, notNumber := strconv.ParseFloat(p.Cost, 64)
			if value, err := s.env.Eval(w.Energy.Cost); err == nil && notNumber != nil {
				return priced{p, number(value)}
			}
		}
	}
	return priced{Pattern: p}
}

func (v *visit) patterns() error {
	cards, err := v.patternCards(picturesPerPage)
	if err != nil {
		return err
	}
	return show(v, http.StatusOK, "patterns", frame{Title: "Patterns", Tab: "patterns"}, cards)
}

// question is Consumes or Produces.
type question func(context.Context, string, schema.Ref, query.Page, func(query.Transition) error) (int, error)

func (v *visit) pattern() error {
	var weights []query.Pattern
	if _, err := v.catalogue.Patterns(v.ctx, v.in.Ref, query.Page{}, query.Collect(&weights)); err != nil {
		return err
	}
	id := v.r.PathValue("id")
	weights = slices.DeleteFunc(weights, func(p query.Pattern) bool { return !strings.HasPrefix(string(p.ID), id) })
	if len(weights) == 0 || slices.ContainsFunc(weights, func(p query.Pattern) bool { return p.ID != weights[0].ID }) {
		return notFound("No one pattern of " + v.in.Ref.String() + " has the id " + id + ".")
	}
	pattern := weights[0]
	ask := func(parameter string, ask question) (list[card[query.Transition]], error) {
		found, err := fetch(v, parameter, transitionsPerPage, func(page query.Page, each func(query.Transition) error) (int, error) {
			return ask(v.ctx, string(pattern.ID), v.in.Ref, page, each)
		})
		return convert(found, func(t query.Transition) card[query.Transition] {
			return card[query.Transition]{v.in, t, v.in.drawRule(t.Generator, t.Text, t.Sides, t.Direction)}
		}), err
	}
	produce, err := ask("produces", v.catalogue.Produces)
	if err != nil {
		return err
	}
	consume, err := ask("consumes", v.catalogue.Consumes)
	if err != nil {
		return err
	}
	return show(v, http.StatusOK, "pattern", frame{Title: pattern.Name, Tab: "patterns"}, struct {
		card[query.Pattern]
		Weights          []query.Pattern
		Produce, Consume list[card[query.Transition]]
	}{v.in.patternCard(pattern), weights, produce, consume})
}
