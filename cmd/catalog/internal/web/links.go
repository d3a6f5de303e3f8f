package web

import (
	"net/url"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/diff"
	"github.com/catalog/catalog/schema"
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
