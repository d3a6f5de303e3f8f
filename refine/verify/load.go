package verify

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/schema/model"
)

// direction is one direction of a rule, ready to fire.
type direction struct {
	Direction
	engine      *mixture.Rule
	rate, unary *model.Expr // nil for a generator or an intervention
	number      int         // in its set
	fired       bool
}

type ruleSet struct {
	list  []*direction
	index mixture.Index
}

func (s *ruleSet) add(directions ...*direction) {
	for _, d := range directions {
		d.number, s.list = len(s.list), append(s.list, d)
		s.index.Add(d.engine.Pattern)
	}
}

// fire calls fired for each firing of each rule in x.
func (s *ruleSet) fire(x *mixture.Mixture, fired func(d *direction, y *mixture.Mixture, unary bool)) {
	for _, i := range s.index.Candidates(x) {
		s.list[i].engine.Fire(x, func(y *mixture.Mixture, unary bool) { fired(s.list[i], y, unary) })
	}
}

func (c *checker) load(plain *model.Model) error {
	var problems model.Diagnostics
	refuse := func(rule *model.Rule, cause, remedy string) {
		problems = append(problems, &model.Diagnostic{Pos: rule.Pos, Cause: cause, Remedy: remedy})
	}
	directions := func(rule *model.Rule) (list []*direction) {
		ways := []*model.Rule{rule}
		if rule.Arrhenius != nil || rule.Reverse != nil {
			ways = append(ways, rule.Reversed())
		}
		for i, way := range ways {
			engine, err := mixture.NewRule(c.model.Contact, c.model.Notation, way)
			if err != nil {
				refuse(rule, err.Error(), "Use the same names in both files.")
				return nil
			}
			list = append(list, &direction{Direction: Direction{rule, i == 1}, engine: engine, rate: way.Rate, unary: way.Unary})
		}
		return list
	}
	for _, rule := range c.model.Rules {
		if rule.Arrhenius != nil {
			c.generators.add(directions(rule)...)
		} else {
			c.kinetic.add(directions(rule)...)
		}
	}
	for _, other := range c.model.Others {
		for _, rule := range other.Rules {
			c.interventions.add(directions(rule)...)
		}
	}
	written := newValuation(c, plain, nil)
	var own []*direction
	for _, rule := range plain.Rules {
		if rule.Arrhenius != nil {
			refuse(rule, "the rules to check hold a generator", "Give it ordinary rates, or verify the energy model by itself.")
		} else {
			own = append(own, directions(rule)...)
		}
	}
	c.rules.add(c.withoutKinetic(own, written)...)
	var last *model.Rule
	for _, d := range slices.Concat(c.generators.list, c.rules.list) {
		if construct := unmodelled(d.Rule); construct != "" && d.Rule != last {
			last = d.Rule
			refuse(last, fmt.Sprintf("this rule cannot be checked, as it uses: %s", construct),
				"Do without that. If it is a kinetic rule, write it in the energy model too.")
		}
	}
	if len(problems) > 0 {
		return problems
	}
	var err error
	if c.energy, err = newEnergy(c.model); err != nil {
		return err
	}
	if err := written.price(c.energy); err != nil {
		return err
	}
	c.valuations = append([]*valuation{written}, c.perturb(plain, written)...)
	return nil
}

// unmodelled names a construct that bears on how a rule fires and that mixtures
// know nothing of, or returns "".
func unmodelled(rule *model.Rule) string {
	for _, construct := range slices.Concat(rule.Only, rule.Modifiers) {
		if construct != "DeleteMolecules" && construct != "MoveConnected" {
			return construct
		}
	}
	return ""
}
