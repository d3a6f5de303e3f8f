// Package canon finds the canonical form and the number of automorphisms of a
// coloured graph. It searches, so unlike a walk it needs no rigidity, and treats
// interchangeable sites like anything else.
package canon
