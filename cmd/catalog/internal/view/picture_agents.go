package view

// This file draws agents, sites and links in the styles of their roles.

import (
	"strings"

	"github.com/catalog/catalog/schema/sitegraph"
)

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

// stroke returns the attributes of a line or an outline. Only the role plain uses colour.
func (r role) stroke(colour string) string {
	switch r {
	case changed:
		return `stroke="` + changedInk + `" stroke-width="3"`
	case revealed:
		return `stroke="` + revealedInk + `" stroke-width="3"`
	case added:
		return `stroke="` + addedInk + `" stroke-width="3"`
	case removed:
		return `stroke="` + removedInk + `" stroke-width="3" stroke-dasharray="4 5"`
	case context:
		return `stroke="` + contextInk + `" stroke-width="1.4"`
	case absent:
		return `stroke="` + contextInk + `" stroke-width="1.5" stroke-dasharray="0.1 5"`
	}
	return `stroke="` + colour + `" stroke-width="1.8"`
}

// faint returns the attributes of an agent of the context, or of a binding type.
func faint(colour string) string {
	return `fill="` + colour + `" fill-opacity="0.3" ` +
		`stroke="` + contextInk + `" stroke-width="1.2" stroke-dasharray="4 3.5"`
}

// agent draws an agent as one side has it, centred on at. An absent one has no sites.
func (c *canvas) agent(a *agent, side int, at vec) {
	r := a.roles[side]
	attributes := `fill="` + c.colours[a.name] + `" ` + r.stroke("currentColor")
	textColour := ink
	switch r {
	case context:
		attributes = faint(c.colours[a.name])
		textColour = "currentColor"
	case absent:
		attributes = `fill="none" ` + r.stroke("")
		textColour = contextInk
	}
	c.WriteString("<g>")
	c.circle("agent", at, a.radius, attributes)
	for i, line := range a.nameLines {
		size := px(nameSize)
		if a.numbered && i == 0 {
			size = siteSize
		}
		c.text(at.plus(vec{x: 0, y: a.lineY(i)}), line, size, textColour)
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
		c.circle("wildcard", tip, markRadius-1, `fill="none" `+view.linkRole.stroke("currentColor"))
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
	outline := strings.Replace(view.role.stroke("currentColor"), `width="3"`, `width="2"`, 1)
	c.pill("outline", pill, `fill="none" `+outline)
	c.text(left.towards(right, 0.5), s.name, siteSize, "currentColor")
}
