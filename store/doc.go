// Package store writes a catalogue of models to Neo4j. Package query reads it, and package
// schema names its nodes and edges.
//
// To store a model, read it with [NewDraft], which needs no database, and pass the draft to
// [Catalogue.Ingest]. [Catalogue.Remove] removes versions. [Catalogue.Dump] and
// [Catalogue.Restore] move a whole catalogue as JSON lines. The server must be Neo4j 5.26
// or later; package store/local can start one.
//
// # Why a refinement is reused
//
// A refinement is the set of mature extensions and rules that one generator grows into. It
// is stored under a key that hashes all that it depends on: the generator, the energy
// patterns that anchor on it, the part of the contact graph that they can ask about, and
// the growth policy. Names, costs and rates are not in the key; they are on the edges from
// a version. So Ingest can tell from the key, before growing anything, that a refinement is
//
//   - [Reused]: some version of some model has stored that key;
//   - [Resumed]: a stored one differs only in having fewer patterns, so growth starts from
//     its mature extensions;
//   - [Computed]: neither, so growth starts from the generator.
//
// The outcome never changes the rules. reuse.go decides it, and reuse_reason.go words the
// reason that the [Report] gives.
//
// # How writers take turns
//
// One writer at a time holds a lease on the catalogue, across processes and machines. The
// lease is a lock inside Neo4j, which the server frees when the writer's connection ends. A
// fencing token stops a writer that has lost the lock without knowing. Readers never wait.
// lease.go has the protocol, and retry.go starts a write again after a transient failure.
//
// # Why a version is whole or absent
//
// A large write is committed in several transactions, called stages, so that the server's
// memory does not bound a model. Only the last stage adds the Version node, and every read
// starts from a version. What a failed writer has committed is thus garbage that no reader
// sees, and the next writer collects it (garbage.go).
//
// # Kinetic rules and observables
//
// They are shared nodes too. Package influence finds what each rule does to each pattern,
// write.go stores that, and migrate.go adds it to a catalogue of format 1.
//
// The statements are in the folder cypher, one to a file.
package store
