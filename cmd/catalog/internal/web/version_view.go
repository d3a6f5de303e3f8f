package web

import (
	"slices"
	"sync"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/reach"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
)

// versionView is a version, with what it takes to draw its graphs and to rate its rules.
type versionView struct {
	links
	Version query.Version
	plan    *refine.Plan // holds no rules; each request has its own, and may edit its costs
	env     *model.Env
	reach   func() *reach.Analysis // nil if the model has no initial state
	sources func() []*model.Source
	beside  *versionView // another version on the same page, or nil
}

// open reads the version that a text such as "ring@2" names.
func (req *request) open(text string) (*versionView, error) {
	ref, err := schema.ParseRef(text)
	if err != nil {
		return nil, err
	}
	version, err := req.catalogue.Version(req.ctx, ref)
	if err != nil {
		return nil, err
	}
	m, err := req.catalogue.Source(req.ctx, version.Ref())
	if err != nil {
		return nil, err
	}
	plan, err := refine.NewPlan(m)
	if err != nil {
		return nil, err
	}
	return &versionView{
		links:   linksOf(version),
		Version: version,
		plan:    plan,
		env:     m.Env(),
		reach:   sync.OnceValue(func() *reach.Analysis { return Reach(m) }),
		sources: sync.OnceValue(func() []*model.Source { return sourcesOf(m) }),
	}, nil
}

// Kinetic returns the number of kinetic rules.
func (v *versionView) Kinetic() int { return len(v.plan.Model.Rules) - len(v.plan.Uses) }

// use finds a generator by its name.
func (v *versionView) use(generator string) (refine.Use, bool) {
	i := slices.IndexFunc(v.plan.Uses, func(u refine.Use) bool { return u.Rule.Name == generator })
	if i < 0 {
		return refine.Use{}, false
	}
	return v.plan.Uses[i], true
}

// PatternNamed is the page of the pattern of an energy, or "" if it has none.
func (v *versionView) PatternNamed(name string) string {
	for _, w := range v.plan.Weights {
		if w.Energy.Name == name {
			return v.Pattern(w.Pattern.Key)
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
func (v *versionView) Terms(balance []query.Term) []term {
	terms := make([]term, len(balance))
	for i, t := range balance {
		terms[i] = term{Term: t, Href: v.Pattern(t.ID)}
	}
	return terms
}
