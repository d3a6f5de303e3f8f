package view

// This file draws mixtures in a ring of two columns, clockwise from the top left, with an arrow
// from each to the next.

import (
	"math"

	"github.com/catalog/catalog/schema/sitegraph"
)

// cycleStage is one mixture of a cycle.
type cycleStage struct {
	Mixture   *sitegraph.Graph
	Locations []Location // of its agents, or nil
	Caption   string     // under the mixture; it may be empty
	// Label has the lines beside the arrow to the next stage. A stage without one has no arrow.
	Label []string
}

// Ring is a picture of a cycle.
type Ring struct {
	heading  []string
	stages   []cycleStage
	pictures []*Picture
	cell     vec // the size of the frame around each mixture
	gap      vec // between two frames
}

const (
	maxStages   = 40
	labelHeight = 17
	cellPadding = 10
	labelSize   = 13
)

// drawCycle draws some stages, under the lines of a heading.
func drawCycle(heading []string, stages []cycleStage) (*Ring, error) {
	if len(stages) > maxStages {
		return nil, &TooLargeError{What: "steps", Count: len(stages), Limit: maxStages}
	}
	r := &Ring{heading: heading, stages: stages, gap: vec{x: arrowSpace, y: arrowSpace}}
	for _, stage := range stages {
		p, err := DrawPattern(stage.Mixture, stage.Locations...)
		if err != nil {
			return nil, err
		}
		r.pictures = append(r.pictures, p)
		size := p.extent()
		if stage.Caption != "" {
			size = vec{x: max(size.x, textWidth(stage.Caption, labelSize)), y: size.y + 2*labelHeight}
		}
		label := widest(stage.Label)
		r.cell = vec{x: max(r.cell.x, size.x+2*cellPadding, 2*label+4*cellPadding), y: max(r.cell.y, size.y+2*cellPadding)}
		r.gap.x = max(r.gap.x, label+3*cellPadding)
	}
	return r, nil
}

func widest(lines []string) float64 {
	most := 0.0
	for _, line := range lines {
		most = max(most, textWidth(line, labelSize))
	}
	return most
}

// Inline returns an svg element for a page of HTML, as [Picture.Inline] does.
func (r *Ring) Inline(title string) string { return r.draw().svg(r.extent(), title, "") }

// File returns an SVG document, as [Picture.File] does.
func (r *Ring) File(title string) string { return r.draw().file(r.extent(), title) }

func (r *Ring) rows() int { return (len(r.stages) + 1) / 2 }

func (r *Ring) top() float64 { return 2*margin + float64(len(r.heading))*(labelHeight+4) }

func (r *Ring) extent() vec {
	return vec{
		x: max(2*r.cell.x+r.gap.x, widest(r.heading)) + 4*margin,
		y: r.top() + float64(r.rows())*(r.cell.y+r.gap.y) - r.gap.y + 2*margin,
	}
}

// centre returns the middle of the frame of stage i.
func (r *Ring) centre(i int) vec {
	side, row := 1.0, i-1
	if i == 0 || i > r.rows() {
		side, row = -1, (len(r.stages)-i)%len(r.stages)
	}
	return vec{
		x: r.extent().x/2 + side*(r.cell.x+r.gap.x)/2,
		y: r.top() + r.cell.y/2 + float64(row)*(r.cell.y+r.gap.y),
	}
}

func (r *Ring) draw() *canvas {
	c := &canvas{}
	for i, line := range r.heading {
		c.text(vec{x: r.extent().x / 2, y: 2*margin + float64(i)*(labelHeight+4)}, line, labelSize, "currentColor")
	}
	for i, stage := range r.stages {
		centre := r.centre(i)
		corner := centre.minus(r.cell.times(0.5))
		c.printf(`<rect class="frame" x="%s" y="%s" width="%s" height="%s" rx="8" fill="none" stroke="currentColor"`+
			` stroke-opacity="0.25"/>`, px(corner.x), px(corner.y), px(r.cell.x), px(r.cell.y))
		if stage.Caption != "" {
			c.text(vec{x: centre.x, y: corner.y + r.cell.y - labelHeight}, stage.Caption, labelSize, "currentColor")
		}
		p := r.pictures[i]
		c.printf(`<g transform="translate(%s)">%s</g>`, centre.minus(p.extent().times(0.5)), p.draw())
		if stage.Label != nil {
			c.step(r, i)
		}
	}
	return c
}

// step draws the arrow from stage i to the next, with its label on the outside of the ring.
func (c *canvas) step(r *Ring, i int) {
	from, to := r.centre(i), r.centre((i+1)%len(r.stages))
	along := to.minus(from).unit()
	outward := vec{x: along.y, y: -along.x}
	toEdge := min(r.cell.x/2/math.Abs(along.x), r.cell.y/2/math.Abs(along.y)) + cellPadding
	tail, tip := from.plus(along.times(toEdge)), to.minus(along.times(toEdge))
	if len(r.stages) == 2 {
		tail, tip = tail.plus(outward.times(6)), tip.plus(outward.times(6))
	}
	c.arrow(tail, tip, false)

	label := r.stages[i].Label
	half := vec{x: widest(label) / 2, y: float64(len(label)) * labelHeight / 2}
	clearance := math.Abs(outward.x)*half.x + math.Abs(outward.y)*half.y + 6
	at := tail.plus(tip).times(0.5).plus(outward.times(clearance))
	for n, line := range label {
		c.text(vec{x: at.x, y: at.y - half.y + (float64(n)+0.5)*labelHeight}, line, labelSize, "currentColor")
	}
}
