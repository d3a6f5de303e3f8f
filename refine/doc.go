// Package refine derives, from the generators and energy patterns of a model,
// ordinary rules whose rates obey detailed balance. It follows Danos, Harmer and
// Honorato-Zimmer, "Thermodynamic graph-rewriting", LMCS 11(2:13), 2015.
//
// [Refine] grows each generator into its mature extensions by the absorb-or-avoid
// policy, and compresses those into rules. [Plan.Plain] gives the rules their rates.
// A catalogue calls [NewPlan] first, and [Compute] for what it does not yet hold.
//
// An extension is given by its left side. Its first agents are the generator's,
// and the others follow in the order of a walk from them.
package refine
