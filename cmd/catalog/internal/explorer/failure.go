package explorer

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

func notFound(detail string) error { return &failure{http.StatusNotFound, "Not found", detail} }

var errNoPage = notFound("There is no page at this address.")

func (v *visit) fail(err error) {
	f := v.failure(err)
	if err := show(v, f.status, "failure", frame{Title: f.Title, Search: v.form.Get("q")}, f); err != nil {
		http.Error(v.w, f.Detail, f.status)
	}
}

func (v *visit) failure(err error) *failure {
	if f, ok := errors.AsType[*failure](err); ok {
		return f
	}
	switch {
	case is[*query.NotFoundError](err), is[*schema.NameError](err):
		return &failure{http.StatusNotFound, "Not found", err.Error()}
	case is[*query.AmbiguousError](err):
		return &failure{http.StatusNotFound, "More than one match", err.Error()}
	case is[model.Diagnostics](err), is[*model.Diagnostic](err):
		return &failure{http.StatusUnprocessableEntity, "That cannot be done", err.Error()}
	}
	return &failure{http.StatusServiceUnavailable, "The catalogue cannot be read", v.explain(err).Error()}
}

func is[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}
