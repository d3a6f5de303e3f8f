// Package query answers questions about a catalogue in Neo4j: its models and versions,
// their rules and mature extensions, where those came from, and how two versions differ.
//
// Each answer comes from a Cypher statement in the folder cypher, run in a read-only
// transaction. Nothing is refined again. An answer is about one version: it uses that
// version's names, notation and way of counting, and holds nothing of any other.
//
// A list is passed item by item to a function, as the server sends it. The method
// returns the length of the whole list, whatever the [Page].
package query
