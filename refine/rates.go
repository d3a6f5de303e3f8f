package refine

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// rater gives the rules of one generator their rates. It is not safe for concurrent use.
type rater struct {
	plan     *Plan
	use      Use
	kinetics []entry
	terms    map[Term][]*model.Expr // the cost of each term seen so far
	// The parts of the two exponents that all rules share.
	barrier, forward, reverse *model.Expr
}

// entry is one entry of A_g − φ·I.
type entry struct {
	row, column Weight
	value       *model.Expr
}

func (p *Plan) rater(use Use) *rater {
	phi := use.Rule.Arrhenius.Phi
	r := &rater{plan: p, use: use, kinetics: p.kinetics(use.Rule), terms: map[Term][]*model.Expr{}}
	r.barrier, r.forward, r.reverse = model.Negate(use.Rule.Arrhenius.Ea), model.Negate(phi), model.Apply(model.Sub, model.Num(1), phi)
	if phi.Is(0) || phi.Is(0.5) || phi.Is(1) {
		r.reverse = model.Num(1 - phi.Value)
	}
	return r
}

func (p *Plan) kinetics(generator *model.Rule) []entry {
	var entries []entry
	named := func(name string) Weight {
		return p.Weights[slices.IndexFunc(p.Weights, func(w Weight) bool { return w.Linear && w.Energy.Name == name })]
	}
	for _, k := range p.Model.Kinetics {
		if k.Rule == generator.Name {
			e := entry{named(k.Row), named(k.Column), k.Value}
			if k.Row == k.Column {
				e.value = model.Sum(k.Value, model.Negate(generator.Arrhenius.Phi))
			}
			entries = append(entries, e)
		}
	}
	return entries
}

// Instances converts a count in a balance to the instances that the model's notation counts.
func (p *Plan) Instances(pattern *Pattern, count int32) int {
	if p.Model.Notation == model.BNGL {
		return int(count) / pattern.Automorphisms
	}
	return int(count)
}

// Rates returns the forward and reverse rates that the generator of use has at a
// balance, before any factor for symmetry.
func (p *Plan) Rates(use Use, balance Balance) (forward, reverse *model.Expr) {
	return p.rater(use).rates(balance)
}

func (r *rater) rates(balance Balance) (forward, reverse *model.Expr) {
	refinement := r.use.Refinement
	terms := make([]*model.Expr, 0, len(balance))
	for _, term := range balance {
		terms = append(terms, r.costs(term)...)
	}
	// A rate sees the counts before its own event: those of the left side going
	// forward, and those of the right side in reverse.
	fromLeft := model.Sum(terms...)
	fromRight := fromLeft
	for _, n := range r.plan.nonlinear {
		if after := n.shifted(refinement, balance, 1); after != n.value {
			fromLeft = model.Sum(fromLeft, model.Apply(model.Sub, after, n.value))
			fromRight = model.Sum(fromRight, model.Apply(model.Sub, n.value, n.shifted(refinement, balance, -1)))
		}
	}
	barrier := r.barrier
	for _, e := range r.kinetics {
		for _, term := range balance {
			if refinement.Patterns[term.Pattern] == e.row.Pattern {
				count := model.Num(float64(-r.plan.Instances(e.row.Pattern, term.Count)))
				barrier = model.Sum(barrier, model.Product(count, model.Product(e.value, e.column.Energy.Cost)))
			}
		}
	}
	return exp(model.Sum(barrier, model.Product(r.forward, fromLeft))), exp(model.Sum(barrier, model.Product(r.reverse, fromRight)))
}

// costs returns what a term of a balance adds to ΔE, for each linear energy of its pattern.
func (r *rater) costs(term Term) []*model.Expr {
	costs, known := r.terms[term]
	if !known {
		pattern := r.use.Refinement.Patterns[term.Pattern]
		count := model.Num(float64(r.plan.Instances(pattern, term.Count)))
		for _, i := range r.plan.weights[pattern] {
			if w := r.plan.Weights[i]; w.Linear {
				costs = append(costs, model.Product(count, w.Energy.Cost))
			}
		}
		r.terms[term] = costs
	}
	return costs
}

func exp(exponent *model.Expr) *model.Expr {
	if exponent.Is(0) {
		return model.Num(1)
	}
	return &model.Expr{Op: model.Call, Name: "exp", Args: []*model.Expr{exponent}}
}

// scale multiplies a rate by a fraction.
func scale(rate *model.Expr, numerator, denominator int) *model.Expr {
	if numerator == denominator {
		return rate
	}
	common := numerator
	for rest := denominator; rest != 0; {
		common, rest = rest, common%rest
	}
	rate = model.Product(model.Num(float64(numerator/common)), rate)
	if denominator == common {
		return rate
	}
	return model.Apply(model.Div, rate, model.Num(float64(denominator/common)))
}
