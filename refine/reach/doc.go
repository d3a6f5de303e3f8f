// Package reach finds rules that can never fire from a model's initial state.
//
// # Concept
//
// The analysis is an abstract interpretation. It builds no mixture and no network, but
// keeps local facts that cover every reachable mixture, and applies the rules to those
// facts until they stop growing. The first kind of fact is the views of Danos, Feret,
// Fontana and Krivine, "Abstract interpretation of cellular signalling networks",
// VMCAI 2008. There are three kinds:
//
//   - which links and states occur together on one agent;
//   - which two occur together across a bond;
//   - the shapes formed by bonds that no rule makes between existing agents.
//
// # Use
//
// [Analyse] computes the facts, and [Analysis.MayFire] tests a rule against them:
//
//	plan = plan.Filter(reach.Analyse(m).MayFire)
//
// # Limits
//
// The analysis is sound: what it rules out matches in no mixture that the generators,
// kinetic rules and interventions can reach, whatever the rates and the initial amounts.
// It is not complete, and may keep a rule that never fires. It does not count agents,
// and for an agent with very many sites it keeps fewer facts. Its result holds for one
// initial state and one set of rules only.
//
// # Where each part is
//
//	the fixed point, and the test of a graph      analysis.go
//	what a rule adds to the facts                 transfer.go
//	sets of links and states                      attribute.go
//	relations between them, and which are kept    packing.go
//	the shapes of rigid bonds                     rigid_bonds.go
package reach
