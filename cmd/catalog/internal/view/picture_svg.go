package view

// This file draws a picture that has been laid out: its sides, the arrow between them and the key,
// and then agents, sites and links in the styles of their roles.

import (
	"strings"

	"github.com/catalog/catalog/schema/sitegraph"
)

// The frame of a picture.
const (
	margin     = 8
	arrowSpace = 76
	stackWidth = 320 // sides that are wider than this, and flat, go one above the other
	keyHeight  = 30
)

// Inline returns an svg element for a page of HTML. It has no style sheet: it takes
// the page's text colour, and the page should fill the class "paper" with its own.
func (p *Picture) Inline(title string) string { return p.draw().svg(p.extent(), title, "") }

// File returns an SVG document, on paper that follows the reader's choice of light
// or dark. It has a key to the marks of a rule, and to compartments.
func (p *Picture) File(title string) string {
	c, size := p.draw(), p.extent()
	at := vec{x: margin, y: size.y + keyHeight/2 - 2}
	for _, entry := range p.key() {
		width := textWidth(entry.text, siteSize)
		c.line("key", entry.role, at, at.plus(vec{x: 20, y: 0}))
		c.text(at.plus(vec{x: 26 + width/2, y: 0}), entry.text, siteSize, "currentColor")
		at.x += 40 + width
		size = vec{x: max(size.x, at.x), y: p.extent().y + keyHeight}
	}
	for _, line := range p.compartmentKey() {
		width := textWidth(line, siteSize)
		c.printf(`<g text-anchor="start">`)
		c.text(vec{x: margin, y: size.y + lineHeight/2 - 4}, line, siteSize, "currentColor")
		c.printf(`</g>`)
		size = vec{x: max(size.x, width+2*margin), y: size.y + lineHeight}
	}
	return c.file(size, title)
}

type keyEntry struct {
	role role
	text string
}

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

// draw draws each side, with its bonds beneath its agents, and the arrow of a rule.
func (p *Picture) draw() *canvas {
	c := &canvas{colours: p.colours}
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
			c.agent(a, side, at.plus(a.centre), p.sides == 2)
		}
	}
	if p.sides == 2 {
		centre := origin.plus(p.size.plus(p.rightOffset()).times(0.5))
		along := p.rightOffset().unit()
		tail, tip := centre.minus(along.times(14)), centre.plus(along.times(14))
		if p.reversible {
			aside := along.normal().times(3)
			c.arrow(tail.minus(aside), tip.minus(aside), true)
			c.arrow(tip.plus(aside), tail.plus(aside), true)
		} else {
			c.arrow(tail, tip, false)
		}
	}
	return c
}

// Colours that read on both light and dark paper. All else is the current colour.
const (
	ink          = "#1b2027"
	changedInk   = "#d9480f"
	revealedInk  = "#1c74d9"
	addedInk     = "#1a9850"
	removedInk   = "#e03145"
	contextInk   = "#7d8794"
	darkFileRule = "@media (prefers-color-scheme:dark){svg{color:#e6e9ee}.paper{fill:#171b21}}"
)

// strokes has the attributes of a line or an outline in each role.
var strokes = [...]string{
	plain:    `stroke="currentColor" stroke-width="1.8"`,
	context:  `stroke="` + contextInk + `" stroke-width="1.4"`,
	changed:  `stroke="` + changedInk + `" stroke-width="3"`,
	revealed: `stroke="` + revealedInk + `" stroke-width="3"`,
	absent:   `stroke="` + contextInk + `" stroke-width="1.5" stroke-dasharray="0.1 5"`,
	added:    `stroke="` + addedInk + `" stroke-width="3"`,
	removed:  `stroke="` + removedInk + `" stroke-width="3" stroke-dasharray="4 5"`,
}

// faint returns the attributes of an agent of the context, or of a binding type.
func faint(colour string) string {
	return `fill="` + colour + `" fill-opacity="0.3" ` +
		`stroke="` + contextInk + `" stroke-width="1.2" stroke-dasharray="4 3.5"`
}

// agent draws an agent as one side has it, centred on at. An absent one has no sites.
func (c *canvas) agent(a *agent, side int, at vec, isRule bool) {
	r := a.roles[side]
	attributes := `fill="` + c.colours[a.name] + `" ` + strokes[r]
	textColour := ink
	switch r {
	case context:
		attributes = faint(c.colours[a.name])
		textColour = "currentColor"
	case absent:
		attributes = `fill="none" ` + strokes[r]
		textColour = contextInk
	}
	c.WriteString("<g>")
	c.circle("agent", at, a.radius, attributes)
	for i, l := range a.labels {
		middle := at.plus(vec{x: 0, y: a.lineY(i)})
		switch l.kind {
		case nameLabel:
			c.text(middle, l.texts[side], nameSize, textColour)
		case ordinalLabel:
			c.text(middle, l.texts[side], siteSize, textColour)
		}
	}
	for i, l := range a.labels {
		if l.kind == complexLabel || l.kind == moleculeLabel {
			c.compartment(l, side, at.plus(vec{x: 0, y: a.lineY(i)}), isRule && l.moves())
		}
	}
	for _, s := range a.sites {
		if r != absent {
			c.link(s, side, at)
			c.site(s, s.views[side], at)
		}
	}
	c.WriteString("</g>")
}

// link draws what hangs from a site, other than a bond.
func (c *canvas) link(s *site, side int, at vec) {
	view := s.views[side]
	exit := at.plus(s.exit)
	tip := at.plus(s.outwards(stubLength))
	switch view.link {
	case sitegraph.Free:
		bar := unitAt(s.angle).normal().times(markRadius)
		c.line("free", view.linkRole, exit, tip, tip.plus(bar), tip.minus(bar))
	case sitegraph.Bound:
		c.line("stub", view.linkRole, exit, at.plus(s.outwards(stubLength-markRadius+1)))
		c.circle("wildcard", tip, markRadius-1, `fill="none" `+strokes[view.linkRole])
	case sitegraph.BindingType:
		label := s.partnerLabels[side].moved(at)
		c.line("stub", view.linkRole, exit, at.plus(s.entry(s.partnerLabels[side])))
		c.pill("partner", label, faint(c.colours[view.partnerAgent]))
		c.text(label.a.towards(label.b, 0.5), view.partner, siteSize, "currentColor")
	}
	if s.selfBinds {
		handle := func(turn float64) vec { return exit.plus(unitAt(s.angle + turn).times(4 * loopRadius)) }
		c.line("loop", view.linkRole, bezier(exit, handle(-0.85), handle(0.85), exit)...)
	}
}

// site draws a pill: the name, and then the state on a darker ground.
func (c *canvas) site(s *site, view siteView, at vec) {
	pill := s.pill.moved(at)
	left, right := pill.a.minus(vec{x: pill.r, y: 0}), pill.b.plus(vec{x: pill.r, y: 0})
	c.pill("site paper", pill, `fill="#fff"`)
	if view.state != "" {
		ground, colour := `fill="#46505c"`, "#fff"
		switch view.stateRole {
		case changed:
			ground = `fill="` + changedInk + `"`
		case revealed:
			ground = `fill="` + revealedInk + `"`
		case context:
			ground = `fill="` + contextInk + `" fill-opacity="0.25"`
			colour = "currentColor"
		}
		split := right.minus(vec{x: s.stateWidth, y: 0})
		c.printf(`<path class="state" %s d="M%sH%sa%d %[4]d 0 0 1 0 %dH%sz"/>`,
			ground, split.minus(vec{x: 0, y: pill.r}), px(pill.b.x), pillRadius, 2*pillRadius, px(split.x))
		c.text(split.towards(right, 0.5).minus(vec{x: 1, y: 0}), view.state, siteSize, colour)
		right = split.plus(vec{x: 2, y: 0})
	}
	// A marked pill has a thinner outline than a marked link.
	outline := strings.Replace(strokes[view.role], `width="3"`, `width="2"`, 1)
	c.pill("outline", pill, `fill="none" `+outline)
	c.text(left.towards(right, 0.5), s.name, siteSize, "currentColor")
}
