package draw

import (
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/sitegraph"
)

// The frame of a picture.
const (
	margin     = 8
	arrowSpace = 76
	stackWidth = 320 // a flat rule with wider sides has one above the other
	keyHeight  = 30
)

// Colours that read on both light and dark paper. All else is the current colour.
const (
	ink          = "#1b2027"
	changedInk   = "#d9480f"
	revealedInk  = "#1c74d9"
	contextInk   = "#7d8794"
	darkFileRule = "@media (prefers-color-scheme:dark){svg{color:#e6e9ee}.paper{fill:#171b21}}"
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
		size = vec{max(size.x, left+entry.width()), top + keyHeight}
		left += entry.width()
	}
	c.open(size, title, ` xmlns="http://www.w3.org/2000/svg" color="`+ink+`"`)
	c.put(`<style>%s</style><rect class="paper" width="100%%" height="100%%" rx="6" fill="#fff"/>`, darkFileRule)
	c.picture(p)
	left = margin
	for _, entry := range key {
		at := vec{left, top + keyHeight/2 - 2}
		c.line("key", entry.role, at, at.plus(vec{20, 0}))
		c.text(at.plus(vec{26 + width(entry.text, siteSize)/2, 0}), entry.text, siteSize, "currentColor")
		left += entry.width()
	}
	c.WriteString("</svg>\n")
	return c.String()
}

type keyEntry struct {
	role role
	text string
}

func (e keyEntry) width() float64 { return 40 + width(e.text, siteSize) }

func (p *Picture) key() []keyEntry {
	if p.sides == 1 {
		return nil
	}
	key := []keyEntry{{changed, "changed"}}
	for _, b := range p.bodies {
		for _, port := range b.ports {
			if f := port.faces[0]; f.link != sitegraph.Untested && f.linkRole == context || f.state != "" && f.stateRole == context {
				return append(key, keyEntry{plain, "generator"}, keyEntry{context, "revealed context"})
			}
		}
	}
	return key
}

// shift returns the way from the left side of a rule to the right.
func (p *Picture) shift() vec {
	switch {
	case p.sides == 1:
		return vec{}
	case p.size.x > stackWidth && p.size.x > 1.5*p.size.y:
		return vec{0, p.size.y + arrowSpace*0.65}
	}
	return vec{p.size.x + arrowSpace, 0}
}

func (p *Picture) extent() vec {
	return vec{p.size.x, max(p.size.y, 2*pillRadius)}.plus(p.shift()).plus(vec{2 * margin, 2 * margin})
}

// canvas writes SVG. Text reaches it through Escape alone.
type canvas struct {
	strings.Builder
	colours map[string]string
}

// px is a length, written to a tenth of a pixel.
type px float64

func (v px) String() string { return strconv.FormatFloat(math.Round(float64(v)*10)/10+0, 'f', -1, 64) }

func (v vec) String() string { return px(v.x).String() + " " + px(v.y).String() }

// Escape returns text as SVG must hold it.
func Escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder never fails
	return escaped.String()
}

func (c *canvas) put(format string, args ...any) { fmt.Fprintf(c, format, args...) }

func (c *canvas) open(size vec, title, attributes string) {
	w, h := px(math.Ceil(size.x)), px(math.Ceil(size.y))
	c.put(`<svg%s role="img" width="%s" height="%s" viewBox="0 0 %s %s" font-family="Helvetica,Arial,sans-serif"`, attributes, w, h, w, h)
	c.put(` text-anchor="middle" stroke-linecap="round" stroke-linejoin="round"><title>%s</title>`, Escape(title))
}

func (c *canvas) picture(p *Picture) {
	origin := vec{margin, margin}
	for side := range p.sides {
		at := origin.plus(p.shift().times(float64(side)))
		for _, b := range p.bonds {
			if b.shown[side] {
				path := thin(b.path)
				for i := range path {
					path[i] = path[i].plus(at)
				}
				c.line("bond", b.role, path...)
			}
		}
		for _, b := range p.bodies {
			c.body(b, side, at.plus(b.centre))
		}
	}
	if p.sides == 2 {
		c.arrow(origin.plus(p.size.plus(p.shift()).times(0.5)), p.shift().unit(), p.reversible)
	}
}

// thin returns a path without the points that lie on a line.
func thin(path []vec) []vec {
	kept := []vec{path[0]}
	for from, i := 0, 1; i < len(path)-1; i++ {
		chord := capsule{a: path[from], b: path[i+1]}
		if chord.distance(path[i]) > 0.1 || chord.distance(path[(from+i+1)/2]) > 0.1 {
			kept, from = append(kept, path[i]), i
		}
	}
	return append(kept, path[len(path)-1])
}

func (c *canvas) arrow(centre, along vec, reversible bool) {
	half := func(along vec, aside float64) {
		at := centre.minus(along.normal().times(aside))
		tip := at.plus(along.times(14))
		c.line("arrow", plain, at.minus(along.times(14)), tip, tip.minus(along.times(7)).minus(along.normal().times(5)))
	}
	if reversible {
		half(along, 3)
		half(along.times(-1), 3)
		return
	}
	half(along, 0)
	tip := centre.plus(along.times(14))
	c.line("arrow", plain, tip, tip.minus(along.times(7)).plus(along.normal().times(5)))
}

// stroke returns the attributes of a line or an outline, in which plain has the given colour.
func (r role) stroke(colour string) string {
	switch r {
	case changed:
		return `stroke="` + changedInk + `" stroke-width="3"`
	case revealed:
		return `stroke="` + revealedInk + `" stroke-width="3"`
	case context:
		return `stroke="` + contextInk + `" stroke-width="1.4"`
	case absent:
		return `stroke="` + contextInk + `" stroke-width="1.5" stroke-dasharray="0.1 5"`
	}
	return `stroke="` + colour + `" stroke-width="1.8"`
}

func (c *canvas) line(class string, r role, path ...vec) {
	c.put(`<path class="%s" fill="none" %s d="M%s`, class, r.stroke("currentColor"), path[0])
	for _, point := range path[1:] {
		c.put("L%s", point)
	}
	c.WriteString(`"/>`)
}

func (c *canvas) text(centre vec, text string, size px, colour string) {
	weight := ""
	if size == nameSize {
		weight = ` font-weight="bold"`
	}
	c.put(`<text x="%s" y="%s" font-size="%s"%s fill="%s">%s</text>`, px(centre.x), px(centre.y)+size*0.35, size, weight, colour, Escape(text))
}

func (c *canvas) circle(class string, centre vec, radius float64, attributes string) {
	c.put(`<circle class="%s" cx="%s" cy="%s" r="%s" %s/>`, class, px(centre.x), px(centre.y), px(radius), attributes)
}

func (c *canvas) pill(class string, pill capsule, attributes string) {
	c.put(`<rect class="%s" x="%s" y="%s" width="%s" height="%s" rx="%s" %s/>`, class,
		px(pill.a.x-pill.r), px(pill.a.y-pill.r), px(pill.b.x-pill.a.x+2*pill.r), px(2*pill.r), px(pill.r), attributes)
}

// faint returns the attributes of an agent of the context, or of a binding type.
func faint(colour string) string {
	return `fill="` + colour + `" fill-opacity="0.3" stroke="` + contextInk + `" stroke-width="1.2" stroke-dasharray="4 3.5"`
}

func (c *canvas) body(b *body, side int, at vec) {
	r := b.roles[side]
	attributes, colour := `fill="`+c.colours[b.name]+`" `+r.stroke("currentColor"), ink
	switch r {
	case context:
		attributes, colour = faint(c.colours[b.name]), "currentColor"
	case absent:
		attributes, colour = `fill="none" `+r.stroke(""), contextInk
	}
	c.WriteString("<g>")
	c.circle("agent", at, b.radius, attributes)
	for i, line := range b.lines {
		c.text(at.plus(vec{0, b.lineAt(i)}), line, nameSize, colour)
	}
	for _, p := range b.ports {
		if r != absent {
			c.link(p, side, at)
			c.site(p, p.faces[side], at)
		}
	}
	c.WriteString("</g>")
}

// link draws what hangs from a port, other than a bond.
func (c *canvas) link(p *port, side int, at vec) {
	f := p.faces[side]
	exit, tip, across := at.plus(p.exit), at.plus(p.outwards(stubLength)), heading(p.angle).normal()
	switch f.link {
	case sitegraph.Free:
		c.line("free", f.linkRole, exit, tip, tip.plus(across.times(markRadius)), tip.minus(across.times(markRadius)))
	case sitegraph.Bound:
		c.line("stub", f.linkRole, exit, at.plus(p.outwards(stubLength-markRadius+1)))
		c.circle("wildcard", tip, markRadius-1, `fill="none" `+f.linkRole.stroke("currentColor"))
	case sitegraph.BindingType:
		tag := p.tags[side].moved(at)
		c.line("stub", f.linkRole, exit, at.plus(p.entry(p.tags[side])))
		c.pill("partner", tag, faint(c.colours[f.owner]))
		c.text(tag.a.towards(tag.b, 0.5), f.partner, siteSize, "currentColor")
	}
	if p.loop {
		handle := func(turn float64) vec { return exit.plus(heading(p.angle + turn).times(4 * loopRadius)) }
		c.line("loop", plain, bezier(exit, handle(-0.85), handle(0.85), exit)...)
	}
}

// site draws a pill: the name, and then the state on a darker ground.
func (c *canvas) site(p *port, f face, at vec) {
	pill := p.pill.moved(at)
	left, right := pill.a.minus(vec{pill.r, 0}), pill.b.plus(vec{pill.r, 0})
	c.pill("site paper", pill, `fill="#fff"`)
	if f.state != "" {
		ground, colour := `fill="#46505c"`, "#fff"
		switch f.stateRole {
		case changed:
			ground = `fill="` + changedInk + `"`
		case revealed:
			ground = `fill="` + revealedInk + `"`
		case context:
			ground, colour = `fill="`+contextInk+`" fill-opacity="0.25"`, "currentColor"
		}
		split := right.minus(vec{p.stateWidth, 0})
		c.put(`<path class="state" %s d="M%sH%sa%d %[4]d 0 0 1 0 %dH%sz"/>`,
			ground, split.minus(vec{0, pill.r}), px(pill.b.x), pillRadius, 2*pillRadius, px(split.x))
		c.text(split.towards(right, 0.5).minus(vec{1, 0}), f.state, siteSize, colour)
		right = split.plus(vec{2, 0})
	}
	c.pill("outline", pill, `fill="none" `+strings.Replace(f.role.stroke("currentColor"), `width="3"`, `width="2"`, 1))
	c.text(left.towards(right, 0.5), p.name, siteSize, "currentColor")
}
