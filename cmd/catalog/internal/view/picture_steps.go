package view

// This file draws the steps of a lineage in one layout: that of the last step, from which
// each earlier one leaves out what it has not yet revealed.

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// DrawSteps draws the left sides of the extensions on one path from generator, and marks what
// each reveals. All must have the agents of the last, in its order, with those that are not
// yet revealed absent. Each agent has one place and one number in all the pictures.
func DrawSteps(steps []*sitegraph.Graph, generator Sides) ([]*Picture, error) {
	whole, err := DrawExtension(steps[len(steps)-1], generator, nil)
	if err != nil {
		return nil, err
	}
	pictures := make([]*Picture, len(steps))
	for i, step := range steps {
		pictures[i] = whole.atStep(step, steps[max(i-1, 0)], generator)
	}
	return pictures, nil
}

// atStep returns what a step has of p, with what it adds to its parent marked.
func (p *Picture) atStep(step, parent *sitegraph.Graph, generator Sides) *Picture {
	partial := &Picture{colours: p.colours, sides: 1, size: p.size}
	views := map[*site]siteView{}
	for i, whole := range p.agents {
		if i >= generator.Left.Len() && step.Absent(i) {
			continue
		}
		a := *whole
		a.sites = nil
		for _, s := range whole.sites {
			tested := *step.At(i, s.siteType)
			if tested == (sitegraph.Site{}) {
				continue
			}
			view := contextRoles(generator, step, i, s.siteType)
			view.markRevealed(*parent.At(i, s.siteType), tested)
			views[s] = view.withContent(step.Contact(), s.siteType, tested)
			shown := *s
			shown.views[0] = views[s]
			a.sites = append(a.sites, &shown)
		}
		partial.agents = append(partial.agents, &a)
	}
	for _, whole := range p.bonds {
		if view := views[whole.from]; whole.shown[0] && view.link == sitegraph.Bond {
			b := *whole
			b.role = view.linkRole
			partial.bonds = append(partial.bonds, &b)
		}
	}
	partial.placePartnerLabels()
	return partial
}

// placePartnerLabels gives a label to each binding type that the last step has made a bond.
// The layout kept no room for it, so where it does not fit, the site is only shown as bound.
func (p *Picture) placePartnerLabels() {
	var taken []capsule
	for _, a := range p.agents {
		taken = append(taken, disc(a.centre, a.radius))
		for _, s := range a.sites {
			for _, shape := range s.shapes {
				taken = append(taken, shape.moved(a.centre))
			}
		}
	}
	for _, a := range p.agents {
		for _, s := range a.sites {
			if s.views[0].link != sitegraph.BindingType || s.partnerLabels[0].r > 0 {
				continue
			}
			s.partnerLabels[0] = s.partnerLabel(s.views[0].partner)
			label := s.partnerLabels[0].moved(a.centre)
			if p.holds(label) && !slices.ContainsFunc(taken, func(shape capsule) bool { return shape.gap(label) < 2 }) {
				taken = append(taken, label)
			} else {
				s.views[0].link = sitegraph.Bound
			}
		}
	}
}

// holds reports whether a shape lies within the picture and its margins.
func (p *Picture) holds(shape capsule) bool {
	bounds := emptyBox()
	bounds.cover(shape)
	return min(bounds.low.x, bounds.low.y) > -margin && bounds.high.x < p.size.x+margin && bounds.high.y < p.size.y+margin
}
