// Package generators lists the canonical generators of a contact graph: the
// smallest reversible rules that together lead from any mixture to any other with
// the same agents.
package generators
