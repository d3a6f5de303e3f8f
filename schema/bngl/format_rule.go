package bngl

// This file writes the two sides of a rule so that BioNetGen pairs their molecules as the
// rule does. It is the inverse of pairing.go. Where the order of writing would pair them
// wrongly, it reorders a complex or adds tags.

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// FormatRule returns the two sides of a rule and its arrow, for display. If a side
// has no Complexes, its connected components stand for them.
func FormatRule(rule *model.Rule) string {
	var p printer
	p.sides(rule)
	return string(p.Text)
}

// sides appends the two sides of a rule and its arrow.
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
	rank := func(a int) int {
		i := slices.Index(order, a)
		if i >= 0 {
			return i
		}
		return len(order)
	}
	c.Agents = slices.SortedStableFunc(slices.Values(c.Agents), func(a, b int) int { return rank(a) - rank(b) })
	return c
}

// chooseTags sets p.order from the complexes, and marks in p.tagged the agents that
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
	signatures := make([]string, rule.Left.Len())
	groups := map[string]*[2][]int{} // for each signature, its agents on each side, in order
	for side, order := range p.order {
		for _, a := range order {
			signature := writtenSignature(rule, a)
			signatures[a] = signature
			if groups[signature] == nil {
				groups[signature] = new([2][]int)
			}
			groups[signature][side] = append(groups[signature][side], a)
		}
	}
	for a, signature := range signatures {
		group := groups[signature]
		if group == nil {
			continue
		}
		pairs := min(len(group[0]), len(group[1]))
		if slices.Equal(group[0][:pairs], group[1][:pairs]) {
			continue
		}
		if len(p.tagged) == 0 {
			p.tagged = append(p.tagged, make([]bool, len(signatures))...)
		}
		p.tagged[a] = true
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
