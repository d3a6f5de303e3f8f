package translate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// To returns the plain model m in the convention of target, ready for that
// notation's writer. It returns m itself if m is in that convention already, and
// never changes m.
//
// The error is a [model.Diagnostics] that names each construct that the target
// cannot express. What has no bearing on the kinetics, or only sets up a run, is left
// out instead, with a warning and a line in the model's comment. An initial amount that
// is rounded to whole molecules gets both too.
func To(m *model.Model, target model.Notation) (*model.Model, error) {
	switch {
	case target != model.Kappa && target != model.BNGL:
		cause := fmt.Sprintf("there is no notation %q", target)
		return nil, model.Diagnostics{{Cause: cause, Remedy: "Choose kappa or bngl."}}
	case m.Notation == target:
		return m, nil
	case len(m.Generators()) > 0 || len(m.Energies) > 0:
		const cause = "an energy model cannot be translated as it is"
		return nil, model.Diagnostics{{Cause: cause, Remedy: "Refine it first."}}
	}
	if err := m.CheckValues(); err != nil {
		return nil, err
	}
	if pos, found := m.MultipleBondsAt(); found {
		const remedy = "Repeat the site, with one bond on each, as in A(s!1,s!2)."
		return nil, model.Diagnostics{{Pos: pos, Cause: "Kappa cannot say a " + model.MultipleBonds, Remedy: remedy}}
	}
	t := &translator{
		source:       m,
		out:          &model.Model{Notation: target, Warnings: slices.Clone(m.Warnings)},
		connectivity: rules.ConnectivityOf(m),
		env:          m.Env(),
		smallCounts:  smallCountEnvs(m),
		reported:     map[model.Diagnostic]bool{},
	}
	t.translateAgents()
	t.declareVariables()
	t.translateDirectives()
	t.translateInits()
	t.translateRules()
	t.translateVariables()
	if len(t.errors) > 0 {
		slices.SortStableFunc(t.errors, func(a, b *model.Diagnostic) int { return cmp.Compare(a.Pos.Line, b.Pos.Line) })
		return nil, t.errors
	}
	t.out.Comment = strings.TrimSpace(m.Comment + "\n" + strings.Join(t.notes, "\n"))
	return t.out, nil
}

// translator is the state of one call of To. It works on graphs of the source's contact
// graph, and renames each as it goes into the output.
type translator struct {
	source, out *model.Model
	renaming    *renaming

	// What is known of the source.
	connectivity *rules.Connectivity
	env          *model.Env
	smallCounts  []*model.Env // in which every count is small
	symbols      map[string]*symbol
	fixed        []*sitegraph.Graph       // the species whose amounts never change
	rulesByForm  map[string][]*model.Rule // caches isomorphicRules

	errors   model.Diagnostics
	reported map[model.Diagnostic]bool
	notes    []string // for the comment at the top of the output
}

func (t *translator) toKappa() bool { return t.out.Notation == model.Kappa }
