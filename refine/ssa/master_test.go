package ssa_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// jump is a transition of a Markov chain.
type jump struct {
	by   state
	rate float64
}

// solveMaster returns the chance of each state at a time, by the exponential of the chain's generator.
func solveMaster(start state, until float64, jumps func(a, b, c, d float64) []jump) map[state]float64 {
	type entry struct {
		from, to int
		rate     float64
	}
	var entries []entry
	states := []state{start}
	for from := 0; from < len(states); from++ {
		s := states[from]
		for _, j := range jumps(s[0], s[1], s[2], s[3]) {
			if !(j.rate > 0) {
				continue
			}
			next := state{s[0] + j.by[0], s[1] + j.by[1], s[2] + j.by[2], s[3] + j.by[3]}
			if !slices.Contains(states, next) {
				states = append(states, next)
			}
			entries = append(entries, entry{from, slices.Index(states, next), j.rate * until})
		}
	}
	generator := mat.NewDense(len(states), len(states), nil)
	for _, e := range entries {
		generator.Set(e.from, e.to, generator.At(e.from, e.to)+e.rate)
		generator.Set(e.from, e.from, generator.At(e.from, e.from)-e.rate)
	}
	var transition mat.Dense
	transition.Exp(generator)
	chances := map[state]float64{}
	for i, s := range states {
		chances[s] = transition.At(0, i)
	}
	return chances
}

func TestDistributionsMatchTheMasterEquation(t *testing.T) {
	inBothWays(t, func(t *testing.T, plan planner) {
		for name, c := range map[string]struct {
			text  string
			jumps func(a, b, c, d float64) []jump
		}{
			"dimerisation": {
				bngl("11", "A() + A() -> B() 0.3", "B() -> A() + A() 1"),
				func(a, b, _, _ float64) []jump {
					return []jump{{state{-2, 1}, 0.3 * a * (a - 1) / 2}, {state{2, -1}, b}}
				},
			},
			"three reactants, two alike and apart": {
				bngl("9 5", "A() + B() + A() -> C() 0.04", "C() -> A() + A() + B() 0.7"),
				func(a, b, c, _ float64) []jump {
					return []jump{{state{-2, -1, 1}, 0.04 * a * (a - 1) / 2 * b}, {state{2, 1, -1}, 0.7 * c}}
				},
			},
			"three and four alike": {
				bngl("13", "A() + A() + A() -> B() 0.01", "A() + A() + A() + A() -> C() 0.004", "B() -> A() + A() + A() 1"),
				func(a, b, _, _ float64) []jump {
					triples := a * (a - 1) * (a - 2) / 6
					return []jump{{state{-3, 1}, 0.01 * triples}, {state{-4, 0, 1}, 0.004 * triples * (a - 3) / 4}, {state{3, -1}, b}}
				},
			},
			"a fixed species": {
				bngl("$3 8", "A() + B() -> C() 0.2", "A() + A() + C() -> D() 0.3", "D() -> A() + B() 1"),
				func(_, b, c, d float64) []jump {
					return []jump{{state{0, -1, 1}, 0.2 * 3 * b}, {state{0, 0, -1, 1}, 0.3 * 3 * c}, {state{0, 1, 0, -1}, d}}
				},
			},
			"a catalyst in many reactions": {
				bngl("2 5 1", "A() + B() -> A() + C() 0.5", "A() + C() -> A() + D() 0.8", "A() + D() -> B() + B() 0.3", "B() -> A() 0.2"),
				func(a, b, c, d float64) []jump {
					return []jump{
						{state{0, -1, 1}, 0.5 * a * b}, {state{0, 0, -1, 1}, 0.8 * a * c},
						{state{-1, 2, 0, -1}, 0.3 * a * d}, {state{1, -1}, 0.2 * b},
					}
				},
			},
			"functions, one of them shared": {
				bngl("8", "f() = 0.2 + b^2/(4 + b^2)", "g() = if(c > 1, 2, 0.1)",
					"A() -> B() f()", "B() + B() -> C() + A() f()", "C() -> A() g()"),
				func(a, b, c, _ float64) []jump {
					f, g := 0.2+b*b/(4+b*b), 0.1
					if c > 1 {
						g = 2
					}
					return []jump{{state{-1, 1}, f * a}, {state{1, -2, 1}, f * b * (b - 1) / 2}, {state{1, 0, -1}, g * c}}
				},
			},
			"0/0 while the reactant is absent": {
				bngl("0 4", "f() = 3*a/(a*(1 + a))", "A() -> B() f()", "B() -> A() 1"),
				func(a, b, _, _ float64) []jump { return []jump{{state{-1, 1}, 3 * a / (1 + a)}, {state{1, -1}, b}} },
			},
			"a rate that is negative by rounding": {
				bngl("0", "f() = 30*(0.3 - 0.1*a)", "0 -> A() f()", "A() -> 0 1"),
				func(a, _, _, _ float64) []jump { return []jump{{state{1}, 3 * (3 - a)}, {state{-1}, a}} },
			},
			"Kappa's count of pairs": {
				"%agent: A()\n%agent: B()\n%init: 4 A()\n%init: 6 B()\nB() -> . @ 0.2 * |A(), A()|\nA() -> . @ 1\n",
				func(a, b, _, _ float64) []jump { return []jump{{state{0, -1}, 0.2 * a * (a - 1) * b}, {state{-1}, a}} },
			},
			"Kappa's symmetric rule": {
				"%agent: A()\n%init: 11 A()\nA(), A() -> ., . @ 0.1\n",
				func(a, _, _, _ float64) []jump { return []jump{{state{-2}, 0.1 * a * (a - 1)}} },
			},
		} {
			t.Run(name, func(t *testing.T) {
				r := plan.runner(t, c.text)
				var start state
				copy(start[:], r.seeds)
				checkDistribution(t, 40_000, solveMaster(start, 1.5, c.jumps), func(seed int) state { return r.end(1.5, seed) })
			})
		}
	})
}

// Each rule of these models keeps the number of molecules, so that the states are few.
func TestRandomNetworksMatchTheMasterEquation(t *testing.T) {
	inBothWays(t, func(t *testing.T, plan planner) {
		type rule struct {
			reactants, products []int
			constant            float64
			reads               int // the species whose amount, plus 1, divides the rate; or -1
		}
		side := func(species []int) string {
			var names []string
			for _, s := range species {
				names = append(names, string(rune('A'+s))+"()")
			}
			return strings.Join(names, " + ")
		}
		for seed := range uint64(12) {
			random := rand.New(rand.NewPCG(seed, 1))
			var rules []rule
			var lines []string
			for i := range 4 + 3*int(seed) {
				r := rule{constant: float64(1+random.IntN(9)) / 10, reads: random.IntN(12) - 8}
				for range 1 + random.IntN(3) {
					r.reactants = append(r.reactants, random.IntN(4))
					r.products = append(r.products, random.IntN(4))
				}
				rate := fmt.Sprint(r.constant)
				if r.reads >= 0 {
					lines = append(lines, fmt.Sprintf("f%d() = %s/(1 + %c)", i, rate, 'a'+r.reads))
					rate = fmt.Sprintf("f%d()", i)
				}
				rules = append(rules, r)
				lines = append(lines, side(r.reactants)+" -> "+side(r.products)+" "+rate)
			}
			r := plan.runner(t, bngl("2 2 1 1", lines...))
			// A rule's symmetry is the network's business, so each takes its factor from there.
			factors := make([]float64, len(rules))
			for _, reaction := range r.network.Reactions {
				factors[slices.Index(r.network.Model.Rules, reaction.Rule)] += reaction.Factor
			}
			chances := solveMaster(state{2, 2, 1, 1}, 1, func(a, b, c, d float64) (jumps []jump) {
				for i, rule := range rules {
					amounts := state{a, b, c, d}
					j := jump{rate: rule.constant * factors[i]}
					if rule.reads >= 0 {
						j.rate /= 1 + amounts[rule.reads]
					}
					for k, s := range rule.reactants {
						j.rate *= math.Max(amounts[s], 0)
						amounts[s]--
						j.by[s]--
						j.by[rule.products[k]]++
					}
					jumps = append(jumps, j)
				}
				return jumps
			})
			t.Run(fmt.Sprint(seed), func(t *testing.T) {
				checkDistribution(t, 20_000, chances, func(seed int) state { return r.end(1, seed) })
			})
		}
	})
}
