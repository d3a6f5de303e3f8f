package web

import (
	"maps"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema/model"
)

// hidesIdle reports whether the URL asks to leave out the rules that cannot fire.
func (req *request) hidesIdle() bool { return req.form.Get("hide") != "" }

// toggleURL returns the first page of the request's view, with those rules shown if they are
// hidden, and hidden if they are shown.
func (req *request) toggleURL() string {
	form := maps.Clone(req.form)
	for _, parameter := range []string{"hide", "page", "produces", "consumes"} {
		form.Del(parameter)
	}
	if !req.hidesIdle() {
		form.Set("hide", "1")
	}
	return req.http.URL.EscapedPath() + "?" + form.Encode()
}

// idle counts the rules of a page's list that cannot fire, and offers to hide or show them.
type idle struct {
	Count  int
	Hidden bool
	Toggle string
}

func (req *request) newIdle() idle { return idle{Hidden: req.hidesIdle(), Toggle: req.toggleURL()} }

// cannotFire says why a kinetic rule cannot fire, or returns "" if it may.
func (v *versionView) cannotFire(rule *model.Rule) string {
	other := rule.Left.Graph
	if rule.Reverse != nil {
		other = rule.Right.Graph
	}
	if v.reach() != nil && !v.reach().MayFire(rule.Left.Graph, other) {
		return Unreachable
	}
	return ""
}

// refinedCannotFire is cannotFire for a refined rule.
func (v *versionView) refinedCannotFire(rule query.Rule) string {
	if rule.NeverFires {
		return JoinsComplexes
	}
	sides, err := v.retypeSides(rule.Sides)
	if err == nil && v.reach() != nil && !v.reach().MayFire(sides.Left, sides.Right) {
		return Unreachable
	}
	return ""
}
