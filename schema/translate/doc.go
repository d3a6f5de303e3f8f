// Package translate carries a plain model from one notation to the other, with
// the same kinetics. An energy model must be refined first.
//
// The two notations count differently. A Kappa rule fires once for each
// embedding of its left side, wherever its components lie. A BNGL rule fires once for
// each place of its reaction centre, at its rate over its symmetry, and only if
// its reactants and products are separate complexes. So the same text is not the
// same model: these two rules dimerise at one speed.
//
//	A(d[.]), A(d[.]) -> A(d[1]), A(d[1]) @ k
//	A(d) + A(d) -> A(d!1).A(d!1)  2*k
//
// [To] rewrites rules and rates so that each transition keeps its total rate, and
// each observable its value. One rule may become several. What the target cannot
// express, such as Kappa's tokens or BNGL's compartments, is an error that names the
// construct and its line; nothing is approximated but a fractional initial amount.
// A few things in Kappa are one BNGL text for ODEs and another for stochastic runs: see [Method].
//
// Which agents can share a complex is worked out from the rules and the initial
// state, so a translation holds for other rates and amounts, but not for other rules
// or initial complexes. docs/reference/translation.md lists each construct and what it becomes.
//
// The rules are translated in tokappa.go and tobngl.go. Both ask [rules.Connectivity] in
// which complexes a rule's agents can lie.
package translate
