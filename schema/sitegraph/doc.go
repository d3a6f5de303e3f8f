// Package sitegraph holds contact graphs, the site graphs typed by them, and
// the embeddings between those.
//
// Site graphs are rigid: an agent has each site at most once, so a connected
// graph is fixed by a walk from any one agent. Matching and canonical forms are
// walks and never search. BNGL's repeated sites are kept rigid too: they are
// numbered, and [Variants] lists the ways to renumber them.
package sitegraph
