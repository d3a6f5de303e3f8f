package explorer

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"html/template"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

//go:embed templates
var templateFiles embed.FS

var templates = template.Must(template.New("").Funcs(template.FuncMap{
	"count": count, "id": shortID, "link": linksOf, "signed": signed, "breakable": breakable, "notation": notation.Name,
}).ParseFS(templateFiles, "templates/*.html"))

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

// frame is what surrounds each view.
type frame struct {
	Title, Tab, Search string
	In                 *scope
	Main               template.HTML
}

// show answers with a view in its frame.
func show[T any](v *visit, status int, view string, f frame, data T) error {
	var main, page bytes.Buffer
	if err := templates.ExecuteTemplate(&main, view, data); err != nil {
		return err
	}
	f.In, f.Main = v.in, template.HTML(main.String())
	if err := templates.ExecuteTemplate(&page, "frame", f); err != nil {
		return err
	}
	v.w.Header().Set("Content-Type", "text/html; charset=utf-8")
	v.w.WriteHeader(status)
	_, _ = page.WriteTo(v.w) // nobody is left to tell
	return nil
}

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

// count returns a number with its noun, as in "1,024 rules".
func count(n int, noun string) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if n != 1 && noun != "" {
		noun += "s"
	}
	return strings.TrimSpace(digits + " " + noun)
}

func signed(n int) string {
	if n < 0 {
		return "−" + strconv.Itoa(-n)
	}
	return "+" + strconv.Itoa(n)
}

// breakable escapes a name, and lets it wrap after each underscore.
func breakable(name string) template.HTML {
	return template.HTML(strings.ReplaceAll(template.HTMLEscapeString(name), "_", "_<wbr>"))
}
