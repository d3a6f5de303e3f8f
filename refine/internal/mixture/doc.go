// Package mixture matches, counts and rewrites in concrete mixtures, under the
// conventions of Kappa and of BNGL.
//
// It is the ground truth that the refiner is checked against, so it reads site
// graphs through their accessors alone and borrows none of their algorithms.
// Patterns and rules keep scratch space, and are not safe for concurrent use.
package mixture
