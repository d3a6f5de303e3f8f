// Package peers gives tests the outside programs that catalog is checked against: KaSim,
// BioNetGen with NFsim, bngsim, libSBML and libRoadRunner. Each is installed with pip on first use,
// into the user's cache folder, where all test processes share it. The machine needs
// Python 3 with pip, and Perl.
//
// A [Session] keeps a solver running for many networks, and a [Reference] measures one course against another.
//
// A peer that cannot be installed fails the test. A model that a peer refuses is an error
// value, of type [*RefusedError], for the test to judge.
package peers
