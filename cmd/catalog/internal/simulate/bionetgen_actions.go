package simulate

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// A BNGL file ends in actions that say how to simulate it. This file replaces them with
// those of one run, and keeps only the model's own bounds on its network.

// newAction returns an action that is only ever written, and so is not parsed.
func newAction(text string) *model.Directive {
	return &model.Directive{Statement: model.Statement{Text: text}, Kind: model.ActionKind}
}

// networkAction returns the model's first generate_network, with its limits. It returns nil
// if there is none, or if the method needs no network.
func networkAction(m *model.Model, method Method) *model.Directive {
	if method == NetworkFree {
		return nil
	}
	for _, other := range m.Directives {
		if other.Kind == model.ActionKind && other.Bounds != nil {
			return other
		}
	}
	return nil
}

// Ignored warns of each action of a BNGL model that would have changed the result.
// Only the first that generates the network is run.
func Ignored(m *model.Model, method Method) []*model.Diagnostic {
	if m.Notation != model.BNGL {
		return nil
	}
	kept := networkAction(m, method)
	var warnings []*model.Diagnostic
	for _, other := range m.Directives {
		if other.IsAction() && !other.KeepsKinetics && other != kept {
			warnings = append(warnings, &model.Diagnostic{
				Pos:    other.Pos,
				Cause:  "this action is not run",
				Remedy: "Give values with --set, or run the output of catalog refine in BioNetGen itself.",
			})
		}
	}
	return warnings
}

// withActions returns a copy of m with the actions of one simulation in place of its own.
func withActions(m *model.Model, options Options) *model.Model {
	run := *m
	run.Directives = slices.DeleteFunc(slices.Clone(m.Directives), (*model.Directive).IsAction)
	if options.Method != NetworkFree {
		generate := networkAction(m, options.Method)
		if generate == nil {
			generate = newAction("generate_network({overwrite=>1})")
		}
		run.Directives = append(run.Directives, generate)
	}
	run.Directives = append(run.Directives, simulateAction(withTolerances(options, m, seedAmounts(m))))
	return &run
}

func simulateAction(options Options) *model.Directive {
	arguments := fmt.Sprintf(`method=>"%s",prefix=>"data",t_end=>%s,n_steps=>%d,print_functions=>1`,
		options.Method, FormatNumber(options.Time), options.Points)
	if options.Method == ODE {
		arguments += fmt.Sprintf(",atol=>%g,rtol=>%g", options.Atol, options.Rtol)
	} else {
		arguments += fmt.Sprintf(",seed=>%d", options.Seed)
	}
	return newAction("simulate({" + arguments + "})")
}
