package audit

// Two one-way rules often mirror each other by chance: regulated synthesis and decay, or a kinase and a
// phosphatase whose amounts are in the rates. Their ratio varies, but Wegscheider's condition asks nothing
// of a pair that is in no cycle. So such rules leave the verdict open only if they may close one.

import (
	"context"
	"slices"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/schema/model"
)

// doubtVarying notes each rule with a varying ratio that balance may depend on. It follows findCycles.
func (s *stoichiometry) doubtVarying(ctx context.Context) {
	constrained := map[*model.Rule]bool{}
	for _, pair := range slices.Concat(s.varyingInCycles(ctx), s.varyingWithEnergy()) {
		for _, r := range pair.Reactions() {
			constrained[r.Rule] = true
		}
	}
	for _, out := range s.system.LeftOut {
		isHarmless := s.system.Network.Complete() && !thermo.IsPassiveAlone(out.Rule) && !constrained[out.Rule]
		if out.Reason == VaryingRate && !isHarmless {
			s.doubtUnlessDriven(out.Rule, "the ratio of the rule's rates depends on amounts or on the time", "Make it constant.")
		}
	}
}

// varyingInCycles returns the varying pairs whose change other passive reactions could undo, if all went both ways.
func (s *stoichiometry) varyingInCycles(ctx context.Context) []thermo.Pair {
	varying := s.system.Varying
	if len(varying) == 0 {
		return nil
	}
	move := s.mover()
	matrix := exact.NewEchelon(len(s.system.Network.Species))
	var inCycles []thermo.Pair
	for i, pair := range slices.Concat(s.system.OneWay, varying) {
		if ctx.Err() != nil {
			break
		}
		var turn exact.Vector
		if place := i - len(s.system.OneWay); place >= 0 {
			turn = exact.Unit(place)
		}
		turns, _ := matrix.Equate(move(pair), turn)
		for _, entry := range turns {
			inCycles = append(inCycles, varying[entry.Column])
		}
	}
	return inCycles
}

// varyingWithEnergy returns the varying pairs that may change the model's energy, which then fixes their ratio.
func (x *analysis) varyingWithEnergy() []thermo.Pair {
	if len(x.system.Varying) == 0 || len(x.model.Energies) == 0 {
		return nil
	}
	patterns, _ := x.linearEnergies()
	counts, nonlinear := x.system.Counts(patterns), x.changingNonlinearEnergy()
	return slices.DeleteFunc(slices.Clone(x.system.Varying), func(pair thermo.Pair) bool {
		return len(pair.Change(counts)) == 0 && !nonlinear[pair.Forward[0].Rule]
	})
}
