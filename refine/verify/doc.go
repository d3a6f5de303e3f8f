// Package verify checks plain rules against the energy model that they claim to
// follow. It shares no logic with the refiner: it builds concrete mixtures, fires
// the generators and the rules in them, and counts the energy patterns in the
// whole mixture before and after.
//
// [Verify] takes the energy model and the rules, which may be the refiner's or
// written by hand. Each [Check] is one thing that the paper proves of a refinement
// (Danos, Harmer and Honorato-Zimmer, "Thermodynamic graph-rewriting", sections 2.6
// and 3.6): the rules make the generators' transitions and no others, each once, at
// rates that are in detailed balance for Boltzmann's distribution.
//
// It works in three steps:
//
//  1. It samples random mixtures around each pattern and rule (sample.go), lists their
//     transitions (transition.go), and compares the rules' total rate for each with
//     the generators' (checks.go). It does so with the constants as written, and at
//     other values (valuation.go).
//  2. It enumerates a few small systems (system.go), and solves each for its stationary
//     distribution (stationary.go).
//  3. It shrinks the mixtures in which a check failed, and reports them (findings.go).
//
// It is a test and not a proof. A [Report] says what was covered, and gives the
// smallest mixture found for each thing that is wrong. Rules that use tokens,
// counters or filters cannot be checked, and are an error.
package verify
