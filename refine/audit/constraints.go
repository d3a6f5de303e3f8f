package audit

// This file turns cycles into the constraints of a report: it keeps independent ones, and gives
// each its product and its steps.

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// independent returns those of some candidates that the given cycles and the simpler candidates do
// not imply. It is the greedy algorithm for a least basis of a matroid. The simpler of two has
// fewer constants, or else fewer steps; of two as simple, the worse comes first.
func (x *analysis) independent(ctx context.Context, given, candidates []cycle) []cycle {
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
		if ctx.Err() != nil {
			break
		}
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
	switch {
	case c.oneWay:
		return math.Inf(1)
	case x.symbols.IsFree(c.log):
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

func (x *analysis) fails(c cycle) bool { return !x.holds(x.size(c)) }

// constraints sorts cycles in place, the worst first, and describes them.
func (x *analysis) constraints(cycles []cycle) []Constraint {
	slices.SortStableFunc(cycles, func(a, b cycle) int { return cmp.Compare(x.size(b), x.size(a)) })
	var constraints []Constraint
	for _, c := range cycles {
		affinity := math.Abs(x.symbols.Value(c.log))
		if c.oneWay {
			affinity = math.Inf(1)
		} else if x.symbols.Value(c.log) > 0 && x.size(c) > 0 {
			c = c.reversed()
		}
		constraints = append(constraints, Constraint{
			Product:  x.withRatesNamed(x.symbols.Quantity(c.log.Neg())),
			Affinity: affinity,
			Holds:    x.holds(affinity),
			Free:     x.symbols.IsFree(c.log) && !c.oneWay,
			OneWay:   c.oneWay,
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
	return names[rate] + "_" + label(rule)
}

func label(rule *model.Rule) string { return cmp.Or(rule.Name, "line"+strconv.Itoa(rule.Pos.Line)) }

// move is a pair of a cycle, in the direction that the cycle takes it.
type move struct {
	thermo.Pair
	times int
}

// shortCycle is the most moves of a cycle in which each is tried as the first.
const shortCycle = 16

// steps puts the reactions of a cycle, which only says how often each happens, in an order in
// which one small mixture can go through them all.
func (x *analysis) steps(c cycle) []Step {
	var moves []move
	for _, turn := range c.turns {
		m := move{Pair: c.pairs[turn.Column], times: int(turn.Value.Abs().Float())}
		if turn.Value.Sign() < 0 {
			m.Pair = m.Reversed()
		}
		moves = append(moves, m)
	}
	// The best order needs the fewest agents, and starts from the most separate complexes.
	var best []move
	var bestStart, bestRank []int
	starts := 1
	if len(moves) <= shortCycle {
		starts = len(moves)
	}
	for first := range starts {
		order, start := walk(moves, first)
		rank := []int{0, -len(start)}
		for _, i := range start {
			rank[0] += x.system.Network.Species[i].Pattern.Len()
		}
		if best == nil || slices.Compare(rank, bestRank) < 0 {
			best, bestStart, bestRank = order, start, rank
		}
	}
	var steps []Step
	mixture := multiset{}
	mixture.add(bestStart, 1)
	for _, m := range best {
		mixture.add(m.Reactants, -m.times)
		steps = append(steps, x.step(m, mixture.list()))
		mixture.add(m.Products, m.times)
	}
	return steps
}

// walk orders moves from a first one. It takes next the move that lacks the fewest reactants, and
// returns too the species that the mixture must start with.
func walk(moves []move, first int) (order []move, start []int) {
	remaining := slices.Clone(moves)
	mixture, needed := multiset{}, multiset{}
	for next := first; len(remaining) > 0; {
		m := remaining[next]
		remaining = slices.Delete(remaining, next, next+1)
		order = append(order, m)
		mixture.add(m.Reactants, -m.times)
		for _, i := range m.Reactants {
			if mixture[i] < 0 {
				needed[i] -= mixture[i]
				mixture[i] = 0
			}
		}
		mixture.add(m.Products, m.times)
		least := math.MaxInt
		for i := range remaining {
			if shortfall := mixture.shortfall(remaining[i]); shortfall < least {
				next, least = i, shortfall
			}
		}
	}
	return order, needed.list()
}

// multiset counts copies of species.
type multiset map[int]int

func (s multiset) add(species []int, times int) {
	for _, i := range species {
		s[i] += times
		if s[i] == 0 {
			delete(s, i)
		}
	}
}

// maxCopies bounds the copies of one species that a list has.
const maxCopies = 100

func (s multiset) list() []int {
	var list []int
	for _, i := range slices.Sorted(maps.Keys(s)) {
		list = append(list, slices.Repeat([]int{i}, min(max(s[i], 0), maxCopies))...)
	}
	return list
}

// shortfall ranks a move: one that uses something of the mixture comes first, and then one whose
// missing reactants were found earlier, as those are the smaller.
func (s multiset) shortfall(m move) int {
	unrelated, missing := math.MaxInt/2, 0
	for _, i := range m.Reactants {
		if s[i] > 0 {
			unrelated = 0
		} else {
			missing += i + 1
		}
	}
	return unrelated + missing
}

func (x *analysis) step(m move, bystanders []int) Step {
	patterns := func(species []int) []model.Pattern {
		var list []model.Pattern
		for _, i := range species {
			list = append(list, x.system.Network.Species[i].Pattern)
		}
		return list
	}
	// A driven reaction is named before a passive one that joins the same species.
	isDriven := func(r *network.Reaction) bool { return !x.system.IsPassive(r) }
	named := m.Forward[max(0, slices.IndexFunc(m.Forward, isDriven))]
	step := Step{
		Rule:       named.Rule,
		Reverse:    named.Reverse,
		OneWay:     x.isOneWay(m.Pair),
		Times:      m.times,
		Reactants:  patterns(m.Reactants),
		Products:   patterns(m.Products),
		Bystanders: patterns(bystanders),
	}
	for _, r := range m.Reactions() {
		if r.Rule != step.Rule && !slices.Contains(step.Others, r.Rule) {
			step.Others = append(step.Others, r.Rule)
		}
	}
	return step
}
