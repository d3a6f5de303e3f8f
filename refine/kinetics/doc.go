// Package kinetics compiles a reaction network into numbers, once for any number of runs.
//
// A [System] is the compiled network. [Values] holds one run's parameters, and gives the initial
// amounts, the rates and the observables that follow from them. [Equations] are the network's ODEs
// for those values, with their exact Jacobian, in the form that package ode integrates.
package kinetics
