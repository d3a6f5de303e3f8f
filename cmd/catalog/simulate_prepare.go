package main

import (
	"errors"
	"fmt"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/simulate"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// prepare does once what all runs share. It returns the simulator, and the model to sweep in it.
func (e *experiment) prepare(c *urfave.Context) (simulate.Simulator, *model.Model, error) {
	if e.options.Method == simulate.NetworkFree {
		return e.preparePlain(c)
	}
	solver, err := simulate.FindSolver(c.Context, solverName(c))
	if err != nil {
		return nil, nil, err
	}
	n, err := e.generate(c)
	if err == nil {
		if e.options.Method == simulate.ODE {
			cli.Warn(c, simulate.MissedJumps(solver, n)...)
		}
		return simulate.OnNetwork(solver, n, e.options), n.Model, nil
	}
	if limit, isLimit := errors.AsType[*network.LimitError](err); isLimit && len(limit.Polymerising) > 0 {
		return nil, nil, fmt.Errorf("%w %s", err, "For one, give --method nf.")
	}
	refusal, isRefusal := errors.AsType[model.Diagnostics](err)
	if !isRefusal {
		return nil, nil, err
	}
	if e.model.Notation == model.Kappa {
		return nil, nil, withRemedy(refusal, "Use --method nf, which runs the model in KaSim.")
	}
	if err := simulate.CheckGenerated(e.model, e.options, refusal); err != nil {
		return nil, nil, err
	}
	cli.Warn(c, withRemedy(refusal[:1], "BioNetGen generates and runs it instead, once for each run.")...)
	return e.preparePlain(c)
}

func withRemedy(problems model.Diagnostics, remedy string) model.Diagnostics {
	var changed model.Diagnostics
	for _, d := range problems {
		changed = append(changed, &model.Diagnostic{Pos: d.Pos, Cause: d.Cause, Remedy: remedy})
	}
	return changed
}

// generate returns the network that the runs can reach. If that of an energy model is refused,
// it tries that of its plain rules.
func (e *experiment) generate(c *urfave.Context) (*network.Network, error) {
	if err := simulate.CheckEvaluable(e.model); err != nil {
		return nil, err
	}
	m, err := simulate.WithoutAbsentSeeds(e.model, e.settings, e.options)
	if err != nil {
		return nil, err
	}
	n, err := cli.GenerateNetwork(c, m)
	if len(m.Generators()) == 0 {
		return n, err
	}
	if _, isRefusal := errors.AsType[model.Diagnostics](err); isRefusal && m.Notation == model.Kappa {
		plain, err := e.refine(c, m)
		if err != nil {
			return nil, err
		}
		return cli.GenerateNetwork(c, plain)
	}
	if err == nil {
		e.warnOfEnergies(c)
	}
	return n, err
}

// warnOfEnergies prints what refinement would warn of. A network needs no refinement, so a model
// that is large or that cannot be refined goes without.
func (e *experiment) warnOfEnergies(c *urfave.Context) {
	const quick = 20_000 // mature extensions
	plan, err := refine.Refine(c.Context, e.model, refine.Options{MaxExtensions: quick})
	if err == nil {
		cli.Warn(c, plan.Warnings...)
		e.warnOfRates(c, plan)
	}
}

// preparePlain finds the notation's own simulator, and refines the model for it.
func (e *experiment) preparePlain(c *urfave.Context) (simulate.Simulator, *model.Model, error) {
	simulator, err := simulate.Find(c.Context, e.model.Notation)
	if err != nil {
		return nil, nil, err
	}
	plain, err := e.refine(c, e.model)
	return simulator, plain, err
}

// refine returns the plain model of m.
func (e *experiment) refine(c *urfave.Context, m *model.Model) (*model.Model, error) {
	plan, err := cli.Refine(c, m, refine.Options{})
	if err != nil {
		return nil, err
	}
	plan = cli.SelectRules(c, plan)
	e.warnOfRates(c, plan)
	return plan.Plain()
}

// warnOfRates warns of the rates under the first setting that gives a doubtful one.
func (e *experiment) warnOfRates(c *urfave.Context, plan *refine.Plan) {
	for _, setting := range e.settings {
		varied, err := setting.Apply(plan.Model)
		if err != nil {
			return // the run reports it
		}
		if warnings := plan.CheckRates(varied.Env()); len(warnings) > 0 {
			cli.Warn(c, warnings...)
			return
		}
	}
}
