package cli

// This file chooses the plot: time courses, a response against one scan, or a heat map of two.

import (
	"fmt"
	"io"
	"math"
	"slices"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/simulate"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
)

const (
	// maxResponses is the most observables that the plot of a scan shows, unless they are asked for.
	maxResponses = 12
	// flat is the share of its size within which an observable is taken not to vary. It allows
	// for a solver's error.
	flat = 1e-4
	// maxHeadingValues is the most values of a single run that its heading gives.
	maxHeadingValues = 3
)

// shown returns the indices of the observables in the printed table. A scan leaves out those
// that do not vary, unless they were asked for or none does.
func (s *Simulation) shown() []int {
	var all, varying []int
	for i := range s.Runs[0].Names {
		all = append(all, i)
		first := s.Runs[0].Last(i)
		differs := func(run simulate.Run) bool {
			last := run.Last(i)
			return math.Abs(last-first) > flat*math.Abs(first) || finite(last) != finite(first)
		}
		if slices.ContainsFunc(s.Runs, differs) {
			varying = append(varying, i)
		}
	}
	if len(s.Scans) == 0 || s.Options.Observe != nil || varying == nil {
		return all
	}
	return varying
}

// plotted returns the indices of the observables in the plot.
func (s *Simulation) plotted() []int {
	shown := s.shown()
	if len(s.Scans) == 0 || s.Options.Observe != nil {
		return shown
	}
	return shown[:min(len(shown), maxResponses)]
}

func (s *Simulation) noteLeftOut(c *urfave.Context) {
	all, shown, plotted := len(s.Runs[0].Names), len(s.shown()), len(s.plotted())
	if shown < all {
		fmt.Fprintf(c.App.ErrWriter, "Only the CSV has the %s that the scan leaves unchanged.\n",
			view.Plural(all-shown, "observable"))
	}
	if plotted < shown {
		fmt.Fprintf(c.App.ErrWriter, "The plot has the first %d of %d observables: choose with --observe.\n",
			plotted, shown)
	}
}

func (s *Simulation) writeSVG(w io.Writer) error {
	switch len(s.Scans) {
	case 0:
		return s.timeCourses().Write(w)
	case 1:
		return s.responses().Write(w)
	}
	return s.heatMap().Write(w)
}

func (s *Simulation) timeCourses() *view.LinePlot {
	lines := &view.LinePlot{Heading: s.Name, Name: "time", High: s.Options.Time}
	if setting := s.Runs[0].Setting; len(s.Runs) == 1 && len(setting) > 0 && len(setting) <= maxHeadingValues {
		lines.Heading += ", " + setting.String()
	}
	if s.Options.Steady {
		lines.Log = true
		lines.Low = math.Inf(1)
		for _, run := range s.Runs {
			lines.Low = min(lines.Low, run.Times[1])
			lines.High = max(lines.High, run.End())
		}
	}
	varied := s.varied()
	for _, i := range s.plotted() {
		panel := view.Panel{Title: s.Runs[0].Names[i]}
		for _, run := range s.Runs {
			curve := view.Curve{Label: label(run.Setting, varied), X: run.Times, Y: run.Values[i]}
			panel.Curves = append(panel.Curves, curve)
		}
		lines.Panels = append(lines.Panels, panel)
	}
	lines.Panels = view.MergePanels(lines.Panels)
	return lines
}

func (s *Simulation) responses() *view.LinePlot {
	const maxDots = 40
	scan := s.Scans[0]
	lines := &view.LinePlot{
		Heading: s.scanHeading(),
		Name:    scan.Name,
		Low:     scan.Values[0],
		High:    scan.Values[len(scan.Values)-1],
		Log:     !scan.Linear,
		Marked:  len(scan.Values) <= maxDots,
	}
	for _, i := range s.plotted() {
		panel := view.Panel{Title: s.Runs[0].Names[i]}
		for _, r := range s.responsesOf(i) {
			panel.Curves = append(panel.Curves, view.Curve{Label: r.label, X: scan.Values, Y: r.values})
		}
		lines.Panels = append(lines.Panels, panel)
	}
	lines.Panels = view.MergePanels(lines.Panels)
	return lines
}

func (s *Simulation) heatMap() *view.HeatMap {
	steps := func(scan simulate.Scan) view.Steps {
		return view.Steps{Name: scan.Name, Values: scan.Values, Log: !scan.Linear}
	}
	heat := &view.HeatMap{Heading: s.scanHeading(), X: steps(s.Scans[0]), Y: steps(s.Scans[1])}
	for _, i := range s.plotted() {
		for _, r := range s.responsesOf(i) {
			field := view.Field{Title: s.Runs[0].Names[i], Values: r.values}
			if r.label != "" {
				field.Title += ", " + r.label
			}
			heat.Fields = append(heat.Fields, field)
		}
	}
	return heat
}

func (s *Simulation) scanHeading() string {
	if s.Options.Steady {
		return s.Name + ", at the steady state"
	}
	return s.Name + ", at time " + printed(s.Options.Time)
}

// response is the last value of an observable at each point of the scans.
type response struct {
	label  string // the values of the other variables that vary
	values []float64
}

// responsesOf returns a response for each setting of the variables that are not scanned.
func (s *Simulation) responsesOf(observable int) []response {
	others := s.varied()
	points := 1
	for _, scan := range s.Scans {
		points *= len(scan.Values)
		others = slices.DeleteFunc(others, func(name string) bool { return name == scan.Name })
	}
	var list []response
	for runs := range slices.Chunk(s.Runs, points) {
		r := response{label: label(runs[0].Setting, others)}
		for _, run := range runs {
			r.values = append(r.values, run.Last(observable))
		}
		list = append(list, r)
	}
	return list
}
