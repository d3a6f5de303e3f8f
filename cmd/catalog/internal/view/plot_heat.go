package view

import (
	"fmt"
	"io"
	"math"
)

// Steps is an axis of a heat map: at least two rising values, with equal steps or equal ratios.
type Steps struct {
	Name   string
	Values []float64
	Log    bool
}

// axis leaves half a cell beyond the first value and the last.
func (s Steps) axis() axis {
	first, second, last := s.Values[0], s.Values[1], s.Values[len(s.Values)-1]
	if s.Log {
		half := math.Sqrt(second / first)
		return rangeAxis(first/half, last*half, true)
	}
	half := (second - first) / 2
	return rangeAxis(first-half, last+half, false)
}

// Field is one panel of a heat map.
type Field struct {
	Title  string
	Values []float64 // by X, then by Y
}

// HeatMap is a plot of values over two variables. Each field has a scale of its own.
type HeatMap struct {
	Heading string
	Notes   []string // as in a [LinePlot]
	X, Y    Steps
	Fields  []Field
}

// The room that a heat map needs beside a panel: for the name of Y, and for the scale.
const nameWidth, scaleWidth = 16, 72

// Write writes the plot as SVG. A value that is not finite leaves its cell white.
func (h *HeatMap) Write(w io.Writer) error {
	g := newGrid(len(h.Fields))
	g.height += 60
	var c canvas
	for i, field := range h.Fields {
		c.beginPanel(g, i, field.Title)
		c.add(`<text transform="translate(-46 %.0f) rotate(-90)">%s</text>`,
			(g.height-marginTop-marginBottom)/2, plotLabel(h.Y.Name))
		c.add(`<g transform="translate(%d 0)">`, nameWidth)
		f := g.frame(h.X.axis(), h.Y.axis())
		f.width -= nameWidth + scaleWidth
		scale := valueAxis([]Curve{{Y: field.Values}})
		h.cells(&c, f, field, scale)
		c.axes(f, h.X.Name)
		c.scale(f, scale)
		c.add(`</g></g>`)
	}
	return c.writePlot(w, h.Heading, h.Notes, g.size())
}

func (h *HeatMap) cells(c *canvas, f axesFrame, field Field, scale axis) {
	columns, rows := len(h.X.Values), len(h.Y.Values)
	width, height := f.width/float64(columns), f.height/float64(rows)
	c.add(`<g shape-rendering="crispEdges">`)
	for i, value := range field.Values {
		if Finite(value) {
			x, y := float64(i/rows)*width, f.height-float64(i%rows+1)*height
			c.add(`<rect x="%.2f" y="%.2f" width="%.2f" height="%.2f" fill="%s"><title>%s</title></rect>`,
				x, y, width+cellOverlap, height+cellOverlap, shade(scale.fraction(value)), tickLabel(value))
		}
	}
	c.add(`</g>`)
}

// cellOverlap keeps rounding from leaving a line between two cells.
const cellOverlap = 0.05

// scale draws the bar of shades to the right of a frame.
func (c *canvas) scale(f axesFrame, a axis) {
	const bands, gap, width = 48, 12, 12
	height := f.height / bands
	for i := range bands {
		c.add(`<rect x="%.0f" y="%.2f" width="%d" height="%.2f" fill="%s" shape-rendering="crispEdges"/>`,
			f.width+gap, f.height-float64(i+1)*height, width, height+cellOverlap, shade((float64(i)+0.5)/bands))
	}
	for _, tick := range a.ticks() {
		c.add(`<text x="%.0f" y="%.1f" text-anchor="start">%s</text>`,
			f.width+gap+width+5, (1-a.fraction(tick))*f.height+4, tickLabel(tick))
	}
}

// viridis samples the colour map of Smith and van der Walt, whose lightness rises evenly.
var viridis = [][3]float64{{68, 1, 84}, {59, 82, 139}, {33, 145, 140}, {94, 201, 98}, {253, 231, 37}}

// shade returns the colour for a fraction of the scale.
func shade(fraction float64) string {
	place := fraction * float64(len(viridis)-1)
	i := min(int(place), len(viridis)-2)
	mix := func(channel int) int {
		from, to := viridis[i][channel], viridis[i+1][channel]
		return int(math.Round(from + (to-from)*(place-float64(i))))
	}
	return fmt.Sprintf("#%02X%02X%02X", mix(0), mix(1), mix(2))
}
