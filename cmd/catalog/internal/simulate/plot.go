package simulate

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/draw"
)

// Sizes, in pixels.
const (
	marginLeft, marginRight = 64, 24
	marginTop, marginBottom = 34, 46
	headingHeight           = 34
	legendRow               = 20
	letterWidth             = 7.2
	maxLabel                = 40 // letters
)

// palette can be told apart with any kind of colour vision (Okabe and Ito).
var palette = []string{"#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#444444"}

// colour returns that of curve i of n. Many curves run from blue to orange.
func colour(i, n int) string {
	if n <= len(palette) {
		return palette[i]
	}
	mix := func(from, to int) int { return from + (to-from)*i/(n-1) }
	return fmt.Sprintf("#%02X%02X%02X", mix(0x00, 0xF0), mix(0x50, 0x8C), mix(0xC8, 0x00))
}

type curve struct {
	label         string
	times, values []float64
}

// panel is one pair of axes. All panels of a plot have curves of the same labels.
type panel struct {
	title  string
	curves []curve
}

// panels gives each observable its own, with a curve for each run. A single run's few
// observables share one instead, unless their sizes are far apart.
func panels(runs []Run) []panel {
	var list []panel
	var shared panel
	var sizes []float64
	for i, name := range runs[0].Names {
		p := panel{title: name}
		for _, run := range runs {
			p.curves = append(p.curves, curve{run.Setting.String(), run.Times, run.Values[i]})
		}
		a := valueAxis(p.curves)
		list, sizes = append(list, p), append(sizes, a.high-a.low)
		shared.curves = append(shared.curves, curve{name, runs[0].Times, runs[0].Values[i]})
	}
	if len(runs) == 1 && len(list) > 1 && len(list) <= len(palette) && slices.Max(sizes) <= 50*slices.Min(sizes) {
		return []panel{shared}
	}
	return list
}

// WriteSVG plots the runs from time 0 to until, under a heading.
func WriteSVG(w io.Writer, heading string, runs []Run, until float64) error {
	list := panels(runs)
	columns, width, height := 1, 640.0, 360.0
	if len(list) > 1 {
		columns, width, height = 2, 420, 260
	}
	var legend []curve
	legendWidth := 0.0
	if len(list) > 0 && len(list[0].curves) > 1 {
		legend = list[0].curves
	}
	for _, c := range legend {
		legendWidth = max(legendWidth, 48+letterWidth*float64(len([]rune(shorten(c.label)))))
	}
	rows := (len(list) + columns - 1) / columns
	totalWidth := float64(columns)*width + legendWidth
	totalHeight := headingHeight + max(float64(rows)*height, float64(marginTop+legendRow*len(legend)))

	var s svg
	s.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %[1].0f %[2].0f" role="img" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#333">`, totalWidth, totalHeight)
	s.add(`<title>%s</title>`, draw.Escape(heading))
	s.add(`<rect width="100%%" height="100%%" fill="#fff"/>`)
	s.add(`<text x="%d" y="26" font-size="15" font-weight="bold">%s</text>`, marginLeft, draw.Escape(heading))
	for i, p := range list {
		s.add(`<g transform="translate(%.0f %.0f)">`, float64(i%columns)*width+marginLeft, headingHeight+float64(i/columns)*height+marginTop)
		s.panel(p, timeAxis(until), width-marginLeft-marginRight, height-marginTop-marginBottom)
		s.add(`</g>`)
	}
	for i, c := range legend {
		x, y := float64(columns)*width, headingHeight+marginTop+8+i*legendRow
		s.add(`<path d="M%.0f %dh22" stroke="%s" stroke-width="3"/>`, x, y, colour(i, len(legend)))
		s.add(`<text x="%.0f" y="%d">%s</text>`, x+30, y+4, draw.Escape(shorten(c.label)))
	}
	s.add(`</svg>`)
	_, err := io.WriteString(w, s.String())
	return err
}

type svg struct{ strings.Builder }

func (s *svg) add(format string, args ...any) { fmt.Fprintf(s, format+"\n", args...) }

func (s *svg) panel(p panel, x axis, width, height float64) {
	y := valueAxis(p.curves)
	across := func(time float64) float64 { return x.fraction(time) * width }
	down := func(value float64) float64 { return (1 - y.fraction(value)) * height }
	if p.title != "" {
		s.add(`<text y="-12" font-size="13" font-weight="bold">%s</text>`, draw.Escape(shorten(p.title)))
	}
	for _, tick := range y.ticks() {
		s.add(`<path d="M0 %.1fH%.0f" stroke="#e4e4e4"/>`, down(tick), width)
		s.add(`<text x="-8" y="%.1f" text-anchor="end">%s</text>`, down(tick)+4, tickLabel(tick))
	}
	for _, tick := range x.ticks() {
		s.add(`<path d="M%.1f %.0fv5" stroke="#777"/>`, across(tick), height)
		s.add(`<text x="%.1f" y="%.0f" text-anchor="middle">%s</text>`, across(tick), height+19, tickLabel(tick))
	}
	s.add(`<path d="M0 0V%.0fH%.0f" fill="none" stroke="#777"/>`, height, width)
	s.add(`<text x="%.0f" y="%.0f" text-anchor="middle">time</text>`, width/2, height+37)
	for i, c := range p.curves {
		var path strings.Builder
		pen := 'M'
		for j, value := range c.values {
			if !finite(value) {
				pen = 'M'
				continue
			}
			fmt.Fprintf(&path, "%c%.1f %.1f", pen, across(c.times[j]), down(value))
			pen = 'L'
		}
		s.add(`<path d="%s" fill="none" stroke="%s" stroke-width="1.7" stroke-linejoin="round"/>`, &path, colour(i, len(p.curves)))
	}
}

func shorten(label string) string {
	if letters := []rune(label); len(letters) > maxLabel {
		return string(letters[:maxLabel/2]) + "…" + string(letters[len(letters)-maxLabel/2+1:])
	}
	return label
}
