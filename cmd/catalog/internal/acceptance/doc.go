// Package acceptance has the tests that run catalog's output in BioNetGen, NFsim and KaSim.
//
// The files named bionetgen_* compare what BioNetGen makes of an energy model with what it
// makes of the refined rules: for published models, for odd ones and for random ones. The
// others check networks, audits, inferred energies, influences, translations and simulations
// against those programs, and that the paper's two models behave as it reports.
//
// models_test.go has the random models, and netfile_test.go a reader of .net files that shares
// no code with catalog.
package acceptance
