package web

import (
	"net/url"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// links makes the URLs of one version. They always give its number, so that they
// keep their meaning, and so that no name is read as "." or "..".
type links struct{ Ref schema.Ref }

func linksOf(version query.Version) links { return links{Ref: version.Ref()} }

// Home is the overview of the version.
func (l links) Home() string { return "/model/" + url.PathEscape(l.Ref.String()) }

// Pattern is the page of a pattern.
func (l links) Pattern(id sitegraph.Key) string { return l.Home() + "/patterns/" + refine.ShortID(id) }

// Rule is the page of a rule.
func (l links) Rule(id sitegraph.Key) string { return l.Home() + "/rules/" + refine.ShortID(id) }

// Observable is the page of an observable.
func (l links) Observable(name string) string {
	return l.Home() + "/observable?name=" + url.QueryEscape(name)
}

// AnyPattern is the page of a pattern that is given by its text.
func (l links) AnyPattern(text string) string {
	return l.Home() + "/pattern?text=" + url.QueryEscape(text)
}

// Parameter is the row of a parameter in their table.
func (l links) Parameter(name string) string {
	return l.Home() + "/parameters#" + url.PathEscape("p-"+name)
}

// Of is a view narrowed to one generator.
func (l links) Of(view, generator string) string {
	return l.Home() + "/" + view + "?generator=" + url.QueryEscape(generator)
}

// Step is the tree of a generator, from one of its steps.
func (l links) Step(generator string, id sitegraph.Key) string {
	return l.Of("tree", generator) + "&step=" + string(id)
}

// DiffFrom compares an earlier version with this one.
func (l links) DiffFrom(earlier query.Version) string {
	return "/diff?" + url.Values{"from": {earlier.Ref().String()}, "to": {l.Ref.String()}}.Encode()
}
