package cli

// This file chooses the plot: time courses, a response against one scan, or a heat map of two.

import (
	"fmt"
	"io"
	"math"
	"slices"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine/simulate"
)

const (
	// maxResponses is the most observables that the plot of a scan shows, unless they are asked for.
	maxResponses = 12
	// flatTolerance is the share of its size within which an observable is taken not to vary. It allows
	// for a solver's error.
	flatTolerance = 1e-4
	// maxHeadingValues is the most values of a single run that its heading gives.
	maxHeadingValues = 3
	// maxCourses is the most runs whose time courses are plotted. More would only hide each other.
	maxCourses = 100
)

// shown returns the indices of the observables in the printed table. A scan leaves out those
// that do not vary, unless they were asked for or none does.
func (s *simulation) shown() []int {
	var all, varying []int
	for i := range s.names {
		all = append(all, i)
		first := s.runs[0].last[i]
		differs := func(run outcome) bool {
			last := run.last[i]
			return math.Abs(last-first) > flatTolerance*math.Abs(first) || view.Finite(last) != view.Finite(first)
		}
		if slices.ContainsFunc(s.runs, differs) {
			varying = append(varying, i)
		}
	}
	if len(s.scans) == 0 || s.options.Observe != nil || varying == nil {
		return all
	}
	return varying
}

// plotted returns the indices of the observables in the plot.
func (s *simulation) plotted() []int {
	shown := s.shown()
	if len(s.scans) == 0 || s.options.Observe != nil {
		return shown
	}
	return shown[:min(len(shown), maxResponses)]
}

// plotsCourse reports whether the plot shows the time course of a run. Of many it shows an even sample, with
// the first and the last.
func (s *simulation) plotsCourse(run int) bool {
	if len(s.scans) > 0 {
		return false
	}
	place := func(run int) int { return run * (maxCourses - 1) / (len(s.settings) - 1) }
	return len(s.settings) <= maxCourses || run == 0 || place(run) > place(run-1)
}

// notes returns what a reader who has only the plot must know.
func (s *simulation) notes() []string {
	var notes []string
	if len(s.cuts) > 0 {
		notes = append(notes, "The "+cutText(s.cuts)+".")
	}
	if len(s.scans) == 0 && len(s.settings) > maxCourses {
		notes = append(notes, fmt.Sprintf("These are %d of %d runs. The CSV has them all.", maxCourses, len(s.settings)))
	}
	return notes
}

func (s *simulation) noteLeftOut(c *urfave.Context) {
	all, shown, plotted := len(s.names), len(s.shown()), len(s.plotted())
	if shown < all {
		fmt.Fprintf(c.App.ErrWriter, "Only the CSV has the %s that the scan leaves unchanged.\n",
			view.Plural(all-shown, "observable"))
	}
	if plotted < shown {
		fmt.Fprintf(c.App.ErrWriter, "The plot has the first %d of %d observables: choose with --observe.\n",
			plotted, shown)
	}
}

func (s *simulation) writeSVG(w io.Writer) error {
	switch len(s.scans) {
	case 0:
		return s.timeCourses().Write(w)
	case 1:
		return s.responses().Write(w)
	}
	return s.heatMap().Write(w)
}

func (s *simulation) timeCourses() *view.LinePlot {
	lines := &view.LinePlot{Heading: s.name, Notes: s.notes(), Name: "time", High: s.options.Time}
	if setting := s.settings[0]; len(s.runs) == 1 && len(setting) > 0 && len(setting) <= maxHeadingValues {
		lines.Heading += ", " + setting.String()
	}
	runs := slices.DeleteFunc(slices.Clone(s.runs), func(run outcome) bool { return run.curves == nil })
	if s.options.Steady {
		lines.Log = true
		lines.Low = math.Inf(1)
		for _, run := range runs {
			lines.Low = min(lines.Low, run.curves[0].X[1])
			lines.High = max(lines.High, run.end)
		}
	}
	legend := s.legend(s.varied())
	lines.Panels = s.panels(func(observable int) []view.Curve {
		var curves []view.Curve
		for _, run := range runs {
			curve := run.curves[observable]
			curve.Label = legend(run)
			curves = append(curves, curve)
		}
		return curves
	})
	return lines
}

// panels returns a panel for each observable that is plotted, or one for all if they fit.
func (s *simulation) panels(curvesOf func(observable int) []view.Curve) []view.Panel {
	var panels []view.Panel
	for _, i := range s.plotted() {
		panels = append(panels, view.Panel{Title: s.names[i], Curves: curvesOf(i)})
	}
	return view.MergePanels(panels)
}

func (s *simulation) responses() *view.LinePlot {
	const maxDots = 40
	scan := s.scans[0]
	return &view.LinePlot{
		Heading: s.scanHeading(),
		Notes:   s.notes(),
		Name:    scan.Name,
		Low:     scan.Values[0],
		High:    scan.Values[len(scan.Values)-1],
		Log:     !scan.Linear,
		Marked:  len(scan.Values) <= maxDots,
		Panels:  s.panels(s.responsesOf),
	}
}

func (s *simulation) heatMap() *view.HeatMap {
	steps := func(scan simulate.Scan) view.Steps {
		return view.Steps{Name: scan.Name, Values: scan.Values, Log: !scan.Linear}
	}
	heat := &view.HeatMap{Heading: s.scanHeading(), Notes: s.notes(), X: steps(s.scans[0]), Y: steps(s.scans[1])}
	for _, i := range s.plotted() {
		for _, r := range s.responsesOf(i) {
			field := view.Field{Title: s.names[i], Values: r.Y}
			if r.Label != "" {
				field.Title += ", " + r.Label
			}
			heat.Fields = append(heat.Fields, field)
		}
	}
	return heat
}

func (s *simulation) scanHeading() string {
	if s.options.Steady {
		return s.name + ", at the steady state"
	}
	return s.name + ", at time " + shortNumber(s.options.Time)
}

// responsesOf returns a curve for each setting of the variables that are not scanned. Its Y has the
// last value of an observable at each point of the scans, by the first scan and then by the second.
func (s *simulation) responsesOf(observable int) []view.Curve {
	others := s.varied()
	points := 1
	for _, scan := range s.scans {
		points *= len(scan.Values)
		others = slices.DeleteFunc(others, func(name string) bool { return name == scan.Name })
	}
	legend := s.legend(others)
	var list []view.Curve
	for runs := range slices.Chunk(s.runs, points) {
		r := view.Curve{Label: legend(runs[0]), X: s.scans[0].Values}
		for _, run := range runs {
			r.Y = append(r.Y, run.last[observable])
		}
		list = append(list, r)
	}
	return list
}
