// Package nfsim makes a plain BNGL model safe to run in NFsim.
//
// NFsim reads the same rules as BioNetGen's network generator, but gives some of them other
// dynamics, mostly without a word. [Prepare] rewrites those where that is exact, and refuses
// the rest. [Warnings] tells of them for a file that the user will run. docs/reference/nfsim.md lists the
// differences, which were found by running NFsim 1.14 against the ODEs.
//
// Many differences show only in some complexes, such as rings. The contact graph is asked
// first whether those can form. If they may, and the network is small enough to generate,
// its species decide exactly.
//
//	the entry points                              prepare.go
//	what is refused on sight                      constructs.go
//	observables and functions, amounts            variables.go, amounts.go
//	rates and amounts that mean nothing           numbers.go, guard.go
//	one direction of a rule, and its rate         direction.go
//	plus signs, deletions and exchanged bonds     products.go
//	fixed species                                 fixed.go
//	which complexes can form, and matching them   complexes.go, match.go
package nfsim
