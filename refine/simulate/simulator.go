package simulate

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/catalog/catalog/refine/kinetics"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// Simulator runs one network under any settings. It is safe for concurrent use, and the result of a
// setting does not depend on the other runs.
type Simulator struct {
	system  *kinetics.System
	options Options
	names   []string
	readout *kinetics.Readout
	times   []float64 // of the samples after time 0, unless the runs seek a steady state
	// newEngine gives a worker its own.
	newEngine func(*kinetics.Values) engine
	workers   sync.Pool
	settled   settledStates
}

// engine is a method's way to run a stage. Each has the values of one worker.
type engine interface {
	// advance runs from time 0, and leaves the last state in amounts. It records time 0 too.
	advance(ctx context.Context, amounts []float64, s stage) error
}

// stage is a stretch of a run under one set of values.
type stage struct {
	// times are those of the samples after time 0, and end with the stage. Without any, it ends at the steady
	// state, and has samples on the way only if isTraced.
	times    []float64
	isTraced bool
	seed     uint64
	// record takes a sample. One at time 0 starts the course anew. With isReported false, nothing comes of them.
	record     func(t float64, amounts []float64)
	isReported bool
	isSettling bool
	warn       func(*model.Diagnostic)
	progress   Progress
}

// worker is the room that one run needs.
type worker struct {
	values         *kinetics.Values
	engine         engine
	amounts, seeds []float64
	sample         []float64
}

// New compiles a network for the runs of a sweep. The error may be a [model.Diagnostics].
func New(n *network.Network, options Options) (*Simulator, error) {
	options.Method = cmp.Or(options.Method, ODE)
	options.Points = cmp.Or(options.Points, 1)
	if options.Points < 0 {
		return nil, fmt.Errorf("the number of points must not be negative, and is %d", options.Points)
	}
	if options.Method == SSA {
		exact, err := n.WithExactCounts()
		if err != nil {
			return nil, err
		}
		n = exact
	}
	system, err := kinetics.Compile(n)
	if err != nil {
		return nil, err
	}
	s := &Simulator{system: system, options: options, names: options.Observe}
	if s.names == nil {
		s.names = reportedNames(n)
	}
	if s.readout, err = system.Readout(s.names); err != nil {
		return nil, err
	}
	if !options.Steady {
		s.times = sampleTimes(options.Time, options.Points)
	}
	switch options.Method {
	case ODE:
		s.newEngine = func(v *kinetics.Values) engine { return newIntegration(s, v) }
	case SSA:
		s.newEngine = stochasticEngines(s)
	default:
		return nil, fmt.Errorf("a network cannot be run by the method %q", options.Method)
	}
	if err := s.check(); err != nil {
		return nil, err
	}
	return s, nil
}

// check refuses options that have no meaning for the network.
func (s *Simulator) check() error {
	o := s.options
	var cause, remedy string
	var request model.Request
	switch {
	case !o.Steady && !(o.Time > 0 && finite(o.Time)):
		return fmt.Errorf("the time of a simulation must be positive, and is %g", o.Time)
	case !(o.Settle >= 0 && finite(o.Settle)):
		return fmt.Errorf("the time to settle must not be negative, and is %g", o.Settle)
	case !(o.Rtol >= 0 && o.Rtol < 1 && o.Atol >= 0 && finite(o.Atol)):
		return fmt.Errorf("a relative tolerance must be from 0 to 1, and an absolute one not negative: they are %g and %g", o.Rtol, o.Atol)
	case o.Method != ODE && (o.Steady || o.Before != nil && o.Settle == 0):
		return fmt.Errorf("only the method %s has a steady state", ODE)
	case o.Steady:
		cause = "so the model has no steady state"
		remedy = "Simulate it for a given time instead."
		request = model.EndTime
	case o.Before != nil:
		cause = "which would start again after settling"
		remedy = "Delay the change in the model instead."
		request = model.NoSettling
	default:
		return nil
	}
	if r := s.system.FirstTimed(); r != nil {
		return model.Diagnostics{{Pos: r.Rule.Pos, Cause: "this rate depends on the time, " + cause, Remedy: remedy, Asks: request}}
	}
	return nil
}

func sampleTimes(until float64, points int) []float64 {
	times := make([]float64, points)
	for i := range times {
		times[i] = rounded(until*float64(i+1)/float64(points), 14) // so that 0.3 is not 0.30000000000000004
	}
	times[points-1] = until
	return times
}

// Run returns the course of the network under a setting. Progress may be nil.
func (s *Simulator) Run(ctx context.Context, setting Setting, progress Progress) (*Course, error) {
	if progress == nil {
		progress = func(float64, string) {}
	}
	w := s.worker()
	defer s.workers.Put(w)
	course := s.newCourse()
	main := stage{
		times:      s.times,
		isTraced:   s.options.Points > 1,
		isReported: true,
		seed:       uint64(s.options.Seed),
		record:     func(t float64, amounts []float64) { s.addSample(w, course, t, amounts) },
		warn:       func(d *model.Diagnostic) { course.Warnings = append(course.Warnings, d) },
		progress:   progress,
	}
	var err error
	if s.options.Before == nil {
		err = s.set(w, setting, w.amounts)
	} else {
		err = s.settleAndDose(ctx, w, setting, main)
	}
	if err != nil {
		return nil, err
	}
	if err := w.engine.advance(ctx, w.amounts, main); err != nil {
		return nil, err
	}
	return course, nil
}

func (s *Simulator) worker() *worker {
	if w, isIdle := s.workers.Get().(*worker); isIdle {
		return w
	}
	values := s.system.NewValues()
	species := len(s.system.Network.Species)
	return &worker{
		values:  values,
		engine:  s.newEngine(values),
		amounts: make([]float64, species),
		seeds:   make([]float64, species),
		sample:  make([]float64, len(s.names)),
	}
}

func (s *Simulator) newCourse() *Course {
	samples := len(s.times) + 1
	room := make([]float64, (len(s.names)+1)*samples)
	course := &Course{Names: s.names, Times: room[:0:samples], Values: make([][]float64, len(s.names))}
	for i := range course.Values {
		course.Values[i] = room[(i+1)*samples:][:0:samples]
	}
	return course
}

func (s *Simulator) addSample(w *worker, course *Course, t float64, amounts []float64) {
	w.values.Read(s.readout, t, amounts, w.sample)
	kept := len(course.Times)
	if t == 0 {
		kept = 0
	}
	course.Times = append(course.Times[:kept], t)
	for i, value := range w.sample {
		course.Values[i] = append(course.Values[i][:kept], value)
	}
}

// set gives a worker the values of a setting, and sets seeds to the initial amounts under it.
func (s *Simulator) set(w *worker, setting Setting, seeds []float64) error {
	w.values.Reset()
	for _, a := range setting {
		if w.values.Set(a.Name, a.Value) == nil {
			continue
		}
		// The model says why, unless it is a free parameter that nothing uses.
		if _, err := (Setting{a}).Apply(s.system.Network.Model); err != nil {
			return err
		}
	}
	if err := w.values.Update(); err != nil {
		return err
	}
	w.values.Seeds(seeds)
	if i := slices.IndexFunc(seeds, func(amount float64) bool { return !finite(amount) }); i >= 0 {
		return s.speciesError(i, "has no finite initial amount", "Check the values that it uses.")
	}
	return nil
}
