// Package rules holds what several packages need to know of a model's rules.
//
//   - [Connectivity] says which agents can share a complex, and so with which [Molecularity]
//     a rule can fire. [Extend] carries the complexes of a BNGL rule over to an extension.
//   - [Subtract] splits a pattern until it no longer overlaps some others.
//   - [KineticKey] identifies a rule whose rates the modeller gives.
//   - [Scale] multiplies a rate by a symmetry factor, and [CountDisjoint] counts a
//     disconnected pattern by connected ones.
package rules
