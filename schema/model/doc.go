// Package model holds a rule-based model apart from its notation. Packages kappa and bngl
// read a [Source] into a [Model] and write it back, and package refine works on it.
//
// A model declares agents, and has three things that matter to refinement:
//
//   - Each [Energy] gives a pattern a cost. The energy of a mixture is the sum of the costs
//     of the instances in it.
//   - A generator is a reversible [Rule] with an [Arrhenius] rate law. It says what can
//     happen, and the energies say how fast.
//   - Any other rule is kinetic: it has rates of its own, and refinement leaves it alone.
//
// The initial state is a list of [Init]. What sets up or steers a simulation, such as an
// intervention or an [Action], is kept apart: see [Directive].
//
// Costs, rates and amounts are trees of [Expr], which stay symbolic until an [Env] gives
// them values.
//
// A model keeps the counting convention of the [Notation] that it was written in: Kappa counts
// embeddings, and BNGL divides by symmetries, which for a rule are [Rule.Symmetry]. What only
// that notation can say stays with each [Statement] as text, so that writing the model back
// loses nothing, and translating it can refuse.
//
// What is wrong with a model is a [Diagnostic]: a place, a cause and a remedy. A reader
// returns all that it finds as [Diagnostics], and leaves warnings on the model.
package model
