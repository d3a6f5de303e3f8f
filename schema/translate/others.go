package translate

import (
	"fmt"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// others leaves out, or refuses, each statement that only the source's notation has.
func (t *translator) others() {
	repeats := map[string]int{}
	for _, other := range t.source.Others {
		if other.Experiment {
			repeats[experiment(other)]++
		}
	}
	for _, other := range t.source.Others {
		switch {
		case other.Inert:
			t.omit(other.Pos, "the "+other.Kind, t.language()+" has no such statement")
		case !other.Experiment:
			t.refuse(other.Pos, t.foreign(other))
		case repeats[experiment(other)] > 0:
			t.omitExperiment(other, repeats[experiment(other)])
			delete(repeats, experiment(other))
		}
	}
}

// experiment names an action by what it does, so that its repeats share one warning.
func experiment(action *model.Other) string {
	name, _, _ := strings.Cut(action.Text, "(")
	if name = strings.TrimSpace(name); len(action.Assigns) > 0 {
		return fmt.Sprintf("%s of %q", name, action.Assigns[0])
	}
	return name
}

func (t *translator) omitExperiment(action *model.Other, times int) {
	what, remedy := experiment(action), "The output starts from the seed species. Change an amount there, or add a %mod."
	if times > 1 {
		what += fmt.Sprintf(" (the first of %d)", times)
	}
	if len(action.Assigns) > 0 {
		remedy = fmt.Sprintf("The output has the declared value. Give another with --set %s=VALUE.", action.Assigns[0])
	}
	t.leaveOut(action.Pos, what, "the output is the model before any action", remedy)
}

// foreign returns the obstacle for a statement on which the kinetics depend.
func (t *translator) foreign(other *model.Other) *obstacle {
	switch {
	case other.Kind == "intervention":
		return &obstacle{"this intervention: a BNGL model does not change during a run",
			"Remove it, and give what it adds an %init of 0. In the output, simulate up to its time, " +
				"use addConcentration, setConcentration or setParameter, and simulate again with continue=>1."}
	case other.Kind == "compartment":
		return &obstacle{"this compartment", "Remove the compartments, and divide the rate of each rule with two reactants by the size of the one where it fires."}
	case len(other.Only) > 0:
		return &obstacle{"the " + other.Only[0] + " in this " + other.Kind, "Remove the limit if it only keeps the network finite: KaSim needs no network."}
	}
	return native(other.Kind)
}
