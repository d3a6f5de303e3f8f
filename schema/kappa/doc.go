// Package kappa reads energy Kappa, in versions 3 and 4, and writes Kappa 4.
//
// Energy Kappa adds %energy, %kinetics and Arrhenius rates to Kappa. A model
// without them is written as plain Kappa, spelt so that KaSim computes the same
// value for each expression as [model.Env.Eval] does.
package kappa
