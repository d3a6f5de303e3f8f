package bngl

import (
	"slices"
	"strconv"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// FormatPattern returns g as one BNGL pattern, for display. BNGL has no binding
// types, so one is shown as x!B.y, for site y of B.
func FormatPattern(g *sitegraph.Graph) string {
	var p printer
	var agents []int
	for a := range g.Len() {
		if !g.Absent(a) {
			agents = append(agents, a)
		}
	}
	if agents == nil {
		return "0"
	}
	p.complex(model.Pattern{Graph: g}, g, model.Complex{Agents: agents})
	return string(p.text)
}

// FormatRule returns the two sides of a rule and its arrow, for display. If a side
// has no Complexes, its connected components stand for them.
func FormatRule(rule *model.Rule) string {
	var p printer
	p.sides(rule)
	return string(p.text)
}

// printer appends BNGL to a text. Its buffers are reused from rule to rule.
type printer struct {
	text []byte
	// problem is the first thing appended that BioNetGen would not read as it is meant.
	problem string
	// spell, if set, gives the text of a variable or of a count.
	spell func(*model.Expr) string
	open  []openBond
	tags  []bool // by agent; empty if none is tagged
	order [2][]int
}

// openBond is a bond whose first end has been written.
type openBond struct {
	agent, label int
	site         sitegraph.SiteType
}

func (p *printer) add(text string) { p.text = append(p.text, text...) }

func (p *printer) refuse(problem string) {
	if p.problem == "" {
		p.problem = problem
	}
}

func complexesOf(side model.Pattern) []model.Complex {
	if side.Complexes != nil {
		return side.Complexes
	}
	var complexes []model.Complex
	for _, agents := range side.Components() {
		slices.Sort(agents)
		complexes = append(complexes, model.Complex{Agents: agents})
	}
	return complexes
}

func (p *printer) sides(rule *model.Rule) {
	left, right := complexesOf(rule.Left), complexesOf(rule.Right)
	p.tag(rule, left, right)
	if len(p.tags) > 0 { // a lone complex can follow the order of the other side instead
		if len(right) == 1 {
			right = []model.Complex{reordered(right[0], p.order[0])}
		} else if len(left) == 1 {
			left = []model.Complex{reordered(left[0], p.order[1])}
		}
		p.tag(rule, left, right)
	}
	p.side(rule.Left, rule.Right.Graph, left)
	if rule.Arrhenius != nil || rule.Reverse != nil {
		p.add(" <-> ")
	} else {
		p.add(" -> ")
	}
	p.side(rule.Right, rule.Left.Graph, right)
	p.tags = p.tags[:0]
}

// reordered returns c with its agents in the given order, and any others last.
func reordered(c model.Complex, order []int) model.Complex {
	rank := func(a int) int {
		if i := slices.Index(order, a); i >= 0 {
			return i
		}
		return len(order)
	}
	c.Agents = slices.SortedStableFunc(slices.Values(c.Agents), func(a, b int) int { return rank(a) - rank(b) })
	return c
}

// tag marks the agents that BioNetGen would pair wrongly: it pairs those of one
// type that list the same sites in the order in which they are written.
func (p *printer) tag(rule *model.Rule, left, right []model.Complex) {
	p.tags = p.tags[:0]
	for i, side := range [2][]model.Complex{left, right} {
		p.order[i] = p.order[i][:0]
		for _, c := range side {
			p.order[i] = append(p.order[i], c.Agents...)
		}
	}
	if slices.Equal(p.order[0], p.order[1]) {
		return
	}
	shapes := make([]string, rule.Left.Len())
	ranks := map[string]*[2][]int{}
	for i, order := range p.order {
		for _, a := range order {
			if shapes[a] = shape(rule, a); ranks[shapes[a]] == nil {
				ranks[shapes[a]] = new([2][]int)
			}
			ranks[shapes[a]][i] = append(ranks[shapes[a]][i], a)
		}
	}
	for a, shape := range shapes {
		rank := ranks[shape]
		if rank == nil {
			continue
		}
		if n := min(len(rank[0]), len(rank[1])); !slices.Equal(rank[0][:n], rank[1][:n]) {
			if len(p.tags) == 0 {
				p.tags = append(p.tags, make([]bool, len(shapes))...)
			}
			p.tags[a] = true
		}
	}
}

// shape returns the type of an agent and the names of the sites that it lists.
func shape(rule *model.Rule, a int) string {
	contact := rule.Left.Contact()
	text := []byte(contact.AgentName(rule.Left.Type(a)))
	for s := range contact.Sites(rule.Left.Type(a)) {
		if *rule.Left.At(a, s) != (sitegraph.Site{}) || *rule.Right.At(a, s) != (sitegraph.Site{}) {
			text = append(append(text, ','), contact.SiteName(s)...)
		}
	}
	return string(text)
}

func (p *printer) side(side model.Pattern, other *sitegraph.Graph, complexes []model.Complex) {
	if len(complexes) == 0 {
		p.add("0")
	}
	for i, c := range complexes {
		if i > 0 {
			p.add(" + ")
		}
		p.complex(side, other, c)
	}
}

// complex appends one complex of a side, with each site that it or the other side mentions.
func (p *printer) complex(side model.Pattern, other *sitegraph.Graph, c model.Complex) {
	if c.Compartment != "" {
		p.add("@" + c.Compartment + ":")
	}
	contact, bonds := side.Contact(), 0
	p.open = p.open[:0]
	for i, a := range c.Agents {
		if i > 0 {
			p.text = append(p.text, '.')
		}
		p.add(contact.AgentName(side.Type(a)))
		p.text = append(p.text, '(')
		start := len(p.text)
		for s := range contact.Sites(side.Type(a)) {
			site, twin := side.At(a, s), other.At(a, s)
			if site.Link == sitegraph.Untested && site.State == 0 && twin.Link == sitegraph.Untested && twin.State == 0 {
				continue
			}
			if len(p.text) > start {
				p.text = append(p.text, ',')
			}
			if p.add(contact.SiteName(s)); site.State != 0 {
				p.text = append(append(p.text, '~'), contact.StateName(s, site.State)...)
			}
			if site.Link != twin.Link && !other.Absent(a) && (site.Link == sitegraph.Untested || site.Link == sitegraph.Bound) {
				p.refuse("a change to a bond whose partner is not written")
			}
			switch site.Link {
			case sitegraph.Untested:
				if !passesForFree(s, side.Graph, other) {
					p.add("!?")
				}
			case sitegraph.Bound:
				p.add("!+")
			case sitegraph.BindingType:
				p.refuse("a binding type")
				p.add("!" + contact.AgentName(contact.Owner(site.To)) + "." + contact.SiteName(site.To))
			case sitegraph.Bond:
				p.text = strconv.AppendInt(append(p.text, '!'), int64(p.bondLabel(a, s, site, &bonds)), 10)
			}
		}
		p.text = append(p.text, ')')
		if len(p.tags) > 0 && p.tags[a] {
			p.text = strconv.AppendInt(append(p.text, "%m"...), int64(a+1), 10)
		}
		if side.Compartments != nil && side.Compartments[a] != "" {
			p.add("@" + side.Compartments[a])
		}
	}
	if len(p.open) > 0 {
		p.refuse("a bond between two complexes")
	}
}

// passesForFree reports whether an untested link can be written as free. Nothing may
// bind the site, and no like site may have its link tested: the two would then look
// alike, and BioNetGen might find a symmetry that the rule does not have.
func passesForFree(s sitegraph.SiteType, sides ...*sitegraph.Graph) bool {
	contact := sides[0].Contact()
	if len(contact.Partners(s)) > 0 {
		return false
	}
	for _, g := range sides {
		for a := range g.Len() {
			if g.Type(a) != contact.Owner(s) {
				continue
			}
			for sibling := range contact.Siblings(s) {
				if g.At(a, sibling).Link != sitegraph.Untested {
					return false
				}
			}
		}
	}
	return true
}

// bondLabel returns the label of the bond on site s of agent a. A new bond takes
// the next after *bonds.
func (p *printer) bondLabel(a int, s sitegraph.SiteType, site *sitegraph.Site, bonds *int) int {
	for i, bond := range p.open {
		if bond.agent == a && bond.site == s {
			last := len(p.open) - 1
			p.open[i], p.open = p.open[last], p.open[:last]
			return bond.label
		}
	}
	*bonds++
	p.open = append(p.open, openBond{int(site.Peer), *bonds, site.To})
	return *bonds
}
