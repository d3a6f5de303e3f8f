// Package bngl reads and writes BNGL, the language of BioNetGen, with its energy
// patterns and Arrhenius rates.
//
// [Read] gives a model in BNGL's own counting convention, and [Write] expects
// one. Neither converts between conventions.
package bngl
