package infer

import (
	"context"
	"slices"

	"github.com/catalog/catalog/refine/audit"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/schema/model"
)

// Options tune an inference. The zero value is ready for use.
type Options struct {
	// Audit says which rules are driven, how far from balance a model may be, and how large a
	// network may grow.
	Audit audit.Options
	// Repair accepts a model that violates detailed balance, and gives the nearest that does not.
	Repair bool
}

// Result is an energy model, and how it stands to the original.
type Result struct {
	// Model shares its agents, its remaining variables and its kinetic rules with the original. It has no energies
	// if no rule can become a generator.
	Model *model.Model
	// Sources lists the original rules that each generator of Model replaces.
	Sources map[*model.Rule][]*model.Rule
	// Kept lists the rules that stay as written.
	Kept []Kept
	// Moved lists the rates that differ from the original's: after a repair, or where a cycle
	// held only within the tolerance.
	Moved []Move
	// Imposed lists products of the original parameters that are 1 at their present values only.
	// Model keeps detailed balance at any values, so it follows the original only while they are.
	// It is empty if rates have moved, since a repair is for the present values anyway.
	Imposed []*model.Expr
	// Dropped lists the original's variables that Model lacks, since setting them would do nothing there.
	Dropped []*model.Variable
	// Expanded lists those of Dropped whose definitions the generators and the costs have in their place.
	Expanded []*model.Variable
}

// Kept is a rule that did not become a generator.
type Kept struct {
	Rule   *model.Rule
	Reason Reason
}

// Reason says why a rule stays as written.
type Reason string

// The reasons.
const (
	Driven       Reason = "driven"
	NeverFires   Reason = "never fires"
	BeyondPart   Reason = "it does not fire in the part of the network that was looked at"
	NoReverse    Reason = "some of its reactions have no reverse"
	ZeroRate     Reason = "a rate is zero"
	VaryingRate  Reason = "a rate is not a constant"
	SetRate      Reason = "an action or an intervention changes a rate"
	NoEnergy     Reason = "sizes of compartments or symmetry factors leave no energy that gives its rates"
	Unsupported  Reason = "a generator cannot say all that it does"
	SharesWork   Reason = "it shares reactions with a rule that stays"
	ReverseWider Reason = "its reverse would make other reactions"
)

// Move is a rate of the original that the energy model changes. A rate has several only if no
// one factor for each rate balances the cycles.
type Move struct {
	Rule          *model.Rule
	Reverse       bool
	Before, After float64
}

// ViolationError refuses a model that does not obey detailed balance.
type ViolationError struct {
	Report *audit.Report
}

func (e *ViolationError) Error() string {
	return "the model violates detailed balance, so no energies give its rates"
}

// Infer returns the energy model of m, which must not be one already. The error is a
// [*ViolationError], a [*network.LimitError], a [model.Diagnostics], or that of ctx.
func Infer(ctx context.Context, m *model.Model, options Options) (*Result, error) {
	if len(m.Energies) > 0 || len(m.Generators()) > 0 {
		return nil, refusal("the model has energies already", "To infer them afresh, refine it first.")
	}
	var err error
	if options.Audit, err = audit.ForInference(ctx, m, options.Audit, options.Repair); err != nil {
		return nil, err
	}
	var audited *audit.Report
	if !options.Repair {
		if audited, err = audit.Audit(ctx, m, options.Audit); err != nil {
			return nil, err
		}
		if audited.Verdict == audit.Violated {
			return nil, &ViolationError{Report: audited}
		}
	}
	n, isPart, err := explore(ctx, m, options.Audit, audited)
	if err != nil {
		return nil, err
	}
	x, err := draftWithNames(ctx, m, options, thermo.NewSystem(n, options.Audit.Driven), isPart)
	if err != nil {
		return nil, err
	}
	if err := x.check(ctx); err != nil {
		return nil, err
	}
	x.dropIdle()
	if err := x.checkRepair(ctx); err != nil {
		return nil, err
	}
	return x.result, nil
}

// draftWithNames returns an inference that is complete but for its checks. It starts with every
// derived parameter expanded. Those that the result needs even so keep their names in the next attempt.
func draftWithNames(
	ctx context.Context, m *model.Model, options Options, system *thermo.System, isPart bool,
) (*inference, error) {
	var names []string
	isNamed := map[string]bool{}
	for {
		x := newInference(m, options, system, isPart)
		for _, step := range []func(context.Context) error{x.chooseGenerators, x.fitEnergy, x.merge} {
			if err := step(ctx); err != nil {
				return nil, err
			}
		}
		x.assemble()
		bypassed := slices.DeleteFunc(x.sortParameters(), func(name string) bool { return isNamed[name] })
		if len(bypassed) == 0 {
			return x, nil
		}
		for _, name := range bypassed {
			isNamed[name] = true
		}
		names = append(names, bypassed...)
		system = system.WithNames(names)
	}
}

// inference is the state of one call of Infer.
type inference struct {
	original *model.Model
	options  Options
	system   *thermo.System
	isPart   bool // the system has only a part of the model's network
	symbols  *thermo.Symbols
	values   *valuation
	// isAssigned reports whether an action or an intervention changes an expression.
	isAssigned func(*model.Expr) bool

	generators []*generator
	kept       map[*model.Rule]Reason
	result     *Result
}

func newInference(m *model.Model, options Options, system *thermo.System, isPart bool) *inference {
	inferred := *m
	inferred.Rules, inferred.Warnings = nil, nil
	inferred.Variables = slices.Clone(m.Variables)
	inferred.Comment = "Energies inferred by catalog from the original's rates, for the species that it can reach."
	return &inference{
		original:   m,
		options:    options,
		system:     system,
		isPart:     isPart,
		symbols:    system.Symbols,
		values:     newValuation(m, system.Symbols),
		isAssigned: dependents(m, assignedNames(m)),
		kept:       map[*model.Rule]Reason{},
		result:     &Result{Model: &inferred, Sources: map[*model.Rule][]*model.Rule{}},
	}
}

func refusal(cause, remedy string) error {
	return model.Diagnostics{{Cause: cause, Remedy: remedy}}
}

// assemble writes down the rules of the energy model. A generator stands where its first source did.
func (x *inference) assemble() {
	m := x.result.Model
	replacements := map[*model.Rule][]*generator{}
	for _, g := range x.generators {
		replacements[g.sources[0]] = append(replacements[g.sources[0]], g)
	}
	taken := map[string]bool{}
	for _, rule := range x.original.Rules {
		if reason, stays := x.kept[rule]; stays {
			m.Rules = append(m.Rules, rule)
			taken[rule.Name] = true
			x.result.Kept = append(x.result.Kept, Kept{Rule: rule, Reason: reason})
		}
		for _, g := range replacements[rule] {
			written := g.written(taken)
			taken[written.Name] = true
			m.Rules = append(m.Rules, written)
			x.result.Sources[written] = g.sources
		}
	}
}
