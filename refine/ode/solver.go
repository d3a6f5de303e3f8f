package ode

import (
	"fmt"
	"math"
)

const (
	// aim is the share of the tolerance that a new step size is chosen to meet.
	aim = 0.25
	// A step size changes only by a factor that repays new factors, and by at most mostGrowth.
	leastGrowth, mostGrowth = 1.2, 10
	// firstStep is a share of the time scale at the start.
	firstStep = 1e-6
	// mostFailures is how many times one step may be shortened.
	mostFailures = 300
)

// Solver follows the solution of one system, a step at a time. It is not safe for concurrent use.
type Solver struct {
	// Floor has, for each unknown, an absolute error that is allowed on top of the [Options]. It starts
	// at zero, and may be changed between steps. Raise it for an unknown whose derivative is noisy.
	Floor      []float64
	Statistics Statistics

	system  System
	options Options
	linear  *linear
	history history
	// The time is the sum of these two, so that steps below its last digit still add up.
	time, timeRest float64
	timeScale      float64
	lastStep       float64
	steps          int  // since the start
	equalSteps     int  // since the step size or the order changed
	isYoung        bool // whether a small unknown has a tolerance that has yet to tighten
	highestOrder   int
	corrector      corrector
	point          []float64 // where a probe's equations are linearised; nil for any other solver
	probe          *Solver   // of the linearised system, once that is needed

	state, shares, tolerances, errors                 []float64
	predicted, past, correction, trial, change, known []float64
}

// StepError reports that no step, however short, meets the tolerance.
type StepError struct {
	Time    float64
	Unknown int // the one that is furthest from it
}

func (e *StepError) Error() string {
	return fmt.Sprintf("unknown %d cannot be computed to the tolerance after time %g", e.Unknown, e.Time)
}

// NewSolver returns a solver, which must then be started.
func NewSolver(system System, pattern *Pattern) *Solver {
	s := &Solver{system: system}
	s.linear = newLinear(pattern, &s.Statistics)
	s.history.rows = make([]differences, pattern.unknowns)
	for _, vector := range []*[]float64{
		&s.Floor, &s.state, &s.shares, &s.tolerances, &s.errors, &s.predicted, &s.past, &s.correction, &s.trial, &s.change, &s.known,
	} {
		*vector = make([]float64, pattern.unknowns)
	}
	return s
}

// Start begins a solution at y, forgetting any other. It keeps [Solver.Floor] and what [Solver.Errors] has yet to give.
// Call it again wherever the derivative jumps.
// Span is about how long the solution will be followed, and may be infinite.
func (s *Solver) Start(t float64, y []float64, span float64, options Options) {
	s.options = options
	s.time, s.timeRest, s.lastStep = t, 0, 0
	s.steps, s.equalSteps = 0, 0
	s.corrector = corrector{contraction: 1, hiddenError: hiddenError}
	s.highestOrder = MaxOrder
	s.linear.reset()
	copy(s.state, y)
	clear(s.correction)
	s.updateJacobian(t, y)
	// No unknown may grow by itself before its tolerance has tightened.
	fastest := max(1/span, s.fastestRate())
	if fastest == 0 {
		fastest = 1
	}
	s.history.order = 1
	s.timeScale = 1 / fastest
	s.history.step = firstStep * s.timeScale
	s.derivative(t, y, s.change)
	for i, value := range y {
		s.history.rows[i] = differences{value, s.history.step * s.change[i]}
		s.shares[i] = math.Inf(1)
	}
}

// fastestRate returns the largest magnitude in the Jacobian, among the derivatives by unknowns.
func (s *Solver) fastestRate() float64 {
	fastest := 0.0
	jacobian := &s.linear.jacobian
	_, end := jacobian.Span(len(s.state) - 1)
	for _, entry := range jacobian.Values[:end] {
		if size := math.Abs(entry); size > fastest && size <= math.MaxFloat64 {
			fastest = size
		}
	}
	return fastest
}

// LimitOrder keeps to the formulas up to an order, until the next start. Those up to 2 damp every mode that
// decays, whereas a higher one can keep a weakly damped oscillation going at the size of its error.
func (s *Solver) LimitOrder(order int) {
	s.highestOrder = min(max(order, 1), MaxOrder)
	s.history.order = min(s.history.order, s.highestOrder)
}

// Time returns the time that the solution has reached.
func (s *Solver) Time() float64 { return s.time }

// State returns the unknowns at that time. The caller must not change them, and the next step does.
func (s *Solver) State() []float64 { return s.state }

// TimeScale returns the time of the fastest process at the start, or the span if that is less.
func (s *Solver) TimeScale() float64 { return s.timeScale }

// StepsSinceStart returns how many steps have followed the last [Solver.Start].
func (s *Solver) StepsSinceStart() int { return s.steps }

// StepSize returns that which the next step will try.
func (s *Solver) StepSize() float64 { return s.history.step }

// At sets y to the solution at a time within the last step. Within the next, it is a prediction.
// A time beyond those is taken for the nearest.
func (s *Solver) At(t float64, y []float64) {
	if t == s.time {
		copy(y, s.state)
		return
	}
	// A step can be shorter than the last digit of the time.
	s.history.evaluate(min(max(t-s.time-s.timeRest, -s.lastStep), s.history.step), y)
}

// Errors sets errors to the greatest estimate of each unknown's local error, since it was last called.
func (s *Solver) Errors(errors []float64) {
	copy(errors, s.errors)
	clear(s.errors)
}

// Strained returns the unknown that most limited the last step.
func (s *Solver) Strained() int { return s.worst(s.correction) }

// Step takes one step, which ends at limit or before. The error is a [*StepError].
func (s *Solver) Step(limit float64) error {
	left := limit - s.time - s.timeRest
	if s.history.step > left {
		s.resize(left)
	}
	for failures := 0; ; failures++ {
		if failures == mostFailures || s.history.step < Smallest {
			return &StepError{Time: s.time, Unknown: s.Strained()}
		}
		s.history.predict(s.predicted, s.past)
		s.setTolerances()
		estimate := math.Inf(1)
		if s.correct() {
			estimate = s.localError()
		}
		if estimate <= 1 {
			s.accept(estimate)
			break
		}
		s.reject(estimate, failures)
	}
	if s.lastStep == left || s.time >= limit {
		s.time, s.timeRest = limit, 0
	}
	return nil
}

// localError estimates that of the corrected point, in units of the tolerances.
func (s *Solver) localError() float64 {
	estimate := formulas[s.history.order].errorConstant * s.norm(s.correction)
	if s.options.NonNegative {
		for i, value := range s.trial {
			if value < 0 {
				estimate = max(estimate, -value/s.tolerances[i])
			}
		}
	}
	return estimate
}

func (s *Solver) reject(estimate float64, failures int) {
	s.Statistics.Rejections++
	if s.linear.hidden > 100 {
		s.corrector.hiddenError = max(s.corrector.hiddenError/5, leastHiddenError)
	}
	factor := 0.25
	if !math.IsInf(estimate, 0) && !math.IsNaN(estimate) {
		factor = max(0.1, growthFor(estimate, s.history.order))
	}
	if failures >= 2 {
		// The higher differences are not to be trusted.
		s.history.order = max(1, s.history.order-1)
		factor = min(factor, 0.25)
	}
	s.resize(factor * s.history.step)
}

func (s *Solver) accept(estimate float64) {
	s.Statistics.Steps++
	s.steps++
	s.equalSteps++
	s.lastStep = s.history.step
	step := s.history.step + s.timeRest
	reached := s.time + step
	s.timeRest = step - (reached - s.time)
	s.time = reached
	s.history.advance(s.correction)
	s.takeState()
	if s.equalSteps > s.history.order {
		s.adapt(estimate)
	}
}

// adapt chooses the order that allows the longest step, among the present one and its neighbours.
func (s *Solver) adapt(estimate float64) {
	k := s.history.order
	order, growth := k, growthFor(estimate, k)
	for _, other := range [...]int{k - 1, k + 1} {
		if other < 1 || other > s.highestOrder {
			continue
		}
		if g := growthFor(formulas[other].errorConstant*s.differenceNorm(other+1), other); g > growth {
			order, growth = other, g
		}
	}
	growth = min(growth, mostGrowth)
	if s.isYoung && s.steps < startingSteps {
		growth = min(growth, 2)
	}
	if order == k && growth < leastGrowth && growth > 0.9 {
		s.equalSteps -= 2
		return
	}
	s.history.order = order
	s.resize(growth * s.history.step)
}

// growthFor returns the factor on the step size that would bring an error to the aim.
func growthFor(estimate float64, order int) float64 {
	return math.Exp(math.Log(aim/estimate) / float64(order+1))
}

func (s *Solver) resize(step float64) {
	s.history.resample(step)
	s.equalSteps = 0
}

func (s *Solver) derivative(t float64, y, dy []float64) {
	s.Statistics.Derivatives++
	s.system.Derivative(t, y, dy)
}

func (s *Solver) updateJacobian(t float64, y []float64) {
	s.Statistics.Jacobians++
	s.system.Jacobian(t, y, s.linear.jacobian.Values)
}
