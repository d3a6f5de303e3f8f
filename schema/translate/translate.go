package translate

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// To is [For] any method.
func To(m *model.Model, target model.Notation) (*model.Model, error) {
	return For(m, target, AnyMethod)
}

// For returns the plain model m in the convention of target, ready for that
// notation's writer. It returns m itself if m is in that convention already, and
// never changes m. The two may share graphs and expressions.
//
// The error is a [model.Diagnostics] that names each construct that the target
// cannot express. What has no bearing on the kinetics, or only sets up a run, is left
// out instead, with a warning and a line in the model's comment. An initial amount that
// is rounded to whole molecules gets both too.
func For(m *model.Model, target model.Notation, method Method) (*model.Model, error) {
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
		method:       method,
		out:          &model.Model{Notation: target, Warnings: slices.Clone(m.Warnings)},
		connectivity: rules.ConnectivityOf(m),
		env:          m.Env(),
		smallCounts:  smallCountEnvs(m),
		halfCounts:   envWithCounts(m, 0.5),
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

// translator is the state of one call of For. It works on graphs of the source's contact
// graph, and renames each as it goes into the output.
type translator struct {
	source, out *model.Model
	method      Method
	renaming    renaming

	// What is known of the source.
	connectivity *rules.Connectivity
	env          *model.Env
	smallCounts  []*model.Env // in which every count is small
	halfCounts   *model.Env   // in which each is 1/2
	symbols      map[string]*symbol
	fixed        []*sitegraph.Graph       // the species whose amounts never change
	rulesByForm  map[string][]*model.Rule // the one-way rules, once countCopies has needed them

	errors   model.Diagnostics
	reported map[model.Diagnostic]bool
	notes    []string // for the comment at the top of the output
}

func (t *translator) toKappa() bool { return t.out.Notation == model.Kappa }

// unsupportedError is a construct that the target notation cannot express.
type unsupportedError struct {
	construct string // it completes "Kappa cannot say ..."
	remedy    string
	// variable is the one whose definition holds the construct, if any. The error is reported
	// there, and not where the variable is used.
	variable *model.Variable
}

func (e *unsupportedError) Error() string { return e.construct }

func unsupported(construct, remedy string) error {
	return &unsupportedError{construct: construct, remedy: remedy}
}

const removeIt = "Remove it, or keep the model in its own notation."

// sourceOnly returns the error for a kind of construct that only the source's notation has.
func sourceOnly(kind string) error { return unsupported("this "+kind, removeIt) }

// maxCases bounds the rules or patterns that one rule or count may become.
const maxCases = 4096

var errTooManyCases = unsupported(
	fmt.Sprintf("this in fewer than %d cases", maxCases),
	"Test fewer of the sites that can be written in several ways.")

// isNew reports whether a diagnostic has yet to be given, and notes that it now has. Repeats are
// common, as refined rules share their generator's place.
func (t *translator) isNew(d model.Diagnostic) bool {
	given := t.reported[d]
	t.reported[d] = true
	return !given
}

func (t *translator) targetName() string { return notation.Name(t.out.Notation) }

func (t *translator) cannotSay(err error) string {
	return t.targetName() + " cannot say " + err.Error()
}

// refuse records an error in the statement at pos. The translation goes on, so that
// one run finds every error.
func (t *translator) refuse(pos model.Pos, err error) {
	problem := &model.Diagnostic{Pos: pos, Cause: t.cannotSay(err)}
	if construct, ok := errors.AsType[*unsupportedError](err); ok {
		problem.Remedy = construct.remedy
		if construct.variable != nil {
			problem.Pos = construct.variable.Pos
		}
	}
	if t.isNew(*problem) {
		t.errors = append(t.errors, problem)
	}
}

// refuseSourceOnly refuses each construct of a statement that only the source's
// notation has, and reports whether there was one.
func (t *translator) refuseSourceOnly(s model.Statement) bool {
	for _, construct := range s.TextOnly {
		t.refuse(s.Pos, sourceOnly(construct))
	}
	return len(s.TextOnly) > 0
}

func (t *translator) warn(pos model.Pos, cause, remedy string) {
	t.out.Warnings = append(t.out.Warnings, &model.Diagnostic{Pos: pos, Cause: cause, Remedy: remedy})
}

// notef adds a line to the comment at the top of the output.
func (t *translator) notef(format string, args ...any) {
	t.notes = append(t.notes, fmt.Sprintf(format, args...))
}

// sameKinetics is the remedy for leaving out what has no bearing on the kinetics.
const sameKinetics = "The kinetics are the same without it."

// leaveOut records in a warning, and in the comment, that something is left out.
func (t *translator) leaveOut(pos model.Pos, what, why, remedy string) {
	t.leaveOutWith(model.Diagnostic{Pos: pos, Remedy: remedy}, what, why)
}

// leaveOutWith is leaveOut for a warning that has all but its cause.
func (t *translator) leaveOutWith(warning model.Diagnostic, what, why string) {
	warning.Cause = what + " is left out: " + why
	if t.isNew(model.Diagnostic{Pos: warning.Pos, Cause: warning.Cause}) {
		t.out.Warnings = append(t.out.Warnings, &warning)
		t.notef("Left out: %s on line %d, as %s.", what, warning.Pos.Line, why)
	}
}
