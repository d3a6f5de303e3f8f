package web

import (
	"errors"
	"net/http"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
)

// failure is an error as a page.
type failure struct {
	status        int
	Title, Detail string
}

func (f *failure) Error() string { return f.Detail }

func notFound(detail string) *failure {
	return &failure{status: http.StatusNotFound, Title: "Not found", Detail: detail}
}

func unprocessable(title string, err error) *failure {
	return &failure{status: http.StatusUnprocessableEntity, Title: title, Detail: err.Error()}
}

var errNoPage = notFound("There is no page at this address.")

// fail answers with the page for an error, or with plain text if that page cannot be made.
func (req *request) fail(err error) {
	f := req.failure(err)
	req.badPage = nil
	if err := show(req, "failure", frame{Title: f.Title, Search: req.form.Get("q"), status: f.status}, f); err != nil {
		http.Error(req.w, f.Detail, f.status)
	}
}

// failure classifies an error. One of no known type is taken for a fault of the database.
func (req *request) failure(err error) *failure {
	if f, ok := errors.AsType[*failure](err); ok {
		return f
	}
	switch {
	case is[*query.NotFoundError](err), is[*schema.NameError](err):
		return notFound(err.Error())
	case is[*query.AmbiguousError](err):
		return &failure{status: http.StatusNotFound, Title: "More than one match", Detail: err.Error()}
	case is[model.Diagnostics](err), is[*model.Diagnostic](err):
		return unprocessable("That cannot be done", err)
	}
	return &failure{
		status: http.StatusServiceUnavailable,
		Title:  "The catalogue cannot be read",
		Detail: req.explain(err).Error(),
	}
}

// is reports whether err is, or wraps, an E.
func is[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}
