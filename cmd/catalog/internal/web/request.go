package web

import (
	"context"
	"net/http"
	"net/url"

	"github.com/catalog/catalog/query"
)

// server is what all requests share.
type server struct {
	catalogue *query.Catalogue
	explain   func(error) error

	audits  *memo[verdict]
	exports *memo[[]exportFile]
	indexes *memo[contents]
}

// request is one HTTP request, with what it takes to answer it.
type request struct {
	*server

	w    http.ResponseWriter
	http *http.Request
	ctx  context.Context
	form url.Values // the parameters in the URL
	// in is the version that the URL names, or nil.
	in *versionView
}

// answer opens the version that the URL names, if it names one, and runs a view.
func (req *request) answer(view func(*request) error) error {
	if ref := req.http.PathValue("ref"); ref != "" {
		in, err := req.open(ref)
		if err != nil {
			return err
		}
		req.in = in
	}
	return view(req)
}
