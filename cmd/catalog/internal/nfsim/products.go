package nfsim

// BioNetGen fires a rule only if what is left falls into the complexes that its products
// list. NFsim never checks that, so this file asks whether the check can ever fail. It also
// deals with the two changes on which NFsim stops: a deletion, and the exchange of a bond.

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

const (
	ringFault   = "opens a ring under a rule whose + says that the products part, and this model may form such a ring"
	splitFault  = "splits a complex under a rule whose . says that the product stays whole"
	orphanFault = "cannot delete a molecule only if that leaves no further fragment, " +
		"as a rule without " + model.DeleteMolecules + " asks"
)

func (p *preparation) checkProducts(d *direction) {
	for _, reactant := range d.Left.Complexes {
		if d.deletesWhole(reactant) || !d.cuts(reactant) {
			continue
		}
		fault := p.possibleFault(d, reactant)
		if fault == "" {
			continue
		}
		if all, known := p.complexes.species(); known {
			fault = d.actualFault(reactant, all)
		}
		if fault == orphanFault {
			p.refuse(d.Pos, fault, "Add "+model.DeleteMolecules+" if the fragments are to stay. Or use --method ode or ssa.")
		} else if fault != "" {
			p.refuseSilent(d.Pos, fault)
		}
	}
}

// cuts reports whether the rule breaks a bond of a reactant, or deletes one of its agents.
func (d *direction) cuts(reactant model.Complex) bool {
	for _, a := range reactant.Agents {
		if d.Right.Absent(a) {
			return true
		}
		for s := range d.Left.Sites(a) {
			if d.breaks(a, s) {
				return true
			}
		}
	}
	return false
}

func (d *direction) breaks(a int, s sitegraph.SiteType) bool {
	before := d.Left.At(a, s)
	return before.Link >= sitegraph.Bound && !before.SameLink(*d.Right.At(a, s))
}

// possibleFault returns a fault that the contact graph cannot rule out for a reactant, or "".
func (p *preparation) possibleFault(d *direction, reactant model.Complex) string {
	if len(d.Right.Components()) > len(d.Right.Complexes) {
		return splitFault
	}
	for _, a := range reactant.Agents {
		for s := range d.Left.Contact().Sites(d.Left.Type(a)) {
			if d.Right.Absent(a) && !d.has(model.DeleteMolecules) && isLinkOpen(d.Left.Graph, a, s) {
				return orphanFault
			}
		}
	}
	contact := p.complexes.contact()
	if !contact.RingsPossible() {
		return ""
	}
	for i, first := range d.Right.Complexes {
		for _, second := range d.Right.Complexes[:i] {
			if contact.CanShareComplex(d.Left.Graph, shared(first, reactant), shared(second, reactant)) {
				return ringFault
			}
		}
	}
	return ""
}

// shared returns the agents that two complexes have in common.
func shared(c, other model.Complex) []int {
	return slices.DeleteFunc(slices.Clone(c.Agents), func(a int) bool { return !slices.Contains(other.Agents, a) })
}

// actualFault returns the fault of some match of a reactant in the species, or "".
func (d *direction) actualFault(reactant model.Complex, all []*sitegraph.Graph) string {
	g := d.Left.Select(reactant.Agents)
	for _, species := range all {
		for _, m := range matches(g, species) {
			if fault := d.faultAt(reactant, species, m); fault != "" {
				return fault
			}
		}
	}
	return ""
}

// faultAt compares the products with the pieces that the rule leaves of a species.
func (d *direction) faultAt(reactant model.Complex, species *sitegraph.Graph, m match) string {
	// The elements are the rule's agents, and then those of the species.
	n := d.Left.Len()
	pieces := newPieces(n + species.Len())
	for _, part := range d.Right.Components() {
		for _, a := range part {
			pieces.join(a, part[0])
		}
	}
	deleted := map[int]bool{}
	for i, a := range reactant.Agents {
		pieces.join(a, n+m.agents[i])
		deleted[m.agents[i]] = d.Right.Absent(a)
	}
	broken := map[port]bool{}
	for from, to := range m.ports {
		broken[to] = d.breaks(reactant.Agents[from.agent], from.site)
	}
	for b := range species.Len() {
		for s, site := range species.Sites(b) {
			end := peerOf(site)
			cut := deleted[b] || deleted[end.agent] || broken[port{agent: b, site: s}] || broken[end]
			if site.Link == sitegraph.Bond && !cut {
				pieces.join(n+b, n+end.agent)
			}
		}
	}
	isProduct := map[int]bool{} // by piece
	for _, product := range d.Right.Complexes {
		piece := pieces[product.Agents[0]]
		if isProduct[piece] {
			return ringFault
		}
		isProduct[piece] = true
		if slices.ContainsFunc(product.Agents, func(a int) bool { return pieces[a] != piece }) {
			return splitFault
		}
	}
	for b := range species.Len() {
		if !deleted[b] && !isProduct[pieces[n+b]] && !d.has(model.DeleteMolecules) {
			return orphanFault
		}
	}
	return ""
}

// pieces labels each element with the connected piece that it is in.
type pieces []int

func newPieces(n int) pieces {
	labels := make(pieces, n)
	for i := range labels {
		labels[i] = i
	}
	return labels
}

func (labels pieces) join(a, b int) {
	from, to := labels[a], labels[b]
	for i, label := range labels {
		if label == from {
			labels[i] = to
		}
	}
}

// markDeletion adds DeleteMolecules to a rule that deletes part of a reactant, as NFsim demands.
// By now that is known to leave no further fragment, so the keyword changes nothing.
func (p *preparation) markDeletion(d *direction) *direction {
	deletesPart := func(c model.Complex) bool { return slices.ContainsFunc(c.Agents, d.Right.Absent) && !d.deletesAll(c) }
	if d.has(model.DeleteMolecules) || !slices.ContainsFunc(d.Left.Complexes, deletesPart) {
		return d
	}
	for _, reactant := range d.Left.Complexes {
		if d.deletesAll(reactant) && !isSpecies(d.Left.Select(reactant.Agents)) {
			p.refuse(d.Pos, "cannot delete a whole complex and part of another in one rule", useNetwork)
		}
	}
	d = d.clone()
	d.Modifiers = append(d.Modifiers, model.DeleteMolecules)
	d.changed = true
	return d
}

// orderExchange orders the reactants so that a site loses its bond before it gets another.
func (p *preparation) orderExchange(d *direction) *direction {
	if d.freesBeforeBinding() {
		return d
	}
	d = d.clone()
	slices.Reverse(d.Left.Complexes)
	d.changed = true
	if !d.freesBeforeBinding() {
		p.refuse(d.Pos, "cannot run this exchange of bonds: it would bind a site before it frees it", useNetwork)
	}
	return d
}

// freesBeforeBinding follows NFsim, which changes one reactant after another, makes a bond with
// the first reactant that it joins, and deletes molecules last.
func (d *direction) freesBeforeBinding() bool {
	reactantOf := func(a int) int {
		i := slices.IndexFunc(d.Left.Complexes, func(c model.Complex) bool { return slices.Contains(c.Agents, a) })
		if i < 0 {
			return len(d.Left.Complexes)
		}
		return i
	}
	for a := range d.Right.Len() {
		for s, after := range d.Right.Sites(a) {
			if after.Link != sitegraph.Bond || !d.breaks(a, s) {
				continue
			}
			if reactantOf(int(after.Peer)) < reactantOf(a) || d.Right.Absent(int(d.Left.At(a, s).Peer)) {
				return false
			}
		}
	}
	return true
}
