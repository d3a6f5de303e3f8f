// Package refine derives, from the generators and energy patterns of a model,
// ordinary rules whose rates obey detailed balance. It follows Danos, Harmer and
// Honorato-Zimmer, "Thermodynamic graph-rewriting", LMCS 11(2:13), 2015, which the
// comments call "the paper".
//
// # Concept
//
// A generator is a reversible rule that says what can happen. An energy pattern is a
// connected site graph with a cost. The change of energy when a generator fires depends
// on context that the generator does not mention, so no single pair of rates fits it.
//
// Refinement splits the generator into cases. Each is an extension: the generator with
// more of its context revealed. An extension is mature once it reveals enough to have
// one balance, the change in the count of each pattern, wherever it applies. Each
// application of the generator is matched by exactly one mature extension. Those of
// equal balance are then compressed into rules, and the balance gives the rates.
//
// An extension is held as its left side. Its first agents are the generator's, and the
// others follow in the order of a walk from them.
//
// # Use
//
//	plan, err := refine.Refine(ctx, m, refine.Options{})
//	if err != nil {
//		return err
//	}
//	plain, err := plan.Plain(ctx) // a model with no generators and no energies
//
// [Refine] is [NewPlan], which finds the key of each [Refinement], and then [Compute].
// A caller that keeps refinements by key computes only those that it lacks.
// [Plan.EnergyChange] and [Plan.Rates] give the numbers for one balance, and
// [Plan.Rank] says which costs no data can fit. [Grow] takes another growth [Policy].
//
// # Limits
//
// The number of extensions can be exponential in the number of patterns around a
// generator. They are counted before any is kept, and too many give a [*LimitError].
// Compression searches within a fixed budget, so its rules are always right but not
// always the fewest. They hold for the model's contact graph: a new bond type or state
// needs a new refinement. Kinetic rules are kept as written, and may break detailed
// balance.
//
// # Where each step is
//
//	Step                                  Paper     Files
//	plan the work for a model                       plan.go, pattern.go, generator.go,
//	                                                pattern_index.go
//	lay anchors on a generator            3.1       anchor.go, repeated_sites.go,
//	                                                counted_pattern.go
//	decide what must be revealed          3.3       absorb_or_avoid.go
//	grow extensions, with their balances  2.6, 3.2  growth.go, policy.go
//	compress them into rules              3.5       compress.go, decision_tree.go,
//	                                                generalise.go, orbits.go, repeated_sites.go
//	give each rule its rates              3.6–3.8   rates.go, nonlinear.go
//	multiply those by a symmetry factor             symmetry_factor.go
//	write the plain model                           plain.go, plain_bngl.go, bridge.go
//	split rules by compartment                      located_split.go, located_*.go,
//	                                                localisation.go
//	warn of cycles with no equilibrium              cycles.go
//	say which costs no data can fit                 rank.go
//	say when a refinement can be reused             key.go
//	bound the work                                  limit.go, planning_budget.go
package refine
