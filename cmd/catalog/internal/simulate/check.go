package simulate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// Check reports, before any slow work, why a sweep of m would fail or show nothing.
// There must be at least one setting, and all must name the same variables.
func Check(m *model.Model, settings []Setting, options Options) error {
	if !slices.ContainsFunc(m.Variables, func(v *model.Variable) bool { return v.Observed }) {
		remedy := "Add one, as in %obs: 'bound' |A(x[_])|"
		if m.Notation == model.BNGL {
			remedy = "Add one to the observables block, as in Molecules Bound A(x!+)"
		}
		return model.Diagnostics{{Cause: "the model has no observable, so there is nothing to record", Remedy: remedy}}
	}
	if m.Notation == model.BNGL && options.Method == NetworkFree {
		if err := checkNFsim(m); err != nil {
			return err
		}
	}
	if err := checkObserved(m, options.Observe); err != nil {
		return err
	}
	if err := checkTimedRates(m, options); err != nil {
		return err
	}
	set, err := settings[0].Apply(m)
	if err != nil {
		return err
	}
	if _, err := options.Before.Apply(set); err != nil {
		return err
	}
	return set.CheckValues()
}

func checkObserved(m *model.Model, names []string) error {
	observed := observedNames(m)
	for _, name := range names {
		if slices.Contains(observed, name) {
			continue
		}
		remedy := "Give an --observe for each observable or function."
		// A list such as "pR,Dim" is no misspelling of one of its names.
		if !strings.Contains(name, ",") {
			remedy = model.Suggest(name, observed, remedy)
		}
		return model.Diagnostics{{Cause: fmt.Sprintf("the model has no observable %q", name), Remedy: remedy}}
	}
	return nil
}

// checkTimedRates refuses a rate that depends on the time, where that would be run wrongly.
func checkTimedRates(m *model.Model, options Options) error {
	var cause, remedy string
	switch {
	case options.Steady:
		cause = "so the model has no steady state"
		remedy = "Give --time instead."
	case options.Before != nil:
		cause = "which would start again after settling"
		remedy = "Leave out --settle, and delay the change in the model."
	case options.Method == SSA:
		cause = "and --method ssa holds each rate constant between two events"
		remedy = "Use --method ode."
	default:
		return nil
	}
	if rule := firstTimedRule(m); rule != nil {
		return model.Diagnostics{{Pos: rule.Pos, Cause: "this rate depends on the time, " + cause, Remedy: remedy}}
	}
	return nil
}

// firstTimedRule returns the first rule whose rate depends on the time, or nil.
func firstTimedRule(m *model.Model) *model.Rule {
	readsTime := timeTest(m)
	for _, rule := range m.Rules {
		if slices.ContainsFunc([]*model.Expr{rule.Rate, rule.Reverse, rule.Unary, rule.ReverseUnary}, readsTime) {
			return rule
		}
	}
	return nil
}

// timeTest returns a test for whether an expression of m, which may be nil, depends on the time.
func timeTest(m *model.Model) func(*model.Expr) bool {
	unseen := map[string]*model.Expr{}
	for _, v := range m.Variables {
		unseen[v.Name] = cmp.Or(v.Body, v.Value)
	}
	timed := map[string]bool{}
	var test func(*model.Expr) bool
	named := func(name string) bool {
		if definition := unseen[name]; definition != nil {
			delete(unseen, name)
			timed[name] = test(definition)
		}
		return timed[name]
	}
	test = func(e *model.Expr) bool {
		switch {
		case e == nil:
			return false
		case e.Op == model.Ref:
			return named(e.Name)
		case e.Op == model.Opaque && m.OpaqueCalls[e.Name] != nil:
			call := m.OpaqueCalls[e.Name]
			return named(call.Function) || slices.ContainsFunc(call.Args, test)
		}
		return e.Op == model.Time || slices.ContainsFunc(e.Args, test)
	}
	return test
}

// CheckGenerated refuses what would be run wrongly, or not at all, on a network that BioNetGen
// generates. Refusal says why catalog does not generate it.
func CheckGenerated(m *model.Model, options Options, refusal model.Diagnostics) error {
	var problems model.Diagnostics
	for _, rule := range m.Rules {
		if slices.Contains(rule.Modifiers, model.TotalRate) {
			problems = append(problems, &model.Diagnostic{
				Pos:    rule.Pos,
				Cause:  "BioNetGen cannot generate the network instead, since it ignores TotalRate",
				Remedy: "Use --method nf.",
			})
		}
	}
	if rule := firstTimedRule(m); rule != nil {
		problems = append(problems, &model.Diagnostic{
			Pos:    rule.Pos,
			Cause:  "BioNetGen cannot run the model instead, since its time() lags in a rate",
			Remedy: "Read the time from an observable, of a species that is made at a rate of 1.",
		})
	}
	if options.Steady || options.Before != nil {
		problems = append(problems, &model.Diagnostic{
			Cause:  "--steady and --settle need a network that catalog generates",
			Remedy: "With --time alone, BioNetGen generates it instead.",
		})
	}
	if problems == nil {
		return nil
	}
	return slices.Concat(refusal, problems)
}

// observedNames lists the names under which the model's variables are reported.
func observedNames(m *model.Model) []string {
	var names []string
	for _, v := range m.Variables {
		if v.Observed && observedName(v) != "" {
			names = append(names, observedName(v))
		}
	}
	return names
}

// observedName returns the name under which a variable is reported. That of a Kappa %plot is
// the variable that it names, or else empty.
func observedName(v *model.Variable) string {
	if v.Name == "" && v.Value.Op == model.Ref {
		return v.Value.Name
	}
	return v.Name
}
