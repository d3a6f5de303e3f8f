package explorer

import (
	"net/http"

	"github.com/catalog/catalog/query"
)

const (
	fatesPerPage = 10
	rulesPerFate = 6 // on each side, before the rest are only linked
)

// comparison is the two versions of a diff, as typed.
type comparison struct{ From, To string }

// fate is what became of some rules.
type fate struct {
	query.RuleChange
	Was, Is fateSide
}

type fateSide struct {
	In    *scope
	Drawn []ratedCard
	Rest  []query.RatedRule
}

type ratedCard struct {
	card[query.RatedRule]
	Forward, Reverse string
}

func (v *visit) diff() error {
	pair := comparison{v.form.Get("from"), v.form.Get("to")}
	if pair.From == "" || pair.To == "" {
		return show(v, http.StatusOK, "diff-form", frame{Title: "Compare"}, pair)
	}
	before, err := v.open(pair.From)
	if err != nil {
		return err
	}
	if v.in, err = v.open(pair.To); err != nil {
		return err
	}
	before.beside, v.in.beside = v.in, before
	diff, err := v.catalogue.Diff(v.ctx, before.Ref, v.in.Ref)
	if err != nil {
		return err
	}
	changes, err := slice(v, "changes", rowsPerPage, diff.Changes)
	if err != nil {
		return err
	}
	fates, err := slice(v, "page", fatesPerPage, diff.Rules)
	if err != nil {
		return err
	}
	return show(v, http.StatusOK, "diff", frame{Title: "Changes since " + before.Ref.String(), Tab: "versions"}, struct {
		Pair          comparison
		Before, After *scope
		Kept          int
		Changes       list[query.Change]
		Fates         list[fate]
	}{pair, before, v.in, diff.Kept, changes, convert(fates, func(c query.RuleChange) fate {
		return fate{c, before.fateSide(c.Generator, c.Before), v.in.fateSide(c.Generator, c.After)}
	})})
}

func (s *scope) fateSide(generator string, rules []query.RatedRule) fateSide {
	rate := func(value *float64) string {
		if value == nil {
			return varies
		}
		return number(*value)
	}
	drawn := min(len(rules), rulesPerFate)
	side := fateSide{In: s, Rest: rules[drawn:]}
	for _, r := range rules[:drawn] {
		side.Drawn = append(side.Drawn, ratedCard{
			card[query.RatedRule]{s, r, s.drawRule(generator, r.Text, r.Sides, "")}, rate(r.Forward), rate(r.Reverse),
		})
	}
	return side
}
