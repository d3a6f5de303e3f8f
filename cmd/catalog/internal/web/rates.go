package web

import (
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// varies stands for a value that only a simulation can give.
const varies = "varies"

// rates are those of one rule, as text.
type rates struct {
	Forward, Reverse, Energy       string // values at time zero; Energy is the forward ΔE
	ForwardFormula, ReverseFormula string
}

// rates returns the generator's rates at the rule's balance, times its mirror images.
func (v *versionView) rates(rule query.Rule) (rates, error) {
	use, found := v.use(rule.Generator)
	if !found {
		return rates{}, fmt.Errorf("the stored model has no generator %q", rule.Generator)
	}
	balance, err := v.engineBalance(rule, use.Refinement)
	if err != nil {
		return rates{}, err
	}
	forward, reverse := v.plan.Rates(use, balance)
	images := model.Num(float64(rule.Images))
	forward = model.Product(images, forward)
	reverse = model.Product(images, reverse)

	r := rates{
		Forward:        varies,
		Reverse:        varies,
		Energy:         varies,
		ForwardFormula: notation.FormatExpr(v.Version.Notation, forward),
		ReverseFormula: notation.FormatExpr(v.Version.Notation, reverse),
	}
	forwardRate, forwardErr := v.env.Eval(forward)
	reverseRate, reverseErr := v.env.Eval(reverse)
	energy, energyErr := v.env.Eval(v.plan.EnergyChange(use, balance))
	if forwardErr == nil && reverseErr == nil && energyErr == nil {
		r.Forward = Number(forwardRate)
		r.Reverse = Number(reverseRate)
		// Round to nine places, so that costs which cancel show as 0 and not as 5.551e−17.
		r.Energy = Number(math.Round(energy*1e9) / 1e9)
	}
	return r, nil
}

// engineBalance returns the balance of a rule as package refine has it: by the index of each
// pattern in the refinement, and in embeddings, where a query counts BNGL's instances.
func (v *versionView) engineBalance(rule query.Rule, refinement *refine.Refinement) (refine.Balance, error) {
	var balance refine.Balance
	for _, t := range rule.Balance {
		i := slices.IndexFunc(refinement.Patterns, func(p *refine.Pattern) bool { return p.Key == t.ID })
		if i < 0 {
			return nil, fmt.Errorf("the stored pattern %q does not anchor on %q", t.Pattern, rule.Generator)
		}
		embeddings := t.Count
		if v.plan.Model.Notation == model.BNGL {
			embeddings *= refinement.Patterns[i].Automorphisms
		}
		balance = append(balance, refine.Term{Pattern: int32(i), Count: int32(embeddings)})
	}
	slices.SortFunc(balance, func(a, b refine.Term) int { return int(a.Pattern - b.Pattern) })
	return balance, nil
}
