// Package sitegraph holds contact graphs, the site graphs typed by them, and the embeddings
// between those. It follows section 2 of Danos, Harmer and Honorato-Zimmer, "Thermodynamic
// graph-rewriting", LMCS 11(2:13), 2015, which comments here call the paper.
//
// A [ContactGraph] declares the types of agent, their sites and states, and which sites can
// bind. A [Graph] is a list of agents, with a [Site] for what is known of each of their sites.
// The same type serves for a mixture, which says everything, for a pattern, which says only
// what it tests, and for each side of a rule.
//
//   - [Embeddings] and [Count] match a pattern in a graph.
//   - An [Alignment] walks two graphs side by side.
//   - [Gluings] lists the ways in which two patterns can overlap.
//   - [CanonicalForm] tells whether graphs or rules are isomorphic, and [Hash] makes a [Key] of it.
//   - [Graph.Apply] rewrites a graph by a rule.
//   - [Graph.LinkCases], [Graph.StateCases], [Graph.PeerCases] and [Graph.Reveal] split a
//     pattern into exclusive cases that say more.
//   - [Graph.String] and [Parse] give the text in which graphs are stored. [Vocabulary]
//     declares the names in such texts, and [Union] and [Retype] bring the graphs of two
//     models into one contact graph.
//
// Site graphs are rigid: an agent has each site at most once, so a connected graph is fixed
// by a walk from any one agent. Matching and canonical forms are walks and never search.
// BNGL's repeated sites are kept rigid too: they are numbered, those of one name are called
// siblings, and [Variants] lists the ways to renumber them.
package sitegraph
