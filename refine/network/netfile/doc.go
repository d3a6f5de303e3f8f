// Package netfile writes a reaction network in the formats that solvers read.
package netfile
