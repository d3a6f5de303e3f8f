package explorer

import (
	"slices"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
)

// scope is a version, with what it takes to draw its graphs and to rate its rules.
type scope struct {
	links
	Version query.Version
	plan    *refine.Plan // without results, and the request's own
	env     *model.Env
	beside  *scope // another version on the same page, or nil
}

func (v *visit) open(text string) (*scope, error) {
	ref, err := schema.ParseRef(text)
	if err != nil {
		return nil, err
	}
	version, err := v.catalogue.Version(v.ctx, ref)
	if err != nil {
		return nil, err
	}
	s := &scope{links: linksOf(version), Version: version}
	m, err := v.catalogue.Source(v.ctx, s.Ref)
	if err != nil {
		return nil, err
	}
	s.env = m.Env()
	s.plan, err = refine.NewPlan(m)
	return s, err
}

func (s *scope) use(generator string) (refine.Use, bool) {
	i := slices.IndexFunc(s.plan.Uses, func(u refine.Use) bool { return u.Rule.Name == generator })
	if i < 0 {
		return refine.Use{}, false
	}
	return s.plan.Uses[i], true
}

// PatternNamed is the page of the pattern of an energy, or "" if it has none.
func (s *scope) PatternNamed(name string) string {
	for _, w := range s.plan.Weights {
		if w.Energy.Name == name {
			return s.Pattern(w.Pattern.Key)
		}
	}
	return ""
}

// term is an entry of a balance, as a link.
type term struct {
	query.Term
	Href string
}

// Terms links each entry of a balance to its pattern.
func (s *scope) Terms(balance []query.Term) []term {
	terms := make([]term, len(balance))
	for i, t := range balance {
		terms[i] = term{t, s.Pattern(t.ID)}
	}
	return terms
}
