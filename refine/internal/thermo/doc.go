// Package thermo reads the rates of a reaction network as thermodynamics: what packages audit
// and infer share.
//
// A [System] pairs each passive reaction with its reverse. Detailed balance holds if species
// have free energies G with ln(k₋/k₊) = ΔG for each [Pair]. A species' G is its energy E, plus
// the logarithm of the number of its automorphisms, less that of the size of its compartment.
// [System.EnergyChange] takes those two out, and [System.Fit] writes E as costs times the
// counts of patterns.
//
// Logarithms stay symbolic, as exact sums over the [Symbols] of the model's own parameters, so
// what cancels does so whatever values those have.
//
// An infinite network is known only by its [Parts]. What is fitted there is proved for mixtures of
// any size by refinement, which needs each rule with its reverse ([Mirrors]) and gives its [Balances].
package thermo
