package cli

import (
	"math"

	"github.com/catalog/catalog/cmd/catalog/internal/simulate"
)

// simulationReport is the JSON of simulate.
type simulationReport struct {
	Simulator string          `json:"simulator"`
	Method    simulate.Method `json:"method"`
	Seed      int             `json:"seed"`
	CSV       string          `json:"csv"`
	SVG       string          `json:"svg"`
	Runs      []runReport     `json:"runs"`
}

type runReport struct {
	Set   map[string]float64  `json:"set"`
	Time  float64             `json:"time"`
	Final map[string]*float64 `json:"final"` // null for a value that is not finite
}

func (s *Simulation) report(csvPath, svgPath string) simulationReport {
	r := simulationReport{Simulator: s.Simulator, Method: s.Options.Method, Seed: s.Options.Seed, CSV: csvPath, SVG: svgPath}
	for _, run := range s.Runs {
		r.Runs = append(r.Runs, reportRun(run))
	}
	return r
}

func reportRun(run simulate.Run) runReport {
	r := runReport{Set: map[string]float64{}, Time: run.End(), Final: map[string]*float64{}}
	for _, assignment := range run.Setting {
		r.Set[assignment.Name] = assignment.Value
	}
	for i, name := range run.Names {
		value := run.Last(i)
		if !finite(value) {
			r.Final[name] = nil
		} else {
			r.Final[name] = &value
		}
	}
	return r
}

func finite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }
