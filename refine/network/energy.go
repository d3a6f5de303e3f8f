package network

// The rates of a generator, by the linear kinetic model of section 3.7 of the paper.
// The balance of a reaction is read off its species, so no refinement is needed.

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// energies holds the counts of a model's energy patterns in each species.
type energies struct {
	model  *model.Model
	counts [][]term // by species
	terms  []term   // scratch space for balance
}

// term is a number of instances of an energy pattern, or a change in it.
type term struct {
	pattern int
	count   float64
}

// defineCosts defines the variables that the rates of generators use, for the first generator.
// Costs are constants, so they need no change themselves.
func (g *generation) defineCosts(in scope) {
	if g.costsDefined {
		return
	}
	g.costsDefined = true
	for _, energy := range g.Model.Energies {
		g.resolve(energy.Cost, in)
	}
	for _, entry := range g.Model.Kinetics {
		g.resolve(entry.Value, in)
	}
}

func (g *generation) countEnergies() *energies {
	e := &energies{model: g.Model, counts: make([][]term, len(g.Species))}
	var counters []counter
	for _, energy := range g.Model.Energies {
		pattern := energy.Located()
		if g.Model.Notation == model.BNGL {
			counters = append(counters, g.instancesOf(pattern))
		} else {
			counters = append(counters, g.counterOf(pattern))
		}
	}
	weights := make([][]Weight, len(counters))
	g.parallel(len(counters), func(w *worker, pattern int) { weights[pattern] = g.weigh(&w.matcher, counters[pattern]) })
	for pattern := range weights {
		for _, w := range weights[pattern] {
			e.counts[w.Species] = append(e.counts[w.Species], term{pattern: pattern, count: w.Count})
		}
	}
	return e
}

// balance returns the change in the count of each pattern, in order and without zeros.
// The slice is reused by the next call.
func (e *energies) balance(reaction *Reaction) []term {
	e.terms = e.terms[:0]
	for _, s := range reaction.Products {
		e.addCounts(s, 1)
	}
	for _, s := range reaction.Reactants {
		e.addCounts(s, -1)
	}
	return slices.DeleteFunc(e.terms, func(t term) bool { return t.count == 0 })
}

// addCounts adds a multiple of the counts of a species to the terms, which stay in order.
func (e *energies) addCounts(s int, times float64) {
	i := 0
	for _, t := range e.counts[s] {
		for i < len(e.terms) && e.terms[i].pattern < t.pattern {
			i++
		}
		if i == len(e.terms) || e.terms[i].pattern != t.pattern {
			e.terms = slices.Insert(e.terms, i, term{pattern: t.pattern})
		}
		e.terms[i].count += times * t.count
	}
}

// rate returns the rate of a reaction of a generator. With Δ its own balance and ε the
// costs, that is exp(−Ea − (A·ε)·Δ) going forward, and the same with I − A in reverse.
// A is φ·I except for the entries that the model sets.
func (e *energies) rate(d *direction, balance []term) *model.Expr {
	phi := d.law.arrhenius.Phi
	var changes, departures []*model.Expr
	for _, t := range balance {
		row := e.model.Energies[t.pattern]
		changes = append(changes, model.Product(model.Num(t.count), row.Cost))
		for _, entry := range e.model.Kinetics {
			if entry.Rule == d.rule.Name && entry.Row == row.Name {
				departures = append(departures, model.Product(model.Num(t.count), e.departure(entry, phi)))
			}
		}
	}
	share, departure := phi, model.Sum(departures...)
	if d.reverse {
		share, departure = complement(phi), model.Negate(departure)
	}
	barrier := model.Sum(d.law.arrhenius.Ea, model.Product(share, model.Sum(changes...)), departure)
	if barrier.Is(0) {
		return model.Num(1)
	}
	return model.CallOf("exp", model.Negate(barrier))
}

// departure returns what an entry of A adds to its row of A·ε, over what φ·I has there.
func (e *energies) departure(entry *model.Kinetics, phi *model.Expr) *model.Expr {
	column := slices.IndexFunc(e.model.Energies, func(energy *model.Energy) bool { return energy.Name == entry.Column })
	weight := entry.Value
	if entry.Row == entry.Column {
		weight = model.Sum(weight, model.Negate(phi))
	}
	return model.Product(weight, e.model.Energies[column].Cost)
}

// complement returns 1 − φ.
func complement(phi *model.Expr) *model.Expr {
	if phi.Op == model.Number {
		return model.Num(1 - phi.Value)
	}
	return model.Apply(model.Sub, model.Num(1), phi)
}
