package view

import (
	"encoding/xml"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// element is a tag of an SVG document. The checks here read pictures as a browser
// would, and use none of the package's geometry.
type element struct {
	tag, text  string
	attributes map[string]string
	group      int
}

func (e element) is(class string) bool {
	return slices.Contains(strings.Fields(e.attributes["class"]), class)
}

func (e element) number(name string) float64 {
	value, _ := strconv.ParseFloat(e.attributes[name], 64)
	return value
}

// depth returns how far inside a circle or a pill the point is.
func (e element) depth(x, y float64) float64 {
	if e.tag == "circle" {
		return e.number("r") - math.Hypot(x-e.number("cx"), y-e.number("cy"))
	}
	r := e.number("rx")
	nearest := math.Max(e.number("x")+r, math.Min(x, e.number("x")+e.number("width")-r))
	return r - math.Hypot(x-nearest, y-e.number("y")-r)
}

func (e element) box() (x0, y0, x1, y1 float64) {
	if e.tag == "circle" {
		x, y, r := e.number("cx"), e.number("cy"), e.number("r")
		return x - r, y - r, x + r, y + r
	}
	return e.number("x"), e.number("y"), e.number("x") + e.number("width"), e.number("y") + e.number("height")
}

// points returns points along a path or round a shape.
func (e element) points() (points [][2]float64) {
	if e.tag != "path" {
		x0, y0, x1, y1 := e.box()
		r := (y1 - y0) / 2
		for angle := 0.0; angle < 2*math.Pi; angle += 0.2 {
			x := x0 + r
			if math.Cos(angle) > 0 {
				x = x1 - r
			}
			points = append(points, [2]float64{x + r*math.Cos(angle), y0 + r + r*math.Sin(angle)})
		}
		for x := x0 + r; x < x1-r; x += 4 {
			points = append(points, [2]float64{x, y0}, [2]float64{x, y1})
		}
		return points
	}
	for corner := range strings.SplitSeq(e.attributes["d"][1:], "L") {
		first, second, _ := strings.Cut(corner, " ")
		x, _ := strconv.ParseFloat(first, 64)
		y, _ := strconv.ParseFloat(second, 64)
		if len(points) > 0 {
			last := points[len(points)-1]
			steps := math.Ceil(math.Hypot(x-last[0], y-last[1]) / 5)
			for i := 1.0; i < steps; i++ {
				points = append(points, [2]float64{last[0] + (x-last[0])*i/steps, last[1] + (y-last[1])*i/steps})
			}
		}
		points = append(points, [2]float64{x, y})
	}
	return points
}

func parse(t *testing.T, svg string) []element {
	t.Helper()
	var elements []element
	group := 0
	decoder := xml.NewDecoder(strings.NewReader(svg))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return elements
		}
		if err != nil {
			t.Fatalf("%v in\n%s", err, svg)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if token.Name.Local == "g" {
				group++
			}
			e := element{tag: token.Name.Local, attributes: map[string]string{}, group: group}
			for _, a := range token.Attr {
				e.attributes[a.Name.Local] = a.Value
			}
			elements = append(elements, e)
		case xml.CharData:
			elements[len(elements)-1].text += strings.TrimSuffix(string(token), "\n")
		}
	}
}

// withClass returns the elements that have any of the classes.
func withClass(elements []element, classes ...string) []element {
	hasNone := func(e element) bool { return !slices.ContainsFunc(classes, e.is) }
	return slices.DeleteFunc(slices.Clone(elements), hasNone)
}

// checkTidy fails if anything in a picture overlaps or is cut off.
func checkTidy(t *testing.T, svg string) {
	t.Helper()
	if strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
		t.Fatalf("a number is not finite in\n%s", svg)
	}
	elements := parse(t, svg)
	solids := withClass(elements, "agent", "site", "partner", "wildcard")
	boxes := make([][4]float64, len(solids))
	for i, solid := range solids {
		boxes[i][0], boxes[i][1], boxes[i][2], boxes[i][3] = solid.box()
	}
	width, height := elements[0].number("width"), elements[0].number("height")
	for _, e := range withClass(elements, "agent", "site", "partner", "wildcard", "loop", "bond", "free", "stub", "arrow") {
		for _, p := range e.points() {
			if p[0] < 1 || p[1] < 1 || p[0] > width-1 || p[1] > height-1 {
				t.Fatalf("%v is cut off in\n%s", e, svg)
			}
			for i, b := range boxes {
				if p[0] < b[0] || p[1] < b[1] || p[0] > b[2] || p[1] > b[3] {
					continue
				}
				solid := solids[i]
				onRim := e.group == solid.group && (e.is("agent") && solid.is("site") || e.is("site") && solid.is("agent"))
				if !onRim && solid.depth(p[0], p[1]) > 1 {
					t.Fatalf("%v overlaps %v in\n%s", e, solid, svg)
				}
			}
		}
	}
	for _, bond := range withClass(elements, "bond") {
		points := bond.points()
		for _, end := range [][2]float64{points[0], points[len(points)-1]} {
			endsOn := func(s element) bool { return s.is("site") && math.Abs(s.depth(end[0], end[1])) < 0.5 }
			if !slices.ContainsFunc(solids, endsOn) {
				t.Fatalf("%v does not end on a site in\n%s", bond, svg)
			}
		}
	}
}

func TestNamesStayText(t *testing.T) {
	const markup = `<b x="1">&'`
	contact := contactOf(markup + ": " + markup + "~" + markup)
	svg := must(t)(DrawContact(contact)).File(markup + "\x00")
	var texts []string
	for _, e := range parse(t, svg) {
		if e.tag == "b" {
			t.Fatalf("a name became a tag in\n%s", svg)
		}
		if e.tag == "text" || e.tag == "title" {
			texts = append(texts, e.text)
		}
	}
	want := []string{markup + "\uFFFD", markup, markup, markup}
	if !slices.Equal(texts, want) {
		t.Errorf("texts are %q, want %q", texts, want)
	}
}

func TestOnlyAFileHasAStyleSheet(t *testing.T) {
	picture := must(t)(DrawContact(contactOf("A: x")))
	if !strings.Contains(picture.File("A"), "prefers-color-scheme:dark") {
		t.Error("the file has no dark scheme")
	}
	if strings.Contains(picture.Inline("A"), "style") {
		t.Error("a strict content security policy would refuse the inline picture")
	}
}
