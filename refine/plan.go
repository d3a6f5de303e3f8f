package refine

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Plan ties the generators and energies of a model, which have names, costs and rates,
// to their refinements and patterns, which have none and can be shared between models.
type Plan struct {
	Model       *model.Model
	Weights     []Weight      // in the order of the model's energies
	Uses        []Use         // one for each generator, in the model's order
	Refinements []*Refinement // the distinct ones
	Warnings    []*model.Diagnostic

	patterns     map[sitegraph.Key]*Pattern
	weightsOf    map[*Pattern][]int // in Weights
	nonlinear    []nonlinearEnergy
	budget       *planningBudget
	located      []*Pattern           // those that name a compartment
	localisation func() *localisation // computed at the first call
}

// Weight says that an energy depends on the count of a pattern.
type Weight struct {
	Energy  *model.Energy
	Pattern *Pattern
	// Linear is true if the energy is its cost for each instance of the pattern.
	Linear bool
}

// Use says which refinement a generator of the model has.
type Use struct {
	Rule       *model.Rule
	Refinement *Refinement
	place      []int     // for each agent of Rule, its number in the generator
	written    sides     // the generator, with its agents in the order of Rule
	located    []Balance // each way in which it can change the counts of the located patterns
}

// NewPlan finds the key of each refinement that m needs, and computes none of them.
// The error is a [model.Diagnostics] that lists what cannot be refined.
func NewPlan(m *model.Model) (*Plan, error) {
	p := &Plan{
		Model:        m,
		patterns:     map[sitegraph.Key]*Pattern{},
		weightsOf:    map[*Pattern][]int{},
		budget:       newPlanningBudget(),
		localisation: sync.OnceValue(func() *localisation { return newLocalisation(m) }),
	}
	var problems model.Diagnostics
	for _, e := range m.Energies {
		if err := p.addEnergy(e); err != nil {
			problems = append(problems, cannotRefine(e.Pos, "energy", e.Name, err))
		}
	}
	index := newPatternIndex(p.Weights)
	byGenerator := map[sitegraph.Key]*Refinement{}
	for _, rule := range m.Generators() {
		if err := p.addGenerator(rule, index, byGenerator); err != nil {
			problems = append(problems, cannotRefine(rule.Pos, "generator", rule.Name, err))
			break // with the budget spent, each later generator might fail for no fault of its own
		}
	}
	problems = append(problems, p.planLocated()...)
	if len(problems) > 0 {
		return nil, problems
	}
	p.warnUntouchedEnergies()
	p.warnDuplicateGenerators()
	p.warnUnbalancedCycles()
	p.warnUnbalancedMoves()
	return p, nil
}

func cannotRefine(pos model.Pos, kind, name string, err error) *model.Diagnostic {
	return &model.Diagnostic{
		Pos:    pos,
		Cause:  fmt.Sprintf("%s %q cannot be refined: %v", kind, name, err),
		Remedy: "Make it smaller or simpler.",
	}
}

// addEnergy adds a weight for each connected pattern on whose count e depends.
func (p *Plan) addEnergy(e *model.Energy) error {
	if e.HasCompartments() {
		return p.addLocatedEnergy(e)
	}
	if e.Pattern == nil || len(e.Pattern.Components()) > 1 {
		return p.addNonlinear(e)
	}
	_, err := p.addWeight(e, e.Pattern, true)
	return err
}

// addWeight records, once, that e depends on the count of the connected graph g. It
// returns the plan's one *Pattern for all graphs isomorphic to g.
func (p *Plan) addWeight(e *model.Energy, g *sitegraph.Graph, linear bool) (*Pattern, error) {
	pattern, err := newPattern(g, p.budget)
	if err != nil {
		return nil, err
	}
	return p.weigh(e, pattern, linear), nil
}

// weigh is addWeight for a pattern that is already made.
func (p *Plan) weigh(e *model.Energy, pattern *Pattern, linear bool) *Pattern {
	if known, ok := p.patterns[pattern.Key]; ok {
		pattern = known
	} else {
		p.patterns[pattern.Key] = pattern
	}
	if !slices.ContainsFunc(p.weightsOf[pattern], func(i int) bool { return p.Weights[i].Energy == e }) {
		p.weightsOf[pattern] = append(p.weightsOf[pattern], len(p.Weights))
		p.Weights = append(p.Weights, Weight{Energy: e, Pattern: pattern, Linear: linear})
	}
	return pattern
}

// nameOf returns the name of the first energy that depends on a pattern.
func (p *Plan) nameOf(pattern *Pattern) string {
	return p.Weights[p.weightsOf[pattern][0]].Energy.Name
}

// addGenerator adds the use of a generator, and its refinement unless byGenerator has it.
func (p *Plan) addGenerator(rule *model.Rule, index patternIndex, byGenerator map[sitegraph.Key]*Refinement) error {
	g, order, err := newGenerator(rule.Left.Graph, rule.Right.Graph, p.budget)
	if err != nil {
		return err
	}
	r := byGenerator[g.Key]
	if r == nil {
		r, err = p.newRefinement(g, rule.Name, index.candidates(g))
		if err != nil {
			return err
		}
		byGenerator[g.Key] = r
		p.Refinements = append(p.Refinements, r)
	}
	place := make([]int, len(order))
	for a, written := range order {
		place[written] = a
	}
	p.Uses = append(p.Uses, Use{
		Rule:       rule,
		Refinement: r,
		place:      place,
		written:    sides{g.Left.Select(place), g.Right.Select(place)},
	})
	return nil
}

// newRefinement anchors the candidates on g, and keeps those that have an anchor.
func (p *Plan) newRefinement(g *Generator, name string, candidates []*Pattern) (*Refinement, error) {
	anchors, patterns, err := g.layAnchors(candidates, p.budget)
	if failed, ok := errors.AsType[*anchoringError](err); ok {
		return nil, fmt.Errorf("%w (the last was %q)", failed.cause, p.nameOf(failed.pattern))
	}
	if err != nil {
		return nil, err
	}
	r := &Refinement{Generator: g, Patterns: patterns, anchors: anchors, generatorName: name}
	keys := make([]sitegraph.Key, len(patterns))
	r.patternNames = make([]string, len(patterns))
	for i, pattern := range patterns {
		keys[i] = pattern.Key
		r.patternNames[i] = p.nameOf(pattern)
	}
	r.orderAnchors()
	r.Key = r.KeyWith(keys)
	return r, nil
}

// Counts returns the number of mature extensions and of reversible rules, summed
// over the generators.
func (p *Plan) Counts() (mature, rules int) {
	for _, use := range p.Uses {
		mature += len(use.Refinement.Mature)
		rules += len(use.Refinement.Rules)
	}
	return mature, rules
}

// patternIndex lists the patterns that mention each agent type and each site, so that
// planning does not lay every pattern on every generator. It has no located pattern.
type patternIndex struct {
	byAgent map[sitegraph.AgentType][]*Pattern
	bySite  map[sitegraph.SiteType][]*Pattern // by the first of its siblings
}

func newPatternIndex(weights []Weight) patternIndex {
	index := patternIndex{
		byAgent: map[sitegraph.AgentType][]*Pattern{},
		bySite:  map[sitegraph.SiteType][]*Pattern{},
	}
	for _, w := range weights {
		if w.Pattern.location != nil {
			continue
		}
		g := w.Pattern.Graph
		for a := range g.Len() {
			index.byAgent[g.Type(a)] = append(index.byAgent[g.Type(a)], w.Pattern)
			for s := range g.Sites(a) {
				first := g.Contact().FirstSibling(s)
				index.bySite[first] = append(index.bySite[first], w.Pattern)
			}
		}
	}
	return index
}

// candidates returns the patterns that mention something that g changes, once each and
// in the order of their keys.
func (index patternIndex) candidates(g *Generator) []*Pattern {
	var patterns []*Pattern
	for a := range g.Left.Len() {
		if g.action().CreatesOrDeletes(a) {
			patterns = append(patterns, index.byAgent[g.Left.Type(a)]...)
		}
		for s := range g.Left.Sites(a) {
			if g.action().ChangesSite(a, s) {
				patterns = append(patterns, index.bySite[g.Left.Contact().FirstSibling(s)]...)
			}
		}
	}
	slices.SortFunc(patterns, func(a, b *Pattern) int { return cmp.Compare(a.Key, b.Key) })
	return slices.Compact(patterns)
}
