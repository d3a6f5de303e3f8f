// Package simulate runs plain models in the user's own simulator, KaSim or
// BioNetGen, and writes their time courses as a table and a plot.
package simulate
