package nfsim

// NFsim ignores the $ of a fixed species. This file takes such a species out of the rules.
// As a reactant, its amount goes into the rate, and the rule makes what it would have become.
// As a product, it is deleted. A rule that matches other species too is first split in cases.

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

const fixedFault = "ignores the $ that holds a species constant"

// withoutFixed returns rules that together do what d does, and neither use nor make a fixed species.
func (p *preparation) withoutFixed(d *direction) []*direction {
	for _, isProduct := range []bool{false, true} {
		side := d.side(isProduct)
		for i, c := range side.Complexes {
			for _, seed := range p.model.Inits {
				if seed.Fixed && len(matches(side.Select(c.Agents), seed.Mixture.Graph)) > 0 {
					return p.separate(d, isProduct, i, seed)
				}
			}
		}
	}
	for _, seed := range p.model.Inits {
		if seed.Fixed && d.mayRelease(seed.Mixture.Graph) {
			p.refuseFixed(d, seed)
		}
	}
	return []*direction{d}
}

func (d *direction) side(isProduct bool) *model.Pattern {
	if isProduct {
		return &d.Right
	}
	return &d.Left
}

func (p *preparation) refuseFixed(d *direction, seed *model.Init) {
	p.note(seed.Pos, fixedFault)
	p.refuse(d.Pos, fixedFault+", and this rule cannot be rewritten without that of "+seed.Pos.String(), useNetwork)
}

// separate deals with complex i of one side of d, which matches a fixed species.
func (p *preparation) separate(d *direction, isProduct bool, i int, seed *model.Init) []*direction {
	p.note(seed.Pos, fixedFault)
	side := d.side(isProduct)
	c := side.Complexes[i]
	open, isOpen := firstOpenSite(side.Select(c.Agents))
	var cases []*direction
	switch {
	case d.has(model.TotalRate) || usesNative(d.Rate) || isOpen && seed.Mixture.Len() > 1:
		// There is no exact rewriting.
	case isOpen:
		cases = d.split(c.Agents[open.agent], open.site)
	case isProduct:
		cases = d.withoutProduct(i)
	default:
		cases = []*direction{d.withoutReactant(i, seed)}
	}
	if cases == nil {
		p.refuseFixed(d, seed)
	}
	var rules []*direction
	for _, c := range cases {
		c.changed = true
		rules = append(rules, p.withoutFixed(c)...)
	}
	return rules
}

// usesNative reports whether a rate has a local function or a rate law, which look at the reactants.
func usesNative(rate *model.Expr) bool {
	return rate.Op == model.Opaque || slices.ContainsFunc(rate.Args, usesNative)
}

// split returns d for each state of an open site, or with it free and bound. It returns nil if
// the cases would not part the matches, as when another site could stand for this one.
func (d *direction) split(a int, s sitegraph.SiteType) []*direction {
	contact := d.Left.Contact()
	for t := range contact.Siblings(s) {
		if t != s && !d.action().InCentre(a, t) {
			return nil
		}
	}
	for _, reactant := range d.Left.Complexes {
		if slices.Contains(reactant.Agents, a) && len(reactant.Agents) > 1 && d.countsComplexes(reactant) {
			return nil
		}
	}
	site := *d.Left.At(a, s)
	var sites []sitegraph.Site
	switch {
	case site.State == 0 && len(contact.States(s)) > 0:
		for i := range contact.States(s) {
			sites = append(sites, sitegraph.Site{State: sitegraph.State(i + 1)})
		}
	case site.Link == sitegraph.Untested:
		sites = []sitegraph.Site{{Link: sitegraph.Free}, {Link: sitegraph.Bound}}
	}
	var cases []*direction
	for _, more := range sites {
		c := d.clone()
		for _, side := range []model.Pattern{c.Left, c.Right} {
			if met, agree := side.At(a, s).Meet(more); agree && !side.Absent(a) {
				*side.At(a, s) = met
			}
		}
		cases = append(cases, c)
	}
	return cases
}

// withoutReactant moves reactant i, which is a fixed species, into the rate.
func (d *direction) withoutReactant(i int, seed *model.Init) *direction {
	reactant := d.Left.Complexes[i]
	c := d.clone()
	places := model.Num(float64(d.places(reactant, seed.Mixture.Graph)))
	c.Rate = model.Product(model.Product(places, seed.Amount), d.Rate)
	for _, a := range reactant.Agents {
		// The agent will be made, so it must say that even a site which cannot bind is free.
		for s := range c.Right.Contact().Sites(c.Right.Type(a)) {
			if site := c.Right.At(a, s); site.Link == sitegraph.Untested && !c.Right.Absent(a) {
				site.Link = sitegraph.Free
			}
		}
	}
	c.remove(false, i)
	return c
}

// places counts the matches of a reactant in a species that NFsim tells apart.
func (d *direction) places(reactant model.Complex, species *sitegraph.Graph) int {
	g := d.Left.Select(reactant.Agents)
	if d.countsComplexes(reactant) {
		return countHeads(g, species)
	}
	var centres [][]port
	for _, m := range matches(g, species) {
		var centre []port
		for i, a := range reactant.Agents {
			if d.Right.Absent(a) {
				centre = append(centre, port{agent: m.agents[i]})
			}
			for s := range g.Sites(i) {
				if d.action().InCentre(a, s) {
					centre = append(centre, m.ports[port{agent: i, site: s}])
				}
			}
		}
		if !slices.ContainsFunc(centres, func(known []port) bool { return slices.Equal(known, centre) }) {
			centres = append(centres, centre)
		}
	}
	return len(centres)
}

// withoutProduct deletes product i, which is a fixed species. It returns nil if that would
// change how many matches NFsim counts.
func (d *direction) withoutProduct(i int) []*direction {
	agents := d.Right.Complexes[i].Agents
	isMade := !slices.ContainsFunc(agents, func(a int) bool { return !d.Left.Absent(a) })
	if !isMade && (len(agents) > 1 || d.changesRepeatedStates(agents[0])) {
		return nil
	}
	c := d.clone()
	c.remove(true, i)
	for _, reactant := range c.Left.Complexes {
		if len(reactant.Agents) > 1 && c.deletesAll(reactant) && c.Left.Select(reactant.Agents).HasRepeatedSites() {
			return nil
		}
	}
	return []*direction{c}
}

// changesRepeatedStates reports whether the rule changes the state of a repeated site of agent a.
func (d *direction) changesRepeatedStates(a int) bool {
	for s := range d.Left.Sites(a) {
		if _, state := d.action().Changes(a, s); state && d.Left.Contact().Repeated(s) {
			return true
		}
	}
	return false
}

// remove takes complex i out of one side. An agent that is then on neither side leaves the rule.
func (d *direction) remove(isProduct bool, i int) {
	side, other := d.side(isProduct), d.side(!isProduct)
	gone := side.Complexes[i].Agents
	side.Complexes = slices.Delete(side.Complexes, i, i+1)
	var kept []int
	for a := range side.Len() {
		if !slices.Contains(gone, a) || !other.Absent(a) {
			kept = append(kept, a)
		}
	}
	*side = renumbered(*side, kept, gone)
	*other = renumbered(*other, kept, nil)
}

// renumbered returns a side with only the kept agents, of which those that are gone become absent.
// It has no tags.
func renumbered(side model.Pattern, kept, gone []int) model.Pattern {
	contact := side.Contact()
	g := sitegraph.New(contact)
	for _, a := range kept {
		if side.Absent(a) || slices.Contains(gone, a) {
			g.AddAbsent(side.Type(a))
			continue
		}
		b := g.Add(side.Type(a))
		for s, site := range side.Sites(a) {
			if site.Link == sitegraph.Bond {
				site.Peer = int32(slices.Index(kept, int(site.Peer)))
			}
			*g.At(b, s) = site
		}
	}
	result := model.Pattern{Graph: g, Complexes: []model.Complex{}}
	for _, c := range side.Complexes {
		var agents []int
		for _, a := range c.Agents {
			agents = append(agents, slices.Index(kept, a))
		}
		result.Complexes = append(result.Complexes, model.Complex{Agents: agents})
	}
	return result
}

// mayRelease reports whether a deletion may set a species free that the rule does not show.
func (d *direction) mayRelease(species *sitegraph.Graph) bool {
	if !d.has(model.DeleteMolecules) {
		return false
	}
	contact := d.Left.Contact()
	for a := range d.Left.Len() {
		for s := range contact.Sites(d.Left.Type(a)) {
			if d.action().Deletes(a) && isLinkOpen(d.Left.Graph, a, s) && hasFreeSite(species, contact.Partners(s)) {
				return true
			}
		}
	}
	return false
}

func hasFreeSite(species *sitegraph.Graph, among []sitegraph.SiteType) bool {
	for b := range species.Len() {
		for t, site := range species.Sites(b) {
			if site.Link == sitegraph.Free && slices.Contains(among, t) {
				return true
			}
		}
	}
	return false
}
