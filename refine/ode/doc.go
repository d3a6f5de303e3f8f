// Package ode integrates stiff systems of ordinary differential equations that have a sparse
// Jacobian. It knows nothing of models.
//
// A [Solver] takes steps of the numerical differentiation formulas of orders 1 to 5, and gives the
// solution at any time within a step. Its linear algebra is a sparse LU factorisation where that
// makes little fill, and otherwise GMRES with an incomplete one.
//
// The error of each unknown is kept to a share of its own size, down to [Smallest], so what has
// nearly vanished can grow again. [Solver.Rest] and [Solver.Unstable] confirm a steady state.
package ode
