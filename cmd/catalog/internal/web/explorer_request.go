package web

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"html/template"
	"maps"
	"net/http"
	"net/url"
	"strconv"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
)

// server is what all requests share.
type server struct {
	catalogue *query.Catalogue
	explain   func(error) error

	audits  *memo[verdict]
	exports *memo[[]exportFile]
	indexes *memo[searchIndex]
}

// request is one HTTP request, with what it takes to answer it. It is the cutter of its page's lists.
type request struct {
	*server

	w    http.ResponseWriter
	http *http.Request
	ctx  context.Context
	form url.Values // the parameters in the URL
	// in is the version that the URL names, or nil.
	in *versionView
	// badPage is set if the URL asks for a page that a list lacks. [show] returns it.
	badPage error
}

// answer opens the version that the URL names, if it names one, and runs a view.
func (req *request) answer(view func(*request) error) (err error) {
	if ref := req.http.PathValue("ref"); ref != "" {
		if req.in, err = req.open(ref); err != nil {
			return err
		}
	}
	return view(req)
}

// versionView is a stored version. It turns what the catalogue answers into the parts of its pages.
type versionView struct {
	*modelView
	Version query.Version
	// catalogue answers with graphs and rules of the view's own plan.
	catalogue *query.Catalogue
}

// open reads the version that a text such as "ring@2" names. It reads none of the refined rules.
func (req *request) open(text string) (*versionView, error) {
	ref, err := schema.ParseRef(text)
	if err != nil {
		return nil, err
	}
	opened, err := req.catalogue.Open(req.ctx, ref)
	if err != nil {
		return nil, err
	}
	parts := newModelView(opened.Plan.Model, opened.Plan, linksOf(opened.Version), req)
	return &versionView{modelView: parts, Version: opened.Version, catalogue: opened.Catalogue}, nil
}

// frame is what surrounds each view.
type frame struct {
	Title, Tab, Search string
	In                 *versionView
	Main               template.HTML
	status             int // 0 for OK
}

// show answers with the template called view, in its frame. It writes nothing if that fails.
func show[T any](req *request, view string, f frame, data T) error {
	if req.badPage != nil {
		return req.badPage
	}
	var main, page bytes.Buffer
	if err := templates().ExecuteTemplate(&main, view, data); err != nil {
		return err
	}
	f.In = req.in
	f.Main = template.HTML(main.String())
	if err := templates().ExecuteTemplate(&page, "frame", f); err != nil {
		return err
	}
	req.w.Header().Set("Content-Type", "text/html; charset=utf-8")
	req.w.WriteHeader(cmp.Or(f.status, http.StatusOK))
	_, _ = page.WriteTo(req.w) // this fails only if the browser has gone
	return nil
}

// page returns the page of a list that the URL asks for, by default the first.
func (req *request) page(l listing) query.Page {
	text := req.form.Get(l.parameter)
	if l.parameter == "" || text == "" {
		return query.Page{Limit: l.size}
	}
	const bits = 24 // few enough that no offset overflows
	number, err := strconv.ParseUint(text, 10, bits)
	if err != nil || number == 0 {
		req.badPage = notFound("Pages are numbered from 1.")
		number = 1
	}
	return query.Page{Offset: (int(number) - 1) * l.size, Limit: l.size}
}

// onPage reports whether item i of a list, counted from 0, is on a page.
func onPage(page query.Page, i int) bool {
	return page.Offset <= i && (page.Limit == 0 || i < page.Offset+page.Limit)
}

func (req *request) cut(l listing, total int) pager {
	page := req.page(l)
	if page.Offset > 0 && page.Offset >= total {
		req.badPage = notFound("The list ends before this page.")
		return pager{First: 1, Total: total}
	}
	p := pager{First: page.Offset + 1, Last: min(page.Offset+cmp.Or(l.size, total), total), Total: total}
	if l.parameter == "" {
		return p
	}
	number := page.Offset/l.size + 1
	if number > 1 {
		p.Previous = req.urlWith(l.parameter, strconv.Itoa(number-1))
	}
	if p.Last < total {
		p.Next = req.urlWith(l.parameter, strconv.Itoa(number+1))
	}
	return p
}

// urlWith returns the request's own URL with another value of one parameter, or with none if that
// is empty. It also drops the other parameters that are named.
func (req *request) urlWith(parameter, value string, dropped ...string) string {
	form := maps.Clone(req.form)
	form.Set(parameter, value)
	if value == "" {
		form.Del(parameter)
	}
	for _, name := range dropped {
		form.Del(name)
	}
	return req.http.URL.EscapedPath() + "?" + form.Encode()
}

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
