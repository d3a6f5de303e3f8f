// Package query answers questions about a catalogue in Neo4j, which package store writes.
// It never writes, and refines nothing again.
//
// Make a [Catalogue] with [New], and ask it:
//
//   - what is stored: [Catalogue.Models], [Catalogue.Versions];
//   - what a version holds: [Catalogue.Generators], [Catalogue.Patterns], [Catalogue.Rules],
//     [Catalogue.AllRules], [Catalogue.Observables],
//     [Catalogue.Extensions], [Catalogue.Contact];
//   - which rules change the count of any pattern: [Catalogue.Transitions];
//   - how a generator grew into a rule: [Catalogue.Lineage], [Catalogue.Children];
//   - how versions relate: [Catalogue.Diff], [Catalogue.History], [Catalogue.Shared];
//   - for a version as Go values, to export or analyse: [Catalogue.Source], [Catalogue.Open],
//     [Catalogue.Plan];
//   - anything else that only reads: [Catalogue.Cypher].
//
// # Versions
//
// A [schema.Ref] names a model's version, or its latest. Versions share the nodes of what
// they have in common, but an answer is about one version: it uses that version's names,
// notation and way of counting (embeddings in Kappa, instances in BNGL), and holds nothing
// of any other.
//
// # Lists
//
// Rules, extensions and transitions may be too many to hold in memory. A method that lists them
// passes those of one [Page] to a function, as the server sends them, and returns the length of the
// whole list. Every other list is a slice.
//
// # Statements
//
// Each fixed question is one or more of the statements in the folder cypher, run in one
// read-only transaction. Each starts from an index seek, and none scans the catalogue.
// Numbers, kinetic rules and observables come from the stored text of the versions that those
// statements find, so a catalogue of an older format gives whole answers too.
package query
