// Package diff says how two models differ in meaning. Comments, the order of statements
// and agents, and the spelling of an expression do not count. It needs no database.
//
// [Plans] compares two refined models. The [Result] has two lists, and a [Summary] of both that
// fits a screen.
//
// A [Change] is a difference between declarations: of the contact graph, a variable, an
// energy pattern, a generator, a kinetic rule, the initial state or another statement.
// Patterns and rules are matched by their graphs before their names, so a new name is
// reported as a rename. Constant expressions are compared by value, through their
// variables, and the others by form.
//
// A [RuleChange] is the effect on the refined rules. A rule of one model corresponds to a
// rule of the other if both can match the same application of their generator. A new energy
// pattern thus splits rules, and a new cost changes their rates.
//
// # Limits
//
// The models may be in different notations. Costs and rates are then compared for each
// embedding, as Kappa counts them, and BNGL's "+" is a unary rate of 0. Compartments are
// listed as added, and their volumes are in no rate. A generator whose two sides are swapped counts as another generator.
// Expressions that vary are not simplified, except for the order of a sum or a product.
package diff
