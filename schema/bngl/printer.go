package bngl

import (
	"slices"
	"strconv"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// printer appends BNGL to a text. Its buffers are reused from rule to rule, so that
// writing a large model allocates little.
type printer struct {
	// Write makes an error of what it refuses. The Format functions, for display, ignore that.
	syntax.Printer
	// spell, if set, gives the text of a variable or of a count.
	spell func(*model.Expr) string

	openBonds []openBond // of the complex that is being written
	lastLabel int        // the highest bond label in that complex
	tagged    []int      // the agents of the rule that is being written that need a tag
	order     [2][]int   // the agents of each side of that rule, in the order of writing
}

func (p *printer) putInt(n int) { p.Text = strconv.AppendInt(p.Text, int64(n), 10) }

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
	return string(p.Text)
}

// FormatLocatedPattern is FormatPattern with compartments, and a plus sign between complexes.
func FormatLocatedPattern(pattern model.Pattern) string {
	var p printer
	p.side(pattern, pattern.Graph, complexesOf(pattern))
	return string(p.Text)
}

// complexesOf returns the complexes of a pattern as they were written, or else its
// connected components.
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

// connected appends a pattern, and refuses it unless it is one complex.
func (p *printer) connected(pattern model.Pattern) {
	complexes := complexesOf(pattern)
	if len(complexes) != 1 {
		p.Refuse("a count of a pattern that is not one complex")
		return
	}
	p.complex(pattern, pattern.Graph, complexes[0])
}

// complex appends one complex of a side of a rule, whose opposite side is other. For a
// pattern that is in no rule, other is the pattern's own graph.
func (p *printer) complex(side model.Pattern, other *sitegraph.Graph, c model.Complex) {
	if c.Compartment != "" {
		p.Put("@" + c.Compartment + ":")
	}
	p.openBonds = p.openBonds[:0]
	p.lastLabel = 0
	for i, a := range c.Agents {
		p.Separate(i, ".")
		p.molecule(side.Graph, other, a)
		if slices.Contains(p.tagged, a) {
			p.Put("%m")
			p.putInt(a + 1)
		}
		if side.CompartmentOf(a) != "" {
			p.Put("@" + side.Compartments[a])
		}
	}
	if len(p.openBonds) > 0 {
		p.Refuse("a bond between two complexes")
	}
}

// molecule appends agent a of g. It lists each site that either g or other tests, because
// BioNetGen pairs only molecules that list the same sites.
func (p *printer) molecule(g, other *sitegraph.Graph, a int) {
	contact := g.Contact()
	p.Put(contact.AgentName(g.Type(a)), "(")
	start := len(p.Text)
	for s := range contact.Sites(g.Type(a)) {
		site, opposite := g.At(a, s), other.At(a, s)
		if *site == (sitegraph.Site{}) && *opposite == (sitegraph.Site{}) {
			continue
		}
		if len(p.Text) > start {
			p.Put(",")
		}
		p.Put(contact.SiteName(s))
		if site.State != 0 {
			p.Put("~", contact.StateName(s, site.State))
		}
		wildcard := site.Link == sitegraph.Untested || site.Link == sitegraph.Bound
		if wildcard && site.Link != opposite.Link && !other.Absent(a) {
			p.Refuse("a change to a bond whose partner is not written")
		}
		switch site.Link {
		case sitegraph.Untested:
			if !canWriteAsFree(s, g, other) {
				p.Put("!?")
			}
		case sitegraph.Bound:
			p.Put("!+")
		case sitegraph.BindingType:
			p.Refuse("a binding type")
			p.Put("!" + contact.AgentName(contact.Owner(site.To)) + "." + contact.SiteName(site.To))
		case sitegraph.Bond:
			p.Put("!")
			p.putInt(p.bondLabel(a, s, site))
		}
	}
	p.Put(")")
}

// canWriteAsFree reports whether an untested link can be written as free. Nothing may bind
// the site, and no site of its type may have its link tested: the two would then look
// alike, and BioNetGen might find a symmetry that the rule does not have.
func canWriteAsFree(s sitegraph.SiteType, sides ...*sitegraph.Graph) bool {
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

// openBond is a bond of which one end has been written. Its agent and site are the other end.
type openBond struct {
	agent int
	site  sitegraph.SiteType
	label int
}

// bondLabel returns the label of the bond on site s of agent a. The first end of a bond
// opens it with the next label, and the second end closes it.
func (p *printer) bondLabel(a int, s sitegraph.SiteType, site *sitegraph.Site) int {
	for i, bond := range p.openBonds {
		if bond.agent == a && bond.site == s {
			last := len(p.openBonds) - 1
			p.openBonds[i] = p.openBonds[last]
			p.openBonds = p.openBonds[:last]
			return bond.label
		}
	}
	p.lastLabel++
	p.openBonds = append(p.openBonds, openBond{agent: int(site.Peer), site: site.To, label: p.lastLabel})
	return p.lastLabel
}

// FormatRule returns the two sides of a rule and its arrow, for display. If a side
// has no Complexes, its connected components stand for them.
func FormatRule(rule *model.Rule) string {
	var p printer
	p.sides(rule)
	return string(p.Text)
}

// sides appends the two sides of a rule and its arrow, so that BioNetGen pairs their molecules as
// the rule does. It is the inverse of pairing.go. Where the order of writing would pair them
// wrongly, it reorders a complex or adds tags.
func (p *printer) sides(rule *model.Rule) {
	left, right := complexesOf(rule.Left), complexesOf(rule.Right)
	p.chooseTags(rule, left, right)
	if len(p.tagged) > 0 {
		// A side of one complex may need no tags if it follows the order of the other side.
		if len(right) == 1 {
			right = []model.Complex{reordered(right[0], p.order[0])}
		} else if len(left) == 1 {
			left = []model.Complex{reordered(left[0], p.order[1])}
		}
		p.chooseTags(rule, left, right)
	}
	p.side(rule.Left, rule.Right.Graph, left)
	if rule.IsReversible() {
		p.Put(" <-> ")
	} else {
		p.Put(" -> ")
	}
	p.side(rule.Right, rule.Left.Graph, right)
	p.tagged = p.tagged[:0]
}

// side appends the complexes of one side of a rule, or 0 if it has none.
func (p *printer) side(side model.Pattern, other *sitegraph.Graph, complexes []model.Complex) {
	if len(complexes) == 0 {
		p.Put("0")
	}
	for i, c := range complexes {
		p.Separate(i, " + ")
		p.complex(side, other, c)
	}
}

// reordered returns c with its agents in the given order, and any others last.
func reordered(c model.Complex, order []int) model.Complex {
	order = slices.Concat(order, c.Agents)
	byOrder := func(a, b int) int { return slices.Index(order, a) - slices.Index(order, b) }
	c.Agents = slices.SortedFunc(slices.Values(c.Agents), byOrder)
	return c
}

// chooseTags sets p.order from the complexes, and lists in p.tagged the agents that
// BioNetGen would pair wrongly. It pairs agents of one signature in the order of writing.
func (p *printer) chooseTags(rule *model.Rule, left, right []model.Complex) {
	p.tagged = p.tagged[:0]
	for side, complexes := range [2][]model.Complex{left, right} {
		p.order[side] = p.order[side][:0]
		for _, c := range complexes {
			p.order[side] = append(p.order[side], c.Agents...)
		}
	}
	if slices.Equal(p.order[0], p.order[1]) {
		return
	}
	groups := map[string][2][]int{} // for each signature, its agents on each side, in order
	for side, order := range p.order {
		for _, a := range order {
			signature := writtenSignature(rule, a)
			group := groups[signature]
			group[side] = append(group[side], a)
			groups[signature] = group
		}
	}
	for _, group := range groups {
		pairs := min(len(group[0]), len(group[1]))
		if !slices.Equal(group[0][:pairs], group[1][:pairs]) {
			p.tagged = slices.Concat(p.tagged, group[0], group[1])
		}
	}
}

// writtenSignature returns the type of an agent and the names of the sites that it lists.
func writtenSignature(rule *model.Rule, a int) string {
	contact := rule.Left.Contact()
	text := []byte(contact.AgentName(rule.Left.Type(a)))
	for s := range contact.Sites(rule.Left.Type(a)) {
		if *rule.Left.At(a, s) != (sitegraph.Site{}) || *rule.Right.At(a, s) != (sitegraph.Site{}) {
			text = append(text, ',')
			text = append(text, contact.SiteName(s)...)
		}
	}
	return string(text)
}
