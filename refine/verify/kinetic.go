package verify

// This file deals with the energy model's kinetic rules: those with rates of their own,
// which need not keep detailed balance. The checks leave them out, and the report says
// which of them change the energy.

import (
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/schema/model"
)

// withoutKinetic removes from list one copy of each of the energy model's kinetic
// rules: the same rewrite at the same rate. A rate that is also written alike goes
// first, as a refined rule may have the same value by chance.
func (c *checker) withoutKinetic(list []*direction, v *valuation) []*direction {
	if len(c.kinetic.list) == 0 {
		return list
	}
	byForm := map[string][]*direction{}
	for _, d := range list {
		form := d.compiled.Form()
		byForm[form] = append(byForm[form], d)
	}
	empty := c.space.NewMixture()
	sameValue := func(kinetic, plain *model.Expr) bool {
		want, have := v.model.log(kinetic, empty), v.plain.log(plain, empty)
		return c.agree(want, have) || math.IsNaN(want) && math.IsNaN(have)
	}
	paired := map[*direction]bool{} // the kinetic rules that have a copy, and those copies
	for _, sameRate := range []func(kinetic, plain *model.Expr) bool{sameExpr, sameValue} {
		for _, k := range c.kinetic.list {
			for _, d := range byForm[k.compiled.Form()] {
				if !paired[k] && !paired[d] && sameRate(k.rate, d.rate) {
					paired[k], paired[d] = true, true
				}
			}
		}
	}
	return slices.DeleteFunc(list, func(d *direction) bool { return paired[d] })
}

// sameExpr compares two expressions, but for the patterns that they count.
func sameExpr(a, b *model.Expr) bool {
	sameName := a.Op == model.Number || a.Name == b.Name
	return a.Op == b.Op && a.Value == b.Value && sameName && slices.EqualFunc(a.Args, b.Args, sameExpr)
}

// changesEnergy reports whether t changes the energy at the costs as written.
func (t *transition) changesEnergy() bool { return math.Abs(t.energyChange[asWritten]) > 1e-9 }

// noteKinetic keeps x for each kinetic rule that makes t, if it is the smallest
// mixture so far in which that rule changes the energy.
func (t *transition) noteKinetic(x *mixture.Mixture) {
	for _, k := range t.kinetic {
		if t.changesEnergy() && (k.drivenIn == nil || smaller(x, k.drivenIn)) {
			k.drivenIn = x
		}
	}
}

// kineticRule reports what a kinetic rule was seen to do to the energy.
func (c *checker) kineticRule(k *direction) KineticRule {
	report := KineticRule{Direction: k.Direction, Fired: k.fired}
	if k.drivenIn != nil {
		smallest := c.shrink(k.drivenIn, func(x *mixture.Mixture) bool { return c.firstEnergyChange(k, x) != 0 })
		report.Mixture = smallest.Located()
		report.EnergyChange = Float(c.firstEnergyChange(k, smallest))
	}
	return report
}

// firstEnergyChange returns the change in energy of the first firing of d in x that has one, or 0.
func (c *checker) firstEnergyChange(d *direction, x *mixture.Mixture) (change float64) {
	before := c.energy.countPatterns(x)
	d.compiled.Fire(x, func(f mixture.Firing) {
		if t := c.newTransition(before, f.Result); t.changesEnergy() && change == 0 {
			change = t.energyChange[asWritten]
		}
	})
	return change
}
