// Package mixture matches, counts and rewrites in concrete mixtures, under the
// conventions of Kappa and of BNGL.
//
// A [Mixture] is a site graph in which every link and state is given (section 2.4
// of the paper). A [Pattern] counts its matches in one, and a [Rule] lists the
// mixtures that one can become. [Mixture.Form] tells mixtures apart up to
// isomorphism. For testing at random, a [Draft] builds a mixture around patterns,
// and [Mixture.Simpler] shrinks one that shows a fault. All of these are made by the
// [Space] of a model, which knows its compartments.
//
// This package is the ground truth that the refiner is checked against, so it
// reads site graphs through their accessors alone and borrows none of their
// algorithms. What looks like a duplicate here is one on purpose: a fault in
// shared code would pass its own check.
//
// Patterns and rules keep scratch space, and mixtures a cache. None is safe for
// concurrent use.
package mixture
