package translate

import (
	"errors"
	"fmt"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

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
	cause := what + " is left out: " + why
	if t.isNew(model.Diagnostic{Pos: pos, Cause: cause}) {
		t.warn(pos, cause, remedy)
		t.notef("Left out: %s on line %d, as %s.", what, pos.Line, why)
	}
}
