package nfsim

// This file gives each direction of a rule the rate at which NFsim fires it as BioNetGen does.
//
// NFsim counts the places of a reaction centre as BioNetGen does, but for two things. It divides
// by the rule's symmetry only if the rate is a constant. And a reactant that the rule leaves
// unchanged or deletes whole counts once for each molecule that its first agent matches, where
// BioNetGen counts the complex once.

import (
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// direction is a one-way rule on its way to NFsim.
type direction struct {
	model.Rule
	// divisor is what Rate must be divided by to give the rate of each match that NFsim counts.
	divisor float64
	changed bool
}

// clone returns a copy that can be edited without touching d.
func (d *direction) clone() *direction {
	c := *d
	for _, side := range []*model.Pattern{&c.Left, &c.Right} {
		side.Graph = side.Clone()
		side.Complexes = slices.Clone(side.Complexes)
	}
	c.Modifiers = slices.Clone(c.Modifiers)
	return &c
}

func (d *direction) action() graphs.Action { return graphs.ActionOf(d.Left.Graph, d.Right.Graph) }

func (d *direction) has(modifier string) bool { return slices.Contains(d.Modifiers, modifier) }

// deletesAll reports whether none of the agents of a reactant is among the products.
func (d *direction) deletesAll(reactant model.Complex) bool {
	return !slices.ContainsFunc(reactant.Agents, func(a int) bool { return !d.Right.Absent(a) })
}

// deletesWhole reports whether the rule deletes the whole complex that a reactant matches.
func (d *direction) deletesWhole(reactant model.Complex) bool {
	return d.deletesAll(reactant) && !d.has(model.DeleteMolecules)
}

// countsComplexes reports whether BioNetGen counts a complex once, however often it has the reactant.
func (d *direction) countsComplexes(reactant model.Complex) bool {
	centre := d.action().CentreAgents()
	return d.deletesWhole(reactant) ||
		!slices.ContainsFunc(reactant.Agents, func(a int) bool { return slices.Contains(centre, a) })
}

// rewriteRule returns the rules that stand for one in NFsim: itself, if it is safe.
func (p *preparation) rewriteRule(rule *model.Rule) []*model.Rule {
	ways := []*model.Rule{rule}
	if rule.Reverse != nil {
		ways = append(ways, rule.Reversed())
	}
	var rules []*model.Rule
	changed := false
	for _, way := range ways {
		d := &direction{Rule: *way, divisor: way.Symmetry()}
		d.Text = ""
		d.Reverse = nil
		p.checkMatching(d)
		p.checkProducts(d)
		for _, part := range p.withoutFixed(d) {
			changed = changed || part.changed
			if len(part.action().ChangedAgents()) == 0 {
				continue
			}
			part = p.orderExchange(p.markDeletion(part))
			p.setRate(part)
			changed = changed || part.changed
			rules = append(rules, &part.Rule)
		}
	}
	if !changed {
		return []*model.Rule{rule}
	}
	if len(rule.TextOnly) > 0 {
		p.refuse(rule.Pos, "needs this rule rewritten for its symmetry or its changes, "+
			"which cannot be done with its "+rule.TextOnly[0], useNetwork)
	}
	return rules
}

// checkMatching compares how the two programs match each reactant, and corrects the divisor.
func (p *preparation) checkMatching(d *direction) {
	for _, reactant := range d.Left.Complexes {
		g := d.Left.Select(reactant.Agents)
		if p.complexes.mayFold(g) {
			p.refuseSilent(d.Pos, foldFault)
		}
		switch {
		case p.isMichaelisMenten(d.Rate) && !p.complexes.matchesOneSpecies(g):
			p.refuseSilent(d.Pos, "pools the species that match a reactant of MM, which BioNetGen saturates one by one")
		case d.countsComplexes(reactant):
			p.countOnce(d, reactant, g)
		case reactant.MatchOnce && !p.complexes.matchesOnce(g):
			p.refuseSilent(d.Pos, "ignores MatchOnce")
		}
	}
	if p.uses(d.Rate, isSpeciesObservable) {
		p.refuseSilent(d.Pos, "does not keep a rate up to date with a Species observable")
	}
}

func isSpeciesObservable(v *model.Variable) bool { return v.Observable != nil && v.Observable.Species }

// countOnce corrects for a reactant, with the graph g, that BioNetGen counts once in each complex.
func (p *preparation) countOnce(d *direction, reactant model.Complex, g *sitegraph.Graph) {
	fault := "counts a catalyst once for each match, where BioNetGen counts its complex once"
	if d.deletesWhole(reactant) {
		fault = "deletes a complex at the rate times its matches, where BioNetGen counts the complex once"
	}
	heads, constant := p.complexes.headsPerComplex(g)
	switch {
	case !constant:
		p.refuseSilent(d.Pos, fault+", and the matches in a complex may vary")
	case heads > 1 && !d.has(model.TotalRate):
		p.note(d.Pos, fault)
		d.divisor *= float64(heads)
		d.changed = true
	}
}

func (p *preparation) isMichaelisMenten(rate *model.Expr) bool {
	call := p.model.OpaqueCalls[rate.Name]
	return rate.Op == model.Opaque && call != nil && call.Function == "MM"
}

// setRate scales the rate, so that what NFsim makes of it is the rate over the divisor.
func (p *preparation) setRate(d *direction) {
	if d.has(model.TotalRate) {
		return
	}
	applied := 1.0 // what NFsim divides by
	if !p.varying(d.Rate) && !p.uses(d.Rate, p.isFunction) {
		applied = d.Symmetry()
	}
	if applied == d.divisor {
		return
	}
	if !d.changed {
		p.note(d.Pos, "ignores the symmetry of a rule whose rate is a function")
	}
	d.Rate = rules.Scale(p.inline(d.Rate), applied, d.divisor)
	if !p.varying(d.Rate) && applied == 1 {
		// Without its functions the rate has become a constant.
		d.Rate = rules.Scale(d.Rate, d.Symmetry(), 1)
	}
	d.changed = true
}
