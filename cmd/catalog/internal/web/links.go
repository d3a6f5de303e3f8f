package web

import (
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/diff"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// links makes the URLs of one version. They always give its number, so that they keep their
// meaning, and so that no name is read as "." or "..". The zero value, which a report has, makes
// only empty ones, and a template then shows the text of a link alone.
type links struct{ Ref schema.Ref }

func linksOf(version query.Version) links { return links{Ref: version.Ref()} }

// under returns the URL of a path below the version's.
func (l links) under(path string) string {
	if l.Ref.Model == "" {
		return ""
	}
	return "/model/" + url.PathEscape(l.Ref.String()) + path
}

// Home is the overview of the version.
func (l links) Home() string { return l.under("") }

// Pattern is the page of a pattern.
func (l links) Pattern(id sitegraph.Key) string { return l.under("/patterns/" + refine.ShortID(id)) }

// Rule is the page of a rule.
func (l links) Rule(id sitegraph.Key) string { return l.under("/rules/" + refine.ShortID(id)) }

// Observable is the page of an observable.
func (l links) Observable(name string) string {
	return l.under("/observable?name=" + url.QueryEscape(name))
}

// AnyPattern is the page of a pattern that is given by its text.
func (l links) AnyPattern(text string) string {
	return l.under("/pattern?text=" + url.QueryEscape(text))
}

// Parameter is the row of a parameter in their table.
func (l links) Parameter(name string) string {
	return l.under("/parameters#" + url.PathEscape("p-"+name))
}

// Of is a view narrowed to one generator.
func (l links) Of(view, generator string) string {
	return l.under("/" + view + "?generator=" + url.QueryEscape(generator))
}

// Step is the tree of a generator, from one of its steps.
func (l links) Step(generator string, id sitegraph.Key) string {
	return l.under("/tree?generator=" + url.QueryEscape(generator) + "&step=" + string(id))
}

// DiffFrom compares an earlier version with this one. With a topic, it leads to the changes of that alone.
func (l links) DiffFrom(earlier query.Version, topic diff.Topic) string {
	if l.Ref.Model == "" {
		return ""
	}
	form := url.Values{"from": {earlier.Ref().String()}, "to": {l.Ref.String()}}
	if topic == "" {
		return "/diff?" + form.Encode()
	}
	form.Set("topic", string(topic))
	return "/diff?" + form.Encode() + "#declarations"
}

// link is a text, with the URL that it leads to if it has one.
type link struct{ Text, Href string }

// Place names a line, with its file if the model has several. It gives no folder away.
func (v *modelView) Place(pos model.Pos) link {
	if pos.Source == nil {
		return link{}
	}
	place := link{Text: fmt.Sprint("line ", pos.Line)}
	if len(v.sources()) > 1 {
		place.Text = filepath.Base(pos.Source.Name) + ", " + place.Text
	}
	place.Href = v.under("/source#" + lineAnchor(slices.Index(v.sources(), pos.Source), pos.Line))
	return place
}

// Line links a text to a line that is known by its number alone. With several files it can only lead to the top.
func (v *modelView) Line(text string, line int) link {
	if len(v.sources()) > 1 {
		return link{Text: text, Href: v.under("/source")}
	}
	return link{Text: text, Href: v.under("/source#" + lineAnchor(0, line))}
}

// sourcesOf lists the files that the statements of a model come from.
func sourcesOf(m *model.Model) []*model.Source {
	var sources []*model.Source
	add := func(s model.Statement) {
		if s.Pos.Source != nil && !slices.Contains(sources, s.Pos.Source) {
			sources = append(sources, s.Pos.Source)
		}
	}
	for _, x := range m.Rules {
		add(x.Statement)
	}
	for _, x := range m.Agents {
		add(x.Statement)
	}
	for _, x := range m.Variables {
		add(x.Statement)
	}
	for _, x := range m.Energies {
		add(x.Statement)
	}
	for _, x := range m.Kinetics {
		add(x.Statement)
	}
	for _, x := range m.Inits {
		add(x.Statement)
	}
	for _, x := range m.Directives {
		add(x.Statement)
	}
	return sources
}

// lineAnchor returns the fragment for a line of a file, such as L12 or, after the first file, F2L12.
func lineAnchor(file, line int) string {
	if file > 0 {
		return "F" + strconv.Itoa(file+1) + "L" + strconv.Itoa(line)
	}
	return "L" + strconv.Itoa(line)
}

// note is a diagnostic, without the folder of its file.
type note struct {
	Place         link
	Cause, Remedy string
}

func (v *modelView) note(d *model.Diagnostic) note {
	return note{Place: v.Place(d.Pos), Cause: d.Cause, Remedy: d.Remedy}
}

// notes words an error of refinement.
func (v *modelView) notes(err error) []note {
	if diagnostics, ok := errors.AsType[model.Diagnostics](err); ok {
		return lists.Map(diagnostics, v.note)
	}
	if is[*refine.LimitError](err) {
		return []note{{Cause: err.Error(), Remedy: "A higher --max-extensions may allow it."}}
	}
	return []note{{Cause: err.Error()}}
}
