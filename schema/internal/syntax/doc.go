// Package syntax holds what the readers and writers of Kappa and BNGL share.
//
// A reader goes on after an error, so that one run shows all that is wrong with a
// model. It collects its diagnostics in a [Report], which bounds their number, and
// puts them in the order of the text with [Sort].
// [TypoRemedy] recognises the slips that come of pasting from a paper.
// [Binary] parses operators by their precedence, and [Signatures] gathers agent types.
// [DependencyOrder] sorts the variables and finds those that define themselves.
// [MaxNesting] and [MaxDepth] bound all recursion over expressions.
// A writer appends to a [Printer].
package syntax
