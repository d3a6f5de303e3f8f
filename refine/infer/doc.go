// Package infer turns a model whose rates were chosen by hand into an energy model with the
// same network. It runs the paper's construction backwards.
//
// [Infer] takes four steps, each in a file of its own:
//
//   - generators.go makes a generator of each passive rule, with the rule's forward rate.
//     The rates of the rules that undo it say what ΔE each reaction has.
//   - energy.go fits those by the costs of a few small patterns, in the model's own parameters.
//     If the cycles are out of balance, repair.go first finds the nearest rates that are not.
//   - merge.go joins the generators of one action where one φ and one Ea give all their rates.
//     line.go decides that exactly, so that they stay joined at any values of the parameters.
//   - check.go generates the reactions of the result and compares them with the original's.
//
// Setting a parameter of the result does what it does in the original, while that stays balanced.
// parameters.go drops those that would do nothing.
//
// The result is exact for the species that the initial state can reach. If those are infinitely
// many, it is fitted on the small ones and proved for all by refinement, and no generators are
// joined. A rule that cannot be a generator stays as it is written, and is listed.
package infer
