package explorer

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// varies stands for a value that only a simulation can give.
const varies = "varies"

// rates are those of one rule, as text.
type rates struct {
	Forward, Reverse, Energy       string
	ForwardFormula, ReverseFormula string
}

// rates returns the generator's rates at the rule's balance, times its mirror images.
func (s *scope) rates(rule query.Rule) (rates, error) {
	use, found := s.use(rule.Generator)
	if !found {
		return rates{}, fmt.Errorf("the stored model has no generator %q", rule.Generator)
	}
	var balance refine.Balance
	for _, t := range rule.Balance {
		i := slices.IndexFunc(use.Refinement.Patterns, func(p *refine.Pattern) bool { return p.Key == t.ID })
		if i < 0 {
			return rates{}, fmt.Errorf("the stored pattern %q does not anchor on %q", t.Pattern, rule.Generator)
		}
		// A stored balance counts instances, and the refiner's counts embeddings.
		embeddings := t.Count
		if s.plan.Model.Notation == model.BNGL {
			embeddings *= use.Refinement.Patterns[i].Automorphisms
		}
		balance = append(balance, refine.Term{Pattern: int32(i), Count: int32(embeddings)})
	}
	slices.SortFunc(balance, func(a, b refine.Term) int { return int(a.Pattern - b.Pattern) })
	forward, reverse := s.plan.Rates(use, balance)
	images := model.Num(float64(rule.Images))
	forward, reverse = model.Product(images, forward), model.Product(images, reverse)

	r := rates{varies, varies, varies, notation.FormatExpr(s.Version.Notation, forward), notation.FormatExpr(s.Version.Notation, reverse)}
	there, forwardErr := s.env.Eval(forward)
	back, reverseErr := s.env.Eval(reverse)
	if forwardErr == nil && reverseErr == nil {
		r.Forward, r.Reverse, r.Energy = number(there), number(back), number(math.Round((math.Log(back)-math.Log(there))*1e9)/1e9)
	}
	return r, nil
}

// number writes a value to four digits.
func number(value float64) string {
	switch {
	case value == 0:
		return "0"
	case math.IsNaN(value) || math.IsInf(value, 0):
		return "out of range"
	}
	return strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e−", "-", "−").Replace(strconv.FormatFloat(value, 'g', 4, 64))
}
