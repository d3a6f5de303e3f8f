package simulate

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/catalog/catalog/cmd/catalog/internal/python"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/network/netfile"
	"github.com/catalog/catalog/schema/model"
)

// Solver is an outside program that runs a .net file. It is safe for concurrent use.
type Solver interface {
	name() string
	// solve runs netFile in the task's folder. It returns the course of the file's groups, and
	// the last amount of each species.
	solve(ctx context.Context, t task) (*Course, []float64, error)
	// followsTime reports whether a rate may call time(). If not, it gets a clock in its place.
	followsTime() bool
	// close ends the processes that the solver keeps.
	close()
}

// The solvers that can be asked for by name.
const (
	Bngsim    = "bngsim"
	BioNetGen = "bionetgen"
)

// FindSolver returns the solver of that name. For no name it returns bngsim if that is installed,
// and else BioNetGen's run_network. The error may be a [*MissingError].
func FindSolver(ctx context.Context, name string) (Solver, error) {
	const install = "Install it with: python3 -m pip install bngsim"
	if name != BioNetGen {
		if _, interpreter, found := python.FindPackage(ctx, Bngsim); found {
			return &bngsim{python: interpreter}, nil
		}
	}
	if name == Bngsim {
		return nil, notFound(ctx, Bngsim, install)
	}
	home, err := findBioNetGenHome(ctx)
	if missing, ok := errors.AsType[*MissingError](err); ok && name == "" {
		missing.Remedy += "\n    Or, for a faster solver: python3 -m pip install bngsim"
	}
	if err != nil {
		return nil, err
	}
	return findRunNetwork(home)
}

// netFile is what the network of a task is called.
const netFile = "model.net"

// task is one call of a solver. Its Options have both tolerances.
type task struct {
	Options
	folder   string
	progress Progress
	species  int
	dense    bool // whether a dense linear solver suits the network
	jumps    bool // whether a rate can jump
	maxSteps int  // if it is not zero, more steps give errStepLimit
}

var errStepLimit = errors.New("the solver has used up its steps")

// state returns the amount of each species.
func (p *part) state() []float64 {
	state := make([]float64, len(p.Species))
	for i, s := range p.Species {
		state[i] = s.Amount.Value
	}
	return state
}

// solve returns the course of the part's observables, and leaves the last state in the part.
func (p *part) solve(ctx context.Context, solver Solver, t task) (*Course, error) {
	if len(p.Reactions) == 0 {
		return p.standStill(t.Options), nil
	}
	written := *p.Network
	if !solver.followsTime() {
		addClock(&written)
	}
	if len(written.Observables) == 0 { // a solver then writes no times
		written.Observables = []*network.Observable{{Name: "no observable"}}
	}
	if err := writeNet(filepath.Join(t.folder, netFile), &written); err != nil {
		return nil, err
	}
	t.species = len(written.Species)
	t.dense = p.dense
	t.jumps = firstJump(p.Network) != nil
	groups, state, err := solver.solve(ctx, t)
	if err != nil {
		return nil, err
	}
	names := netfile.NewNames(&written)
	course := &Course{Times: sampleTimes(t.Options)}
	for _, o := range p.Observables {
		course.add(o.Name, groups.column(names.Of(o.Name)))
	}
	if len(groups.Times) != len(course.Times) || len(state) != t.species || slices.ContainsFunc(course.Values, isMissing) {
		return nil, failed(solver.name(), nil, fmt.Sprintf("Its table is not whole: it ends at time %g.", groups.End()))
	}
	for i, amount := range state[:len(p.Species)] {
		if !finite(amount) {
			return nil, failed(solver.name(), nil, "An amount is no longer a number. Look for a rate that has no value.")
		}
		if amount < 0 && amount > -noise*t.Atol {
			amount = 0
		}
		p.Species[i].Amount = model.Num(flushed(amount))
	}
	return course, nil
}

// standStill returns the course of a part in which nothing can happen.
func (p *part) standStill(options Options) *Course {
	course := &Course{Times: sampleTimes(options)}
	state := p.state()
	for _, o := range p.Observables {
		course.add(o.Name, slices.Repeat([]float64{weigh(o, state)}, len(course.Times)))
	}
	return course
}

func weigh(o *network.Observable, state []float64) float64 {
	total := 0.0
	for _, w := range o.Weights {
		total += w.Count * state[w.Species]
	}
	return total
}

func sampleTimes(options Options) []float64 {
	times := make([]float64, options.Points+1)
	for i := range times {
		times[i] = options.Time * float64(i) / float64(options.Points)
	}
	return times
}

func writeNet(path string, n *network.Network) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(netfile.WriteNet(file, n), file.Close())
}
