package web

import (
	"html/template"
	"net/http"
	"net/url"
	"slices"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine/diff"
)

const (
	namesPerGroup  = 3
	changesPerPage = 20
	fatesPerPage   = 10
	rulesPerFate   = 6 // on each side, before the rest are only linked
)

// comparison is the two versions of a diff, as typed.
type comparison struct{ From, To string }

// fate is what became of some rules, ready to show.
type fate struct {
	query.RuleChange
	Was, Is fateSide
}

// fateSide is the rules of a fate in one of the two versions.
type fateSide struct {
	In    *versionView
	Drawn []ratedCard
	Rest  []query.RatedRule // those that are only linked
}

type ratedCard struct {
	card[query.RatedRule]
	Title, Forward, Reverse string
}

type diffPage struct {
	Pair          comparison
	Before, After *versionView
	Summary       diff.Summary
	Sections      []section
	Contact       template.HTML // empty if the contact graphs are the same
	Topic         diff.Topic    // that of the listed changes, or empty for all
	AllTopics     string        // the URL that lists all
	Changes       list[query.Change]
	Fates         list[fate]
}

// section is a line of the summary.
type section struct {
	Topic  diff.Topic
	Href   string
	Groups []group
}

// group is the declarations of a topic that changed in one way.
type group struct {
	What, Class string
	Count       int
	Names       []string // the first few, or none where a model may have hundreds
}

// More returns the number of names that are left out of a list of some.
func (g group) More() int { return g.Count - len(g.Names) }

// url is the page of the comparison, which lists the changes of one topic or, if that is empty, of all.
func (c comparison) url(topic diff.Topic) string {
	form := url.Values{"from": {c.From}, "to": {c.To}}
	if topic != "" {
		form.Set("topic", string(topic))
	}
	return "/diff?" + form.Encode()
}

func (c comparison) section(s diff.Section) section {
	line := section{Topic: s.Topic, Href: c.url(s.Topic) + "#declarations"}
	add := func(names []string, what, class string, named bool) {
		g := group{What: what, Class: class, Count: len(names)}
		if named && s.Topic != diff.Parameters && s.Topic != diff.Amounts {
			distinct := slices.Compact(slices.Clone(names))
			g.Names = distinct[:min(len(distinct), namesPerGroup)]
		}
		if g.Count > 0 {
			line.Groups = append(line.Groups, g)
		}
	}
	add(s.Added, "added", "added", true)
	add(s.Removed, "removed", "removed", true)
	add(s.Redefined, "redefined", "changed", true)
	add(s.Revalued, cli.Revalued(s.Topic), "changed", false)
	add(s.Renamed, "renamed", "renamed", false)
	return line
}

// diff compares the two versions in the URL, or asks for them.
func (req *request) diff() error {
	pair := comparison{From: req.form.Get("from"), To: req.form.Get("to")}
	if pair.From == "" || pair.To == "" {
		return show(req, http.StatusOK, "diff-form", frame{Title: "Compare"}, pair)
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
	before.beside = after
	after.beside = before
	result, err := req.catalogue.Diff(req.ctx, before.Ref, after.Ref)
	if err != nil {
		return err
	}
	page := diffPage{Pair: pair, Before: before, After: after, Summary: result.Summary}
	for _, s := range result.Summary.Sections {
		page.Sections = append(page.Sections, pair.section(s))
	}
	if result.Summary.Contact.Differs() {
		picture, err := view.DrawContactChanges(result.Summary.Contact)
		page.Contact = after.inline("Changes to the contact graph", picture, err)
	}
	page.Topic = diff.Topic(req.form.Get("topic"))
	page.AllTopics = pair.url("")
	listed := slices.DeleteFunc(result.Changes, func(c query.Change) bool { return page.Topic != "" && c.Topic != page.Topic })
	if page.Changes, err = slicePage(req, "changes", changesPerPage, listed); err != nil {
		return err
	}
	groups, err := slicePage(req, "page", fatesPerPage, result.Groups)
	if err != nil {
		return err
	}
	page.Fates = mapPage(groups, func(c query.RuleChange) fate {
		return fate{RuleChange: c, Was: before.fateSide(c.Generator, c.Before), Is: after.fateSide(c.Generator, c.After)}
	})
	return show(req, http.StatusOK, "diff", frame{Title: "Changes since " + before.Ref.String(), Tab: "versions"}, page)
}

func (v *versionView) fateSide(generator string, rules []query.RatedRule) fateSide {
	drawn := min(len(rules), rulesPerFate)
	side := fateSide{In: v, Rest: rules[drawn:]}
	for _, r := range rules[:drawn] {
		side.Drawn = append(side.Drawn, ratedCard{
			card:    newCard(v, r, v.drawRule(generator, r.Text, r.Sides)),
			Title:   v.contextTitle(generator, r.Sides),
			Forward: rateText(r.Forward),
			Reverse: rateText(r.Reverse),
		})
	}
	return side
}

func rateText(rate *float64) string {
	if rate == nil {
		return varies
	}
	return Number(*rate)
}
