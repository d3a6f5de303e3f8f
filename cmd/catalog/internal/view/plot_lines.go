package view

import (
	"fmt"
	"io"
	"slices"
	"strconv"
)

// Curve is a series of points. It has a gap at each Y that is not finite.
type Curve struct {
	Label string
	X, Y  []float64
}

// Panel is one pair of axes.
type Panel struct {
	Title  string
	Curves []Curve
}

// LinePlot is a plot of curves. All its panels have curves of the same labels.
type LinePlot struct {
	Heading   string
	Notes     []string // what a reader must know, a line for each
	Name      string   // of the horizontal axis
	Low, High float64  // its ends
	Log       bool     // whether it is logarithmic
	Marked    bool     // each point gets a dot
	Panels    []Panel
}

const (
	legendRow     = 20
	legendPadding = 48 // the room for a sample of the line, and the space around a label
	// maxLegend is the most curves that a legend lists. Of more, it lists an even sample.
	maxLegend = 25
)

// curveColours can be told apart with any kind of colour vision (Okabe and Ito).
var curveColours = []string{"#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#444444"}

// curveColour returns that of curve i of n. Many curves run from blue to orange.
func curveColour(i, n int) string {
	if n <= len(curveColours) {
		return curveColours[i]
	}
	mix := func(from, to int) int { return from + (to-from)*i/(n-1) }
	return fmt.Sprintf("#%02X%02X%02X", mix(0x00, 0xF0), mix(0x50, 0x8C), mix(0xC8, 0x00))
}

// MergePanels puts the panels together in one, if each has one curve, they are few, and their ranges
// are not far apart. Otherwise it returns them as they are.
func MergePanels(panels []Panel) []Panel {
	const maxSpanRatio = 50
	if len(panels) < 2 || len(panels) > len(curveColours) || len(panels[0].Curves) > 1 {
		return panels
	}
	var merged Panel
	var spans []float64
	for _, p := range panels {
		a := valueAxis(p.Curves)
		spans = append(spans, a.high-a.low)
		merged.Curves = append(merged.Curves, Curve{Label: p.Title, X: p.Curves[0].X, Y: p.Curves[0].Y})
	}
	if slices.Max(spans) > maxSpanRatio*slices.Min(spans) {
		return panels
	}
	return []Panel{merged}
}

// Write writes the plot as SVG.
func (l *LinePlot) Write(w io.Writer) error {
	g := newGrid(len(l.Panels))
	var legend []Curve
	if len(l.Panels) > 0 && len(l.Panels[0].Curves) > 1 {
		legend = l.Panels[0].Curves
	}
	var c canvas
	for i, p := range l.Panels {
		c.beginPanel(g, i, p.Title)
		f := g.frame(rangeAxis(l.Low, l.High, l.Log), valueAxis(p.Curves))
		for _, tick := range f.vertical.ticks() {
			c.add(`<path d="M0 %.1fH%.0f" stroke="#e4e4e4"/>`, f.y(tick), f.width)
		}
		c.axes(f, l.Name)
		for j, curve := range p.Curves {
			c.curve(f, curve, curveColour(j, len(p.Curves)), l.Marked)
		}
		c.add(`</g>`)
	}
	size := c.legend(legend, g.size())
	return c.writePlot(w, l.Heading, l.Notes, size)
}

func (c *canvas) curve(f axesFrame, curve Curve, colour string, marked bool) {
	const moveTo, lineTo = 'M', 'L'
	var path []byte
	command := byte(moveTo)
	for i, value := range curve.Y {
		if !Finite(value) || f.horizontal.log && curve.X[i] <= 0 {
			command = moveTo
			continue
		}
		x, y := f.x(curve.X[i]), f.y(value)
		path = appendTenths(append(path, command), x)
		path = appendTenths(append(path, ' '), y)
		command = lineTo
		if marked {
			c.add(`<circle cx="%.1f" cy="%.1f" r="2.6" fill="%s"/>`, x, y, colour)
		}
	}
	c.add(`<path d="%s" fill="none" stroke="%s" stroke-width="1.7"/>`, path, colour)
}

// appendTenths appends a length, which is not negative, as %.1f would, but many times faster.
func appendTenths(text []byte, length float64) []byte {
	tenths := int64(10*length + 0.5)
	return append(strconv.AppendInt(text, tenths/10, 10), '.', byte('0'+tenths%10))
}

// legend lists the curves' colours and labels in a column to the right of the panels. It returns
// the size of both together.
func (c *canvas) legend(curves []Curve, panels vec) vec {
	size := panels
	rows := min(len(curves), maxLegend)
	for row := range rows {
		i := row * (len(curves) - 1) / (rows - 1)
		y := float64(headingHeight + marginTop + 8 + row*legendRow)
		c.add(`<path d="M%.0f %.0fh22" stroke="%s" stroke-width="3"/>`, panels.x, y, curveColour(i, len(curves)))
		c.add(`<text x="%.0f" y="%.0f" text-anchor="start">%s</text>`, panels.x+30, y+4, plotLabel(curves[i].Label))
		size.x = max(size.x, panels.x+legendPadding+textWidth(shortenLabel(curves[i].Label), 12))
		size.y = max(size.y, y+legendRow)
	}
	return size
}
