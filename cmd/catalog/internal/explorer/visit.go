package explorer

import (
	"context"
	"net/http"
	"net/url"

	"github.com/catalog/catalog/query"
)

// visit is one request, and its answer.
type visit struct {
	catalogue *query.Catalogue
	explain   func(error) error

	w    http.ResponseWriter
	r    *http.Request
	ctx  context.Context
	form url.Values
	// in is the version that the URL names, or nil.
	in *scope
}

func (v *visit) enter() (err error) {
	if ref := v.r.PathValue("ref"); ref != "" {
		v.in, err = v.open(ref)
	}
	return err
}
