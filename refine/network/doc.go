// Package network generates the species and reactions of a model, in either notation.
//
// Generation starts from the seed species and works in rounds, as BioNetGen's does. Each
// round matches the species that are new against the reactant patterns that they may fit,
// pairs the lists of matches, and applies the rules. Matches that differ only by like sites
// are counted, not listed. The work is spread over all cores, and the result does not depend
// on their number.
//
// Rates stay symbolic. A generator's rate comes from the change in the counts of the
// energy patterns between reactants and products, so a model need not be refined first.
// Only one with a non-linear energy is.
//
// The sizes of compartments enter each rate in [model.Geometry.ScaleRate].
//
// Each notation counts in its own way. A BNGL rule fires once for each place of its
// reaction centre, at its rate over its symmetry, and only if its reactants and products
// lie in complexes as its plus signs say. A Kappa rule fires once for each embedding, and
// the components of its left side may lie in one complex or in several.
//
// A network can be infinite. [Generate] stops at the limits of its [Options] with a
// [LimitError], which names the rules that polymerise. A construct that a network cannot
// hold, such as a Kappa token, is refused with a [model.Diagnostics] that names it.
package network
