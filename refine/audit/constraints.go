package audit

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/schema/model"
)

// independent returns those of some candidates that the given cycles and the simpler candidates do
// not imply. It is the greedy algorithm for a least basis of a matroid. The simpler of two has
// fewer constants, or else fewer steps; of two as simple, the worse comes first.
func (x *analysis) independent(given, candidates []cycle) []cycle {
	type ranked struct {
		cycle
		rank []float64
	}
	list := make([]ranked, len(candidates))
	for i, c := range candidates {
		list[i] = ranked{cycle: c, rank: []float64{float64(len(x.symbols.Named(c.log))), c.length(), -x.size(c)}}
	}
	slices.SortStableFunc(list, func(a, b ranked) int { return slices.Compare(a.rank, b.rank) })

	// Plain numbers take the last columns, so that a rest which has nothing else shows as such.
	width := len(x.symbols.List)
	row := func(c cycle) exact.Vector {
		named := x.symbols.Named(c.log)
		return named.Join(width, c.log.Minus(named))
	}
	matrix := exact.NewEchelon(2 * width)
	for _, c := range given {
		matrix.Add(row(c))
	}
	var chosen []cycle
	for _, c := range list {
		rest, _ := matrix.Reduce(row(c.cycle))
		named, numbers := rest.Split(width)
		if len(named) > 0 || !x.symbols.IsZero(numbers) {
			matrix.Add(slices.Clone(rest))
			chosen = append(chosen, c.cycle)
		}
	}
	return chosen
}

// size returns how far a cycle is from balance, without the noise of rounding. It is zero for one
// with a free parameter.
func (x *analysis) size(c cycle) float64 {
	if x.symbols.IsFree(c.log) {
		return 0
	}
	return math.Round(math.Abs(x.symbols.Value(c.log))*1e9) / 1e9
}

// eliminateFree replaces each cycle whose free parameters others can cancel by the combination
// that does so. No fit can meet them all unless that combination holds.
func (x *analysis) eliminateFree(cycles []cycle) []cycle {
	matrix := exact.NewEchelon(len(x.symbols.List))
	result := slices.Clone(cycles)
	for i, c := range cycles {
		free := c.log.Filter(func(column int) bool { return x.symbols.List[column].Free })
		if multiples, independent := matrix.Equate(free, exact.Unit(i)); !independent && len(free) > 0 {
			result[i] = combine(cycles, multiples.Primitive())
		}
	}
	return result
}

// combine returns a sum of multiples of cycles.
func combine(cycles []cycle, multiples exact.Vector) cycle {
	var sum cycle
	var turns []exact.Entry
	for _, multiple := range multiples {
		c := cycles[multiple.Column]
		sum.log = sum.log.PlusTimes(multiple.Value, c.log)
		sum.byEnergy = sum.byEnergy || c.byEnergy
		for _, turn := range c.turns {
			pair := c.pairs[turn.Column]
			place := slices.IndexFunc(sum.pairs, func(p thermo.Pair) bool { return slices.Equal(p.Forward, pair.Forward) })
			if place < 0 {
				place = len(sum.pairs)
				sum.pairs = append(sum.pairs, pair)
			}
			turns = append(turns, exact.Entry{Column: place, Value: turn.Value.Mul(multiple.Value)})
		}
	}
	sum.turns = exact.Collect(turns)
	return sum
}

func (x *analysis) holds(log float64) bool { return math.Abs(log) <= x.tolerance }

// constraints sorts cycles in place, the worst first, and describes them.
func (x *analysis) constraints(cycles []cycle) []Constraint {
	slices.SortStableFunc(cycles, func(a, b cycle) int { return cmp.Compare(x.size(b), x.size(a)) })
	var constraints []Constraint
	for _, c := range cycles {
		if x.symbols.Value(c.log) > 0 && x.size(c) > 0 {
			c = c.reversed()
		}
		affinity := math.Abs(x.symbols.Value(c.log))
		constraints = append(constraints, Constraint{
			Product:  x.withRatesNamed(x.symbols.Quantity(c.log.Neg())),
			Affinity: affinity,
			Holds:    x.holds(affinity),
			Free:     x.symbols.IsFree(c.log),
			Energy:   c.byEnergy,
			Steps:    x.steps(c),
		})
	}
	return constraints
}

// withRatesNamed returns e with a name in place of each rate that its rule writes as a number.
func (x *analysis) withRatesNamed(e *model.Expr) *model.Expr {
	return e.Replace(func(node *model.Expr) *model.Expr {
		if rule := x.symbols.Literal(node); rule != nil {
			return model.Var(rateName(node, rule))
		}
		return nil
	})
}

// rateName returns the [Suspect.Name] of a rate that a rule writes as a number.
func rateName(rate *model.Expr, rule *model.Rule) string {
	names := map[*model.Expr]string{rule.Rate: "kf", rule.Reverse: "kr", rule.Unary: "kfu", rule.ReverseUnary: "kru"}
	return names[rate] + "_" + cmp.Or(rule.Name, "line"+strconv.Itoa(rule.Pos.Line))
}
