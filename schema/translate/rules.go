package translate

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// directions returns the one or two one-way rules of a rule.
func directions(rule *model.Rule) []*model.Rule {
	if rule.Reverse == nil {
		return []*model.Rule{rule}
	}
	list := []*model.Rule{new(*rule), rule.Reversed()}
	for _, r := range list {
		r.Reverse, r.ReverseUnary = nil, nil
	}
	return list
}

// translateRules translates each rule, and warns of those that become none.
func (t *translator) translateRules() {
	written := map[model.Pos]bool{} // refined rules share their generator's place
	comment := ""                   // it waits for the next rule that is written
	for _, rule := range t.source.Rules {
		if rule.Comment != "" {
			comment = rule.Comment
		}
		if t.refuseSourceOnly(rule.Statement) {
			continue
		}
		cases := t.translateRule(rule)
		for i, r := range cases {
			r.Pos = rule.Pos
			r.Name = rule.Name
			if rule.Name != "" && len(cases) > 1 {
				r.Name = fmt.Sprintf("%s %d", rule.Name, i+1)
			}
			r.Comment = comment
			comment = ""
			t.addRule(r)
			written[rule.Pos] = true
		}
	}
	for _, rule := range t.source.Rules {
		if !written[rule.Pos] {
			t.leaveOut(rule.Pos, "the rule", "it adds no transition to the model", sameKinetics)
		}
	}
}

// translateRule returns the cases of both directions of a rule, in the target's convention
// but with the source's names. It refuses a direction that cannot be translated.
func (t *translator) translateRule(rule *model.Rule) []*model.Rule {
	translate := t.bnglRules
	if t.toKappa() {
		translate = t.kappaRules
	}
	var byDirection [2][]*model.Rule
	for i, direction := range directions(rule) {
		cases, err := translate(direction)
		if err != nil {
			t.refuse(rule.Pos, err)
			continue
		}
		byDirection[i] = cases
	}
	return pairReverses(byDirection[0], byDirection[1])
}

// addRule puts the names and the rates of r in the target's terms, and adds it to the output.
func (t *translator) addRule(r *model.Rule) {
	r.Left = t.renaming.pattern(r.Left)
	r.Right = t.renaming.pattern(r.Right)
	rate := func(e *model.Expr) *model.Expr {
		if e == nil {
			return nil
		}
		return t.requiredExpr(r.Pos, e)
	}
	r.Rate = rate(r.Rate)
	r.Reverse = rate(r.Reverse)
	r.Unary = rate(r.Unary)
	r.ReverseUnary = rate(r.ReverseUnary)
	t.out.Rules = append(t.out.Rules, r)
}

// pairReverses writes as one reversible rule each forward rule and the reverse rule that
// undoes it, and returns those and the rest. Rules that make or delete stay one-way.
func pairReverses(forward, reverse []*model.Rule) []*model.Rule {
	rules := forward
	for _, r := range reverse {
		i := slices.IndexFunc(forward, func(f *model.Rule) bool {
			return f.Reverse == nil && sameSide(f.Right, r.Left) && sameSide(f.Left, r.Right)
		})
		if i < 0 || r.Left.HasAbsent() || r.Right.HasAbsent() {
			rules = append(rules, r)
			continue
		}
		forward[i].Reverse, forward[i].ReverseUnary = r.Rate, r.Unary
	}
	return rules
}

func sameSide(p, q model.Pattern) bool {
	sameAgents := func(c, d model.Complex) bool { return slices.Equal(c.Agents, d.Agents) }
	return sitegraph.Compare(p.Graph, q.Graph) == 0 && slices.EqualFunc(p.Complexes, q.Complexes, sameAgents)
}

// molecularities lists those with which a rule can fire.
func (t *translator) molecularities(rule *model.Rule) ([]rules.Molecularity, error) {
	list, err := t.connectivity.Molecularities(rule)
	if err != nil {
		return nil, unsupported("this rule: "+err.Error(), "Split it into steps with fewer reactants.")
	}
	return list, nil
}

// presentAgents lists the agents that g has, component by component.
func presentAgents(g *sitegraph.Graph) []int { return slices.Concat(g.Components()...) }

// agentsExcept returns the agents of g that are not listed.
func agentsExcept(g *sitegraph.Graph, listed []int) []int {
	return slices.DeleteFunc(rules.Agents(g), func(a int) bool { return slices.Contains(listed, a) })
}

func intersects(first, second []int) bool {
	return slices.ContainsFunc(first, func(a int) bool { return slices.Contains(second, a) })
}

// newRule returns a rule with two sides and no rate.
func newRule(left, right *sitegraph.Graph) *model.Rule {
	return &model.Rule{Left: model.Pattern{Graph: left}, Right: model.Pattern{Graph: right}}
}

// appendAbsent holds a place at the end of g for each agent of from.
func appendAbsent(g, from *sitegraph.Graph) {
	for a := range from.Len() {
		g.AddAbsent(from.Type(a))
	}
}

// possible reports whether the contact graph allows each link of g.
func possible(g *sitegraph.Graph) bool { return g.CheckLinks() == nil }
