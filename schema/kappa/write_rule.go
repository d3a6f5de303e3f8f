package kappa

import (
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// printer appends Kappa 4 to a buffer. The zero value is ready for use.
type printer struct {
	text      []byte
	widths    map[string]width // of the variables that KaSim may keep as integers
	problem   string           // the first thing that Kappa could not say
	spellings [1 << spellingBits]spelling
	lastSum   spelling
	// The bond numbers of the graph or rule being written, for each side and site.
	bonds   [2][]int32
	offsets []int32 // site s of agent a is at offsets[a]+s
	next    int32
}

func (p *printer) put(texts ...string) {
	for _, text := range texts {
		p.text = append(p.text, text...)
	}
}

func (p *printer) refuse(problem string) {
	if p.problem == "" {
		p.problem = problem
	}
}

func (p *printer) refusal(pos model.Pos) error {
	return model.Diagnostics{{Pos: pos, Cause: p.problem, Remedy: "Change the model, or keep it in its own notation."}}
}

// take returns the text so far, and starts anew.
func (p *printer) take() string {
	text := string(p.text)
	p.text = p.text[:0]
	return text
}

func isLabel(name string) bool {
	return name != "" && strings.IndexByte(name, '\'') < 0 && strings.IndexByte(name, '\n') < 0
}

func (p *printer) label(name string) {
	if !isLabel(name) {
		p.refuse("Kappa cannot quote the name " + show(name))
	}
	p.put("'", name, "'")
}

// heading appends a label and a space, unless name is empty.
func (p *printer) heading(name string) {
	if name != "" {
		p.label(name)
		p.put(" ")
	}
}

func (p *printer) comment(text string) {
	for line := range strings.Lines(text) {
		p.put("//")
		if line = strings.TrimRight(line, " \r\n"); line != "" {
			p.put(" ", strings.ReplaceAll(line, "\r", " "))
		}
		p.put("\n")
	}
}

// FormatRule returns the two sides of r in Kappa 4, without its name or rates.
func FormatRule(r *model.Rule) string {
	var p printer
	p.sides(r)
	return string(p.text)
}

// rule appends r from its structure, under the given name.
func (p *printer) rule(name string, r *model.Rule) {
	p.heading(name)
	p.sides(r)
	p.rates(r.Arrhenius, rate{binary: r.Rate, unary: r.Unary}, rate{binary: r.Reverse, unary: r.ReverseUnary})
}

func (p *printer) rates(arrhenius *model.Arrhenius, forward, reverse rate) {
	switch p.put(" @ "); {
	case arrhenius != nil:
		p.put("Arrhenius(")
		p.expr(arrhenius.Phi, choiceLevel)
		p.put(", ")
		p.expr(arrhenius.Ea, choiceLevel)
		p.put(")")
	case forward.binary == nil:
		p.refuse("a rule has no rate")
	default:
		if p.rate(forward); reverse.binary != nil {
			p.put(", ")
			p.rate(reverse)
		}
	}
}

func (p *printer) rate(r rate) {
	if p.expr(r.binary, sumLevel); r.unary == nil {
		return
	}
	p.put(" {")
	if p.expr(r.unary, sumLevel); r.radius != nil {
		p.put(" : ")
		p.expr(r.radius, sumLevel)
	}
	p.put("}")
}

func (p *printer) sides(r *model.Rule) {
	left, right := r.Left.Graph, r.Right.Graph
	p.resetBonds(left)
	p.side(0, left, right)
	if r.Arrhenius != nil || r.Reverse != nil {
		p.put(" <-> ")
	} else {
		p.put(" -> ")
	}
	p.side(1, right, left)
}

func (p *printer) graph(g *sitegraph.Graph) {
	p.resetBonds(g)
	p.side(0, g, g)
}

func (p *printer) resetBonds(g *sitegraph.Graph) {
	p.offsets, p.next = p.offsets[:0], 0
	size := int32(0)
	for a := range g.Len() {
		offset := int32(0)
		for s := range g.Contact().Sites(g.Type(a)) {
			offset = size - int32(s)
			size++
		}
		p.offsets = append(p.offsets, offset)
	}
	for i := range p.bonds {
		p.bonds[i] = append(p.bonds[i][:0], make([]int32, size)...)
	}
}

// side appends g, the left (0) or right (1) side of a rule. KaSim wants both to
// mention the same things, so what only the other side gives is written as #.
// A bond that the rule keeps has one number on both sides.
func (p *printer) side(i int, g, other *sitegraph.Graph) {
	contact := g.Contact()
	for a := range g.Len() {
		if a > 0 {
			p.put(", ")
		}
		if g.Absent(a) {
			p.put(".")
			continue
		}
		p.put(contact.AgentName(g.Type(a)), "(")
		open := len(p.text)
		for s := range contact.Sites(g.Type(a)) {
			site, opposite := *g.At(a, s), *other.At(a, s)
			if site == (sitegraph.Site{}) && opposite == (sitegraph.Site{}) {
				continue
			}
			if len(p.text) > open {
				p.text = append(p.text, ',', ' ')
			}
			p.text = append(p.text, contact.SiteLabel(s)...)
			if site.State != 0 {
				p.put("{", stateName(contact.StateName(s, site.State)), "}")
			} else if opposite.State != 0 {
				p.put("{#}")
			}
			switch site.Link {
			case sitegraph.Untested:
				if opposite.Link != sitegraph.Untested {
					p.put("[#]")
				}
			case sitegraph.Free:
				p.text = append(p.text, "[.]"...)
			case sitegraph.Bound:
				p.text = append(p.text, "[_]"...)
			case sitegraph.BindingType:
				p.put("[", contact.SiteLabel(site.To), ".", contact.AgentName(contact.Owner(site.To)), "]")
			case sitegraph.Bond:
				bonds := p.bonds[i]
				if i == 1 && site.SameLink(opposite) {
					bonds = p.bonds[0]
				}
				here := p.offsets[a] + int32(s)
				if bonds[here] == 0 {
					p.next++
					bonds[here], bonds[p.offsets[site.Peer]+int32(site.To)] = p.next, p.next
				}
				p.text = append(strconv.AppendInt(append(p.text, '['), int64(bonds[here]), 10), ']')
			}
		}
		p.text = append(p.text, ')')
	}
}
