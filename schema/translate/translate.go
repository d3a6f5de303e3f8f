package translate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// To returns the plain model m in the convention of target, ready for that
// notation's writer. It returns m itself if m is in that convention already, and
// never changes m.
//
// The error is a [model.Diagnostics] that names each construct that the target
// cannot say. What has no bearing on the kinetics, or only sets up a run, is left out
// instead, with a warning and a line in the model's comment. So too an amount is rounded.
func To(m *model.Model, target model.Notation) (*model.Model, error) {
	switch {
	case target != model.Kappa && target != model.BNGL:
		return nil, model.Diagnostics{{Cause: fmt.Sprintf("there is no notation %q", target), Remedy: "Choose kappa or bngl."}}
	case m.Notation == target:
		return m, nil
	case len(m.Generators()) > 0 || len(m.Energies) > 0:
		return nil, model.Diagnostics{{Cause: "an energy model cannot be translated as it is", Remedy: "Refine it first."}}
	}
	t := &translator{
		source:   m,
		out:      &model.Model{Notation: target, Warnings: slices.Clone(m.Warnings)},
		reported: map[report]bool{},
		paths:    newPaths(m),
		env:      m.Env(),
		scarce:   scarceEnvs(m),
	}
	t.agents()
	t.declareVariables()
	t.others()
	t.inits()
	t.rules()
	t.variables()
	if len(t.errors) > 0 {
		slices.SortStableFunc(t.errors, func(a, b *model.Diagnostic) int { return cmp.Compare(a.Pos.Line, b.Pos.Line) })
		return nil, t.errors
	}
	t.out.Comment = strings.TrimSpace(m.Comment + "\n" + strings.Join(t.notes, "\n"))
	return t.out, nil
}

// translator works on graphs of the source's contact graph, and renames them last.
type translator struct {
	source, out *model.Model
	renaming    *renaming
	paths       *paths
	env         *model.Env
	scarce      []*model.Env // in which every count is small
	symbols     map[string]*symbol
	fixed       []*sitegraph.Graph // the species whose amounts never change
	errors      model.Diagnostics
	reported    map[report]bool
	notes       []string // for the comment at the top of the file
}

type report struct {
	pos   model.Pos
	cause string
}

// obstacle is something that the target cannot say.
type obstacle struct {
	construct, remedy string
}

const removeIt = "Remove it, or keep the model in its own notation."

// native returns the obstacle for a construct that only the source's notation has.
func native(construct string) *obstacle {
	return &obstacle{"this " + construct, removeIt}
}

func (t *translator) toKappa() bool { return t.out.Notation == model.Kappa }

func (t *translator) language() string { return notation.Name(t.out.Notation) }

// first reports whether cause is new at pos. Refined rules share their generator's place.
func (t *translator) first(pos model.Pos, cause string) bool {
	seen := t.reported[report{pos, cause}]
	t.reported[report{pos, cause}] = true
	return !seen
}

func (t *translator) refuse(pos model.Pos, o *obstacle) {
	if cause := t.language() + " cannot say " + o.construct; t.first(pos, cause) {
		t.errors = append(t.errors, &model.Diagnostic{Pos: pos, Cause: cause, Remedy: o.remedy})
	}
}

func (t *translator) warn(pos model.Pos, cause, remedy string) {
	t.out.Warnings = append(t.out.Warnings, &model.Diagnostic{Pos: pos, Cause: cause, Remedy: remedy})
}

// plain reports whether the fields of a statement say all of it, and refuses it if not.
func (t *translator) plain(s model.Statement) bool {
	for _, construct := range s.Only {
		t.refuse(s.Pos, native(construct))
	}
	return len(s.Only) == 0
}

// omit records that something with no bearing on the kinetics is left out.
func (t *translator) omit(pos model.Pos, what, why string) {
	t.leaveOut(pos, what, why, "The kinetics are the same without it.")
}

// leaveOut records in a warning, and in the comment, that something is left out.
func (t *translator) leaveOut(pos model.Pos, what, why, remedy string) {
	if cause := what + " is left out: " + why; t.first(pos, cause) {
		t.warn(pos, cause, remedy)
		t.notes = append(t.notes, fmt.Sprintf("Left out: %s on line %d, as %s.", what, pos.Line, why))
	}
}
