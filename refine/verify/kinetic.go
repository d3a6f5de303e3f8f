package verify

import (
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/mixture"
)

// kineticTwins returns a test for whether a rule is one of the energy model's
// kinetic rules: the same rewrite at the same rate. Each of those is matched once.
func (c *checker) kineticTwins(v *valuation) func(*direction) bool {
	waiting := map[string][]*direction{}
	for _, k := range c.kinetic.list {
		form := k.engine.Form()
		waiting[form] = append(waiting[form], k)
	}
	nothing := mixture.New(c.model.Contact)
	return func(d *direction) bool {
		if len(waiting) == 0 {
			return false
		}
		form := d.engine.Form()
		i := slices.IndexFunc(waiting[form], func(k *direction) bool {
			if k.Direction == d.Direction {
				return true
			}
			if k.rate == nil || d.rate == nil {
				return k.rate == d.rate
			}
			theirs, unknown := v.model.log(k.rate, nothing)
			ours, err := v.plain.log(d.rate, nothing)
			if unknown != nil || err != nil {
				return unknown != nil && err != nil
			}
			return c.agree(theirs, ours) || math.IsNaN(theirs) && math.IsNaN(ours)
		})
		if i >= 0 {
			waiting[form] = slices.Delete(waiting[form], i, i+1)
		}
		return i >= 0
	}
}

// drives reports whether a transition changes the energy at the costs as written.
func (t *transition) drives() bool { return math.Abs(t.energy[0]) > 1e-9 }

func (c *checker) noteKinetic(x *mixture.Mixture, t *transition) {
	for _, k := range t.kinetic {
		if k.fired = true; t.drives() && (c.drivers[k] == nil || smaller(x, c.drivers[k])) {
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
