// Package ssa runs a reaction network by Gillespie's direct method ("Exact stochastic simulation of coupled
// chemical reactions", 1977).
//
// A [Plan] holds what all runs of a network share, and a [Process] runs one after another. The propensity of
// a reaction is its rate times the falling factorial of each reactant's amount.
//
// Reactions are grouped by their busiest reactant, which then multiplies one sum of partial propensities
// (Ramaswamy, González-Segredo and Sbalzarini, 2009). So an event costs little even if it changes a species
// that is in thousands of reactions. Each sum is a binary tree, which is added up anew and so cannot drift.
// A small network does without groups, and adds up all its propensities after each event.
//
// A rate that depends on the time is run exactly, by thinning (Lewis and Shedler, 1979) under bounds from
// interval arithmetic.
package ssa
