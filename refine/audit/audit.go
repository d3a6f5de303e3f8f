package audit

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// DefaultTolerance is what zero stands for in [Options.Tolerance].
const DefaultTolerance = 0.01

// Options tune an audit. The zero value is ready for use.
type Options struct {
	// Driven lists rules of the model to leave out although they look passive.
	Driven []*model.Rule
	// All asks for [Report.Drives].
	All bool
	// PairsOnly checks only the cycles of reactions that go both ways, at the declared values.
	// That is what matters to a caller who leaves all other rules as they are.
	PairsOnly bool
	// Tolerance is how far above 1 the ratio of a constraint that holds may be.
	Tolerance float64
	// MaxSpecies and MaxAgents bound the network that is looked at, as in [network.Options].
	MaxSpecies, MaxAgents int
}

// Audit checks a model for detailed balance, at its declared values and at each other set that its
// actions or interventions run it with. A model whose network cannot be generated is [Unknown], so
// the only error is that of ctx.
func Audit(ctx context.Context, m *model.Model, options Options) (*Report, error) {
	report, err := auditValues(ctx, m, options)
	if err != nil {
		return nil, err
	}
	report.ValueSets = 1
	// No values can change a verdict that needed no network, or got none.
	if options.PairsOnly || report.analysis == nil || report.Basis == Construction {
		return report, nil
	}
	return auditRuns(ctx, report, options)
}

// ForInference returns the options with which to audit m before its rules become generators. Only the
// rules that would be replaced need to balance. One-way rules, and those whose rates an action sets, stay
// as they are. So do rules that are passive only as mirror images, if they break balance and are not
// to be repaired.
func ForInference(ctx context.Context, m *model.Model, options Options, repair bool) (Options, error) {
	options.PairsOnly = true
	passive := thermo.Passive(m, options.Driven)
	mirrored := slices.DeleteFunc(slices.Clone(m.Rules), func(rule *model.Rule) bool {
		return !passive[rule] || thermo.IsPassiveAlone(rule)
	})
	if repair || len(mirrored) == 0 {
		return options, nil
	}
	report, err := Audit(ctx, m, options)
	if err == nil && report.Verdict == Violated {
		options.Driven = slices.Concat(options.Driven, mirrored)
	}
	return options, err
}

// auditValues audits a model at its declared values.
func auditValues(ctx context.Context, m *model.Model, options Options) (*Report, error) {
	a := &auditor{
		model:     m,
		options:   options,
		isPassive: thermo.Passive(m, options.Driven),
		tolerance: math.Log1p(cmp.Or(options.Tolerance, DefaultTolerance)),
		attempted: map[string]*model.Diagnostic{},
	}
	for _, rule := range m.Rules {
		if a.isPassive[rule] {
			a.passive = append(a.passive, rule)
		}
	}
	constructed := a.balancedByConstruction()
	if constructed && !options.All {
		return a.withoutNetwork(Holds, Construction), nil
	}
	report, err := a.explore(ctx)
	if refusals, ok := errors.AsType[model.Diagnostics](err); ok {
		report = a.withoutNetwork(Unknown, PartOfNetwork)
		report.Doubts = refusals
		return report, nil
	}
	if err != nil {
		return nil, err
	}
	if constructed && report.Verdict == Unknown {
		report.holdsBy(Construction)
	}
	return report, nil
}

type auditor struct {
	model     *model.Model
	options   Options
	passive   []*model.Rule
	isPassive map[*model.Rule]bool
	tolerance float64 // on the logarithm of a ratio
	// attempted has the sets of patterns with which a proof has failed, and why.
	attempted map[string]*model.Diagnostic
}

func (a *auditor) withoutNetwork(verdict Verdict, basis Basis) *Report {
	report := &Report{Model: a.model, Verdict: verdict, Basis: basis}
	for _, rule := range a.model.Rules {
		if !a.isPassive[rule] {
			report.LeftOut = append(report.LeftOut, LeftOut{Rule: rule, Reason: Driven})
		}
	}
	return report
}

// analysis is the audit of one network.
type analysis struct {
	*auditor
	system  *thermo.System
	symbols *thermo.Symbols
	report  *Report
	// checked has each logarithm whose value the verdict rests on.
	checked []thermo.Log
	// unchecked says what, besides the bounds, keeps the verdict from being Holds.
	unchecked []*model.Diagnostic
}

// analyse audits a network. Its verdict is Holds only if the network is whole. If ctx is
// cancelled, the result is not to be used.
func (a *auditor) analyse(ctx context.Context, n *network.Network) *analysis {
	system := thermo.NewSystem(n, a.options.Driven)
	report := &Report{Model: a.model, Network: n, Basis: WholeNetwork, Species: len(n.Species), Pairs: len(system.Pairs)}
	x := &analysis{auditor: a, system: system, symbols: system.Symbols, report: report}
	report.analysis = x
	passive := x.newStoichiometry(system.Pairs, system.SpeciesColumns())
	report.Cycles = passive.findCycles(ctx)
	cycles := passive.strictBasis(ctx)
	cycles = append(cycles, x.independent(ctx, cycles, x.energyMismatches())...)
	oneWay := passive.oneWayCycles(ctx)
	report.Cycles += len(oneWay)
	cycles = append(x.eliminateFree(cycles), oneWay...)
	for _, c := range cycles {
		x.checked = append(x.checked, c.log)
	}
	report.Constraints = x.constraints(cycles)
	report.Suspects = x.suspects(ctx, cycles)
	var driven []thermo.Pair
	if a.options.All {
		driven = x.drivenPairs()
		report.Drives = x.constraints(x.drives(ctx, cycles, driven))
	}
	x.listLeftOut(driven)
	x.listBounds()
	x.listFixed()
	passive.doubtVarying(ctx)
	x.doubtBarriers()
	x.judge()
	return x
}

// listLeftOut lists what the verdict says nothing of. Only a whole network shows that a passive
// rule never fires, and even then another initial state may let it. The reactions of the driven
// pairs are in [Report.Drives] instead.
func (x *analysis) listLeftOut(driven []thermo.Pair) {
	n := x.system.Network
	inDrives := map[*network.Reaction]bool{}
	for _, pair := range driven {
		for _, r := range pair.Reactions() {
			inDrives[r] = true
		}
	}
	closesCycle := x.report.oneWayRules()
	for _, out := range x.system.LeftOut {
		entry := LeftOut{Rule: out.Rule, Reason: out.Reason, Reactions: len(out.Reactions)}
		switch {
		case entry.Reason == NeverFires && (!n.Complete() || len(n.Species) == 0):
			continue
		case (entry.Reason == NoReverse || entry.Reason == ZeroRate) && closesCycle[out.Rule]:
			continue
		case entry.Reason == Driven && x.options.All:
			entry.Reactions = len(slices.DeleteFunc(slices.Clone(out.Reactions), func(r *network.Reaction) bool {
				return inDrives[r]
			}))
			if entry.Reactions == 0 {
				continue
			}
		}
		x.report.LeftOut = append(x.report.LeftOut, entry)
	}
}

// listBounds lists what cut the network short, and tells the model's own bounds from the audit's.
func (x *analysis) listBounds() {
	own, inForce := x.model.Bounds(), x.system.Network.Model.Bounds()
	for _, cut := range x.system.Network.Cuts {
		bound := Bound{Cut: cut}
		switch cut {
		case network.CutByMaxAgg:
			bound.Value = inForce.MaxAgents
			if bound.Value != own.MaxAgents {
				bound.Cut = network.CutByMaxAgents
			}
		case network.CutByMaxIter:
			bound.Value = inForce.MaxIterations
			if bound.Value != own.MaxIterations {
				bound.Cut = CutByRounds
			}
		}
		x.report.Bounds = append(x.report.Bounds, bound)
	}
}

func (x *analysis) listFixed() {
	changed := make([]bool, len(x.system.Network.Species))
	for _, pair := range x.system.Pairs {
		for _, i := range slices.Concat(pair.Reactants, pair.Products) {
			changed[i] = changed[i] || slices.Contains(pair.Reactants, i) != slices.Contains(pair.Products, i)
		}
	}
	for i, s := range x.system.Network.Species {
		if s.Fixed && changed[i] {
			x.report.Fixed = append(x.report.Fixed, s.Pattern)
		}
	}
}

// doubt notes something that keeps the verdict from being Holds.
func (x *analysis) doubt(pos model.Pos, cause, remedy string) {
	x.unchecked = append(x.unchecked, &model.Diagnostic{Pos: pos, Cause: cause, Remedy: remedy})
}

// doubtUnlessDriven is doubt for a rule that the caller may settle by naming it as driven.
func (x *analysis) doubtUnlessDriven(rule *model.Rule, cause, remedy string) {
	x.unchecked = append(x.unchecked, &model.Diagnostic{
		Pos:    rule.Pos,
		Cause:  cause,
		Remedy: remedy + " If the rule burns fuel, name it as driven.",
		Asks:   model.DrivenRule,
	})
}

// judge sets the verdict from the constraints, and from what could not be checked.
func (x *analysis) judge() {
	report, n := x.report, x.system.Network
	for _, out := range report.LeftOut {
		if out.Reason == InvalidRate {
			x.doubt(out.Rule.Pos, "a rate of the rule's reactions is negative, infinite or not a number",
				"Correct the rate.")
		}
	}
	if slices.ContainsFunc(report.Constraints, func(c Constraint) bool { return c.Free }) {
		x.doubt(model.Pos{}, "some constraints have free parameters",
			"Make the fit respect them, or give the parameters values.")
	}
	if len(n.Species) == 0 {
		x.doubt(model.Pos{}, "the model has no initial state, so its network is empty",
			"Add the species that it starts from.")
	}
	if !n.Complete() {
		report.Basis = PartOfNetwork
	}
	switch {
	case slices.ContainsFunc(report.Constraints, Constraint.Fails):
		report.Verdict = Violated
	case n.Complete() && len(x.unchecked) == 0:
		report.Verdict = Holds
	default:
		report.Verdict = Unknown
		report.Doubts = slices.Clone(x.unchecked)
	}
}
