// Package glue lists the minimal gluings of two patterns with their overlaps, and
// tells which are relevant to a generator.
package glue
