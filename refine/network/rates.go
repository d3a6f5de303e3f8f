package network

// A reaction's rate comes from the law of its rule. [model.Geometry.ScaleRate] then brings in
// the sizes of compartments, unless the rule has TotalRate.

import (
	"math"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// rater gives reactions their rates, once all species are known.
type rater struct {
	*generation
	energies *energies
	key      []byte
	amounts  map[int]*model.Expr       // by species, an observable of its amount
	pools    map[*reactant]*model.Expr // by reactant, an observable of its matches
}

// setReactions turns the outcomes into the network's reactions.
func (g *generation) setReactions() {
	r := &rater{generation: g, energies: g.countEnergies(), amounts: map[int]*model.Expr{}, pools: map[*reactant]*model.Expr{}}
	species := make([]int, len(g.outcomes.species))
	for i, number := range g.outcomes.species {
		species[i] = int(number)
	}
	g.Reactions = make([]Reaction, len(g.outcomes.heads))
	for i, head := range g.outcomes.heads {
		if g.isCancelled() {
			return
		}
		from := g.outcomes.at(i)
		d := from.direction
		middle := int(head.start) + len(d.reactants)
		g.Reactions[i] = Reaction{
			Reactants: slices.Clip(species[head.start:middle]),
			Products:  slices.Clip(species[middle:head.end]),
			Rule:      d.rule,
			Reverse:   d.reverse,
			Factor:    from.factor(),
		}
		if math.IsInf(head.ways, 0) || math.IsInf(d.symmetry, 0) {
			g.fail(unsupported(d.rule.Pos, "a rule that can choose its sites in more than 1e308 orders"))
		}
		g.Reactions[i].Rate = r.sharedRate(&g.Reactions[i], from)
	}
	g.dropOutranked()
}

// sharedRate returns the rate of a reaction. It is the same expression for all those of a
// direction that agree on what it depends on.
func (r *rater) sharedRate(reaction *Reaction, from outcome) *model.Expr {
	d := from.direction
	isTotal := d.law.total && len(d.reactants) > 0
	r.key = appendFloats(r.key[:0], from.locals...)
	if r.hasCompartments() && !isTotal {
		for _, s := range reaction.Reactants {
			r.key = append(r.key, r.Species[s].compartment...)
			r.key = append(r.key, 0)
		}
	}
	var balance []term
	if d.law.arrhenius != nil {
		balance = r.energies.balance(reaction)
	}
	for _, t := range balance {
		r.key = appendFloats(r.key, float64(t.pattern), t.count)
	}
	if d.law.saturation != nil && !isTotal {
		r.key = appendNumbers(r.key, from.species[:len(d.reactants)])
	}
	rate := d.rates[string(r.key)]
	if rate != nil {
		return rate
	}
	switch {
	case d.law.arrhenius != nil:
		rate = r.energies.rate(d, balance)
	case isTotal:
		rate = r.shareOfTotal(d, from.locals)
	case d.law.saturation != nil:
		rate = d.law.saturation.rate(d.law.constants, func(i int) *model.Expr { return r.amountOf(reaction.Reactants[i]) })
	default:
		rate = d.law.withLocals(from.locals)
	}
	if !isTotal {
		rate = r.geometry.ScaleRate(rate, r.compartments(reaction.Reactants), r.compartments(reaction.Products))
	}
	d.rates[string(r.key)] = rate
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

func (r *rater) amountOf(s int) *model.Expr {
	if r.amounts[s] == nil {
		r.amounts[s] = r.addObservable(&Observable{Name: r.fresh("amount"), Weights: []Weight{{Species: s, Count: 1}}})
	}
	return r.amounts[s]
}

// shareOfTotal returns the rate that makes the fluxes of a direction's reactions add up to its
// TotalRate. A saturating law is applied once, to each reactant's matches in all species. Each
// tuple of matches gets an equal share, so that a local function gives the total as its mean.
func (r *rater) shareOfTotal(d *direction, locals []float64) *model.Expr {
	matches := func(reactant int) *model.Expr { return r.matchesOf(d.reactants[reactant]) }
	if d.law.saturation != nil {
		return model.Product(model.Num(d.symmetry), d.law.saturation.rate(d.law.constants, matches))
	}
	share := model.Product(model.Num(d.symmetry), d.law.withLocals(locals))
	for i := range d.reactants {
		// Each reactant is tested alone: two that a solver takes below zero have a positive product.
		share = perAmount(share, matches(i))
	}
	return share
}

// matchesOf returns an observable of the matches of a reactant, one for each place of its centre.
func (r *rater) matchesOf(reactant *reactant) *model.Expr {
	if r.pools[reactant] != nil {
		return r.pools[reactant]
	}
	var weights []Weight
	for _, m := range reactant.matches {
		if len(weights) == 0 || weights[len(weights)-1].Species != int(m.species) {
			weights = append(weights, Weight{Species: int(m.species)})
		}
		weights[len(weights)-1].Count += m.copies
	}
	r.pools[reactant] = r.addObservable(&Observable{Name: r.fresh("matches"), Weights: weights})
	return r.pools[reactant]
}
