package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/netfree"
	"github.com/catalog/catalog/cmd/catalog/internal/nfsim"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/simulate"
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

	simulator string        // its name
	cuts      []network.Cut // of the network, if there is one
	names     []string      // of the observables
	runs      []outcome
	warnings  []*model.Diagnostic // of the runs, each once
	warned    map[model.Diagnostic]bool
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
	if err := s.check(); err != nil {
		return err
	}
	prepare := s.prepareNetwork
	if s.options.Method == simulate.NetworkFree {
		prepare = s.prepareNetworkFree
	}
	runner, err := prepare(c)
	if err != nil {
		return err
	}
	WarnOfActions(c, s.model, s.options.Method != simulate.NetworkFree)
	if err := os.MkdirAll(c.String("output"), 0o777); err != nil {
		return fmt.Errorf("cannot make the folder for the results: %w", err)
	}
	if err := s.sweep(c, runner); err != nil {
		return err
	}
	return s.plotAndReport(c)
}

// check refuses what it can before any slow work.
func (s *simulation) check() error {
	for _, name := range s.options.Observe {
		// A list such as "pR,Dim" is no misspelling of one of its names.
		if strings.Contains(name, ",") && !slices.Contains(simulate.ObservedNames(s.model), name) {
			return model.Diagnostics{{
				Cause:  fmt.Sprintf("the model has no observable %q", name),
				Remedy: "Give an --observe for each observable or function.",
			}}
		}
	}
	if err := simulate.Check(s.model, s.settings, s.options); err != nil {
		return err
	}
	if s.model.Notation == model.BNGL && s.options.Method == simulate.NetworkFree {
		return nfsim.Check(s.model)
	}
	return nil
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

// prepareNetwork generates the network and compiles it, once for all runs.
func (s *simulation) prepareNetwork(c *urfave.Context) (simulate.Runner, error) {
	if err := s.checkCopies(c.Context); err != nil {
		return nil, err
	}
	n, err := s.generate(c)
	if limit, isLimit := errors.AsType[*network.LimitError](err); isLimit && len(limit.Polymerising) > 0 {
		return nil, fmt.Errorf("%w %s", err, "For one, give --method nf.")
	}
	if refusal, isRefusal := errors.AsType[model.Diagnostics](err); isRefusal && s.model.Notation == model.Kappa {
		return nil, withRemedy(refusal, "Use --method nf, which runs the model in KaSim.")
	}
	if err != nil {
		return nil, err
	}
	s.warnOfEnergies(c, n)
	s.simulator, s.cuts = "catalog", n.Cuts
	s.options.Spell = func(species model.Pattern) string { return view.SpeciesText(s.model.Notation, species) }
	bar := StartProgress(c.App.ErrWriter, "compiling the network")
	defer bar.Stop()
	return simulate.New(n, s.options)
}

func withRemedy(problems model.Diagnostics, remedy string) model.Diagnostics {
	return lists.Map(problems, func(d *model.Diagnostic) *model.Diagnostic {
		return &model.Diagnostic{Pos: d.Pos, Cause: d.Cause, Remedy: remedy}
	})
}

// generate returns the network that the runs can reach.
func (s *simulation) generate(c *urfave.Context) (*network.Network, error) {
	m, err := simulate.WithoutAbsentSeeds(s.model, s.settings, s.options)
	if err != nil {
		return nil, err
	}
	if hasNonlinearEnergy(m) { // so that the amounts which the network judges are those of a run
		if m, err = s.settings[0].Apply(m); err != nil {
			return nil, err
		}
	}
	return GenerateNetwork(c, m)
}

func hasNonlinearEnergy(m *model.Model) bool {
	return slices.ContainsFunc(m.Energies, func(e *model.Energy) bool { return e.Pattern == nil || len(e.Pattern.Components()) > 1 })
}

// checkCopies applies [refine.Plan.CheckCopies] under each setting, before and after the dose.
func (s *simulation) checkCopies(ctx context.Context) error {
	if !hasNonlinearEnergy(s.model) {
		return nil
	}
	plan, err := refine.NewPlan(ctx, s.model)
	if err != nil {
		return err
	}
	amounts := lists.Map(s.model.Inits, func(seed *model.Init) *model.Expr { return seed.Amount })
	for _, setting := range simulate.Distinct(s.model, s.settings, amounts) {
		for _, values := range []simulate.Setting{setting, slices.Concat(setting, s.options.Before)} {
			if plan.Model, err = values.Apply(s.model); err != nil {
				return err
			}
			if err := plan.CheckCopies(); err != nil {
				return err
			}
		}
	}
	return nil
}

// warnOfEnergies prints what refinement would warn of, unless the network has. A network needs no refinement, so
// a model that is large or that cannot be refined goes without.
func (s *simulation) warnOfEnergies(c *urfave.Context, n *network.Network) {
	const quick = 20_000 // mature extensions
	if len(s.model.Generators()) == 0 {
		return
	}
	plan, err := refine.Refine(c.Context, s.model, refine.Options{MaxExtensions: quick})
	if err != nil {
		return
	}
	Warn(c, slices.DeleteFunc(plan.Warnings, func(d *model.Diagnostic) bool {
		return slices.ContainsFunc(n.Warnings, func(given *model.Diagnostic) bool { return *given == *d })
	})...)
	s.warnOfRates(c, plan)
}

// prepareNetworkFree finds the notation's own simulator, and refines the model for it.
func (s *simulation) prepareNetworkFree(c *urfave.Context) (simulate.Runner, error) {
	simulator, err := netfree.Find(c.Context, s.model.Notation)
	if err != nil {
		return nil, err
	}
	s.simulator = simulator.Name()
	plan, err := Refine(c, s.model, refine.Options{})
	if err != nil {
		return nil, err
	}
	plan = SelectRules(c, plan)
	s.warnOfRates(c, plan)
	plain, err := plan.Plain(c.Context)
	return netfree.Runner{Simulator: simulator, Model: plain, Options: s.options}, err
}

// warnOfRates warns of the rates under the first setting that gives a doubtful one.
func (s *simulation) warnOfRates(c *urfave.Context, plan *refine.Plan) {
	exponents := lists.Map(plan.Model.Energies, func(e *model.Energy) *model.Expr { return e.Cost })
	for _, generator := range plan.Model.Generators() {
		exponents = append(exponents, generator.Arrhenius.Phi, generator.Arrhenius.Ea)
	}
	for _, setting := range simulate.Distinct(plan.Model, s.settings, exponents) {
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
