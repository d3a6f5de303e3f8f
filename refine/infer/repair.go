package infer

// The nearest balanced model is the one whose rates differ least from the original's, by the sum
// of the squares of their logarithms. The steps of one rule with one ΔE form a class, and move
// together. Eliminating the species leaves a matrix C with a row for each independent cycle and a
// column for each class. Balance is C·ΔE = 0, and the orthogonal projection onto that space moves
// ΔE by −Cᵀ(CCᵀ)⁻¹C·ΔE. The inverse is exact, since the result is written out to its last digit.

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/catalog/catalog/refine/audit"
	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/schema/model"
)

// class is the steps of one generator that have one ΔE.
type class struct {
	generator *generator
	steps     []*step
}

func (c *class) energy() thermo.Log { return c.steps[0].energy }

func (x *inference) classes() []*class {
	var classes []*class
	seen := map[*step]bool{}
	for _, g := range x.generators {
		own := map[string]*class{}
		for _, s := range g.steps {
			if seen[s] {
				continue
			}
			seen[s] = true
			key := s.energy.Key()
			if own[key] == nil {
				own[key] = &class{generator: g}
				classes = append(classes, own[key])
			}
			own[key].steps = append(own[key].steps, s)
		}
	}
	return classes
}

// repair moves the rates of the generators as little as balances every cycle.
func (x *inference) repair() error {
	classes := x.classes()
	cycles := x.cyclesOver(classes)
	// The normal equations, with one unknown and one right-hand side for each cycle.
	normal := exact.NewEchelon(len(cycles))
	affinities := make([]float64, len(cycles))
	for i, cycle := range cycles {
		affinity := cycle.Combine(func(class int) thermo.Log { return classes[class].energy() })
		if x.symbols.IsFree(affinity) && !x.values.ofLog(affinity).isZero() {
			return refusal("detailed balance puts constraints on the model's free parameters",
				"Give them values, or audit the model and write each constraint into its parameters.")
		}
		affinities[i] = x.values.ofLog(affinity)[given]
		var row []exact.Entry
		for j, other := range cycles {
			row = append(row, exact.Entry{Column: j, Value: cycle.Dot(other)})
		}
		normal.Equate(exact.Collect(row), exact.Unit(i))
	}
	shifts := make([]float64, len(classes))
	for i, inverseRow := range normal.Solve() {
		multiplier := 0.0
		for _, entry := range inverseRow {
			multiplier += entry.Value.Float() * affinities[entry.Column]
		}
		for _, entry := range cycles[i] {
			shifts[entry.Column] -= entry.Value.Float() * multiplier
		}
	}
	// The audit may have seen less of the network, as where the model's own max_iter cuts it.
	limit := math.Log1p(cmp.Or(x.options.Audit.Tolerance, audit.DefaultTolerance))
	if !x.options.Repair && slices.ContainsFunc(shifts, func(shift float64) bool { return math.Abs(shift) > limit }) {
		return refusal("to balance its cycles, a rate of the model must move by more than the tolerance",
			"Audit the model without its own bounds to see the cycles, or ask for a repair.")
	}
	for i, c := range classes {
		if math.Abs(shifts[i]) > precision/1000 {
			x.shift(c, shifts[i])
		}
	}
	return nil
}

// checkRepair refuses a repair that leaves a cycle out of balance.
func (x *inference) checkRepair(ctx context.Context) error {
	if !x.options.Repair {
		return nil
	}
	report, err := audit.Audit(ctx, x.result.Model, x.options.Audit)
	if err != nil {
		return err
	}
	for _, c := range report.Constraints {
		if !c.Fails() || c.Energy {
			continue
		}
		problem := &model.Diagnostic{
			Pos:    c.Steps[0].Rule.Pos,
			Cause:  "no energy can repair a cycle through this rule: sizes of compartments or symmetry factors break it",
			Remedy: "Audit the model, and correct a suspect or name a rule of the cycle as driven.",
		}
		if i := slices.IndexFunc(c.Steps, func(s audit.Step) bool { return x.kept[s.Rule] != "" }); i >= 0 {
			rule := c.Steps[i].Rule
			problem.Pos = rule.Pos
			problem.Cause = "a cycle through this rule cannot be repaired, since the rule must stay as written: " + string(x.kept[rule])
		}
		return model.Diagnostics{problem}
	}
	return nil
}

// cyclesOver returns a basis of the cycles of the network, each as its net turns through the classes.
func (x *inference) cyclesOver(classes []*class) []exact.Vector {
	columns := x.system.SpeciesColumns()
	species, basis := exact.NewEchelon(len(columns)), exact.NewEchelon(len(classes))
	var cycles []exact.Vector
	for i, c := range classes {
		for _, s := range c.steps {
			cycle, _ := species.Equate(s.pair.Change(columns), exact.Unit(i))
			if _, isNew := basis.Add(cycle); isNew {
				cycles = append(cycles, cycle)
			}
		}
	}
	return cycles
}

// shift raises the ΔE of a class. The forward and reverse rates share the change, unless the
// generator's forward rate serves other steps too.
func (x *inference) shift(c *class, by float64) {
	g := c.generator
	factor := func(log float64) thermo.Log { return x.symbols.Expand(model.Num(log)) }
	var forward thermo.Log
	if len(c.steps) == len(g.steps) && !g.sharesSteps {
		forward = factor(-by / 2)
		g.ea = model.Sum(g.ea, model.Num(by/2))
	}
	energy := c.energy().Plus(factor(by))
	for _, s := range c.steps {
		s.energy = energy
		s.forward = s.forward.Plus(forward)
		s.reverse = s.reverse.Plus(forward).Plus(factor(by))
	}
}
