package view

import (
	"fmt"
	"io"
	"math"
	"strconv"
)

// Sizes, in pixels. The margins are those of each panel.
const (
	marginLeft, marginRight = 64, 24
	marginTop, marginBottom = 34, 46
	headingHeight           = 34
	noteHeight              = 20
	widePanel               = 640 // the width of one that stands alone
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
		return panelGrid{columns: 1, rows: panels, width: widePanel, height: 360}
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

// writePlot writes what has been drawn as a document, which it enlarges to hold the heading above and the notes below.
func (c *canvas) writePlot(w io.Writer, heading string, notes []string, size vec) error {
	const headingSize = 15
	for _, note := range notes {
		size.x = max(size.x, marginLeft+textWidth(note, 12)+marginRight)
		size.y += noteHeight
		c.add(`<text x="%d" y="%.0f" text-anchor="start" font-style="italic">%s</text>`, marginLeft, size.y-8, escapeXML(note))
	}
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

// axis is a range with a tick at each multiple of step, or at powers of ten if it is logarithmic.
type axis struct {
	low, high, step float64
	log             bool
}

// roundStep returns 1, 2 or 5 times a power of ten (Heckbert's "nice numbers"), to divide span
// into at most about six.
func roundStep(span float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(span/6)))
	for _, factor := range []float64{1, 2, 5} {
		if span/(factor*power) <= 6.5 {
			return factor * power
		}
	}
	return 10 * power
}

// rangeAxis runs from low to high, which is greater.
func rangeAxis(low, high float64, log bool) axis {
	return axis{low: low, high: high, step: roundStep(high - low), log: log}
}

// valueAxis holds zero and each finite value of the curves, and ends on ticks.
func valueAxis(curves []Curve) axis {
	const largest = 1e300 // so that the span is finite
	var low, high float64
	for _, c := range curves {
		for _, value := range c.Y {
			if Finite(value) {
				low = min(low, value)
				high = max(high, value)
			}
		}
	}
	low = max(low, -largest)
	high = min(high, largest)
	if high-low < 1/largest {
		high = 1 // all values are zero
	}
	const slack = 1e-6 // of a step, so that an integrator's noise past a tick adds no other
	step := roundStep(high - low)
	return axis{
		low:  math.Floor(low/step+slack) * step,
		high: math.Ceil(high/step-slack) * step,
		step: step,
	}
}

// fraction returns how far along the axis a value lies, from 0 to 1.
func (a axis) fraction(value float64) float64 {
	if a.log {
		linear := axis{low: math.Log(a.low), high: math.Log(a.high)}
		return linear.fraction(math.Log(max(value, a.low)))
	}
	return min(max((value-a.low)/(a.high-a.low), 0), 1)
}

func (a axis) ticks() []float64 {
	const slack = 1e-9
	if a.log && a.high >= 10*a.low {
		return a.logTicks()
	}
	var ticks []float64
	first := math.Ceil(a.low/a.step - slack)
	for i := range int(math.Floor(a.high/a.step+slack)-first) + 1 {
		ticks = append(ticks, (first+float64(i))*a.step)
	}
	return ticks
}

// logTicks returns at most about six powers of ten. On a short axis it adds 2 and 5 times each.
func (a axis) logTicks() []float64 {
	const slack = 1 + 1e-9
	low, high := math.Log10(a.low), math.Log10(a.high)
	factors := []float64{1}
	if high-low < 2 {
		factors = []float64{1, 2, 5}
	}
	stride := int(math.Ceil((high - low) / 6.5))
	var ticks []float64
	for power := int(math.Floor(low)); power <= int(math.Ceil(high)); power++ {
		for _, factor := range factors {
			tick := factor * math.Pow10(power)
			if power%stride == 0 && tick*slack >= a.low && tick <= a.high*slack {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}

func tickLabel(value float64) string {
	if value == 0 {
		return "0"
	}
	return strconv.FormatFloat(value, 'g', 6, 64)
}
