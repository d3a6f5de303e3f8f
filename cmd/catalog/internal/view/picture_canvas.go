package view

import (
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// canvas gathers the elements of a picture or a plot. Any text from a model must pass through
// escapeXML, as it does in text and svg. Classes and attributes are written as they are.
type canvas struct {
	strings.Builder
	colours map[string]string // of agent types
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

// svg returns what has been drawn as an svg element, with further attributes.
func (c *canvas) svg(size vec, title, attributes string) string {
	return fmt.Sprintf(`<svg%s role="img" width="%[2]s" height="%[3]s" viewBox="0 0 %[2]s %[3]s"`+
		` font-family="Helvetica,Arial,sans-serif" text-anchor="middle" stroke-linecap="round" stroke-linejoin="round">`+
		`<title>%s</title>%s</svg>`, attributes, px(math.Ceil(size.x)), px(math.Ceil(size.y)), escapeXML(title), c.String())
}

// file returns what has been drawn as a document, on paper that follows the reader's choice of light or dark.
func (c *canvas) file(size vec, title string) string {
	var page canvas
	page.printf(`<style>%s</style><rect class="paper" width="100%%" height="100%%" rx="6" fill="#fff"/>%s`, darkFileRule, c)
	return page.svg(size, title, namespace+` color="`+ink+`"`) + "\n"
}

// namespace is the attribute that an svg element needs outside HTML.
const namespace = ` xmlns="http://www.w3.org/2000/svg"`

// line draws a polyline in the style of a role.
func (c *canvas) line(class string, r role, path ...vec) {
	c.printf(`<path class="%s" fill="none" %s d="M%s`, class, strokes[r], path[0])
	for _, point := range path[1:] {
		c.printf("L%s", point)
	}
	c.WriteString(`"/>`)
}

// arrow draws an arrow from tail to tip. A harpoon has only the barb on its left.
func (c *canvas) arrow(tail, tip vec, harpoon bool) {
	along := tip.minus(tail).unit()
	base, aside := tip.minus(along.times(7)), along.normal().times(5)
	c.line("arrow", plain, tail, tip, base.minus(aside))
	if !harpoon {
		c.line("arrow", plain, tip, base.plus(aside))
	}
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

// Sizes of text, and what is shown of it.
const (
	nameSize   = 14
	siteSize   = 11
	lineHeight = 16
	lineLength = 12  // characters in a line of an agent's name
	maxName    = 200 // characters
)

// textWidth returns an upper bound on the width of text in Arial or Helvetica, bold included.
func textWidth(text string, size float64) float64 {
	ems := 0.0
	for _, r := range text {
		switch {
		case strings.ContainsRune("ijlI.,' ", r):
			ems += 0.3
		case strings.ContainsRune("frt-!:;()[]/|", r):
			ems += 0.4
		case strings.ContainsRune("mwMW@%", r):
			ems += 0.98
		case r > unicode.MaxASCII && r != '×':
			ems += 1.1
		case unicode.IsUpper(r) || r == '&':
			ems += 0.78
		default:
			ems += 0.62
		}
	}
	return ems * size
}

// shortenName ends a name with an ellipsis if no picture could hold it.
func shortenName(name string) string {
	runes := []rune(name)
	if len(runes) > maxName {
		return string(runes[:maxName-1]) + "…"
	}
	return name
}

// wrapName splits a name into lines, after an underscore or a hyphen where it can.
func wrapName(name string) []string {
	var lines []string
	rest := []rune(shortenName(name))
	for len(rest) > lineLength {
		cut := lineLength - 2
		for i := 3; i < lineLength; i++ {
			if rest[i-1] == '_' || rest[i-1] == '-' {
				cut = i
			}
		}
		lines = append(lines, string(rest[:cut]))
		rest = rest[cut:]
	}
	return append(lines, string(rest))
}
