package web

import (
	"errors"
	"fmt"
	"html/template"
	"path/filepath"
	"slices"
	"strconv"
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

// link is a text, with the URL that it leads to if it has one.
type link struct{ Text, Href string }

// Place names a line, with its file if the model has several. It gives no folder away.
func (v *modelView) Place(pos model.Pos) link {
	if pos.Source == nil {
		return link{}
	}
	place := link{Text: fmt.Sprint("line ", pos.Line)}
	if len(v.sources()) > 1 {
		place.Text = filepath.Base(pos.Source.Name) + ", " + place.Text
	}
	place.Href = v.under("/source#" + lineAnchor(slices.Index(v.sources(), pos.Source), pos.Line))
	return place
}

// Line links a text to a line that is known by its number alone. With several files it can only lead to the top.
func (v *modelView) Line(text string, line int) link {
	if len(v.sources()) > 1 {
		return link{Text: text, Href: v.under("/source")}
	}
	return link{Text: text, Href: v.under("/source#" + lineAnchor(0, line))}
}

// sourcesOf lists the files that the statements of a model come from.
func sourcesOf(m *model.Model) []*model.Source {
	var sources []*model.Source
	add := func(s model.Statement) {
		if s.Pos.Source != nil && !slices.Contains(sources, s.Pos.Source) {
			sources = append(sources, s.Pos.Source)
		}
	}
	for _, x := range m.Rules {
		add(x.Statement)
	}
	for _, x := range m.Agents {
		add(x.Statement)
	}
	for _, x := range m.Variables {
		add(x.Statement)
	}
	for _, x := range m.Energies {
		add(x.Statement)
	}
	for _, x := range m.Kinetics {
		add(x.Statement)
	}
	for _, x := range m.Inits {
		add(x.Statement)
	}
	for _, x := range m.Others {
		add(x.Statement)
	}
	return sources
}

// lineAnchor returns the fragment for a line of a file, such as L12 or, after the first file, F2L12.
func lineAnchor(file, line int) string {
	if file > 0 {
		return "F" + strconv.Itoa(file+1) + "L" + strconv.Itoa(line)
	}
	return "L" + strconv.Itoa(line)
}

// note is a diagnostic, without the folder of its file.
type note struct {
	Place         link
	Cause, Remedy string
}

func (v *modelView) note(d *model.Diagnostic) note {
	return note{Place: v.Place(d.Pos), Cause: d.Cause, Remedy: d.Remedy}
}

// notes words an error of refinement.
func (v *modelView) notes(err error) []note {
	if diagnostics, ok := errors.AsType[model.Diagnostics](err); ok {
		return convert(diagnostics, v.note)
	}
	if is[*refine.LimitError](err) {
		return []note{{Cause: err.Error(), Remedy: "A higher --max-extensions may allow it."}}
	}
	return []note{{Cause: err.Error()}}
}
