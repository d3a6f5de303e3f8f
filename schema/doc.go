// Package schema says what a catalogue stores in Neo4j: its labels, relationships and
// properties, the keys that find its nodes, and the steps from one format to the next.
// It runs nothing. Package store writes the graph, and package query reads it.
package schema
