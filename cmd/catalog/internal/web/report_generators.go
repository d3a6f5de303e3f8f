package web

import (
	"context"
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
)

// maxUnfolded is the most refined rules that a model may have for their pictures to start unfolded.
const maxUnfolded = 40

// reportedGenerator is a generator as written, with its rules if the model was refined.
type reportedGenerator struct {
	*writtenRule
	Anchor       string
	Firing, Idle ruleTable
	Listed       pager      // places the rules of the two tables among all
	Cards        []ruleCard // for the first of those
	Unfolded     bool
}

func reportGenerators(ctx context.Context, v *modelView, lists *bounds) (list[reportedGenerator], error) {
	generators := convertList(cut(lists, generatorListing, v.model.Generators()),
		func(rule *model.Rule) reportedGenerator {
			return reportedGenerator{writtenRule: v.writtenRule(rule)}
		})
	for i := range generators.Items {
		generators.Items[i].Anchor = fmt.Sprint("generator-", i+1)
	}
	if v.plan == nil {
		return generators, nil
	}
	uses := v.plan.Uses[:len(generators.Items)]
	_, total := v.plan.Counts()
	mostDrawn := lists.drawnPerGenerator(uses)
	for i, use := range uses {
		if err := ctx.Err(); err != nil {
			return list[reportedGenerator]{}, err
		}
		g := &generators.Items[i]
		g.Unfolded = total <= maxUnfolded
		g.Listed = lists.cut(ruleTableListing, len(use.Refinement.Rules))
		rules := v.plannedRules(use, lists.shortlist(use.Refinement.Rules))[:g.Listed.Last]
		if len(rules) == 0 {
			continue
		}
		drawn := rules[:min(mostDrawn, len(rules))]
		lists.omit(len(rules)-len(drawn), "rule picture")
		g.addCards(use, drawn)
		firing, idle := splitByFiring(rules)
		g.Firing = newRuleTable(firing, rules[0])
		g.Idle = newRuleTable(idle, rules[0])
	}
	return generators, nil
}

// plannedRules makes the parts for some rules that the plan holds, the plainest first.
func (v *modelView) plannedRules(use refine.Use, rules []refine.Rule) []*refinedRule {
	parts := lists.Map(rules, func(rule refine.Rule) *refinedRule {

		plain, err := v.plan.PlainRules(use, rule)
		return v.refinedRule(use, rule, use.Refinement.RuleKey(&rule), err == nil && len(plain) == 0)
	})

	sortPlainestFirst(parts)
	return parts
}

// addCards gives each rule a card, and links the rule to it.
func (g *reportedGenerator) addCards(use refine.Use, rules []*refinedRule) {
	steps := indexSteps(use.Refinement)
	for _, r := range rules {
		exported := r.Export()
		card := ruleCard{
			Refined: r,
			Anchor:  g.Anchor + "-" + refine.ShortID(r.ID), // two generators may share a rule, and so its id
			Plain:   cut(g.In.lists, listing{noun: "plain rule"}, exported.Plain),
			Refusal: exported.Refusal,
			Lineage: r.plannedLineage(steps),
		}
		r.Href = "#" + card.Anchor
		g.Cards = append(g.Cards, card)
	}
}

// indexSteps gives the index of each step of a refinement, by the text of its extension.
func indexSteps(r *refine.Refinement) map[string]int {
	index := map[string]int{}
	for i, s := range r.Steps {
		index[s.Left.String()] = i
	}
	return index
}

// plannedLineage returns the steps after the generator that lead to one of the rule's mature
// extensions. It chooses one that is not of a mirror image, if it can.
func (r *refinedRule) plannedLineage(steps map[string]int) []step {
	refinement := r.use.Refinement
	chosen := slices.IndexFunc(r.rule.Covers, func(covered int32) bool {
		left, _ := r.use.Sides(refinement.Mature[covered].Left)
		_, agrees := r.renumber(left)
		return agrees
	})
	mature := refinement.Mature[r.rule.Covers[max(chosen, 0)]]
	var path []step
	for i := steps[mature.Left.String()]; i >= 0; i = refinement.Steps[i].Parent {
		at := refinement.Steps[i]
		var s step
		s.left, _ = r.use.Sides(at.Left)
		if at.Parent >= 0 && at.AskedBy >= 0 {
			asked := func(w refine.Weight) bool { return w.Pattern == refinement.Patterns[at.AskedBy] }
			s.AskedBy.Text = r.In.plan.Weights[slices.IndexFunc(r.In.plan.Weights, asked)].Energy.Name
		}
		path = append(path, s)
	}
	slices.Reverse(path)
	r.wordLineage(path)
	return path[1:]
}
