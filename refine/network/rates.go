package network

// A reaction's rate comes from the law of its rule. [model.Geometry.ScaleRate] then brings in
// the sizes of compartments, unless the rule has TotalRate.

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// rater gives reactions their rates, once all species are known.
type rater struct {
	*generation
	energies *energies
	// known has the rates so far, by direction and then by all else that they depend on.
	known   []map[string]*model.Expr
	key     []byte
	amounts map[int]*model.Expr // by species, an observable of its amount
}

// setReactions turns the drafts into the network's reactions.
func (g *generation) setReactions() {
	r := &rater{generation: g, energies: g.countEnergies(), amounts: map[int]*model.Expr{}}
	for range g.directions {
		r.known = append(r.known, map[string]*model.Expr{})
	}
	numbers := make([]int, len(g.drafts.numbers))
	for i, number := range g.drafts.numbers {
		numbers[i] = int(number)
	}
	g.Reactions = make([]Reaction, len(g.drafts.list))
	for i, draft := range g.drafts.list {
		from := g.outcomeOf(draft)
		own, d := numbers[draft.numbers:], from.direction
		g.Reactions[i] = Reaction{
			Reactants: slices.Clip(own[:len(from.reactants)]),
			Products:  slices.Clip(own[len(from.reactants):][:len(from.products)]),
			Rule:      d.rule,
			Reverse:   d.reverse,
			Factor:    float64(draft.ways) / d.symmetry,
		}
		g.Reactions[i].Rate = r.rate(from, &g.Reactions[i])
	}
}

func (r *rater) rate(from outcome, reaction *Reaction) *model.Expr {
	d := from.direction
	isTotal := d.law.total && len(d.reactants) > 0
	var balance []term
	r.key = r.key[:0]
	for _, value := range from.locals {
		r.key = binary.LittleEndian.AppendUint64(r.key, math.Float64bits(value))
	}
	if r.signature.hasCompartments() && !isTotal {
		for _, s := range reaction.Reactants {
			r.key = append(r.key, r.Species[s].compartment...)
			r.key = append(r.key, 0)
		}
	}
	switch {
	case d.law.arrhenius != nil:
		balance = r.energies.balance(reaction)
		for _, t := range balance {
			r.key = binary.AppendUvarint(r.key, uint64(t.pattern))
			r.key = binary.LittleEndian.AppendUint64(r.key, math.Float64bits(t.count))
		}
	case d.law.saturation != nil:
		for _, s := range reaction.Reactants {
			r.key = binary.AppendUvarint(r.key, uint64(s))
		}
	}
	rate, found := r.known[d.number][string(r.key)]
	if found {
		return rate
	}
	rate = r.intrinsic(from, reaction, balance)
	if !isTotal {
		rate = r.signature.geometry.ScaleRate(rate, r.compartments(reaction.Reactants), r.compartments(reaction.Products))
	}
	r.known[d.number][string(r.key)] = rate
	return rate
}

// compartments returns that of each of some species.
func (r *rater) compartments(species []int) []string {
	var compartments []string
	for _, s := range species {
		compartments = append(compartments, r.Species[s].compartment)
	}
	return compartments
}

// intrinsic returns a reaction's rate before the sizes of compartments.
func (r *rater) intrinsic(from outcome, reaction *Reaction, balance []term) *model.Expr {
	d := from.direction
	switch law := d.law; {
	case law.arrhenius != nil:
		return r.energies.rate(d, balance)
	case law.saturation != nil:
		amount := func(reactant int) *model.Expr { return r.amountOf(reaction.Reactants[reactant]) }
		return saturations[law.saturation.Function].rate(law.saturation.Args, amount)
	case law.total && len(d.reactants) > 0:
		return r.shareOfTotal(d)
	default:
		return law.withLocals(from.locals)
	}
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

func (r *rater) amountOf(s int) *model.Expr {
	if r.amounts[s] == nil {
		r.amounts[s] = model.Var(r.symbols.add(r.symbols.fresh("amount"), []Weight{{Species: s, Count: 1}}).Name)
	}
	return r.amounts[s]
}

// shareOfTotal returns the rate that makes the fluxes of a direction's reactions add up to
// its TotalRate. Each tuple of matches gets an equal share.
func (r *rater) shareOfTotal(d *direction) *model.Expr {
	share := model.Product(model.Num(d.symmetry), d.law.rate)
	for _, reactant := range d.reactants {
		var weights []Weight
		for i, s := range reactant.matches.species {
			if len(weights) == 0 || weights[len(weights)-1].Species != int(s) {
				weights = append(weights, Weight{Species: int(s)})
			}
			weights[len(weights)-1].Count += float64(reactant.matches.copies[i])
		}
		// Each reactant is tested alone: two that a solver takes below zero have a positive product.
		share = perAmount(share, model.Var(r.symbols.add(r.symbols.fresh("matches"), weights).Name))
	}
	return share
}
