package simulate

import (
	"context"
	"errors"
	"fmt"

	"github.com/catalog/catalog/refine/kinetics"
	"github.com/catalog/catalog/refine/ssa"
	"github.com/catalog/catalog/schema/model"
)

// stochastic is the engine of the method SSA.
type stochastic struct {
	*Simulator
	process *ssa.Process
}

// stochasticEngines returns what gives each worker its engine. They share one plan.
func stochasticEngines(s *Simulator) func(*kinetics.Values) engine {
	plan := ssa.NewPlan(s.system)
	return func(values *kinetics.Values) engine { return &stochastic{s, plan.NewProcess(values)} }
}

func (e *stochastic) advance(ctx context.Context, amounts []float64, s stage) error {
	if err := e.roundAmounts(amounts, s.warn); err != nil {
		return err
	}
	e.process.Progress = func(t float64) { s.progress(t, "") }
	if err := e.process.Start(amounts, s.times[len(s.times)-1], s.seed); err != nil {
		return e.explain(err)
	}
	s.record(0, amounts)
	for _, t := range s.times {
		if err := e.process.Advance(ctx, t); err != nil {
			return e.explain(err)
		}
		s.record(t, e.process.Amounts())
	}
	copy(amounts, e.process.Amounts())
	return nil
}

// explain says in the model's terms why a run cannot go on.
func (e *stochastic) explain(err error) error {
	if bad, isAmount := errors.AsType[*ssa.AmountError](err); isAmount {
		return asking(model.DeterministicMethod, e.speciesError(bad.Species, fmt.Sprintf("has %.6g copies at time %.6g, too many to count one by one", bad.Amount, bad.Time),
			"Scale the model down, or simulate it by ODEs."))
	}
	if growth, isGrowth := errors.AsType[*ssa.GrowthError](err); isGrowth {
		cause := fmt.Sprintf("the run still grows exponentially by this rule at time %.6g, after a billion events", growth.Time)
		return asking(model.DeterministicMethod, e.ruleError(growth.Reaction, cause, "End the simulation sooner, limit the growth, or simulate by ODEs."))
	}
	stall, isStall := errors.AsType[*ssa.StallError](err)
	switch {
	case !isStall:
		return e.placeRateError(err)
	case stall.IsUnbounded:
		return e.ruleError(stall.Reaction, fmt.Sprintf("this rate has no bound that can be found after time %.6g", stall.Time),
			"Look for a division by terms that cancel, and simplify it.")
	}
	return asking(model.DeterministicMethod, e.ruleError(stall.Reaction, fmt.Sprintf("this rule fires so often that the time stops advancing at %.6g", stall.Time),
		"Look for an amount or a rate that grows without bound, or simulate by ODEs."))
}
