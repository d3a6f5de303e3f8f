// Package translate carries a plain model from one notation to the other, with
// the same kinetics.
//
// The two notations count differently. A Kappa rule fires once for each
// embedding of its left side, wherever its parts lie. A BNGL rule fires once for
// each place of its reaction centre, at its rate over its symmetry, and only if
// its reactants and products are separate complexes. [To] rewrites rules and
// rates so that each transition keeps its total rate, and refuses what the
// target cannot say.
package translate
