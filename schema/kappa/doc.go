// Package kappa reads energy Kappa, in versions 3 and 4, and writes Kappa 4.
//
// Kappa describes a molecule as an agent with named sites, each of which may have a
// state and a bond. Energy Kappa adds the ingredients of Danos, Harmer and
// Honorato-Zimmer's "Thermodynamic graph-rewriting": energy patterns with their costs
// (%energy), generators, which are reversible rules with an Arrhenius rate, and the
// entries of a generator's kinetic matrix (%kinetics).
//
//	%agent: A(x) %agent: B(y)
//	%energy: 'AB' A(x[1]), B(y[1]) @ -2
//	'bind' A(x[./1]), B(y[./1]) @ Arrhenius(0.5, 0)
//
// # Reading
//
// [Read] turns source files into a [model.Model], and [ReadPattern] reads one pattern.
// The version matters: a site with no link is free in Kappa 3 but untested in Kappa 4.
// Reading has three steps:
//
//  1. Each file's version is found from its tokens (version.go).
//  2. The parser makes a syntax tree that says the same in Kappa 4 (parse_*.go, ast.go).
//  3. The reader makes the contact graph (signatures.go), checks names (resolve.go), and
//     builds the model's statements and site graphs (build*.go).
//
// Reading goes on after an error, so that one run reports up to 50, each with its place
// and a remedy. The limits on a model's size are in report.go.
//
// # Writing
//
// [Write] writes a model, and [WriteRefined] a refinement whose rules are never all in
// memory. A model without energies and generators comes out as plain Kappa, spelt so that
// KaSim computes the same value for each expression as [model.Env.Eval] does (numbers.go).
//
// Site graphs have no counters, tokens or interventions. The reader therefore prints each
// statement's syntax tree as its Text (print_ast.go), and the writer copies that. Only a
// statement with no Text is printed from its site graphs, by [sitegraph.AppendRule].
package kappa
