// Package influence finds the rules that lower or raise the count of a pattern.
//
// # Concept
//
// A direction of a rule lowers a count if some application of it does. A [Target] is what
// is counted: a pattern, or an observable with its sums and quantifiers. [Target.Effect]
// lays the target's patterns over what the rule changes, and splits the rule into cases
// until each has one outcome, as refinement does (sections 2.6 and 3.1 of the paper).
// Side effects count: a deleted agent frees its partners, and BNGL's A() -> 0 deletes the
// whole complex.
//
// The answer holds for every mixture of the contact graph. A [Reach] narrows it to what the
// model can reach from its initial state.
//
// # Limits
//
// No rule that has the effect is ever left out. One that does not have it may be listed,
// with an [Effect.Doubt] that says why, if the count depends on whole complexes (a Species
// observable, a disconnected pattern, the compartment of a complex), if it is not a sum of
// counts, or if the rule has too many cases or a filter such as include_reactants. Rates and
// the tests of counters play no part.
//
// # Where each part is
//
//	what is counted                               target.go
//	one case of a rule, and how it is split       case.go
//	matching where some sites are unknown         match.go
//	counting repeated sites by symmetry           symmetry.go
//	the search over cases                         search.go
//	counts that depend on whole complexes         complexes.go
//	fixed species, which no rule changes          fixed.go
//	narrowing to what can be reached              reach.go
//	all the rules and counts of a model           effects.go
package influence
