package infer

// The nearest balanced model has the original's rules, with each rate times a factor exp(δ), and the
// least sum of δ². A rate moves as one wherever it serves, so an on rate that two off rates undo
// counts once. Eliminating the species leaves a matrix C with a row for each independent cycle, and
// balance is C·ΔE(δ) = 0. Where one rate makes each direction of a step, ΔE is linear in δ, and the
// answer is the solution of least norm. Where rates add up, the Gauss–Newton method repeats that step.
//
// If rules overlap, or their symmetry factors differ with the context, there may be no such factors.
// The reverse rates then move by a factor for each context, which always balances.

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/catalog/catalog/refine/audit"
	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// rate is one rate constant of the original.
type rate struct {
	rule    *model.Rule
	reverse bool
}

func rateOf(r *network.Reaction) rate { return rate{rule: r.Rule, reverse: r.Reverse} }

func (r rate) expr() *model.Expr {
	if r.reverse {
		return r.rule.Reverse
	}
	return r.rule.Rate
}

// class is the steps whose ΔE is one function of the rates.
type class struct {
	steps []*step
	// ΔE is the logarithm of the sum of above over that of below.
	above, below []term
}

// term is a rate's part in a sum.
type term struct {
	unknown int     // the index of its δ
	log     float64 // of its present value
}

// balancing is the problem of finding δ.
type balancing struct {
	classes  []*class
	cycles   []exact.Vector // over the classes
	unknowns []unknown
	indices  map[unknown]int
	isSplit  bool // each class has reverse rates of its own
}

// unknown is a rate that moves as one: in one class, or in all if that is nil.
type unknown struct {
	rate  rate
	class *class
}

// repair moves the rates of the generators as little as balances every cycle.
func (x *inference) repair(ctx context.Context) error {
	b := &balancing{classes: x.classes()}
	var err error
	if b.cycles, err = x.cyclesOver(ctx, b.classes); err != nil {
		return err
	}
	for _, cycle := range b.cycles {
		affinity := cycle.Combine(func(class int) thermo.Log { return b.classes[class].steps[0].energy })
		if x.symbols.IsFree(affinity) && x.values.isNonzero(affinity) {
			return refusal("detailed balance puts constraints on the model's free parameters",
				"Give them values, or audit the model and write each constraint into its parameters.")
		}
	}
	x.setTerms(b)
	shifts, err := b.solve(ctx)
	if err == nil && shifts == nil {
		b.isSplit = true
		x.setTerms(b)
		shifts, err = b.solve(ctx)
	}
	if err != nil {
		return err
	}
	if shifts == nil {
		return refusal("no nearest balanced rates were found", "Audit the model, and correct its suspects.")
	}
	// The audit may have seen less of the network, as where the model's own max_iter cuts it.
	limit := math.Log1p(cmp.Or(x.options.Audit.Tolerance, audit.DefaultTolerance))
	if !x.options.Repair && floats.Norm(shifts, math.Inf(1)) > limit {
		return refusal("to balance its cycles, a rate of the model must move by more than the tolerance",
			"Audit the model without its own bounds to see the cycles, or ask for a repair.")
	}
	for i, shift := range shifts {
		if math.Abs(shift) < rounding {
			shifts[i] = 0
		}
	}
	x.shift(b, shifts)
	x.listMoves(b, shifts)
	return nil
}

func (x *inference) classes() []*class {
	var classes []*class
	byKey := map[string]*class{}
	for _, s := range x.steps() {
		key := ""
		unit := x.symbols.Total(s.pair.Reverse[:1]).Log
		for _, r := range slices.Concat(s.pair.Reverse, s.unbiased) {
			key += fmt.Sprintf("%p %t %q,", r.Rule, r.Reverse, x.logOf(r).Minus(unit).Key())
		}
		if byKey[key] == nil {
			byKey[key] = &class{}
			classes = append(classes, byKey[key])
		}
		byKey[key].steps = append(byKey[key].steps, s)
	}
	return classes
}

// logOf returns the logarithm of a reaction's rate times its factor.
func (x *inference) logOf(r *network.Reaction) thermo.Log {
	return x.symbols.Total([]*network.Reaction{r}).Log
}

// cyclesOver returns a basis of the cycles of the network, each as its net turns through the classes.
func (x *inference) cyclesOver(ctx context.Context, classes []*class) ([]exact.Vector, error) {
	columns := x.system.SpeciesColumns()
	species, basis := exact.NewEchelon(len(columns)), exact.NewEchelon(len(classes))
	var cycles []exact.Vector
	for i, c := range classes {
		for _, s := range c.steps {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			cycle, _ := species.Equate(s.pair.Change(columns), exact.Unit(i))
			if _, isNew := basis.Add(cycle); isNew {
				cycles = append(cycles, cycle)
			}
		}
	}
	return cycles, nil
}

// setTerms numbers the unknowns, and writes the ΔE of each class in them.
func (x *inference) setTerms(b *balancing) {
	b.unknowns, b.indices = nil, map[unknown]int{}
	terms := func(reactions []*network.Reaction, owner *class) []term {
		var sum []term
		for _, r := range reactions {
			sum = append(sum, term{unknown: b.index(r, owner), log: x.values.of(x.logOf(r))})
		}
		return sum
	}
	for _, c := range b.classes {
		c.below = terms(c.steps[0].unbiased, nil)
		c.above = terms(c.steps[0].pair.Reverse, c)
	}
}

// index returns the number of the unknown that moves a reaction. The owner is its class if it runs
// in reverse, and else nil.
func (b *balancing) index(r *network.Reaction, owner *class) int {
	u := unknown{rate: rateOf(r)}
	if b.isSplit {
		u.class = owner
	}
	if _, known := b.indices[u]; !known {
		b.indices[u] = len(b.unknowns)
		b.unknowns = append(b.unknowns, u)
	}
	return b.indices[u]
}

const (
	maxRounds = 1000
	// maxTear is how far one round may move a rate, as a logarithm, against the others of its sum.
	maxTear = 0.5
	// A rate that falls so far, as a logarithm, against the others of its sum is on its way to zero.
	maxFall = 25
)

// solve returns the δ of least norm that balances the cycles, or nil if it finds none. Where rates
// add up, it first lets the cycles miss, by less and less. Without that, a rate that is a tiny part
// of its sum can seem the only means to balance, and lead far astray.
func (b *balancing) solve(ctx context.Context) ([]float64, error) {
	slacks := []float64{0}
	if slices.ContainsFunc(b.classes, func(c *class) bool { return len(c.above) > 1 || len(c.below) > 1 }) {
		slacks = []float64{1, 0.3, 0.1, 0.01, 1e-3, 1e-4, 0}
	}
	shifts := make([]float64, len(b.unknowns))
	var hasSettled bool
	for _, slack := range slacks {
		var err error
		if hasSettled, err = b.descend(ctx, shifts, slack); err != nil {
			return nil, err
		}
	}
	_, affinities := b.linearised(shifts)
	if !hasSettled || !(floats.Norm(affinities, math.Inf(1)) < precision) || b.tear(shifts) > maxFall {
		return nil, nil
	}
	return shifts, nil
}

// descend moves shifts towards a minimum of |δ|² + |affinities/slack|², by the Gauss–Newton method.
// It reports whether they have settled.
func (b *balancing) descend(ctx context.Context, shifts []float64, slack float64) (bool, error) {
	length, previous := 1.0, make([]float64, len(shifts))
	for range maxRounds {
		jacobian, affinities := b.linearised(shifts)
		target := jacobian.times(shifts)
		floats.Sub(target, affinities)
		// Each cycle gets an unknown of its own, which is its affinity over the slack.
		for i := range jacobian {
			jacobian[i] = append(jacobian[i], coefficient{column: len(shifts) + i, value: slack})
		}
		next, err := jacobian.leastNorm(ctx, target, len(shifts)+len(jacobian))
		if err != nil {
			return false, err
		}
		next = next[:len(shifts)]
		step := floats.SubTo(make([]float64, len(next)), next, shifts)
		if floats.Norm(step, math.Inf(1)) < precision/10 {
			copy(shifts, next)
			return true, nil
		}
		// Steps are shortened while they oscillate.
		if floats.Dot(step, previous) < 0 {
			length /= 2
		} else {
			length = min(1.25*length, 1)
		}
		floats.AddScaled(shifts, min(length, maxTear/b.tear(step)), step)
		previous = step
	}
	return floats.Norm(previous, math.Inf(1)) < tolerance, nil
}

// tear returns the most that some shifts move a rate against another of its sum. ΔE is linear in
// the shifts while that is small.
func (b *balancing) tear(shifts []float64) float64 {
	most := 0.0
	for _, c := range b.classes {
		for _, sum := range [][]term{c.above, c.below} {
			for _, t := range sum {
				most = max(most, math.Abs(shifts[t.unknown]-shifts[sum[0].unknown]))
			}
		}
	}
	return most
}

// linearised returns the affinity of each cycle after some shifts, and its derivatives by them.
func (b *balancing) linearised(shifts []float64) (jacobian sparseMatrix, affinities []float64) {
	for _, cycle := range b.cycles {
		var row []coefficient
		affinity := 0.0
		add := func(sum []term, turns float64) {
			logs := make([]float64, len(sum))
			for i, t := range sum {
				logs[i] = t.log + shifts[t.unknown]
			}
			total := floats.LogSumExp(logs)
			affinity += turns * total
			for i, t := range sum {
				row = append(row, coefficient{column: t.unknown, value: turns * math.Exp(logs[i]-total)})
			}
		}
		for _, entry := range cycle {
			add(b.classes[entry.Column].above, entry.Value.Float())
			add(b.classes[entry.Column].below, -entry.Value.Float())
		}
		jacobian = append(jacobian, row)
		affinities = append(affinities, affinity)
	}
	return jacobian, affinities
}

// shift puts the repaired rates in the steps and the generators.
func (x *inference) shift(b *balancing, shifts []float64) {
	moved := func(reactions []*network.Reaction, owner *class) []*network.Reaction {
		var copies []*network.Reaction
		for _, r := range reactions {
			copied := *r
			copied.Rate = shifted(r.Rate, shifts[b.index(r, owner)])
			copies = append(copies, &copied)
		}
		return copies
	}
	for _, c := range b.classes {
		for _, s := range c.steps {
			s.pair.Forward = moved(s.pair.Forward, nil)
			s.pair.Reverse = moved(s.pair.Reverse, c)
			s.unbiased = moved(s.unbiased, nil)
			x.readRates(s)
		}
	}
	for _, g := range x.generators {
		if i, moves := b.indices[unknown{rate: g.forward}]; moves {
			g.ea = x.activationEnergy(shifted(g.forward.expr(), shifts[i]))
		}
	}
}

// shifted returns a rate times exp(by).
func shifted(rate *model.Expr, by float64) *model.Expr {
	if by == 0 {
		return rate
	}
	return model.Apply(model.Mul, rate, model.CallOf("exp", model.Num(by)))
}

// listMoves sets [Result.Moved].
func (x *inference) listMoves(b *balancing, shifts []float64) {
	byRate := map[rate][]float64{}
	for i, u := range b.unknowns {
		isSame := func(other float64) bool { return math.Abs(other-shifts[i]) < tolerance }
		if !isSame(0) && !slices.ContainsFunc(byRate[u.rate], isSame) {
			byRate[u.rate] = append(byRate[u.rate], shifts[i])
		}
	}
	for _, rule := range x.original.Rules {
		for _, r := range []rate{{rule: rule}, {rule: rule, reverse: true}} {
			for _, shift := range byRate[r] {
				before := thermo.Eval(x.values.env, r.expr())
				move := Move{Rule: rule, Reverse: r.reverse, Before: before, After: before * math.Exp(shift)}
				x.result.Moved = append(x.result.Moved, move)
			}
		}
	}
}
