// Package audit says whether a model with rates written by hand obeys detailed balance. It goes
// the other way from Danos, Harmer and Honorato-Zimmer, "Thermodynamic graph-rewriting", LMCS
// 11(2:13), 2015, which derives rates from energies.
//
// # Concept
//
// A rule is passive if it is reversible, changes bonds alone, or has another for its mirror image.
// Passive reactions burn no fuel, so they must meet Wegscheider's condition: around each cycle that
// makes and uses up no species, the forward rates multiply to what the reverse rates do. A cycle
// that can turn one way only fails it. Other rules are driven, and are left out.
//
// A network has many cycles, but most say the same of the rate constants. [Audit] keeps a few
// independent [Constraint]s, each with a short cycle, and names the [Suspect]s that would mend
// those that fail. In an energy model, a kinetic rule that changes the count of an energy
// pattern must also agree with the energy. If it may change a non-linear energy, that cannot be
// checked, and the verdict is not [Holds].
//
// # Limits
//
// The question is undecidable in general, so there are three verdicts. [Holds] is never said of
// a part of a network. If the network is infinite or cut short, a bad cycle in a part of it is a
// counterexample. Otherwise energy patterns are fitted to that part, and the rules are refined
// against them, which can prove balance for mixtures of any size. Failing both, the verdict is
// [Unknown].
//
// # Where each step is
//
//	audit each set of values that the file runs   runs.go, values.go
//	choose the part of the network to look at     explore.go
//	find cycles, and short ones                   cycles.go, short_cycles.go
//	find cycles that turn one way only            one_way.go
//	find whether a varying ratio matters          varying.go
//	keep independent constraints, with steps      constraints.go
//	check kinetic rules against the energy        energy.go
//	find what driven rules drive                  drives.go
//	name suspects                                 suspects.go
//	prove balance for any size                    proof.go, rules.go
package audit
