package simulate

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// onNetwork runs each setting of a sweep on one network.
type onNetwork struct {
	solver   Solver
	network  *network.Network
	refusal  error           // why the method cannot run the network, or nil
	reported []string        // the columns of a course
	wanted   map[string]bool // those, and all that they use
	watched  []bool          // by species, whether a steady state waits for it

	mutex   sync.Mutex
	settled map[string]func() ([]float64, error) // the state before the dose, by the model's values then
}

// OnNetwork returns the simulator that hands a network to a solver. The model that it sweeps
// must be the network's.
func OnNetwork(solver Solver, n *network.Network, options Options) Simulator {
	if options.Method == SSA {
		exact, err := n.WithExactCounts()
		if err != nil {
			return &onNetwork{solver: solver, refusal: err}
		}
		n = exact
	}
	o := &onNetwork{
		solver:   solver,
		network:  n,
		reported: options.Observe,
		wanted:   map[string]bool{},
		settled:  map[string]func() ([]float64, error){},
	}
	if o.reported == nil {
		o.reported = reportedNames(n)
	}
	for _, name := range o.reported {
		o.wanted[name] = true
	}
	neededVariables(n, o.wanted)
	o.watched = watchedSpecies(n, o.wanted)
	return o
}

// reportedNames lists what a network reports, in the order of its notation's own simulator.
func reportedNames(n *network.Network) []string {
	var names []string
	for _, o := range n.Observables {
		if o.Reported {
			names = append(names, o.Name)
		}
	}
	for _, v := range n.Variables {
		if v.Reported {
			names = append(names, v.Name)
		}
	}
	if n.Model.Notation == model.Kappa {
		declared := observedNames(n.Model)
		rank := func(name string) int {
			if i := slices.Index(declared, name); i >= 0 {
				return i
			}
			return len(declared)
		}
		slices.SortStableFunc(names, func(a, b string) int { return rank(a) - rank(b) })
	}
	return names
}

func (o *onNetwork) Name() string { return o.solver.name() }

func (o *onNetwork) close() { o.solver.close() }

func (o *onNetwork) run(
	ctx context.Context, folder string, m *model.Model, options Options, progress Progress,
) (*Course, error) {
	if o.refusal != nil {
		return nil, o.refusal
	}
	s, err := newSystem(o.network, m)
	if err != nil {
		return nil, err
	}
	state := s.initial
	if options.Before != nil {
		progress(0, "settling before the dose")
		state, err = o.dosed(ctx, folder, m, s, options)
		if err != nil {
			return nil, err
		}
	}
	course, _, err := o.advance(ctx, folder, s, state, options, progress)
	if err != nil {
		return nil, err
	}
	return o.report(s, m, course)
}

// dosed returns the state just after the dose: the settled one, plus what the dose adds to the
// seeds. A fixed species takes its new amount.
func (o *onNetwork) dosed(
	ctx context.Context, folder string, m *model.Model, after *system, options Options,
) ([]float64, error) {
	undosed, err := options.Before.Apply(m)
	if err != nil {
		return nil, err
	}
	before, err := newSystem(o.network, undosed)
	if err != nil {
		return nil, err
	}
	settled, err := o.settleOnce(undosed, func() ([]float64, error) {
		settling := options
		settling.Time = options.Settle
		settling.Steady = options.Settle == 0
		settling.Points = 1
		settling.Seed = options.Seed%MaxSeed + 1 // so that the two stages are independent
		_, state, err := o.advance(ctx, folder, before, before.initial, settling, func(float64, string) {})
		return state, err
	})
	if err != nil {
		return nil, within("before the dose", err)
	}
	state := slices.Clone(settled)
	for i, species := range o.network.Species {
		added := after.initial[i] - before.initial[i]
		state[i] += added
		if species.Fixed {
			state[i] = after.initial[i]
		}
		if added < 0 && state[i] < 0 {
			return nil, after.speciesError(i, "has less left after settling than the dose takes away",
				"To wash a species out, make it a fixed one.")
		}
	}
	return state, nil
}

// settleOnce calls settle once for all the runs whose model has the same values before the dose.
func (o *onNetwork) settleOnce(undosed *model.Model, settle func() ([]float64, error)) ([]float64, error) {
	var key strings.Builder
	for _, v := range undosed.Variables {
		if v.Value.Op == model.Number {
			fmt.Fprintln(&key, v.Name, v.Value.Value)
		}
	}
	o.mutex.Lock()
	once := o.settled[key.String()]
	if once == nil {
		once = sync.OnceValues(settle)
		o.settled[key.String()] = once
	}
	o.mutex.Unlock()
	return once()
}

// advance runs a system from a state. It returns the course of the observables, and the last state.
func (o *onNetwork) advance(
	ctx context.Context, folder string, s *system, state []float64, options Options, progress Progress,
) (*Course, []float64, error) {
	if options.Method == SSA {
		whole, err := s.wholeCopies(state)
		if err != nil {
			return nil, nil, err
		}
		state = whole
	}
	p, err := s.partFrom(state, o.wanted, options.Method)
	if err != nil {
		return nil, nil, err
	}
	t := task{folder: folder, progress: progress, Options: withTolerances(options, s.Model, s.amounts(p, options))}
	var course *Course
	if options.Steady {
		course, err = o.untilSteady(ctx, s, p, t)
	} else {
		course, err = p.solve(ctx, o.solver, t)
	}
	if err != nil {
		return nil, nil, err
	}
	last := make([]float64, len(state))
	for i, amount := range p.state() {
		last[p.whole[i]] = amount
	}
	return course, last, nil
}

// fixedRounding is the share by which rounding may change the amount of a fixed species.
const fixedRounding = 0.01

// wholeCopies rounds a state, as a stochastic method needs.
func (s *system) wholeCopies(state []float64) ([]float64, error) {
	whole := make([]float64, len(state))
	for i, amount := range state {
		whole[i] = math.Round(amount)
		// A fixed amount scales its reactions' rates for the whole run.
		distorts := s.Species[i].Fixed && math.Abs(whole[i]-amount) > fixedRounding*amount
		if amount < 0 || amount > 0 && whole[i] == 0 || distorts {
			return nil, s.speciesError(i, "starts at "+FormatNumber(amount)+", but --method ssa counts whole copies",
				"Give amounts as numbers of molecules, or use --method ode.")
		}
	}
	return whole, nil
}

// report works out the reported variables from the course of the observables. The solver is
// not asked for them, so that a ratio of zeros cannot stop it.
func (o *onNetwork) report(s *system, m *model.Model, observed *Course) (*Course, error) {
	var formulas []formula
	for _, v := range o.network.Variables {
		if !o.wanted[v.Name] {
			continue
		}
		value := v.Value
		isDeclared := slices.ContainsFunc(m.Variables, func(own *model.Variable) bool { return own.Name == v.Name })
		if isDeclared && !s.Varies(value) {
			value = model.Var(v.Name) // which the run may have set
		}
		formulas = append(formulas, formula{name: v.Name, value: s.fold(value)})
	}
	if s.err != nil {
		return nil, s.err
	}
	if err := observed.derive(formulas); err != nil {
		return nil, err
	}
	return observed.only(o.reported), nil
}
