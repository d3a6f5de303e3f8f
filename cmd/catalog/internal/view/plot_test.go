package view

import (
	"encoding/xml"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// open reads an SVG file as XML, checks its size and its numbers, and returns its texts.
func open(t *testing.T, text string) []string {
	t.Helper()
	var root struct {
		Width   float64 `xml:"width,attr"`
		Height  float64 `xml:"height,attr"`
		ViewBox string  `xml:"viewBox,attr"`
	}
	if err := xml.Unmarshal([]byte(text), &root); err != nil {
		t.Fatal(err)
	}
	var box []float64
	for field := range strings.FieldsSeq(root.ViewBox) {
		number, err := strconv.ParseFloat(field, 64)
		if err != nil {
			t.Fatalf("the viewBox is %q", root.ViewBox)
		}
		box = append(box, number)
	}
	if root.Width <= 0 || root.Height <= 0 || !slices.Equal(box, []float64{0, 0, root.Width, root.Height}) {
		t.Errorf("a picture of %g by %g has the viewBox %q", root.Width, root.Height, root.ViewBox)
	}
	var texts []string
	decoder := xml.NewDecoder(strings.NewReader(text))
	for token, err := decoder.Token(); err == nil; token, err = decoder.Token() {
		switch token := token.(type) {
		case xml.CharData:
			texts = append(texts, string(token))
		case xml.StartElement:
			for _, attribute := range token.Attr {
				isIn := func(word string) bool { return strings.Contains(attribute.Value, word) }
				if slices.ContainsFunc([]string{"%!", "NaN", "Inf"}, isIn) {
					t.Errorf("%s has %s=%q", token.Name.Local, attribute.Name.Local, attribute.Value)
				}
			}
		}
	}
	return texts
}

func TestEachKindOfPlotIsSoundAndKeepsNamesAsText(t *testing.T) {
	const name = `</text><script>&"`
	x := []float64{0.1, 1, 10}
	panel := Panel{Title: name, Curves: []Curve{
		{Label: name, X: x, Y: []float64{1, math.NaN(), math.Inf(1)}},
		{Label: "flat", X: x, Y: []float64{0, 0, 0}},
	}}
	field := Field{Title: name, Values: []float64{1, 2, math.NaN(), 4, 5, -6}}
	for kind, test := range map[string]struct {
		write func(io.Writer) error
		names int
	}{
		"course": {write: (&LinePlot{Heading: name, Name: "time", High: 10, Panels: []Panel{panel}}).Write, names: 4},
		"panels": {write: (&LinePlot{Name: "time", High: 10, Panels: slices.Repeat([]Panel{panel}, 9)}).Write, names: 10},
		"response": {names: 3, write: (&LinePlot{
			Name: name, Low: 0.1, High: 10, Log: true, Marked: true, Panels: []Panel{panel},
		}).Write},
		"heat map": {names: 3, write: (&HeatMap{
			X:      Steps{Name: name, Values: x, Log: true},
			Y:      Steps{Name: name, Values: []float64{0, 1}},
			Fields: []Field{field},
		}).Write},
	} {
		t.Run(kind, func(t *testing.T) {
			var text strings.Builder
			if err := test.write(&text); err != nil {
				t.Fatal(err)
			}
			names := slices.DeleteFunc(open(t, text.String()), func(text string) bool { return text != name })
			if len(names) != test.names {
				t.Errorf("the name is there %d times, want %d", len(names), test.names)
			}
		})
	}
}

func TestThePicturesInTheDocsAreSound(t *testing.T) {
	paths, _ := filepath.Glob("../../../../docs/images/*.svg")
	if len(paths) == 0 {
		t.Fatal("there are no pictures")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			open(t, string(data))
		})
	}
}

func TestAHeatMapHasXAcrossAndYUpwards(t *testing.T) {
	heat := HeatMap{
		X:      Steps{Values: []float64{1, 2, 3}},
		Y:      Steps{Values: []float64{1, 2}},
		Fields: []Field{{Values: []float64{11, 12, 21, 22, 31, 32}}},
	}
	var text strings.Builder
	if err := heat.Write(&text); err != nil {
		t.Fatal(err)
	}
	var picture struct {
		Cells []struct {
			X     float64 `xml:"x,attr"`
			Y     float64 `xml:"y,attr"`
			Value int     `xml:"title"`
		} `xml:"g>g>g>rect"`
	}
	if err := xml.Unmarshal([]byte(text.String()), &picture); err != nil || len(picture.Cells) != 6 {
		t.Fatalf("got %d cells: %v", len(picture.Cells), err)
	}
	for _, a := range picture.Cells {
		for _, b := range picture.Cells {
			if a.X < b.X != (a.Value/10 < b.Value/10) || a.Y > b.Y != (a.Value%10 < b.Value%10) {
				t.Errorf("%v and %v are out of order", a, b)
			}
		}
	}
}

func TestPanelsAreMergedOnlyAtOneScale(t *testing.T) {
	panel := func(curves int, values ...float64) Panel {
		return Panel{Curves: slices.Repeat([]Curve{{Y: values}}, curves)}
	}
	got := []int{
		len(MergePanels([]Panel{panel(1, 1, 3), panel(1, 9, 7)})),
		len(MergePanels([]Panel{panel(1, 0, 1), panel(1, 900, 700)})),
		len(MergePanels([]Panel{panel(2, 1, 3), panel(2, 9, 7)})),
	}
	if want := []int{1, 2, 2}; !slices.Equal(got, want) {
		t.Errorf("got %v panels, want %v", got, want)
	}
}
