package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/simulate"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// simulation is what the arguments of simulate ask for, and the runs that answer it.
type simulation struct {
	name     string // of the model, and so of the files
	model    *model.Model
	settings []simulate.Setting
	labels   labels           // of the rows of --values, each of which has an equal share of the settings
	tabled   simulate.Setting // the first of those rows, less what the flags replace
	scans    []simulate.Scan  // at most two, whose variables come last in each setting
	options  simulate.Options

	simulator simulate.Simulator
	runs      []simulate.Run
}

// Simulate runs the model of the command's argument as the flags of simulate ask. It writes the table
// and the plot, and reports the final values.
func Simulate(c *urfave.Context) error {
	s, err := readSimulation(c)
	if err != nil {
		return err
	}
	if err := checkOutputFolder(c, c.String("output"), resultPaths(c)); err != nil {
		return err
	}
	if err := simulate.Check(s.model, s.settings, s.options); err != nil {
		return err
	}
	simulator, runnable, err := s.prepare(c)
	if err != nil {
		return err
	}
	s.simulator = simulator
	Warn(c, simulate.Ignored(s.model, s.options.Method)...)
	Warn(c, simulate.LooseTolerance(s.model, s.settings, s.options)...)
	if err := os.MkdirAll(c.String("output"), 0o777); err != nil {
		return fmt.Errorf("cannot make the folder for the results: %w", err)
	}
	if s.runs, err = s.sweep(c, runnable); err != nil {
		s.savePartial(c, err)
		return err
	}
	return s.save(c)
}

// resultName returns what the files are called. A stored model's name loses what a file's cannot have.
func resultName(argument string) string {
	if filepath.Base(argument) == "-" {
		return "model"
	}
	if IsFile(argument) {
		return Stem(argument)
	}
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(`/\:*?"<>|`, r) {
			return '_'
		}
		return r
	}, argument)
}

// sweep runs each setting under a progress bar. With an error, it returns the runs that finished.
func (s *simulation) sweep(c *urfave.Context, m *model.Model) ([]simulate.Run, error) {
	const label = "simulating"
	bar := StartProgress(c.App.ErrWriter, label)
	defer bar.Stop()
	var started atomic.Int64
	startRun := func(int) simulate.Progress {
		if len(s.settings) > 1 {
			bar.Set(int(started.Add(1))-1, len(s.settings))
			return func(float64, string) {}
		}
		// While the simulator has a status to report, that stands in place of the label and the bar.
		shown := ""
		return func(time float64, status string) {
			if status != shown {
				shown = status
				bar.Stage(cmp.Or(status, label))
			}
			if status == "" && !s.options.Steady {
				bar.Set(int(100*min(time/s.options.Time, 1)), 100)
			}
		}
	}
	return simulate.Sweep(c.Context, s.simulator, m, s.settings, s.options, startRun)
}

// prepare does once what all runs share. It returns the simulator, and the model to sweep in it.
func (s *simulation) prepare(c *urfave.Context) (simulate.Simulator, *model.Model, error) {
	if s.options.Method == simulate.NetworkFree {
		return s.preparePlain(c)
	}
	solver, err := simulate.FindSolver(c.Context, Choice(c, "solver"))
	if err != nil {
		return nil, nil, err
	}
	n, err := s.generate(c)
	if err == nil {
		if s.options.Method == simulate.ODE {
			Warn(c, simulate.MissedJumps(solver, n)...)
		}
		return simulate.OnNetwork(solver, n, s.options), n.Model, nil
	}
	if limit, isLimit := errors.AsType[*network.LimitError](err); isLimit && len(limit.Polymerising) > 0 {
		return nil, nil, fmt.Errorf("%w %s", err, "For one, give --method nf.")
	}
	refusal, isRefusal := errors.AsType[model.Diagnostics](err)
	if !isRefusal {
		return nil, nil, err
	}
	if s.model.Notation == model.Kappa {
		return nil, nil, withRemedy(refusal, "Use --method nf, which runs the model in KaSim.")
	}
	if err := simulate.CheckGenerated(s.model, s.options, refusal); err != nil {
		return nil, nil, err
	}
	Warn(c, withRemedy(refusal[:1], "BioNetGen generates and runs it instead, once for each run.")...)
	return s.preparePlain(c)
}

func withRemedy(problems model.Diagnostics, remedy string) model.Diagnostics {
	var changed model.Diagnostics
	for _, d := range problems {
		changed = append(changed, &model.Diagnostic{Pos: d.Pos, Cause: d.Cause, Remedy: remedy})
	}
	return changed
}

// generate returns the network that the runs can reach. If that of an energy model is refused,
// it tries that of its plain rules.
func (s *simulation) generate(c *urfave.Context) (*network.Network, error) {
	m, err := simulate.WithoutAbsentSeeds(s.model, s.settings, s.options)
	if err != nil {
		return nil, err
	}
	n, err := GenerateNetwork(c, m)
	if len(m.Generators()) == 0 {
		return n, err
	}
	if _, isRefusal := errors.AsType[model.Diagnostics](err); isRefusal && m.Notation == model.Kappa {
		plain, err := s.refine(c, m)
		if err != nil {
			return nil, err
		}
		return GenerateNetwork(c, plain)
	}
	if err == nil {
		s.warnOfEnergies(c)
	}
	return n, err
}

// warnOfEnergies prints what refinement would warn of. A network needs no refinement, so a model
// that is large or that cannot be refined goes without.
func (s *simulation) warnOfEnergies(c *urfave.Context) {
	const quick = 20_000 // mature extensions
	plan, err := refine.Refine(c.Context, s.model, refine.Options{MaxExtensions: quick})
	if err == nil {
		Warn(c, plan.Warnings...)
		s.warnOfRates(c, plan)
	}
}

// preparePlain finds the notation's own simulator, and refines the model for it.
func (s *simulation) preparePlain(c *urfave.Context) (simulate.Simulator, *model.Model, error) {
	simulator, err := simulate.Find(c.Context, s.model.Notation)
	if err != nil {
		return nil, nil, err
	}
	plain, err := s.refine(c, s.model)
	return simulator, plain, err
}

// refine returns the plain model of m.
func (s *simulation) refine(c *urfave.Context, m *model.Model) (*model.Model, error) {
	plan, err := Refine(c, m, refine.Options{})
	if err != nil {
		return nil, err
	}
	plan = SelectRules(c, plan)
	s.warnOfRates(c, plan)
	return plan.Plain(c.Context)
}

// warnOfRates warns of the rates under the first setting that gives a doubtful one.
func (s *simulation) warnOfRates(c *urfave.Context, plan *refine.Plan) {
	for _, setting := range s.settings {
		varied, err := setting.Apply(plan.Model)
		if err != nil {
			return // the run reports it
		}
		if warnings := plan.CheckRates(varied.Env()); len(warnings) > 0 {
			Warn(c, warnings...)
			return
		}
	}
}
