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
	byForm, copies := map[string][]*direction{}, map[*direction]bool{}
	for _, d := range list {
		form := d.engine.Form()
		byForm[form] = append(byForm[form], d)
	}
	nothing := mixture.New(c.model.Contact)
	sameValue := func(k, d *direction) bool {
		theirs, unknown := v.model.log(k.rate, nothing)
		ours, err := v.plain.log(d.rate, nothing)
		if unknown != nil || err != nil {
			return unknown != nil && err != nil
		}
		return c.agree(theirs, ours) || math.IsNaN(theirs) && math.IsNaN(ours)
	}
	sameText := func(k, d *direction) bool { return sameExpr(k.rate, d.rate) }
	waiting := slices.Clone(c.kinetic.list)
	for _, same := range []func(k, d *direction) bool{sameText, sameValue} {
		waiting = slices.DeleteFunc(waiting, func(k *direction) bool {
			for _, d := range byForm[k.engine.Form()] {
				if !copies[d] && same(k, d) {
					copies[d] = true
					return true
				}
			}
			return false
		})
	}
	return slices.DeleteFunc(list, func(d *direction) bool { return copies[d] })
}

// sameExpr compares two expressions, but for the patterns that they count.
func sameExpr(a, b *model.Expr) bool {
	return a.Op == b.Op && a.Value == b.Value && (a.Op == model.Number || a.Name == b.Name) && slices.EqualFunc(a.Args, b.Args, sameExpr)
}

// drives reports whether a transition changes the energy at the costs as written.
func (t *transition) drives() bool { return math.Abs(t.energy[0]) > 1e-9 }

func (c *checker) noteKinetic(x *mixture.Mixture, t *transition) {
	for _, k := range t.kinetic {
		if t.drives() && (c.drivers[k] == nil || smaller(x, c.drivers[k])) {
			c.drivers[k] = x
		}
	}
}

func (c *checker) kineticRules() []KineticRule {
	var list []KineticRule
	for _, k := range c.kinetic.list {
		entry := KineticRule{Direction: k.Direction, Fired: k.fired}
		driven := func(x *mixture.Mixture) (found bool) {
			before := c.energy.measure(x)
			k.engine.Fire(x, func(y *mixture.Mixture, _ bool) {
				t := &transition{result: y}
				if c.weigh(before, t); t.drives() && !found {
					found, entry.EnergyChange = true, t.energy[0]
				}
			})
			return found
		}
		if x := c.drivers[k]; x != nil && driven(x) {
			entry.Mixture = c.shrink(x, driven).Graph()
		}
		list = append(list, entry)
	}
	return list
}
