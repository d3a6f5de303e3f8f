package simulate

import (
	"github.com/catalog/catalog/schema/model"
)

// Method is a way to simulate.
type Method string

// The methods.
const (
	ODE         Method = "ode" // differential equations, on the network
	SSA         Method = "ssa" // Gillespie's algorithm, on the network
	NetworkFree Method = "nf"  // on a mixture of site graphs, which a [Simulator] does not run
)

// Options are the same for each run of a sweep.
type Options struct {
	Time   float64 // when to stop, unless Steady
	Steady bool    // stop at the steady state
	// Points is how many samples follow the one at time 0. On the way to a steady state, any number
	// above 1 gives nine in each decade of the time.
	Points int
	Seed   int
	Method Method // ODE if it is empty
	// Rtol is the relative tolerance of ODE. Zero stands for 1e-8, or for a tighter one that the model's actions give.
	Rtol float64
	// Atol is an absolute error that each amount may have besides, up to 1e-4 of the least seed. With zero, each
	// is followed as far down as a result needs.
	Atol float64
	// Observe names what to report. Nil stands for every observable.
	Observe []string
	// Before, unless it is nil, has the values under which the model settles before time 0. It
	// settles for the time Settle, or to its steady state if that is zero.
	Before Setting
	Settle float64
	// Spell gives the text of a species in a message. Nil stands for Kappa.
	Spell func(species model.Pattern) string
}

// Progress is told the simulated time, or what a run does if that says nothing of how far it is.
// The calls for one run never overlap.
type Progress func(time float64, status string)

// Course is a time course: the value of each observable at a series of times. It has at
// least one time.
type Course struct {
	Names    []string
	Times    []float64
	Values   [][]float64 // by observable, then by time
	Warnings []*model.Diagnostic
}

// End returns the last time.
func (c *Course) End() float64 { return c.Times[len(c.Times)-1] }

// Last returns the last value of observable i.
func (c *Course) Last(i int) float64 { return c.Values[i][len(c.Times)-1] }
