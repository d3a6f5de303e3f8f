// Package draw makes pictures of contact graphs, patterns and rules as SVG, and
// writes contact graphs and lineages as DOT.
//
// An agent is a coloured body with its sites on the rim. The same input always
// gives the same picture. In it no two shapes overlap, and no bond passes through
// a shape, though bonds may cross each other.
package draw
