package ssa

import "github.com/catalog/catalog/refine/kinetics"

// NewGroupedPlan is NewPlan, with the method of a large network whatever the size.
func NewGroupedPlan(system *kinetics.System) *Plan { return newPlan(system, true) }

// Exponentials returns the source of a run's waiting times.
func Exponentials(seed uint64) func() float64 {
	var r random
	r.seed(seed)
	return r.exponential
}
