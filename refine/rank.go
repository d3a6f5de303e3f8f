package refine

import (
	"maps"
	"math/big"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// Shift is a change to the costs: each Energy by its multiple of one amount.
type Shift []Move

// Move is one part of a shift.
type Move struct {
	Energy   *model.Energy
	Multiple *big.Rat
}

// Rank returns the rank of the balances of the rules, and a basis of the shifts of
// linear costs that change no rate. No data can fit the costs along those.
func (p *Plan) Rank() (rank int, unfittable []Shift) {
	balances, costs := echelon{}, echelon{}
	env := p.Model.Env()
	for _, use := range p.Uses {
		r, kinetics := use.Refinement, p.kinetics(use.Rule)
		for _, balance := range spanning(r) {
			byPattern, byCost, barrier := row{}, row{}, row{}
			for _, term := range balance {
				pattern := r.Patterns[term.Pattern]
				count := big.NewRat(int64(p.Instances(pattern, term.Count)), 1)
				byPattern.add(p.weights[pattern][0], count)
				for _, i := range p.weights[pattern] {
					if p.Weights[i].Linear {
						byCost.add(i, count)
					}
				}
				for _, e := range kinetics {
					if e.row.Pattern == pattern {
						barrier.add(slices.Index(p.Weights, e.column), new(big.Rat).Mul(count, rational(env, e.value)))
					}
				}
			}
			balances.insert(byPattern)
			costs.insert(byCost)
			costs.insert(barrier)
		}
	}
	return len(balances), p.shifts(costs)
}

// rational returns the value of e, or 1 if it has no finite one.
func rational(env *model.Env, e *model.Expr) *big.Rat {
	if value, err := env.Eval(e); err == nil {
		if exact := new(big.Rat).SetFloat64(value); exact != nil {
			return exact
		}
	}
	return big.NewRat(1, 1)
}

// shifts returns a basis of the null space of costs, one for each free column.
func (p *Plan) shifts(costs echelon) []Shift {
	costs.reduce()
	moves := map[int]Shift{}
	for _, pivot := range slices.Sorted(maps.Keys(costs)) {
		for column, value := range costs[pivot] {
			moves[column] = append(moves[column], Move{p.Weights[pivot].Energy, new(big.Rat).Neg(value)})
		}
	}
	var shifts []Shift
	for i, w := range p.Weights {
		if w.Linear && costs[i] == nil {
			shifts = append(shifts, append(moves[i], Move{w.Energy, big.NewRat(1, 1)}))
		}
	}
	return shifts
}

// spanning returns balances of the rules of r that span them all. It keeps the
// vectors orthogonal to those chosen, modulo a large prime, so that passing over
// a balance costs a few multiplications.
func spanning(r *Refinement) []Balance {
	const prime = 1<<31 - 1
	orthogonal := make([][]int64, len(r.Patterns))
	for i := range orthogonal {
		orthogonal[i] = make([]int64, len(r.Patterns))
		orthogonal[i][i] = 1
	}
	var chosen []Balance
	for _, rule := range r.Rules {
		var pivot []int64
		var pivotDot int64
		orthogonal = slices.DeleteFunc(orthogonal, func(v []int64) bool {
			var dot int64
			for _, term := range rule.Balance {
				dot += int64(term.Count) * v[term.Pattern]
			}
			if dot %= prime; dot == 0 {
				return false
			}
			if pivot == nil {
				pivot, pivotDot, chosen = v, dot, append(chosen, rule.Balance)
				return true
			}
			for i := range v {
				v[i] = (v[i]*pivotDot - pivot[i]*dot) % prime
			}
			return false
		})
	}
	return chosen
}

// row is a sparse vector with no zero entries.
type row map[int]*big.Rat

func (r row) add(column int, value *big.Rat) {
	sum := new(big.Rat).Set(value)
	if old := r[column]; old != nil {
		sum.Add(sum, old)
	}
	if r[column] = sum; sum.Sign() == 0 {
		delete(r, column)
	}
}

// clear subtracts the multiple of other, which has 1 in column, that leaves 0 there.
func (r row) clear(column int, other row) {
	factor := new(big.Rat).Neg(r[column])
	for i, value := range other {
		r.add(i, new(big.Rat).Mul(factor, value))
	}
}

// echelon holds rows by their first column, in which each has 1.
type echelon map[int]row

func (e echelon) insert(r row) {
	for len(r) > 0 {
		first := slices.Min(slices.Collect(maps.Keys(r)))
		if e[first] == nil {
			inverse := new(big.Rat).Inv(r[first])
			for _, value := range r {
				value.Mul(value, inverse)
			}
			e[first] = r
			return
		}
		r.clear(first, e[first])
	}
}

// reduce clears the first column of each row from all the others.
func (e echelon) reduce() {
	for _, pivot := range slices.Backward(slices.Sorted(maps.Keys(e))) {
		for _, column := range slices.Collect(maps.Keys(e[pivot])) {
			if column != pivot && e[column] != nil {
				e[pivot].clear(column, e[column])
			}
		}
	}
}
