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
	saturation *saturation
	constants  []*model.Expr // those of saturation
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

// setRateLaw resolves the rate of a direction whose reactants are set. That of a generator is nil.
func (g *generation) setRateLaw(d *direction, rate *model.Expr) {
	law, in := &d.law, scope{pos: d.rule.Pos}
	law.total = slices.Contains(d.rule.Modifiers, model.TotalRate)
	if rate == nil {
		law.arrhenius = &model.Arrhenius{Phi: g.resolve(d.rule.Arrhenius.Phi, in), Ea: g.resolve(d.rule.Arrhenius.Ea, in)}
		g.defineCosts(in)
		return
	}
	switch call := g.Model.OpaqueCalls[rate.Name]; {
	case rate.Op == model.Opaque && call != nil && saturations[call.Function] != nil:
		g.setSaturation(d, call)
	case rate.Op == model.Opaque && call != nil && call.Function == model.FunctionProduct:
		law.rate = g.resolveRate(model.Product(call.Args[0], call.Args[1]), d)
	default:
		law.rate = g.resolveRate(rate, d)
	}
	if law.total && len(d.reactants) > 0 && !d.reverse {
		g.Warnings = append(g.Warnings, &model.Diagnostic{
			Pos:    d.rule.Pos,
			Cause:  "TotalRate makes this the rate of the whole rule, as in NFsim; BioNetGen's own network ignores or refuses it",
			Remedy: "If you mean a rate for each reactant, as BioNetGen's ODEs take it, remove TotalRate.",
		})
	}
}

func (g *generation) resolveRate(rate *model.Expr, d *direction) *model.Expr {
	in := scope{pos: d.rule.Pos, arguments: map[string]*model.Expr{}, direction: d}
	g.bindCounts(rate, in)
	return g.resolve(rate, in)
}

// observeLocally adds to a rate law an observable of the reactant or the agent that has a tag,
// and returns what stands for it.
func (g *generation) observeLocally(v *model.Variable, tag *model.Expr, in scope) *model.Expr {
	d := in.direction
	if d == nil || tag.Op != model.Ref {
		g.fail(unsupported(in.pos, v.Name+" applied to something other than a tag of a rule"))
		return tag
	}
	g.fail(checkStatement(v.Statement, "quantifier"))
	local := localObservable{counter: g.counterOfObservable(v), slot: species.None, standIn: model.Num(0)}
	local.reactant = slices.IndexFunc(d.oriented.Left.Complexes, func(c model.Complex) bool { return c.Tag == tag.Name })
	if a := slices.Index(d.oriented.Left.Tags, tag.Name); local.reactant < 0 && a >= 0 {
		local.reactant = d.reactantOf(a)
		local.slot = d.reactants[local.reactant].AgentSlot(a)
	}
	if local.reactant < 0 {
		g.fail(unsupported(d.rule.Pos,
			fmt.Sprintf("a local function of %q, which is not the tag of a reactant", tag.Name)))
	}
	d.law.locals = append(d.law.locals, local)
	return local.standIn
}

// localValues returns the value of each local observable that looks at a reactant, for
// one of its matches. It returns nil if there is none.
func (law *rateLaw) localValues(matcher *species.Matcher, reactant int, s *Species, image []int32) []float64 {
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
		values[i] = local.counter.count(matcher, s, root)
	}
	return values
}

// withLocals returns the rate with the values of its local observables.
func (law *rateLaw) withLocals(values []float64) *model.Expr {
	return law.rate.Replace(func(e *model.Expr) *model.Expr {
		i := slices.IndexFunc(law.locals, func(local localObservable) bool { return local.standIn == e })
		if i < 0 {
			return nil
		}
		return model.Num(values[i])
	})
}
