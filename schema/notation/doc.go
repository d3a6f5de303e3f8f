// Package notation reads and writes models in whichever of Kappa and BNGL they are in.
package notation
