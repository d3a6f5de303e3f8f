package view

import (
	"fmt"
	"io"
	"math"
)

// Sizes, in pixels. The margins are those of each panel.
const (
	marginLeft, marginRight = 64, 24
	marginTop, marginBottom = 34, 46
	headingHeight           = 34
)

// maxLabel is the most letters of a label that are shown.
const maxLabel = 40

// panelGrid is where the panels lie: in rows from left to right, below the heading.
type panelGrid struct {
	columns, rows int
	width, height float64 // of one panel, with its margins
}

func newGrid(panels int) panelGrid {
	const maxColumns = 4
	if panels <= 1 {
		return panelGrid{columns: 1, rows: panels, width: 640, height: 360}
	}
	columns := min(max(2, int(math.Sqrt(float64(panels)))), maxColumns)
	return panelGrid{columns: columns, rows: (panels + columns - 1) / columns, width: 420, height: 260}
}

// size returns that of all the panels, with the heading.
func (g panelGrid) size() vec {
	return vec{x: float64(g.columns) * g.width, y: headingHeight + float64(g.rows)*g.height}
}

// axesFrame maps values to pixels, from the top left corner of a panel's axes.
type axesFrame struct {
	horizontal, vertical axis
	width, height        float64
}

func (g panelGrid) frame(horizontal, vertical axis) axesFrame {
	return axesFrame{
		horizontal: horizontal,
		vertical:   vertical,
		width:      g.width - marginLeft - marginRight,
		height:     g.height - marginTop - marginBottom,
	}
}

func (f axesFrame) x(value float64) float64 { return f.horizontal.fraction(value) * f.width }
func (f axesFrame) y(value float64) float64 { return (1 - f.vertical.fraction(value)) * f.height }

// add writes one line of a plot.
func (c *canvas) add(format string, args ...any) { c.printf(format+"\n", args...) }

// writePlot writes what has been drawn as a document, which it widens to hold the heading.
func (c *canvas) writePlot(w io.Writer, heading string, size vec) error {
	const headingSize = 15
	size.x = max(size.x, marginLeft+textWidth(heading, headingSize)+marginRight)
	var page canvas
	page.add(`<rect width="100%%" height="100%%" fill="#fff"/>`)
	page.add(`<text x="%d" y="26" font-size="%d" font-weight="bold" text-anchor="start">%s</text>`,
		marginLeft, headingSize, escapeXML(heading))
	page.WriteString(c.String())
	_, err := fmt.Fprintln(w, page.svg(size, heading, namespace+` font-size="12" fill="#333"`))
	return err
}

// beginPanel opens a group at the top left corner of the axes of panel i.
func (c *canvas) beginPanel(g panelGrid, i int, title string) {
	column, row := float64(i%g.columns), float64(i/g.columns)
	c.add(`<g transform="translate(%.0f %.0f)">`, column*g.width+marginLeft, headingHeight+row*g.height+marginTop)
	if title != "" {
		c.add(`<text y="-12" font-size="13" font-weight="bold" text-anchor="start">%s</text>`, plotLabel(title))
	}
}

// axes draws both axes with their ticks, and the name of the horizontal one.
func (c *canvas) axes(f axesFrame, name string) {
	for _, tick := range f.vertical.ticks() {
		c.add(`<path d="M-5 %.1fh5" stroke="#777"/>`, f.y(tick))
		c.add(`<text x="-8" y="%.1f" text-anchor="end">%s</text>`, f.y(tick)+4, tickLabel(tick))
	}
	for _, tick := range f.horizontal.ticks() {
		c.add(`<path d="M%.1f %.0fv5" stroke="#777"/>`, f.x(tick), f.height)
		c.add(`<text x="%.1f" y="%.0f">%s</text>`, f.x(tick), f.height+19, tickLabel(tick))
	}
	c.add(`<path d="M0 0V%.0fH%.0f" fill="none" stroke="#777"/>`, f.height, f.width)
	c.add(`<text x="%.0f" y="%.0f">%s</text>`, f.width/2, f.height+37, plotLabel(name))
}

// plotLabel returns a label as the content of an element.
func plotLabel(label string) string { return escapeXML(shortenLabel(label)) }

// shortenLabel cuts the middle out of a label that has more than maxLabel letters.
func shortenLabel(label string) string {
	letters := []rune(label)
	if len(letters) <= maxLabel {
		return label
	}
	head := letters[:maxLabel/2]
	tail := letters[len(letters)-maxLabel/2+1:]
	return string(head) + "…" + string(tail)
}
