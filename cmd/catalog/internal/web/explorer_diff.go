package web

import (
	"cmp"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine/diff"
)

// comparison is the two versions of a diff, as typed.
type comparison struct{ From, To string }

type diffPage struct {
	Pair    comparison
	Changes *changes
	Fates   list[fate]
}

// fate is what became of some rules.
type fate struct {
	diff.RuleChange
	Was, Is fateSide
}

// fateSide is the rules of a fate in one of the two versions.
type fateSide struct {
	In    *versionView
	Drawn []comparedRule
	Rest  []diff.RatedRule // those that are only linked
}

type comparedRule struct {
	*extension
	Rated diff.RatedRule
}

// diff compares the two versions in the URL, or asks for them.
func (req *request) diff() error {
	pair := comparison{From: req.form.Get("from"), To: req.form.Get("to")}
	if pair.From == "" || pair.To == "" {
		return show(req, "compare-page", frame{Title: "Compare"}, pair)
	}
	before, err := req.open(pair.From)
	if err != nil {
		return err
	}
	after, err := req.open(pair.To)
	if err != nil {
		return err
	}
	req.in = after
	before.beside = after.modelView
	after.beside = before.modelView
	result, err := req.catalogue.Diff(req.ctx, before.Ref, after.Ref)
	if err != nil {
		return err
	}
	const fatesPerPage = 10
	shown := cut(req, listing{size: fatesPerPage, parameter: "page"}, result.Groups)
	page := diffPage{Pair: pair, Changes: after.changes(result, diff.Topic(req.form.Get("topic")))}
	page.Fates.Pager = shown.Pager
	for _, change := range shown.Items {
		was, wasErr := before.fateSide(change.Generator, change.Before)
		is, isErr := after.fateSide(change.Generator, change.After)
		if err := cmp.Or(wasErr, isErr); err != nil {
			return err
		}
		page.Fates.Items = append(page.Fates.Items, fate{RuleChange: change, Was: was, Is: is})
	}
	return show(req, "diff-page", frame{Title: "Changes since " + before.Ref.String(), Tab: "versions"}, page)
}

func (v *versionView) fateSide(generator string, rules []diff.RatedRule) (fateSide, error) {
	const mostDrawn = 6
	drawn := min(len(rules), mostDrawn)
	side := fateSide{In: v, Rest: rules[drawn:]}
	for _, rule := range rules[:drawn] {
		left, leftErr := v.retype(rule.Left)
		right, rightErr := v.retype(rule.Right)
		if err := cmp.Or(leftErr, rightErr); err != nil {
			return fateSide{}, err
		}
		// A diff gives a renamed generator its later name, which the earlier version may lack or
		// give to another generator. The rule then stands for its own generator.
		sides := view.Sides{Left: left, Right: right}
		e := &extension{In: v.modelView, sides: sides, generator: sides}
		if use, found := v.useExtendedBy(generator, left); found {
			e.generator = generatorSides(use)
		}
		side.Drawn = append(side.Drawn, comparedRule{extension: e, Rated: rule})
	}
	return side, nil
}
