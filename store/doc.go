// Package store writes a catalogue to Neo4j: it ingests versions of models, reusing and
// resuming stored refinements, removes them, and dumps and restores the whole.
//
// Writers take turns, across processes and machines, and readers never wait. A version
// is visible whole or not at all, however its writer ends.
package store
