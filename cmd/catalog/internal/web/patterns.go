package web

import (
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/query"
)

func (req *request) patternCards(size int) (list[card[query.Pattern]], error) {
	patterns, err := fetchPage(req, "page", size, func(page query.Page, each func(query.Pattern) error) (int, error) {
		return req.catalogue.Patterns(req.ctx, req.in.Ref, page, each)
	})
	return mapPage(patterns, req.in.patternCard), err
}

func (v *versionView) patternCard(p query.Pattern) card[query.Pattern] {
	return newCard(v, p, v.drawPattern(p))
}

// priced is a pattern with the value of its cost.
type priced struct {
	query.Pattern
	Value string // empty if the cost is written as a number, or is not a constant
}

// Priced works out the cost of a pattern.
func (v *versionView) Priced(p query.Pattern) priced {
	if _, err := strconv.ParseFloat(p.Cost, 64); err == nil {
		return priced{Pattern: p}
	}
	for _, w := range v.plan.Weights {
		if !w.Linear || w.Energy.Name != p.Name {
			continue
		}
		if value, err := v.env.Eval(w.Energy.Cost); err == nil {
			return priced{Pattern: p, Value: Number(value)}
		}
	}
	return priced{Pattern: p}
}

func (req *request) patterns() error {
	cards, err := req.patternCards(picturesPerPage)
	if err != nil {
		return err
	}
	return show(req, http.StatusOK, "patterns", frame{Title: "Patterns", Tab: "patterns"}, cards)
}

type patternPage struct {
	card[query.Pattern]
	Weights []query.Pattern // one for each energy that counts the pattern
	Changes changeLists
}

// pattern shows the pattern whose id starts as the URL says, with the rules that change its count.
func (req *request) pattern() error {
	var weights []query.Pattern
	if _, err := req.catalogue.Patterns(req.ctx, req.in.Ref, query.Page{}, query.Collect(&weights)); err != nil {
		return err
	}
	id := req.http.PathValue("id")
	weights = slices.DeleteFunc(weights, func(p query.Pattern) bool { return !strings.HasPrefix(string(p.ID), id) })
	ambiguous := slices.ContainsFunc(weights, func(p query.Pattern) bool { return p.ID != weights[0].ID })
	if len(weights) == 0 || ambiguous {
		return notFound("No one pattern of " + req.in.Ref.String() + " has the id " + id + ".")
	}
	pattern := weights[0]
	changed, err := req.changes(string(pattern.ID))
	if err != nil {
		return err
	}
	page := patternPage{card: req.in.patternCard(pattern), Weights: weights, Changes: changed}
	return show(req, http.StatusOK, "pattern", frame{Title: pattern.Name, Tab: "patterns"}, page)
}
