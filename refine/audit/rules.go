package audit

// This file reads the passive rules apart from any network. It finds what all the reactions of a
// rule have in common: their net change, and their symmetry factor. A proof takes rules one at a
// time, so it needs each with its own reverse: a one-way rule is joined to its mirror image, and
// whatever is left over must be in no cycle that it could turn one way.

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// ruleDirection is one direction of a passive rule, with a rate that is not zero.
type ruleDirection struct {
	rule     *model.Rule  // from reactants to products
	change   exact.Vector // see netChange
	mirrored bool
}

// reversibleRules returns the passive rules, each with both its rates, or says why it cannot.
func (x *analysis) reversibleRules(ctx context.Context) ([]*model.Rule, *model.Diagnostic) {
	var reversible []*model.Rule
	var directions []*ruleDirection
	for _, rule := range x.passive {
		own, problem := x.directionsOf(rule)
		if problem != nil {
			return nil, problem
		}
		directions = append(directions, own...)
		if len(own) == 2 {
			own[0].mirrored, own[1].mirrored = true, true
			reversible = append(reversible, rule)
		}
	}
	reversible = append(reversible, joinMirrors(directions)...)
	return reversible, cmp.Or(checkOneWayRules(ctx, directions), x.checkUnaryRates(directions))
}

// checkOneWayRules says which rule with no reverse others may undo. The net changes of the rules
// of any cycle add up to zero, so if no sum with such a rule does, it is in no cycle.
func checkOneWayRules(ctx context.Context, directions []*ruleDirection) *model.Diagnostic {
	changes := make([]exact.Vector, len(directions))
	for i, d := range directions {
		changes[i] = d.change
	}
	isOneWay := func(i int) bool { return !directions[i].mirrored }
	if !slices.ContainsFunc(directions, func(d *ruleDirection) bool { return !d.mirrored }) {
		return nil
	}
	for _, multiple := range exact.PositiveDependence(ctx, changes, isOneWay) {
		if isOneWay(multiple.Column) {
			return unproved(directions[multiple.Column].rule.Pos, "no one rule undoes this one in just the same context")
		}
	}
	return nil
}

// checkUnaryRates says which Kappa rule may go one way in a cycle, as its reverse cannot act within
// one complex. If it opens a ring, that is harmless unless some rule can close one.
func (x *analysis) checkUnaryRates(directions []*ruleDirection) *model.Diagnostic {
	connectivity := sync.OnceValue(func() *rules.Connectivity { return rules.ConnectivityOf(x.model) })
	actsWithin := func(rule *model.Rule) bool {
		parts := rule.Left.Components()
		return len(parts) > 1 && !x.isZero(rule.Unary) &&
			connectivity().CanShareComplex(rule.Left.Graph, parts[0], slices.Concat(parts[1:]...))
	}
	closesRing := func(d *ruleDirection) bool {
		left, right := d.rule.Left, d.rule.Right
		return rules.HasRing(right.Graph) && makesBond(d.rule) ||
			len(right.Components()) < len(left.Components()) && actsWithin(d.rule)
	}
	ringsClose := sync.OnceValue(func() bool { return slices.ContainsFunc(directions, closesRing) })
	for _, d := range directions {
		switch {
		case !x.isZero(d.rule.ReverseUnary):
		case actsWithin(d.rule):
			return unproved(d.rule.Pos, "within one complex this rule goes one way only")
		case len(d.rule.Left.Components()) == 1 && ringsClose():
			return unproved(d.rule.Pos, "this rule cannot close the rings that it opens, and another may")
		}
	}
	return nil
}

func makesBond(rule *model.Rule) bool {
	x := graphs.ActionOf(rule.Left.Graph, rule.Right.Graph)
	for agent := range rule.Right.Len() {
		for s, site := range rule.Right.Sites(agent) {
			if link, _ := x.Changes(agent, s); link && site.Link == sitegraph.Bond {
				return true
			}
		}
	}
	return false
}

func (x *analysis) isZero(rate *model.Expr) bool { return rate != nil && x.symbols.Rate(rate).Zero }

func (x *analysis) directionsOf(rule *model.Rule) ([]*ruleDirection, *model.Diagnostic) {
	var directions []*ruleDirection
	for _, oriented := range []*model.Rule{rule, rule.Reversed()} {
		switch {
		case oriented.Arrhenius == nil && oriented.Rate == nil:
			continue
		case x.isZero(oriented.Rate) && (oriented.Unary == nil || x.isZero(oriented.Unary)):
			continue
		case x.isZero(oriented.Rate):
			return nil, unproved(rule.Pos, "the rule acts within one complex only")
		}
		change, isExact := x.netChange(oriented)
		if !isExact {
			return nil, unproved(rule.Pos, "the rule transports agents, makes or deletes complexes, or has side effects")
		}
		matchesOnce := slices.ContainsFunc(oriented.Left.Complexes, func(c model.Complex) bool { return c.MatchOnce })
		if matchesOnce || slices.Contains(rule.Modifiers, model.TotalRate) {
			return nil, unproved(rule.Pos, "the rule does not fire once for each match")
		}
		directions = append(directions, &ruleDirection{rule: oriented, change: change})
	}
	return directions, nil
}

// joinMirrors returns a reversible rule for each two one-way rules that are each other's reverse.
func joinMirrors(directions []*ruleDirection) []*model.Rule {
	directions = slices.DeleteFunc(slices.Clone(directions), func(d *ruleDirection) bool { return d.mirrored })
	var oneWay, reversible []*model.Rule
	for _, d := range directions {
		oneWay = append(oneWay, d.rule)
	}
	for _, mirror := range thermo.Mirrors(oneWay) {
		forward, reverse := directions[mirror[0]], directions[mirror[1]]
		joined := *forward.rule
		joined.Reverse, joined.ReverseUnary = reverse.rule.Rate, reverse.rule.Unary
		forward.rule, reverse.rule = &joined, joined.Reversed()
		forward.mirrored, reverse.mirrored = true, true
		reversible = append(reversible, &joined)
	}
	return reversible
}

func unproved(pos model.Pos, cause string) *model.Diagnostic {
	return &model.Diagnostic{
		Pos:    pos,
		Cause:  "balance is not proved beyond the bound: " + cause,
		Remedy: "A larger part of the network may show a bad cycle, or be the whole.",
	}
}

// balancedByConstruction reports whether each passive rule is a generator whose reactions have
// the ratio that the energy gives. In BNGL that can fail where the two directions have different
// symmetry factors, where complexes come and go, and between compartments of different sizes.
func (a *auditor) balancedByConstruction() bool {
	// A priority can take away one direction of a generator's reaction.
	if slices.ContainsFunc(a.model.Rules, func(rule *model.Rule) bool { return rule.Priority() != 0 }) {
		return false
	}
	// An energy that is not finite, such as the logarithm of a rate of zero, may leave rates undefined.
	varying, env := a.model.Varying(), a.model.Env()
	isUnbounded := func(e *model.Expr) bool {
		value, err := env.Eval(e)
		return err == nil && !varying(e) && (math.IsInf(value, 0) || math.IsNaN(value))
	}
	if slices.ContainsFunc(a.model.Energies, func(energy *model.Energy) bool { return isUnbounded(energy.Cost) }) {
		return false
	}
	for _, rule := range a.passive {
		switch {
		case rule.Arrhenius == nil, rule.Unary != nil, rule.ReverseUnary != nil, len(rule.Modifiers) > 0:
			return false
		case varying(rule.Arrhenius.Phi), varying(rule.Arrhenius.Ea):
			return false
		case isUnbounded(rule.Arrhenius.Phi), isUnbounded(rule.Arrhenius.Ea):
			return false
		case a.model.Notation == model.BNGL:
			_, isExact := a.netChange(rule)
			if !isExact || a.divisor(rule) != a.divisor(rule.Reversed()) {
				return false
			}
		}
	}
	return true
}

// netChange returns what a rule adds to the number of complexes, of agents of each type, of sites in
// each state and of bonds of each type, which all its reactions share. It reports false if the rule
// does not fix that, transports an agent, or makes or deletes one that may not come and go.
func (a *auditor) netChange(rule *model.Rule) (exact.Vector, bool) {
	contact := rule.Left.Contact()
	x := graphs.ActionOf(rule.Left.Graph, rule.Right.Graph)
	// Column -1 counts complexes, and those below it the types of agent. From 0 up, each site has a
	// block of columns: one for each partner, and then one for each state.
	// A Kappa rule has no complexes, and so says nothing of their number.
	entries := []exact.Entry{{Column: -1, Value: exact.Int(len(rule.Right.Complexes) - len(rule.Left.Complexes))}}
	for agent := range rule.Left.Len() {
		for side, pattern := range []model.Pattern{rule.Left, rule.Right} {
			if pattern.Absent(agent) {
				continue
			}
			if x.CreatesOrDeletes(agent) && !a.mayComeAndGo(rule, pattern, agent) {
				return nil, false
			}
			sign := exact.Int(2*side - 1)
			entries = append(entries, exact.Entry{Column: -2 - int(pattern.Type(agent)), Value: sign})
			for s := range contact.Sites(pattern.Type(agent)) {
				link, state := x.Changes(agent, s)
				site := pattern.At(agent, s)
				if state && site.State == 0 || link && site.Link != sitegraph.Free && site.Link != sitegraph.Bond {
					return nil, false
				}
				block := int(contact.FirstSibling(s)) * (contact.NumSiteTypes() + sitegraph.MaxStates + 1)
				if state {
					entries = append(entries, exact.Entry{Column: block + contact.NumSiteTypes() + int(site.State), Value: sign})
				}
				if link && site.Link == sitegraph.Bond {
					entries = append(entries, exact.Entry{Column: block + int(contact.FirstSibling(site.To)), Value: sign})
				}
			}
		}
	}
	return exact.Collect(entries), !thermo.Transports(rule)
}

// mayComeAndGo reports whether a rule makes or deletes an agent in a way that its reverse undoes
// one for one, with the sizes of compartments cancelling. The agent must be given in full, and be
// a species of its own, as a fuel is, or hang by one bond from an agent that stays.
func (a *auditor) mayComeAndGo(rule *model.Rule, side model.Pattern, agent int) bool {
	contact := side.Contact()
	bonds := 0
	for s := range contact.Sites(side.Type(agent)) {
		site := side.At(agent, s)
		switch {
		case site.State == 0 && len(contact.States(s)) > 0:
			return false
		case site.Link == sitegraph.Bond &&
			!graphs.ActionOf(rule.Left.Graph, rule.Right.Graph).CreatesOrDeletes(int(site.Peer)):
			bonds++
		case site.Link != sitegraph.Free:
			return false
		}
	}
	hasCompany := func(c model.Complex) bool { return len(c.Agents) > 1 && slices.Contains(c.Agents, agent) }
	if bonds > 1 || bonds == 0 && slices.ContainsFunc(side.Complexes, hasCompany) {
		return false
	}
	compartments := len(a.model.Compartments())
	return compartments == 0 || compartments == 1 && a.model.Option(model.UnitOption) == ""
}

// divisor returns what the rate of a direction must be divided by to be that of one event among
// numbered agents and sites.
func (a *auditor) divisor(rule *model.Rule) float64 {
	if a.model.Notation != model.BNGL {
		return 1
	}
	return rule.SymmetryWithDeleted()
}
