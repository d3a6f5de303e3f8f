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
	// Tolerance is how far above 1 the ratio of a constraint that holds may be.
	Tolerance float64
	// MaxSpecies and MaxAgents bound the network that is looked at, as in [network.Options].
	MaxSpecies, MaxAgents int
}

// Audit checks a model for detailed balance. A model whose network cannot be generated is
// [Unknown], so the only error is that of ctx.
func Audit(ctx context.Context, m *model.Model, options Options) (*Report, error) {
	a := &auditor{
		model:     m,
		options:   options,
		tolerance: math.Log1p(cmp.Or(options.Tolerance, DefaultTolerance)),
		attempted: map[string]*model.Diagnostic{},
	}
	for _, rule := range m.Rules {
		if thermo.IsPassive(rule, options.Driven) {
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
	tolerance float64 // on the logarithm of a ratio
	// attempted has the sets of patterns with which a proof has failed, and why.
	attempted map[string]*model.Diagnostic
}

func (a *auditor) withoutNetwork(verdict Verdict, basis Basis) *Report {
	report := &Report{Model: a.model, Verdict: verdict, Basis: basis}
	for _, rule := range a.model.Rules {
		if !thermo.IsPassive(rule, a.options.Driven) {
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
	// unchecked says what, besides the bounds, keeps the verdict from being Holds.
	unchecked []*model.Diagnostic
}

// analyse audits a network. Its verdict is Holds only if the network is whole.
func (a *auditor) analyse(n *network.Network) *analysis {
	system := thermo.NewSystem(n, a.options.Driven)
	report := &Report{Model: a.model, Network: n, Basis: WholeNetwork, Species: len(n.Species), Pairs: len(system.Pairs)}
	x := &analysis{auditor: a, system: system, symbols: system.Symbols, report: report}
	passive := x.newStoichiometry(system.Pairs, system.SpeciesColumns())
	report.Cycles = passive.findCycles()
	cycles := passive.basis(nil)
	cycles = append(cycles, x.independent(cycles, x.energyMismatches())...)
	cycles = x.eliminateFree(cycles)
	report.Constraints = x.constraints(cycles)
	report.Suspects = x.suspects(cycles)
	var driven []thermo.Pair
	if a.options.All {
		driven = x.drivenPairs()
		report.Drives = x.constraints(x.drives(cycles, driven))
	}
	x.listLeftOut(driven)
	x.listBounds()
	x.listFixed()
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
	for _, out := range x.system.LeftOut {
		entry := LeftOut{Rule: out.Rule, Reason: out.Reason, Reactions: len(out.Reactions)}
		switch {
		case entry.Reason == NeverFires && (!n.Complete() || len(n.Species) == 0):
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
	for i, s := range x.system.Network.Species {
		changes := func(pair thermo.Pair) bool {
			return slices.Contains(pair.Reactants, i) != slices.Contains(pair.Products, i)
		}
		if s.Fixed && slices.ContainsFunc(x.system.Pairs, changes) {
			x.report.Fixed = append(x.report.Fixed, s.Pattern)
		}
	}
}

// doubt notes something that keeps the verdict from being Holds.
func (x *analysis) doubt(pos model.Pos, cause, remedy string) {
	x.unchecked = append(x.unchecked, &model.Diagnostic{Pos: pos, Cause: cause, Remedy: remedy})
}

// judge sets the verdict from the constraints, and from what could not be checked.
func (x *analysis) judge() {
	report, n := x.report, x.system.Network
	for _, out := range report.LeftOut {
		switch out.Reason {
		case VaryingRate:
			x.doubt(out.Rule.Pos, "the ratio of the rule's rates depends on amounts or on the time",
				"If the rule burns fuel, name it as driven.")
		case InvalidRate:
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
