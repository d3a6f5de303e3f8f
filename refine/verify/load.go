package verify

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/schema/model"
)

// direction is one direction of a rule, ready to fire.
type direction struct {
	Direction
	compiled    *mixture.Rule
	rate, unary *model.Expr // nil for a generator or an intervention; alike if it has no unary rate
	number      int         // its index in its ruleSet
	fired       bool        // in some mixture so far
	// drivenIn is, for a kinetic rule, the smallest mixture so far in which it changes the energy.
	drivenIn *mixture.Mixture
}

// plantable reports whether a mixture can be built around the left side of d.
func (d *direction) plantable() bool { return d.compiled.Possible() && d.Rule.Unheld() == "" }

// ruleSet is a list of directions, with an index of their left sides.
type ruleSet struct {
	list  []*direction
	index mixture.Index
}

func (s *ruleSet) add(directions ...*direction) {
	for _, d := range directions {
		d.number = len(s.list)
		s.list = append(s.list, d)
		if d.Rule.Unheld() == "" { // else its graphs are partial, and it is never fired
			s.index.Add(d.number, d.compiled.Pattern)
		}
	}
}

// fire calls fired for each firing of each rule in x.
func (s *ruleSet) fire(x *mixture.Mixture, fired func(*direction, mixture.Firing)) {
	for _, i := range s.index.Candidates(x) {
		d := s.list[i]
		d.compiled.Fire(x, func(f mixture.Firing) { fired(d, f) })
	}
}

// load compiles the rules and energy patterns of both files, and picks the valuations.
func (c *checker) load() (err error) {
	if c.energy, err = newEnergy(c.model, c.space); err != nil {
		return err
	}
	written, err := c.newValuation([]Setting{})
	if err != nil {
		return err
	}
	if err := c.checkCompartments(written); err != nil {
		return err
	}
	if err := c.loadRules(written); err != nil {
		return err
	}
	c.valuations = append([]*valuation{written}, c.perturb(written)...)
	return nil
}

// checkCompartments refuses rules whose file does not declare each compartment as the
// energy model does. A size scales a rule and its generator alike, so no rate here has that factor.
func (c *checker) checkCompartments(written *valuation) error {
	const remedy = "Copy the compartments block of the energy model, with the values that it uses."
	declared := c.plain.Compartments()
	for _, want := range c.model.Compartments() {
		i := slices.IndexFunc(declared, func(have *model.Compartment) bool { return have.Name == want.Name })
		if i < 0 {
			return model.Diagnostics{{Cause: "the rules' file has no compartment " + want.Name, Remedy: remedy}}
		}
		have := declared[i]
		sameSize := c.agree(written.model.log(want.Size, nil), written.plain.log(have.Size, nil))
		if !sameSize || have.Dimensions != want.Dimensions || have.Outside != want.Outside {
			cause := fmt.Sprintf("compartment %s has another size or place in the rules' file", want.Name)
			return model.Diagnostics{{Cause: cause, Remedy: remedy}}
		}
	}
	return nil
}

// loadRules fills the four sets of rules. The error names each rule that cannot be checked.
func (c *checker) loadRules(written *valuation) error {
	var problems model.Diagnostics
	refuse := func(rule *model.Rule, cause, remedy string) {
		problems = append(problems, &model.Diagnostic{Pos: rule.Pos, Cause: cause, Remedy: remedy})
	}
	compile := func(rule *model.Rule) []*direction {
		directions, err := c.compile(rule)
		if err != nil {
			refuse(rule, err.Error(), "Use the same names in both files.")
		}
		return directions
	}

	for _, rule := range c.model.Rules {
		if rule.Arrhenius != nil {
			c.generators.add(compile(rule)...)
		} else {
			c.kinetic.add(compile(rule)...)
		}
	}
	for _, directive := range c.model.Directives {
		for _, rule := range directive.Rules {
			c.interventions.add(compile(rule)...)
		}
	}
	var plain []*direction
	for _, rule := range c.plain.Rules {
		if rule.Arrhenius != nil {
			refuse(rule, "the rules to check hold a generator",
				"Give it ordinary rates, or verify the energy model by itself.")
			continue
		}
		plain = append(plain, compile(rule)...)
	}
	c.rules.add(c.withoutKinetic(plain, written)...)

	var refused *model.Rule // the last, so that its other direction is not refused again
	for _, d := range slices.Concat(c.generators.list, c.rules.list) {
		if problem := cannotCheck(d, written.plain); problem != nil && d.Rule != refused {
			refused = d.Rule
			problems = append(problems, problem)
		}
	}
	return problems.Err()
}

// compile returns the one or two directions of a rule.
func (c *checker) compile(rule *model.Rule) ([]*direction, error) {
	oneWay := []*model.Rule{rule}
	if rule.IsReversible() {
		oneWay = append(oneWay, rule.Reversed())
	}
	var directions []*direction
	for i, r := range oneWay {
		compiled, err := c.space.NewRule(r)
		if err != nil {
			return nil, err
		}
		directions = append(directions, &direction{
			Direction: Direction{Rule: rule, Reverse: i == 1},
			compiled:  compiled,
			rate:      r.Rate,
			unary:     cmp.Or(r.Unary, r.Rate),
		})
	}
	return directions, nil
}

// cannotCheck returns why a generator or a plain rule cannot be checked, or nil: it has a construct
// that package mixture does not model, or a rate that only a simulator can evaluate.
func cannotCheck(d *direction, plain *evaluator) *model.Diagnostic {
	for _, construct := range slices.Concat(d.Rule.TextOnly, d.Rule.Modifiers) {
		if construct != model.DeleteMolecules && construct != model.MoveConnected {
			return &model.Diagnostic{
				Pos:    d.Rule.Pos,
				Cause:  "this rule cannot be checked, as it uses: " + construct,
				Remedy: "Do without that. If it is a kinetic rule, write it in the energy model too.",
			}
		}
	}
	if d.rate == nil {
		return nil
	}
	if err := cmp.Or(plain.check(d.rate), plain.check(d.unary)); err != nil {
		return cannotEvaluate(d.Rule.Pos, err)
	}
	return nil
}

// firstUnheld returns the first construct of a seed or a rule that no mixture can follow, or "".
func firstUnheld(m *model.Model) (model.Pos, string) {
	if pos, found := m.MultipleBondsAt(); found {
		return pos, model.MultipleBonds
	}
	for _, rule := range m.Rules {
		if construct := rule.Unheld(); construct != "" {
			return rule.Pos, construct
		}
	}
	return model.Pos{}, ""
}
