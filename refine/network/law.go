package network

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/schema/model"
)

// rateLaw says how the reactions of a direction get their rates. It has a rate, a
// saturation or an Arrhenius law.
type rateLaw struct {
	rate       *model.Expr
	locals     []localObservable // those in rate
	saturation *model.OpaqueCall // Sat, MM or Hill
	arrhenius  *model.Arrhenius
	// total is true if rate is that of all the direction's reactions together.
	total bool
}

// localObservable is an observable of one reactant, or of one of its agents.
type localObservable struct {
	counter  counter
	reactant int
	slot     int32       // that of the agent, or species.None
	standIn  *model.Expr // the node that stands for it in the rate
}

// rateLawOf resolves the rate of a direction whose reactants are set.
func (g *generation) rateLawOf(d *direction, rate *model.Expr) (*rateLaw, error) {
	law := &rateLaw{total: slices.Contains(d.rule.Modifiers, model.TotalRate)}
	var err error
	if rate == nil {
		law.arrhenius, err = g.resolveArrhenius(d.rule)
		return law, err
	}
	call := g.Model.OpaqueCalls[rate.Name]
	if rate.Op == model.Opaque && call != nil && saturations[call.Function] != nil {
		law.saturation, err = g.resolveSaturation(d, call)
		return law, err
	}
	local := func(c counter, tag string) (*model.Expr, error) {
		reactant, slot, found := d.tagged(tag)
		if !found {
			return rate, refusal(d.rule.Pos, fmt.Sprintf("a local function of %q, which is not the tag of a reactant", tag))
		}
		standIn := model.Num(0)
		law.locals = append(law.locals, localObservable{counter: c, reactant: reactant, slot: slot, standIn: standIn})
		return standIn, nil
	}
	if law.rate, err = g.symbols.resolveIn(scope{pos: d.rule.Pos, local: local}, rate); err != nil {
		return nil, err
	}
	if law.total && law.locals != nil {
		return nil, refusal(d.rule.Pos, "TotalRate with a local function")
	}
	if law.total && len(d.reactants) > 0 && !d.reverse {
		g.Warnings = append(g.Warnings, &model.Diagnostic{
			Pos:    d.rule.Pos,
			Cause:  "TotalRate makes this the rate of the whole rule, as in NFsim; BioNetGen's own network ignores it",
			Remedy: "If you mean a rate for each reactant, as BioNetGen's ODEs take it, remove TotalRate.",
		})
	}
	return law, nil
}

// tagged finds the reactant that has a tag, and the slot of the agent if it is on one.
func (d *direction) tagged(tag string) (reactant int, slot int32, found bool) {
	left := d.oriented.Left
	if i := slices.IndexFunc(left.Complexes, func(c model.Complex) bool { return c.Tag == tag }); i >= 0 {
		return i, species.None, true
	}
	if a := slices.Index(left.Tags, tag); a >= 0 {
		p := d.agentPlace(a)
		return p.reactant, p.slot, true
	}
	return 0, 0, false
}

// localValues returns the value of each local observable that looks at a reactant, for
// one of its matches. It returns nil if there is none.
func (law *rateLaw) localValues(reactant int, s *Species, image []int32) []float64 {
	var values []float64
	for i, local := range law.locals {
		if local.reactant != reactant {
			continue
		}
		if values == nil {
			values = make([]float64, len(law.locals))
		}
		root := int32(species.None)
		if local.slot != species.None {
			root = image[local.slot]
		}
		// The caller's matcher is in the middle of a search.
		values[i] = local.counter.count(new(species.Matcher), s, root)
	}
	return values
}

func (g *generation) resolveArrhenius(rule *model.Rule) (*model.Arrhenius, error) {
	used := []*model.Expr{rule.Arrhenius.Phi, rule.Arrhenius.Ea}
	for _, energy := range g.Model.Energies {
		used = append(used, energy.Cost)
	}
	for _, entry := range g.Model.Kinetics {
		used = append(used, entry.Value)
	}
	// Costs are constants, so they need no change, only their variables.
	resolved, err := g.symbols.resolveAll(used, rule.Pos)
	if err != nil {
		return nil, err
	}
	return &model.Arrhenius{Phi: resolved[0], Ea: resolved[1]}, nil
}
