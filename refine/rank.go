package refine

// This file finds the rank of the balances, which section 3.7 of the paper gives as the
// number of independent parameters, and the null space of the map from costs to rates.

import (
	"context"
	"math/big"
	"slices"

	"github.com/catalog/catalog/refine/internal/exact"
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
// The error is that of ctx.
func (p *Plan) Rank(ctx context.Context) (rank int, unfittable []Shift, err error) {
	// The columns of both are indices in Weights.
	balances := exact.NewEchelon(len(p.Weights)) // has one column for each pattern
	logRates := exact.NewEchelon(len(p.Weights)) // how the logarithms of the rates depend on the linear costs
	env := p.Model.Env()
	for _, use := range p.Uses {
		patterns := p.patternsOf(use)
		kinetics := p.kinetics(use.Rule)
		for _, balance := range spanningBalances(p.balancesOf(ctx, use), len(patterns)) {
			if err := ctx.Err(); err != nil {
				return 0, nil, err
			}
			var byPattern, energyChange, barrier []exact.Entry
			for _, term := range balance {
				pattern := patterns[term.Pattern]
				count := exact.Int(p.Instances(pattern, term.Count))
				byPattern = append(byPattern, exact.Entry{Column: p.weightsOf[pattern][0], Value: count})
				for _, i := range p.weightsOf[pattern] {
					if p.Weights[i].Linear {
						energyChange = append(energyChange, exact.Entry{Column: i, Value: count})
					}
				}
				for _, entry := range kinetics {
					if entry.row.Pattern == pattern {
						slope := count.Mul(rational(env, entry.value))
						barrier = append(barrier,
							exact.Entry{Column: slices.Index(p.Weights, entry.column), Value: slope})
					}
				}
			}
			balances.Add(exact.Collect(byPattern))
			logRates.Add(exact.Collect(energyChange))
			logRates.Add(exact.Collect(barrier))
		}
	}
	shifts := make([]Shift, len(p.Weights)) // by the cost that moves by 1
	for i, multiples := range logRates.NullSpace() {
		for _, entry := range multiples {
			if p.Weights[entry.Column].Linear {
				shifts[entry.Column] = append(shifts[entry.Column],
					Move{Energy: p.Weights[i].Energy, Multiple: entry.Value.Big()})
			}
		}
	}
	return balances.Rank(), append(unfittable, filter(shifts, func(s Shift) bool { return s != nil })...), ctx.Err()
}

// balancesOf lists the balances of a generator's rules, with those of the located patterns.
func (p *Plan) balancesOf(ctx context.Context, use Use) []Balance {
	balances := make([]Balance, 0, len(use.Refinement.Rules))
	if !use.changesLocated() {
		for _, rule := range use.Refinement.Rules {
			balances = append(balances, rule.Balance)
		}
		return balances
	}
	w := p.newBNGLWriter(ctx, use)
	for _, rule := range use.Refinement.Rules {
		cases, _ := w.cases(rule.Left) // Plain reports a rule that cannot be written
		for _, c := range cases {
			balances = append(balances, slices.Concat(rule.Balance, c.balance))
		}
	}
	return balances
}

// rational returns the value of e, or 1 if it has no finite one.
func rational(env *model.Env, e *model.Expr) exact.Rat {
	value, err := env.Eval(e)
	if r := new(big.Rat).SetFloat64(value); err == nil && r != nil {
		return exact.FromBig(r)
	}
	return exact.Int(1)
}

// spanningBalances returns, of balances over so many patterns, a few that span all, so that exact
// elimination is quick. It keeps a basis of the vectors orthogonal to those
// chosen, modulo a large prime. A balance orthogonal to all of that basis is already
// spanned, and to find that out costs a few multiplications.
func spanningBalances(balances []Balance, patterns int) []Balance {
	const prime = 1<<31 - 1
	orthogonal := make([][]int64, patterns)
	for i := range orthogonal {
		orthogonal[i] = make([]int64, patterns)
		orthogonal[i][i] = 1
	}
	dot := func(balance Balance, v []int64) int64 {
		var sum int64
		for _, term := range balance {
			sum += int64(term.Count) * v[term.Pattern] % prime
		}
		return sum % prime
	}
	var chosen []Balance
	for _, balance := range balances {
		at := slices.IndexFunc(orthogonal, func(v []int64) bool { return dot(balance, v) != 0 })
		if at < 0 {
			continue
		}
		chosen = append(chosen, balance)
		// The pivot leaves the basis, and makes the vectors after it orthogonal to this balance.
		pivot := orthogonal[at]
		pivotDot := dot(balance, pivot)
		orthogonal = slices.Delete(orthogonal, at, at+1)
		for _, v := range orthogonal[at:] {
			vDot := dot(balance, v)
			if vDot == 0 {
				continue
			}
			for i := range v {
				v[i] = (v[i]*pivotDot - pivot[i]*vDot) % prime
			}
		}
	}
	return chosen
}
