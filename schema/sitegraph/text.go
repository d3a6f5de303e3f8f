package sitegraph

import (
	"cmp"
	"strconv"
)

// String returns g in the syntax of Kappa 4, with names as they are and
// repeated sites by their labels. [Parse] reads it back. Keys are hashes of
// this text and catalogues store it, so it must never change.
func (g *Graph) String() string { return string(g.Append(nil)) }

// Append appends the String of g to text.
func (g *Graph) Append(text []byte) []byte {
	var buffer [64]int32
	p := sidePrinter{side: g, other: g, bonds: zeroed(buffer[:], len(g.sites))}
	return p.append(text)
}

// AppendRule appends the two sides of a rule in Kappa 4, around an arrow, with each state as
// spell gives it. A bond that the rule keeps has one number on both sides. KaSim wants the
// sides to mention the same things, so what only one gives is # on the other. If right is nil,
// it appends left alone.
func AppendRule(text []byte, left *Graph, arrow string, right *Graph, spell func(state string) string) []byte {
	var buffer [256]int32
	p := sidePrinter{side: left, other: cmp.Or(right, left), spell: spell, bonds: zeroed(buffer[:], len(left.sites))}
	text = p.append(text)
	if right == nil {
		return text
	}
	for i, site := range left.sites {
		if !site.SameLink(right.sites[i]) {
			p.bonds[i] = 0
		}
	}
	p.side, p.other = right, left
	return p.append(append(text, arrow...))
}

// sidePrinter writes one side of a rule. A graph that is in no rule is its own other side.
type sidePrinter struct {
	side, other *Graph
	spell       func(state string) string // it may be nil
	// Bonds are numbered from 1, in the order in which they are written.
	bonds    []int32 // by index in Graph.sites, or 0
	lastBond int32
}

func (p *sidePrinter) append(text []byte) []byte {
	for a, ag := range p.side.agents {
		if a > 0 {
			text = append(text, ", "...)
		}
		if ag.absent {
			text = append(text, '.')
		} else {
			text = p.appendAgent(text, a)
		}
	}
	return text
}

func (p *sidePrinter) appendAgent(text []byte, a int) []byte {
	g, contact := p.side, p.side.contact
	t := &contact.agents[g.Type(a)]
	text = append(text, t.name...)
	text = append(text, '(')
	open := len(text)
	row, opposites := g.row(a), p.other.row(a)
	for i := range row {
		s, site, opposite := t.first+SiteType(i), &row[i], &opposites[i]
		if !site.saysSomething() && !opposite.saysSomething() {
			continue
		}
		if len(text) > open {
			text = append(text, ", "...)
		}
		text = append(text, contact.SiteLabel(s)...)
		if site.State != 0 {
			state := contact.StateName(s, site.State)
			if p.spell != nil {
				state = p.spell(state)
			}
			text = append(text, '{')
			text = append(text, state...)
			text = append(text, '}')
		} else if opposite.State != 0 {
			text = append(text, "{#}"...)
		}
		switch site.Link {
		case Untested:
			if opposite.Link != Untested {
				text = append(text, "[#]"...)
			}
		case Free:
			text = append(text, "[.]"...)
		case Bound:
			text = append(text, "[_]"...)
		case BindingType:
			text = append(text, '[')
			text = contact.appendBindingType(text, site.To)
			text = append(text, ']')
		case Bond:
			number := &p.bonds[g.index(a, s)]
			if *number == 0 {
				p.lastBond++
				*number = p.lastBond
				p.bonds[g.index(int(site.Peer), site.To)] = p.lastBond
			}
			text = append(text, '[')
			text = strconv.AppendInt(text, int64(*number), 10)
			text = append(text, ']')
		}
	}
	return append(text, ')')
}

// appendBindingType appends s as site.Agent.
func (c *ContactGraph) appendBindingType(text []byte, s SiteType) []byte {
	text = append(text, c.SiteLabel(s)...)
	text = append(text, '.')
	return append(text, c.AgentName(c.Owner(s))...)
}
