package web

import (
	"html/template"
	"slices"
	"sync"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/reach"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// modelView is a model, with what it takes to make the parts of its pages.
type modelView struct {
	links
	lists cutter

	model *model.Model
	// plan is nil if the model cannot be refined. In the explorer it holds no rules, and each request
	// has its own, whose costs it may edit.
	plan    *refine.Plan
	env     *model.Env
	varying func(*model.Expr) bool
	reach   func() *reach.Analysis
	sources func() []*model.Source
	beside  *modelView // another version on the same page, or nil
}

func newModelView(m *model.Model, plan *refine.Plan, urls links, lists cutter) *modelView {
	return &modelView{
		links:   urls,
		lists:   lists,
		model:   m,
		plan:    plan,
		env:     m.Env(),
		varying: m.Varying(),
		reach:   sync.OnceValue(func() *reach.Analysis { return reach.Analyse(m) }),
		sources: sync.OnceValue(func() []*model.Source { return sourcesOf(m) }),
	}
}

// Notation is the name of the model's notation.
func (v *modelView) Notation() string { return notation.Name(v.model.Notation) }

// use finds a generator by its name.
func (v *modelView) use(generator string) (refine.Use, bool) {
	i := slices.IndexFunc(v.plan.Uses, func(u refine.Use) bool { return u.Rule.Name == generator })
	if i < 0 {
		return refine.Use{}, false
	}
	return v.plan.Uses[i], true
}

// unreachable says why neither of two patterns can occur, or returns "" if one may. A model with no
// initial state is not analysed, as all its rules would be out of reach.
func (v *modelView) unreachable(left, right *sitegraph.Graph) string {
	if len(v.model.Inits) == 0 || v.reach().MayFire(left, right) {
		return ""
	}
	return "No mixture that can be reached from the initial state has it."
}

// inline returns the result of drawing, for a page: the picture, or why there is none.
func (v *modelView) inline(title string, picture *view.Picture, err error) template.HTML {
	if err != nil {
		return noPicture(err)
	}
	if v.beside != nil {
		picture.Recolour(v.model.Contact, v.beside.model.Contact)
	}
	return template.HTML(picture.Inline(title))
}

func noPicture(err error) template.HTML {
	return template.HTML(`<p class="muted">No picture: ` + template.HTMLEscapeString(err.Error()) + ".</p>")
}

// quantity is an expression of a model, with its value.
type quantity struct {
	// Value is "varies" if only a simulation gives it, and empty if it depends on a free parameter.
	Value string

	known    bool // whether it is a constant, which number then has
	number   float64
	notation model.Notation
	expr     *model.Expr
}

const varies = "varies"

// quantity evaluates e. For nil, it has no value and no formula.
func (v *modelView) quantity(e *model.Expr) quantity {
	if e == nil {
		return quantity{}
	}
	q := quantity{notation: v.model.Notation, expr: e}
	if v.varying(e) {
		q.Value = varies
	} else if value, err := v.env.Eval(e); err == nil {
		q.Value = number(value)
		q.number = value
		q.known = true
	}
	return q
}

// Formula is the expression, unless that is a plain number.
func (q quantity) Formula() string {
	switch {
	case q.expr == nil || q.expr.Op == model.Number:
		return ""
	case q.expr.IsFree():
		return "free"
	}
	return notation.FormatExpr(q.notation, q.expr)
}
