package refine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Plan ties the generators and energies of a model to their refinements and patterns.
type Plan struct {
	Model       *model.Model
	Weights     []Weight
	Uses        []Use         // one for each generator, in the model's order
	Refinements []*Refinement // the distinct ones
	Warnings    []*model.Diagnostic

	patterns  map[sitegraph.Key]*Pattern
	weights   map[*Pattern][]int // in Weights
	nonlinear []nonlinear
	work      *allowance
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
	place      []int // for each agent of Rule, its number in the generator
	written    sides // the generator, with its agents in that order
}

// NewPlan finds the key of each refinement that m needs, and computes none of them.
func NewPlan(m *model.Model) (*Plan, error) {
	p := &Plan{Model: m, patterns: map[sitegraph.Key]*Pattern{}, weights: map[*Pattern][]int{}, work: newAllowance()}
	var problems model.Diagnostics
	for _, e := range m.Energies {
		if err := p.weigh(e); err != nil {
			problems = append(problems, unusable(e.Pos, "energy", e.Name, err))
		}
	}
	index := p.indexPatterns()
	refinements := map[sitegraph.Key]*Refinement{}
	for _, rule := range m.Generators() {
		if err := p.use(rule, index, refinements); err != nil {
			return nil, append(problems, unusable(rule.Pos, "generator", rule.Name, err))
		}
	}
	if len(problems) > 0 {
		return nil, problems
	}
	p.warnUntouched()
	p.warnRepeated()
	return p, nil
}

func unusable(pos model.Pos, kind, name string, err error) *model.Diagnostic {
	return &model.Diagnostic{Pos: pos, Cause: fmt.Sprintf("%s %q cannot be refined: %v", kind, name, err), Remedy: "Make it smaller or simpler."}
}

func (p *Plan) weigh(e *model.Energy) error {
	if e.Pattern == nil || len(e.Pattern.Components()) > 1 {
		return p.weighNonlinear(e)
	}
	_, err := p.addWeight(e, e.Pattern, true)
	return err
}

func (p *Plan) addWeight(e *model.Energy, g *sitegraph.Graph, linear bool) (*Pattern, error) {
	pattern, err := newPattern(g, p.work)
	if err != nil {
		return nil, err
	}
	pattern = cmp.Or(p.patterns[pattern.Key], pattern)
	p.patterns[pattern.Key] = pattern
	if !slices.ContainsFunc(p.weights[pattern], func(i int) bool { return p.Weights[i].Energy == e }) {
		p.weights[pattern] = append(p.weights[pattern], len(p.Weights))
		p.Weights = append(p.Weights, Weight{e, pattern, linear})
	}
	return pattern, nil
}

// patternIndex lists the patterns that mention each agent type and each site, so
// that a generator looks only at those near it.
type patternIndex struct {
	byAgent map[sitegraph.AgentType][]*Pattern
	bySite  map[sitegraph.SiteType][]*Pattern
}

func (p *Plan) indexPatterns() patternIndex {
	index := patternIndex{map[sitegraph.AgentType][]*Pattern{}, map[sitegraph.SiteType][]*Pattern{}}
	for _, w := range p.Weights {
		g := w.Pattern.Graph
		for a := range g.Len() {
			index.byAgent[g.Type(a)] = append(index.byAgent[g.Type(a)], w.Pattern)
			for s := range g.Sites(a) {
				s = g.Contact().FirstSibling(s)
				index.bySite[s] = append(index.bySite[s], w.Pattern)
			}
		}
	}
	return index
}

func (index patternIndex) near(g *Generator) []*Pattern {
	var patterns []*Pattern
	for a := range g.Left.Len() {
		if g.replaces(a) {
			patterns = append(patterns, index.byAgent[g.Left.Type(a)]...)
		}
		for s := range g.Left.Sites(a) {
			if link, state := g.changes(a, s); link || state {
				patterns = append(patterns, index.bySite[g.Left.Contact().FirstSibling(s)]...)
			}
		}
	}
	return patterns
}

func (p *Plan) use(rule *model.Rule, index patternIndex, refinements map[sitegraph.Key]*Refinement) error {
	g, order, err := newGenerator(rule.Left.Graph, rule.Right.Graph, p.work)
	if err != nil {
		return err
	}
	r := refinements[g.Key]
	if r == nil {
		if r, err = p.newRefinement(g, rule.Name, index.near(g)); err != nil {
			return err
		}
		refinements[g.Key], p.Refinements = r, append(p.Refinements, r)
	}
	place := make([]int, len(order))
	for a, written := range order {
		place[written] = a
	}
	p.Uses = append(p.Uses, Use{rule, r, place, sides{g.Left.Select(place), g.Right.Select(place)}})
	return nil
}

// newRefinement anchors the candidates on g, and keeps those that have an anchor.
func (p *Plan) newRefinement(g *Generator, name string, candidates []*Pattern) (*Refinement, error) {
	core, guards, err := g.guards(p.work)
	if err != nil {
		return nil, err
	}
	r := &Refinement{Generator: g, anchors: guards, name: name}
	var keys []sitegraph.Key
	candidates = slices.SortedFunc(slices.Values(candidates), func(a, b *Pattern) int { return cmp.Compare(a.Key, b.Key) })
	for _, pattern := range slices.CompactFunc(candidates, func(a, b *Pattern) bool { return a.Key == b.Key }) {
		patternName := p.Weights[p.weights[pattern][0]].Energy.Name
		anchors, err := withRingGuards(g.anchors(pattern, core, p.work), core, p.work)
		if err != nil || *p.work < 0 {
			return nil, fmt.Errorf("%w (the last was %q)", cmp.Or(err, errAnchors), patternName)
		}
		for i := range anchors {
			anchors[i].pattern = len(r.Patterns)
		}
		if len(anchors) > 0 {
			r.anchors, keys = append(r.anchors, anchors...), append(keys, pattern.Key)
			r.Patterns, r.names = append(r.Patterns, pattern), append(r.names, patternName)
		}
	}
	r.orderAnchors(r.anchors[len(guards):])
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
