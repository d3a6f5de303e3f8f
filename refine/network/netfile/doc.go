// Package netfile writes a reaction network in the formats that solvers read: BioNetGen's .net
// file with [WriteNet], and SBML with [WriteSBML].
//
// Both keep rates symbolic in the model's variables, so a solver can change a parameter with no
// new network. Both give species as amounts, since the rates of a [network.Network] already hold
// the sizes of compartments. Reactions are streamed, as there may be millions.
//
// A name that a format does not allow is changed. [Names] says what each becomes, for a caller
// that reads a solver's results.
package netfile
