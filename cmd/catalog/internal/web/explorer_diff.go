package web

import (
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/lists"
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
	page.Fates = convertList(shown, func(change diff.RuleChange) fate {
		return fate{RuleChange: change, Was: before.fateSide(change.Before), Is: after.fateSide(change.After)}
	})
	return show(req, "diff-page", frame{Title: "Changes since " + before.Ref.String(), Tab: "versions"}, page)
}

func (v *versionView) fateSide(rules []diff.RatedRule) fateSide {
	const mostDrawn = 6
	drawn, _ := view.Cut(rules, mostDrawn)
	compared := func(rule diff.RatedRule) comparedRule {
		e := &extension{In: v.modelView, generator: view.SidesOf(rule.Written)}
		e.sides.Left, e.sides.Right = rule.Left, rule.Right
		e.generator.Left, e.generator.Right = rule.Generator.Left, rule.Generator.Right
		return comparedRule{extension: e, Rated: rule}
	}
	return fateSide{In: v, Drawn: lists.Map(drawn, compared), Rest: rules[len(drawn):]}
}
