package sitegraph

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// String returns g in the syntax of Kappa 4, with names as they are and
// repeated sites by their labels. [Parse] reads it back.
func (g *Graph) String() string { return string(g.Append(nil)) }

// Append appends the String of g to text.
func (g *Graph) Append(text []byte) []byte {
	var buffer [64]int32
	labels := append(buffer[:0], make([]int32, len(g.sites))...)
	next := int32(0)
	for a, ag := range g.agents {
		if a > 0 {
			text = append(text, ", "...)
		}
		if ag.absent {
			text = append(text, '.')
			continue
		}
		text = append(append(text, g.contact.agents[ag.typ].name...), '(')
		open := len(text)
		for s, site := range g.Sites(a) {
			if len(text) > open {
				text = append(text, ", "...)
			}
			info := &g.contact.sites[s]
			text = append(text, info.label...)
			if site.State != 0 {
				text = append(append(append(text, '{'), info.states[site.State-1]...), '}')
			}
			switch site.Link {
			case Free:
				text = append(text, "[.]"...)
			case Bound:
				text = append(text, "[_]"...)
			case BindingType:
				text = append(g.contact.appendBindingType(append(text, '['), site.To), ']')
			case Bond:
				label := labels[ag.base+int32(s)]
				if label == 0 {
					next++
					label = next
					labels[g.agents[site.Peer].base+int32(site.To)] = label
				}
				text = append(strconv.AppendInt(append(text, '['), int64(label), 10), ']')
			}
		}
		text = append(text, ')')
	}
	return text
}

func (c *ContactGraph) appendBindingType(text []byte, s SiteType) []byte {
	return append(append(append(text, c.sites[s].label...), '.'), c.agents[c.sites[s].owner].name...)
}

// TextError reports a text that is not the String of a graph of the contact graph.
type TextError struct {
	Text string // all of it
	Part string // the first part that does not fit
}

func (e *TextError) Error() string {
	return fmt.Sprintf("site graph %q does not fit its contact graph at %q", e.Text, e.Part)
}

// Parse is the inverse of String, for stored graphs; it is not a reader of
// Kappa. An absent agent takes its type from the same place in like, which may
// be nil if there is none.
func Parse(contact *ContactGraph, text string, like *Graph) (*Graph, error) {
	p := parser{g: New(contact), open: map[string]port{}}
	for rest := text; rest != ""; rest = strings.TrimPrefix(rest, ", ") {
		if rest[0] == '.' && like != nil && p.g.Len() < like.Len() {
			p.g.AddAbsent(like.Type(p.g.Len()))
			rest = rest[1:]
			continue
		}
		part, after, closed := strings.Cut(rest, ")")
		if !closed || !p.agent(part) {
			return nil, &TextError{text, part}
		}
		rest = after
	}
	if len(p.open) > 0 {
		var labels []string
		for label := range p.open {
			labels = append(labels, label)
		}
		return nil, &TextError{text, "[" + slices.Min(labels) + "]"}
	}
	return p.g, nil
}

type port struct {
	agent int
	site  SiteType
}

type parser struct {
	g    *Graph
	open map[string]port // bonds seen once
}

func (p *parser) agent(text string) bool {
	name, sites, opened := strings.Cut(text, "(")
	t, ok := p.g.contact.Agent(name)
	if !ok || !opened {
		return false
	}
	a := p.g.Add(t)
	for site := range strings.SplitSeq(sites, ", ") {
		if site != "" && !p.site(a, site) {
			return false
		}
	}
	return true
}

func (p *parser) site(a int, text string) bool {
	contact := p.g.contact
	text, link, linked := strings.Cut(strings.TrimSuffix(text, "]"), "[")
	name, state, stated := strings.Cut(strings.TrimSuffix(text, "}"), "{")
	s, ok := contact.Site(p.g.Type(a), name)
	if !ok {
		return false
	}
	site := p.g.At(a, s)
	if stated {
		if site.State, ok = contact.State(s, state); !ok {
			return false
		}
	}
	switch partner, owner, typed := strings.Cut(link, "."); {
	case !linked:
	case link == ".":
		site.Link = Free
	case link == "_":
		site.Link = Bound
	case typed:
		site.Link = BindingType
		t, found := contact.Agent(owner)
		if !found {
			return false
		}
		site.To, ok = contact.Site(t, partner)
	default:
		if end, found := p.open[link]; found {
			p.g.Bind(a, s, end.agent, end.site)
			delete(p.open, link)
		} else {
			p.open[link] = port{a, s}
		}
	}
	return ok
}
