package refine

import (
	"context"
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
	index        patternIndex       // without the located ones
	weightsOf    map[*Pattern][]int // in Weights
	nonlinear    []nonlinearEnergy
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
// The error is a [model.Diagnostics] that lists what cannot be refined, or that of ctx.
func NewPlan(ctx context.Context, m *model.Model) (*Plan, error) {
	p := &Plan{
		Model:        m,
		patterns:     map[sitegraph.Key]*Pattern{},
		index:        patternIndex{},
		weightsOf:    map[*Pattern][]int{},
		localisation: sync.OnceValue(func() *localisation { return newLocalisation(m) }),
	}
	budget := newPlanningBudget(ctx)
	var problems model.Diagnostics
	for _, e := range m.Energies {
		if err := p.addEnergy(e, budget); err != nil {
			problems = append(problems, cannotRefine(e.Pos, "energy", e.Name, err))
		}
	}
	byGenerator := map[sitegraph.Key]*Refinement{}
	for _, rule := range m.Generators() {
		if err := p.addGenerator(rule, byGenerator, budget); err != nil {
			problems = append(problems, cannotRefine(rule.Pos, "generator", rule.Name, err))
			break // with the budget spent, each later generator might fail for no fault of its own
		}
	}
	for i := 0; i < len(p.Uses) && p.located != nil; i++ {
		if problem := p.planLocated(ctx, &p.Uses[i]); problem != nil {
			problems = append(problems, problem)
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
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
func (p *Plan) addEnergy(e *model.Energy, budget *planningBudget) error {
	if !e.HasCompartments() && (e.Pattern == nil || len(e.Pattern.Components()) > 1) {
		return p.addNonlinear(e, budget)
	}
	_, err := p.addWeight(e, e.Pattern, true, budget)
	return err
}

// addWeight records, once, that e depends on the count of the connected graph g, in the
// compartments that e names. It returns the plan's one *Pattern for all that are isomorphic.
func (p *Plan) addWeight(e *model.Energy, g *sitegraph.Graph, linear bool, budget *planningBudget) (*Pattern, error) {
	pattern, err := newPattern(g, budget)
	if err == nil && e.HasCompartments() {
		pattern, err = newLocatedPattern(e, pattern, budget)
	}
	if err != nil {
		return nil, err
	}
	if p.patterns[pattern.Key] == nil {
		pattern.name = e.Name
		p.addPattern(pattern)
	}
	pattern = p.patterns[pattern.Key]
	if !slices.ContainsFunc(p.weightsOf[pattern], func(i int) bool { return p.Weights[i].Energy == e }) {
		p.weightsOf[pattern] = append(p.weightsOf[pattern], len(p.Weights))
		p.Weights = append(p.Weights, Weight{Energy: e, Pattern: pattern, Linear: linear})
	}
	return pattern, nil
}

// addPattern indexes a new pattern.
func (p *Plan) addPattern(pattern *Pattern) {
	p.patterns[pattern.Key] = pattern
	if pattern.location != nil {
		p.located = append(p.located, pattern)
		return
	}
	p.index.add(pattern)
}

// addGenerator adds the use of a generator, and its refinement unless byGenerator has it.
func (p *Plan) addGenerator(rule *model.Rule, byGenerator map[sitegraph.Key]*Refinement, budget *planningBudget) error {
	g, order, err := newGenerator(rule.Left.Graph, rule.Right.Graph, budget)
	if err != nil {
		return err
	}
	r := byGenerator[g.Key]
	if r == nil {
		r = &Refinement{Generator: g, generatorName: rule.Name}
		r.anchors, r.Patterns, err = g.layAnchors(p.index.candidates(g), budget)
		if err != nil {
			return err
		}
		r.orderAnchors()
		r.Key = r.keyWith(func(*Pattern) bool { return true })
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

// Counts returns the number of mature extensions and of reversible rules, summed
// over the generators.
func (p *Plan) Counts() (mature, rules int) {
	for _, use := range p.Uses {
		mature += len(use.Refinement.Mature)
		rules += len(use.Refinement.Rules)
	}
	return mature, rules
}

// Uncompressed returns a plan that has a rule for each mature extension. Where
// extensions have repeated sites it keeps the rules, as BNGL cannot tell those apart.
func (p *Plan) Uncompressed() *Plan {
	return p.withRules(func(r *Refinement) []Rule {
		if r.hasRepeatedSites() {
			return r.Rules
		}
		rules := make([]Rule, len(r.Mature))
		for i := range rules {
			rules[i] = r.asRule(int32(i))
		}
		return rules
	})
}

// asRule returns the rule that covers one mature extension alone.
func (r *Refinement) asRule(mature int32) Rule {
	e := r.Mature[mature]
	return Rule{Left: e.Left, Balance: e.Balance, Images: 1, Covers: []int32{mature}, mature: true}
}

// Filter returns a plan with only the rules whose two sides keep accepts.
func (p *Plan) Filter(keep func(left, right *sitegraph.Graph) bool) *Plan {
	return p.withRules(func(r *Refinement) []Rule {
		return filter(r.Rules, func(rule Rule) bool { return keep(rule.Left, r.Generator.Apply(rule.Left)) })
	})
}

// withRules returns a copy of p in which each refinement has other rules. It leaves p as it is.
func (p *Plan) withRules(rules func(*Refinement) []Rule) *Plan {
	q := *p
	q.Uses = slices.Clone(p.Uses)
	q.Refinements = nil
	copies := map[*Refinement]*Refinement{}
	for _, r := range p.Refinements {
		c := *r
		c.Rules = rules(r)
		copies[r] = &c
		q.Refinements = append(q.Refinements, &c)
	}
	for i, use := range q.Uses {
		q.Uses[i].Refinement = copies[use.Refinement]
	}
	return &q
}
