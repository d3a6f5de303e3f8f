package view

// This file turns patterns, rules and extensions into the agents, sites and bonds of a picture,
// and gives each its role.

import (
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Sides are the two sides of a rule, which have the same agents in the same order.
type Sides struct {
	Left, Right *sitegraph.Graph
	// Locations has those of the agents on each side, or nil. Those of a generator are drawn in its extensions too.
	Locations [2][]Location
}

// SidesOf returns those of a rule as it is written.
func SidesOf(rule *model.Rule) Sides {
	locations := [2][]Location{Locations(rule.Left), Locations(rule.Right)}
	return Sides{Left: rule.Left.Graph, Right: rule.Right.Graph, Locations: locations}
}

// GeneratorSides returns the two sides of a generator, as its extensions have them.
func GeneratorSides(use refine.Use) Sides {
	sides := SidesOf(use.Rule)
	sides.Left, sides.Right = use.Sides(use.Refinement.Generator.Left)
	return sides
}

// DrawPattern draws a site graph, with the locations of its agents if it is given any.
func DrawPattern(g *sitegraph.Graph, locations ...Location) (*Picture, error) {
	allPlain := func(int, sitegraph.SiteType) siteView { return siteView{} }
	p := fromGraphs([]*sitegraph.Graph{g}, allPlain)
	p.locate([2][]Location{locations})
	return p.finish()
}

// DrawRule draws a rule, and marks what it changes. The rule must extend generator, with the
// generator's agents first. All that it says beyond generator is drawn as context. For a
// rule that refines no other, pass the rule itself as generator.
func DrawRule(rule, generator Sides, reversible bool) (*Picture, error) {
	return fromRule(rule, generator, reversible).finish()
}

// DrawNumberedRule is [DrawRule], with "1st" and "2nd" on agents of one type, for a caption to refer to.
func DrawNumberedRule(rule, generator Sides, reversible bool) (*Picture, error) {
	p := fromRule(rule, generator, reversible)
	p.numberAgents(rule.Left)
	return p.finish()
}

// numberAgents writes on each agent of g its place among those of its type, if there are several.
func (p *Picture) numberAgents(g *sitegraph.Graph) {
	for i, ordinal := range Ordinals(g) {
		if ordinal != "" {
			a := p.agents[i]
			name := slices.IndexFunc(a.labels, func(l label) bool { return l.kind == nameLabel })
			a.labels = slices.Insert(a.labels, name, label{kind: ordinalLabel, texts: [2]string{ordinal, ordinal}})
		}
	}
}

func fromRule(rule, generator Sides, reversible bool) *Picture {
	roles := func(a int, s sitegraph.SiteType) siteView {
		view := contextRoles(generator, rule.Left, a, s)
		link, state := graphs.ActionOf(rule.Left, rule.Right).Changes(a, s)
		if link {
			view.markLink(changed)
		}
		if state {
			view.markState(changed)
		}
		return view
	}
	p := fromGraphs([]*sitegraph.Graph{rule.Left, rule.Right}, roles)
	p.reversible = reversible
	p.locate(generator.Locations)
	for i, a := range p.agents {
		switch {
		case i >= generator.Left.Len():
			a.roles = [2]role{context, context}
		case rule.Left.Absent(i):
			a.roles[1] = changed
		case rule.Right.Absent(i):
			a.roles[0] = changed
		}
	}
	return p
}

// DrawExtension draws the left side of an extension of generator, numbered as [DrawNumberedRule] does.
// If parent is not nil, it marks what the extension reveals beyond that.
func DrawExtension(left *sitegraph.Graph, generator Sides, parent *sitegraph.Graph) (*Picture, error) {
	// Beyond the generator's agents, the parent may number its agents differently.
	var toParent sitegraph.Alignment
	if parent != nil {
		toParent.Start(left, parent)
		for a := range generator.Left.Len() {
			toParent.Join(a, a)
		}
		toParent.Run() // an extension never contradicts its parent
	}
	roles := func(a int, s sitegraph.SiteType) siteView {
		view := contextRoles(generator, left, a, s)
		if parent == nil {
			return view
		}
		var before sitegraph.Site
		if b, found := toParent.Image(a); found {
			before = *parent.At(b, s)
		}
		view.markRevealed(before, *left.At(a, s))
		return view
	}
	// The right side is laid out and not shown, so that agents keep their places from step to step.
	right := left.Clone().Apply(generator.Left, generator.Right)
	p := fromGraphs([]*sitegraph.Graph{left, right}, roles)
	p.sides = 1
	p.locate([2][]Location{generator.Locations[0]})
	for _, a := range p.agents[generator.Left.Len():] {
		a.roles[0] = context
	}
	p.numberAgents(left)
	return p.finish()
}

// contextRoles returns the roles of site s of agent a in left, an extension of generator:
// plain as far as the generator says the same, and context beyond.
func contextRoles(generator Sides, left *sitegraph.Graph, a int, s sitegraph.SiteType) siteView {
	view := siteView{role: context, linkRole: context, stateRole: context}
	if a >= generator.Left.Len() {
		return view
	}
	own := generator.Left.At(a, s)
	if *own != (sitegraph.Site{}) {
		view.role = plain
	}
	if own.Link == left.At(a, s).Link {
		view.linkRole = plain
	}
	if own.State != 0 {
		view.stateRole = plain
	}
	return view
}

// markLink gives a role to the link, and to the site as a whole.
func (v *siteView) markLink(r role) {
	v.role = r
	v.linkRole = r
}

// markRevealed marks what a site says after a step and did not say before.
func (v *siteView) markRevealed(before, after sitegraph.Site) {
	if before.Link != after.Link {
		v.markLink(revealed)
	}
	if before.State != after.State {
		v.markState(revealed)
	}
}

// markState gives a role to the state, and to the site as a whole.
func (v *siteView) markState(r role) {
	v.role = r
	v.stateRole = r
}

// fromGraphs returns a picture, not yet laid out, of one graph or of the two sides of a
// rule. It has each site that some side tests, with the roles that roles gives it.
func fromGraphs(sides []*sitegraph.Graph, roles func(a int, s sitegraph.SiteType) siteView) *Picture {
	type end struct {
		agent int
		site  sitegraph.SiteType
	}
	contact := sides[0].Contact()
	p := &Picture{sides: len(sides), colours: agentColours(contact)}
	drawn := map[end]*site{}
	bonds := map[[2]*site]*bond{}
	for a := range sides[0].Len() {
		disc := p.addAgent(contact.AgentName(sides[0].Type(a)))
		for side, g := range sides {
			if g.Absent(a) {
				disc.roles[side] = absent
			}
		}
		for s := range contact.Sites(sides[0].Type(a)) {
			tests := func(g *sitegraph.Graph) bool { return *g.At(a, s) != sitegraph.Site{} }
			if !slices.ContainsFunc(sides, tests) {
				continue
			}
			here := disc.addSite(contact.SiteName(s), s)
			drawn[end{agent: a, site: s}] = here
			for side, g := range sides {
				tested := *g.At(a, s)
				here.views[side] = roles(a, s).withContent(contact, s, tested)
				// A bond is added at the second of its ends, and once for both sides.
				there := drawn[end{agent: int(tested.Peer), site: tested.To}]
				if tested.Link != sitegraph.Bond || there == nil {
					continue
				}
				pair := [2]*site{there, here}
				if bonds[pair] == nil {
					bonds[pair] = p.addBond(there, here, here.views[side].linkRole)
				}
				bonds[pair].shown[side] = true
			}
		}
	}
	return p
}

// withContent returns v with the link and the state of tested, a site of type s.
func (v siteView) withContent(contact *sitegraph.ContactGraph, s sitegraph.SiteType, tested sitegraph.Site) siteView {
	v.link = tested.Link
	if tested.State != 0 {
		v.state = shortenName(contact.StateName(s, tested.State))
	}
	if tested.Link == sitegraph.BindingType {
		v.partnerAgent = contact.AgentName(contact.Owner(tested.To))
		v.partner = shortenName(contact.SiteName(tested.To) + "." + v.partnerAgent)
	}
	return v
}

// DrawSteps draws the left sides of the extensions on one path from generator, and marks what
// each reveals. All must have the agents of the last, in its order, with those that are not
// yet revealed absent. All share the layout of the last, so each agent has one place and one number.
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
