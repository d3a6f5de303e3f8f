package translate

import (
	"fmt"

	"github.com/catalog/catalog/schema/model"
)

// translateDirectives leaves out, or refuses, each statement that only the source's notation has.
func (t *translator) translateDirectives() {
	unreported := map[string]int{} // how often each experiment occurs
	for _, directive := range t.source.Directives {
		if directive.SetsUpRun {
			unreported[experimentName(directive)]++
		}
	}
	for _, directive := range t.source.Directives {
		switch {
		case directive.KeepsKinetics:
			t.leaveOut(directive.Pos, "the "+string(directive.Kind), t.targetName()+" has no such statement",
				sameKinetics)
		case directive.SetsUpRun:
			name := experimentName(directive)
			if times, ok := unreported[name]; ok {
				t.leaveOutExperiment(directive, times)
				delete(unreported, name)
			}
		default:
			t.refuse(directive.Pos, statementError(directive))
		}
	}
}

// experimentName names an action by what it does, so that its repeats share one warning.
func experimentName(action *model.Directive) string {
	name := action.Action.Name
	if len(action.Assigns) > 0 {
		return fmt.Sprintf("%s of %q", name, action.Assigns[0])
	}
	return name
}

// leaveOutExperiment warns of an action that changes a parameter or an amount, and that
// occurs a number of times.
func (t *translator) leaveOutExperiment(action *model.Directive, times int) {
	what := experimentName(action)
	if times > 1 {
		what += fmt.Sprintf(" (the first of %d)", times)
	}
	warning := model.Diagnostic{
		Pos:    action.Pos,
		Remedy: "The output starts from the seed species. Change an amount there, or add a %mod.",
	}
	if len(action.Assigns) > 0 {
		warning.Remedy = "The output has the declared value, unless you give another."
		warning.Settable = action.Assigns[0]
	}
	t.leaveOutWith(warning, what, "the output is the model before any action")
}

// statementError returns the error for a statement on which the kinetics depend.
func statementError(directive *model.Directive) error {
	switch {
	case directive.Kind == model.InterventionKind:
		return unsupported(
			"this intervention: a BNGL model does not change during a run",
			"Remove it, and give what it adds an %init of 0. In the output, simulate up to its time, "+
				"use addConcentration, setConcentration or setParameter, and simulate again with continue=>1.")
	case directive.Kind == model.CompartmentKind:
		return unsupported(
			"this compartment",
			"Remove the compartments, and divide the rate of each rule with two reactants "+
				"by the size of the one where it fires.")
	case len(directive.TextOnly) > 0:
		return unsupported(
			"the "+directive.TextOnly[0]+" in this "+string(directive.Kind),
			"Remove the limit if it only keeps the network finite: KaSim needs no network.")
	}
	return sourceOnly(string(directive.Kind))
}
