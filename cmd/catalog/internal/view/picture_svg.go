package view

// This file frames a picture as an SVG element or document: its size, its sides, the arrow
// between them and the key.

import "github.com/catalog/catalog/schema/sitegraph"

// The frame of a picture.
const (
	margin     = 8
	arrowSpace = 76
	stackWidth = 320 // sides that are wider than this, and flat, go one above the other
	keyHeight  = 30
)

// Inline returns an svg element for a page of HTML. It has no style sheet: it takes
// the page's text colour, and the page should fill the class "paper" with its own.
func (p *Picture) Inline(title string) string {
	c := canvas{colours: p.colours}
	c.open(p.extent(), title, "")
	c.picture(p)
	c.WriteString("</svg>")
	return c.String()
}

// File returns an SVG document, on paper that follows the reader's choice of light
// or dark. A rule has a key to its marks.
func (p *Picture) File(title string) string {
	c := canvas{colours: p.colours}
	size, key := p.extent(), p.key()
	top, left := size.y, float64(margin)
	for _, entry := range key {
		size = vec{x: max(size.x, left+entry.width()), y: top + keyHeight}
		left += entry.width()
	}
	c.openFile(size, title)
	c.picture(p)
	left = margin
	for _, entry := range key {
		at := vec{x: left, y: top + keyHeight/2 - 2}
		c.line("key", entry.role, at, at.plus(vec{x: 20, y: 0}))
		c.text(at.plus(vec{x: 26 + textWidth(entry.text, siteSize)/2, y: 0}), entry.text, siteSize, "currentColor")
		left += entry.width()
	}
	c.WriteString("</svg>\n")
	return c.String()
}

// openFile starts a document, and lays its paper.
func (c *canvas) openFile(size vec, title string) {
	c.open(size, title, ` xmlns="http://www.w3.org/2000/svg" color="`+ink+`"`)
	c.printf(`<style>%s</style><rect class="paper" width="100%%" height="100%%" rx="6" fill="#fff"/>`, darkFileRule)
}

type keyEntry struct {
	role role
	text string
}

func (e keyEntry) width() float64 { return 40 + textWidth(e.text, siteSize) }

// key returns the entries of the key. Only a rule has one.
func (p *Picture) key() []keyEntry {
	if p.sides == 1 {
		return nil
	}
	key := []keyEntry{{role: changed, text: "changed"}}
	if p.hasContext() {
		key = append(key, keyEntry{role: plain, text: "generator"}, keyEntry{role: context, text: "revealed context"})
	}
	return key
}

// hasContext reports whether the left side shows a link or a state as context.
func (p *Picture) hasContext() bool {
	for _, a := range p.agents {
		for _, s := range a.sites {
			view := s.views[0]
			contextLink := view.link != sitegraph.Untested && view.linkRole == context
			contextState := view.state != "" && view.stateRole == context
			if contextLink || contextState {
				return true
			}
		}
	}
	return false
}

// rightOffset returns the translation from the left side of a rule to the right.
func (p *Picture) rightOffset() vec {
	switch {
	case p.sides == 1:
		return vec{}
	case p.size.x > stackWidth && p.size.x > 1.5*p.size.y:
		return vec{x: 0, y: p.size.y + arrowSpace*0.65}
	}
	return vec{x: p.size.x + arrowSpace, y: 0}
}

// extent returns the size of the whole picture, with its margins and without its key.
func (p *Picture) extent() vec {
	side := vec{x: p.size.x, y: max(p.size.y, 2*pillRadius)}
	return side.plus(p.rightOffset()).plus(vec{x: 2 * margin, y: 2 * margin})
}

// picture draws each side, with its bonds beneath its agents, and the arrow of a rule.
func (c *canvas) picture(p *Picture) {
	origin := vec{x: margin, y: margin}
	for side := range p.sides {
		at := origin.plus(p.rightOffset().times(float64(side)))
		for _, b := range p.bonds {
			if b.shown[side] {
				path := simplify(b.path)
				for i := range path {
					path[i] = path[i].plus(at)
				}
				c.line("bond", b.role, path...)
			}
		}
		for _, a := range p.agents {
			c.agent(a, side, at.plus(a.centre))
		}
	}
	if p.sides == 2 {
		centre := origin.plus(p.size.plus(p.rightOffset()).times(0.5))
		c.arrow(centre, p.rightOffset().unit(), p.reversible)
	}
}

// arrow draws an arrow in the direction along, or two opposed harpoons if reversible.
func (c *canvas) arrow(centre, along vec, reversible bool) {
	harpoon := func(along vec, aside float64) {
		at := centre.minus(along.normal().times(aside))
		tip := at.plus(along.times(14))
		c.line("arrow", plain, at.minus(along.times(14)), tip, tip.minus(along.times(7)).minus(along.normal().times(5)))
	}
	if reversible {
		harpoon(along, 3)
		harpoon(along.times(-1), 3)
		return
	}
	// A plain arrow is a harpoon with a second barb.
	harpoon(along, 0)
	tip := centre.plus(along.times(14))
	c.line("arrow", plain, tip, tip.minus(along.times(7)).plus(along.normal().times(5)))
}
