package web

import (
	"net/http"

	"github.com/catalog/catalog/query"
)

func (req *request) generatorCards(size int) (list[card[query.Generator]], error) {
	generators, err := fetchPage(req, "page", size, func(page query.Page, each func(query.Generator) error) (int, error) {
		return req.catalogue.Generators(req.ctx, req.in.Ref, page, each)
	})
	return mapPage(generators, req.in.generatorCard), err
}

func (v *versionView) generatorCard(g query.Generator) card[query.Generator] {
	return newCard(v, g, v.drawRule(g.Name, g.Text, g.Sides))
}

func (req *request) generators() error {
	cards, err := req.generatorCards(picturesPerPage)
	if err != nil {
		return err
	}
	return show(req, http.StatusOK, "generators", frame{Title: "Generators", Tab: "generators"}, cards)
}
