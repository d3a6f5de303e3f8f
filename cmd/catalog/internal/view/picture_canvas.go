package view

import (
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// canvas writes SVG elements. Any text from a model must pass through escapeXML, as it does
// in text and open. Classes and attributes are written as they are.
type canvas struct {
	strings.Builder
	colours map[string]string
}

// px is a length, written to a tenth of a pixel.
type px float64

func (v px) String() string { return strconv.FormatFloat(math.Round(float64(v)*10)/10+0, 'f', -1, 64) }

// String returns v as the two coordinates of a point in a path.
func (v vec) String() string { return px(v.x).String() + " " + px(v.y).String() }

// escapeXML returns text with its markup escaped, for the content or an attribute of an element.
func escapeXML(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder never fails
	return escaped.String()
}

func (c *canvas) printf(format string, args ...any) { fmt.Fprintf(c, format, args...) }

// open writes the start tag of the svg element, and its title.
func (c *canvas) open(size vec, title, attributes string) {
	w, h := px(math.Ceil(size.x)), px(math.Ceil(size.y))
	c.printf(`<svg%s role="img" width="%s" height="%s" viewBox="0 0 %s %s"`, attributes, w, h, w, h)
	c.WriteString(` font-family="Helvetica,Arial,sans-serif" text-anchor="middle"`)
	c.printf(` stroke-linecap="round" stroke-linejoin="round"><title>%s</title>`, escapeXML(title))
}

// line draws a polyline in the style of a role.
func (c *canvas) line(class string, r role, path ...vec) {
	c.printf(`<path class="%s" fill="none" %s d="M%s`, class, r.stroke("currentColor"), path[0])
	for _, point := range path[1:] {
		c.printf("L%s", point)
	}
	c.WriteString(`"/>`)
}

func (c *canvas) text(centre vec, text string, size px, colour string) {
	weight := ""
	if size == nameSize {
		weight = ` font-weight="bold"`
	}
	baseline := px(centre.y) + size*0.35
	c.printf(`<text x="%s" y="%s" font-size="%s"%s fill="%s">%s</text>`,
		px(centre.x), baseline, size, weight, colour, escapeXML(text))
}

func (c *canvas) circle(class string, centre vec, radius float64, attributes string) {
	c.printf(`<circle class="%s" cx="%s" cy="%s" r="%s" %s/>`,
		class, px(centre.x), px(centre.y), px(radius), attributes)
}

func (c *canvas) pill(class string, pill capsule, attributes string) {
	c.printf(`<rect class="%s" x="%s" y="%s" width="%s" height="%s" rx="%s" %s/>`, class,
		px(pill.a.x-pill.r), px(pill.a.y-pill.r), px(pill.b.x-pill.a.x+2*pill.r), px(2*pill.r), px(pill.r), attributes)
}
