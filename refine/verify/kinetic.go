// This file deals with the energy model's kinetic rules: those with rates of their own,
// which need not keep detailed balance. The checks leave them out, and the report says
// which of them change the energy.

package verify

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
	isCopy := map[*direction]bool{}
	// markCopies marks a copy of each kinetic rule, and returns those that have none.
	markCopies := func(kinetic []*direction, sameRate func(kinetic, plain *model.Expr) bool) []*direction {
		var unmatched []*direction
		for _, k := range kinetic {
			candidates := byForm[k.compiled.Form()]
			i := slices.IndexFunc(candidates, func(d *direction) bool { return !isCopy[d] && sameRate(k.rate, d.rate) })
			if i < 0 {
				unmatched = append(unmatched, k)
			} else {
				isCopy[candidates[i]] = true
			}
		}
		return unmatched
	}
	unmatched := markCopies(c.kinetic.list, sameExpr)
	empty := c.space.NewMixture()
	markCopies(unmatched, func(kinetic, plain *model.Expr) bool {
		want, have := v.model.log(kinetic, empty), v.plain.log(plain, empty)
		return c.agree(want, have) || math.IsNaN(want) && math.IsNaN(have)
	})
	return slices.DeleteFunc(list, func(d *direction) bool { return isCopy[d] })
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
