package refine

// This file turns a balance into rates, by sections 3.6 to 3.8 of the paper. With ΔE
// the forward change of energy, a generator with Arrhenius(φ, Ea) has
//
//	log k₊ = −Ea − φ·ΔE − B
//	log k₋ = −Ea + (1 − φ)·ΔE − B
//
// so that log k₋ − log k₊ = ΔE, which is detailed balance. B is zero unless the model
// sets entries of the matrix A of the linear kinetic model (section 3.7). Then it is
// ((A − φ·I)·ε)·Δ, for the costs ε and the balance Δ.
//
// Rates stay symbolic in the model's variables. symmetry_factor.go then scales them.

import (
	"context"
	"fmt"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// Rates returns the forward and reverse rates that the generator of use has at a
// balance, before any factor for symmetry.
func (p *Plan) Rates(use Use, balance Balance) (forward, reverse *model.Expr) {
	return p.lawOfRefinement(use).rates(balance)
}

// EnergyChange returns ΔE, the energy after less the energy before a forward event of
// the generator of use that has the given balance. It is symbolic in the model's
// variables. If an energy is not linear, it also holds counts of patterns, which are
// those before the event. If it depends on compartments that the balance does not fix, it
// holds a [model.Opaque] term for the change in each pattern that names one. So do [Plan.Rates].
func (p *Plan) EnergyChange(use Use, balance Balance) *model.Expr {
	change, _ := p.lawOfRefinement(use).energyChange(balance)
	return change
}

// RuleEnergyChange is [Plan.EnergyChange] for one rule of use, at the values of env. The rule's
// context may fix what the generator leaves open, and costs may be equal in each compartment. So
// it holds an opaque term only if ΔE differs among the places in which the rule applies.
func (p *Plan) RuleEnergyChange(use Use, rule Rule, env *model.Env) *model.Expr {
	if len(use.located) > 1 && (rule.Images == 1 || use.keepsSymmetries()) {
		w := p.newBNGLWriter(context.Background(), use)
		cases, _ := w.cases(rule.Left) // a rule that cannot be written has none
		differs := func(c locatedCase) bool {
			if slices.Equal(c.balance, cases[0].balance) {
				return false
			}
			gap, err := env.Eval(model.Apply(model.Sub, w.law.linearChange(c.balance), w.law.linearChange(cases[0].balance)))
			return err != nil || gap != 0
		}
		if len(cases) > 0 && !slices.ContainsFunc(cases, differs) {
			use.located = []Balance{cases[0].balance}
		}
	}
	return p.EnergyChange(use, rule.Balance)
}

// Instances converts a count in a balance to the instances that the model's notation
// counts. Kappa counts each embedding, and BNGL divides by the pattern's automorphisms.
func (p *Plan) Instances(pattern *Pattern, count int32) int {
	if p.Model.Notation == model.BNGL {
		return int(count) / pattern.Automorphisms
	}
	return int(count)
}

// rateLaw gives the rules of one generator their rates. It is not safe for concurrent use.
type rateLaw struct {
	plan     *Plan
	patterns []*Pattern // those that a balance numbers
	kinetics []kineticEntry
	costs    []cost      // the distinct linear costs of the patterns, in the model's order
	costsOf  [][]int     // by pattern, its indices in costs
	located  *model.Expr // if not nil, what located patterns add to ΔE besides the balance

	minusEa      *model.Expr
	forwardShare *model.Expr // of ΔE: −φ
	reverseShare *model.Expr // of ΔE: 1 − φ
}

// cost is one term of ΔE. Energies whose cost is the same variable share one.
type cost struct {
	value     *model.Expr
	count     int                 // scratch for linearChange, and 0 between its calls
	multiples map[int]*model.Expr // count × value by count, which the rates share
}

// kineticEntry is one entry of A − φ·I.
type kineticEntry struct {
	row, column Weight
	value       *model.Expr
}

func (p *Plan) rateLaw(use Use) *rateLaw {
	phi := use.Rule.Arrhenius.Phi
	law := &rateLaw{
		plan:         p,
		patterns:     p.patternsOf(use),
		kinetics:     p.kinetics(use.Rule),
		minusEa:      model.Negate(use.Rule.Arrhenius.Ea),
		forwardShare: model.Negate(phi),
		reverseShare: model.Apply(model.Sub, model.Num(1), phi),
	}
	if phi.Is(0) || phi.Is(0.5) || phi.Is(1) { // the usual values, for which 1 − φ is exact
		law.reverseShare = model.Num(1 - phi.Value)
	}
	law.gatherCosts()
	return law
}

// lawOfRefinement returns the rate law for the balances of a refinement, which lack the
// located patterns. It adds their change of energy: as a constant if that is the same
// wherever the generator applies, and otherwise with an unknown for each count.
func (p *Plan) lawOfRefinement(use Use) *rateLaw {
	law := p.rateLaw(use)
	if !use.changesLocated() {
		return law
	}
	if len(use.located) == 1 {
		law.located = law.linearChange(use.located[0])
		return law
	}
	var terms []*model.Expr
	for _, pattern := range p.changedLocated(use) {
		for _, i := range p.weightsOf[pattern] {
			energy := p.Weights[i].Energy
			unknown := &model.Expr{Op: model.Opaque, Name: fmt.Sprintf("change(%s)", energy.Name)}
			terms = append(terms, model.Product(unknown, energy.Cost))
		}
	}
	law.located = model.Sum(terms...)
	return law
}

// kinetics returns the entries of A − φ·I that the model sets for a generator.
func (p *Plan) kinetics(generator *model.Rule) []kineticEntry {
	named := func(name string) Weight {
		i := slices.IndexFunc(p.Weights, func(w Weight) bool { return w.Linear && w.Energy.Name == name })
		return p.Weights[i]
	}
	var entries []kineticEntry
	for _, k := range p.Model.Kinetics {
		if k.Rule != generator.Name {
			continue
		}
		entry := kineticEntry{row: named(k.Row), column: named(k.Column), value: k.Value}
		if k.Row == k.Column {
			entry.value = model.Sum(k.Value, model.Negate(generator.Arrhenius.Phi))
		}
		entries = append(entries, entry)
	}
	return entries
}

// gatherCosts sets costs and costsOf.
func (law *rateLaw) gatherCosts() {
	var weights []int
	for _, pattern := range law.patterns {
		weights = append(weights, law.plan.weightsOf[pattern]...)
	}
	slices.Sort(weights)
	law.costsOf = make([][]int, len(law.patterns))
	for _, i := range weights {
		w := law.plan.Weights[i]
		if !w.Linear {
			continue
		}
		value := w.Energy.Cost
		at := slices.IndexFunc(law.costs, func(c cost) bool {
			return value.Op == model.Ref && c.value.Op == model.Ref && c.value.Name == value.Name
		})
		if at < 0 {
			at = len(law.costs)
			law.costs = append(law.costs, cost{value: value, multiples: map[int]*model.Expr{1: value}})
		}
		pattern := slices.Index(law.patterns, w.Pattern)
		law.costsOf[pattern] = append(law.costsOf[pattern], at)
	}
}

// rates returns k₊ and k₋ at a balance.
func (law *rateLaw) rates(balance Balance) (forward, reverse *model.Expr) {
	fromLeft, fromRight := law.energyChange(balance)
	common := law.commonExponent(balance)
	rate := func(share, change *model.Expr) *model.Expr {
		exponent := model.Product(share, change)
		if !common.Is(0) {
			exponent = model.Sum(common, exponent)
		}
		if exponent.Is(0) {
			return model.Num(1)
		}
		return model.CallOf("exp", exponent)
	}
	return rate(law.forwardShare, fromLeft), rate(law.reverseShare, fromRight)
}

// commonExponent returns −Ea − B, which the two directions share.
func (law *rateLaw) commonExponent(balance Balance) *model.Expr {
	exponent := law.minusEa
	for _, entry := range law.kinetics {
		for _, term := range balance {
			if law.patterns[term.Pattern] != entry.row.Pattern {
				continue
			}
			minusCount := model.Num(float64(-law.plan.Instances(entry.row.Pattern, term.Count)))
			perInstance := model.Product(entry.value, entry.column.Energy.Cost)
			exponent = model.Sum(exponent, model.Product(minusCount, perInstance))
		}
	}
	return exponent
}

// energyChange returns the forward ΔE twice, because a rate sees the counts before its
// own event: fromLeft is in the counts of the mixture that the left side matches, and
// fromRight in those of the mixture that the right side matches.
func (law *rateLaw) energyChange(balance Balance) (fromLeft, fromRight *model.Expr) {
	fromLeft = law.linearChange(balance)
	if law.located != nil {
		fromLeft = model.Sum(fromLeft, law.located)
	}
	fromRight = fromLeft
	for _, energy := range law.plan.nonlinear {
		after := energy.shifted(law.patterns, balance, 1)
		if after == energy.value {
			continue
		}
		before := energy.shifted(law.patterns, balance, -1)
		fromLeft = model.Sum(fromLeft, model.Apply(model.Sub, after, energy.value))
		fromRight = model.Sum(fromRight, model.Apply(model.Sub, energy.value, before))
	}
	return fromLeft, fromRight
}

// linearChange returns ε·Δ, what the linear energies add to ΔE.
func (law *rateLaw) linearChange(balance Balance) *model.Expr {
	for _, term := range balance {
		for _, i := range law.costsOf[term.Pattern] {
			law.costs[i].count += law.plan.Instances(law.patterns[term.Pattern], term.Count)
		}
	}
	var buffer [32]*model.Expr // spares an allocation for most balances
	terms := buffer[:0]
	for i := range law.costs {
		c := &law.costs[i]
		if c.count == 0 {
			continue
		}
		multiple := c.multiples[c.count]
		if multiple == nil {
			multiple = model.Product(model.Num(float64(c.count)), c.value)
			c.multiples[c.count] = multiple
		}
		terms = append(terms, multiple)
		c.count = 0
	}
	return model.Sum(terms...)
}
