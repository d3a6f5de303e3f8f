package mixture

import (
	"math/rand/v2"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Rule is one direction of a rule. Its Pattern is its left side.
type Rule struct {
	*Pattern
	notation model.Notation
	// In BNGL, the members of each reactant and of each product.
	complexes [2][][]int
	whole     []bool // of each reactant: it is deleted with all that is bound to it
	symmetry  float64
}

// NewRule returns the rule from left to right for mixtures of a contact graph,
// which need only share its names. The error is a *NameError.
func NewRule(contact *sitegraph.ContactGraph, notation model.Notation, rule *model.Rule) (*Rule, error) {
	h, err := newShape(contact, rule.Left.Graph, rule.Right.Graph)
	if err != nil {
		return nil, err
	}
	r := &Rule{Pattern: newPattern(h), notation: notation}
	if notation != model.BNGL {
		return r, nil
	}
	for side, written := range [2]model.Pattern{rule.Left, rule.Right} {
		for _, complex := range written.Complexes {
			r.complexes[side] = append(r.complexes[side], complex.Agents)
		}
		if written.Complexes == nil {
			r.complexes[side] = written.Components()
		}
	}
	for _, reactant := range r.complexes[0] {
		kept := slices.ContainsFunc(reactant, func(a int) bool { return !h.members[a].absent[1] })
		r.whole = append(r.whole, !kept && !slices.Contains(rule.Modifiers, "DeleteMolecules"))
	}
	return r, nil
}

// Open reports whether r makes or deletes agents.
func (r *Rule) Open() bool {
	return slices.ContainsFunc(r.members, func(m member) bool { return m.absent[0] || m.absent[1] })
}

// Fire calls fired with the result of each firing of r in x: in Kappa for each
// embedding, and in BNGL for each place of the reaction centre. Unary is true if
// the left side has two components and they lie in one complex.
func (r *Rule) Fire(x *Mixture, fired func(y *Mixture, unary bool)) {
	var places []string
	r.match(x, r.choices, func() {
		if r.notation != model.BNGL {
			y, _ := r.rewrite(x)
			fired(y, len(r.roots) == 2 && x.complex(r.agentOf[r.roots[0]]) == x.complex(r.agentOf[r.roots[1]]))
			return
		}
		if !x.parted(r.complexes[0], r.agentOf) {
			return
		}
		place := r.place(x)
		if slices.Contains(places, place) {
			return
		}
		if y, agentOf := r.rewrite(x); y.parted(r.complexes[1], agentOf) {
			places = append(places, place)
			fired(y, false)
		}
	})
}

// FireOnce returns the result of a random firing of r in x, without gaps, or nil.
// The firings need not have equal chances.
func (r *Rule) FireOnce(x *Mixture, random *rand.Rand) *Mixture {
	var results []*Mixture
	r.random = random
	r.Fire(x, func(y *Mixture, _ bool) { results, r.done = append(results, y), true })
	if r.random, r.done = nil, false; results == nil {
		return nil
	}
	return results[random.IntN(len(results))].Compact()
}

// parted reports whether each part lies in one complex, and no two in the same.
func (x *Mixture) parted(parts [][]int, agentOf []int) bool {
	for i, part := range parts {
		home := x.complex(agentOf[part[0]])
		if slices.ContainsFunc(part, func(a int) bool { return x.complex(agentOf[a]) != home }) ||
			slices.ContainsFunc(parts[:i], func(other []int) bool { return x.complex(agentOf[other[0]]) == home }) {
			return false
		}
	}
	return true
}

// place says where the match puts the reactants and the reaction centre.
func (r *Rule) place(x *Mixture) string {
	place := make([]uint64, 0, 16)
	for k, reactant := range r.complexes[0] {
		place = append(place, uint64(x.complex(r.agentOf[reactant[0]])))
		for _, a := range reactant {
			if r.members[a].absent[1] && !r.whole[k] {
				place = append(place, uint64(r.agentOf[a]))
			}
		}
	}
	for i := range r.ports {
		if r.central(i) {
			place = append(place, uint64(r.siteOf[i]))
		}
	}
	return spell(place)
}

// central reports whether the rule changes a port of an agent that it keeps,
// other than by deleting the agent behind it.
func (h *shape) central(i int) bool {
	p := &h.ports[i]
	before, after := p.tests[0], p.tests[1]
	if m := h.members[p.member]; m.absent[0] || m.absent[1] {
		return false
	}
	dropped := before.link == sitegraph.Bond && after.link == sitegraph.Free && h.members[h.ports[before.peer].member].absent[1]
	return before.state != after.state || p.relinked() && !dropped
}

// rewrite applies r at the match. It also returns the agent of each member.
func (r *Rule) rewrite(x *Mixture) (*Mixture, []int) {
	y, agentOf := x.clone(), slices.Clone(r.agentOf)
	for k, whole := range r.whole {
		if whole {
			y.deleteComplex(agentOf[r.complexes[0][k][0]])
		}
	}
	for a, m := range r.members {
		if m.absent[0] {
			agentOf[a] = y.create(m.typ)
		} else if m.absent[1] {
			y.delete(agentOf[a])
		}
	}
	siteOf := func(i int) int32 {
		if p := &r.ports[i]; r.members[p.member].absent[0] {
			return y.at(agentOf[p.member], p.site)
		}
		return r.siteOf[i]
	}
	for i := range r.ports {
		p := &r.ports[i]
		after := p.tests[1]
		if after.state != 0 {
			y.sites[siteOf(i)].state = after.state
		}
		if p.relinked() && after.link == sitegraph.Free {
			y.unbind(siteOf(i))
		} else if p.relinked() && after.link == sitegraph.Bond {
			y.bind(siteOf(i), siteOf(after.peer))
		}
	}
	return y, agentOf
}
