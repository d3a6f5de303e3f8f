package draw

import (
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/ruleid"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/notation"
)

// LineageDOT returns, in Graphviz's language, the steps from a generator to the mature
// extensions that only covers, or to them all if only is nil. The plan must have its steps.
func LineageDOT(plan *refine.Plan, use refine.Use, only *refine.Rule) string {
	r := use.Refinement
	ruleOf := map[string]*refine.Rule{}
	for i := range r.Rules {
		if rule := &r.Rules[i]; only == nil || only == rule {
			for _, covered := range rule.Covers {
				ruleOf[r.Mature[covered].Left.String()] = rule
			}
		}
	}
	shown := make([]bool, len(r.Steps))
	for i, step := range slices.Backward(r.Steps) {
		if shown[i] = shown[i] || only == nil || ruleOf[step.Left.String()] != nil; shown[i] && step.Parent >= 0 {
			shown[step.Parent] = true
		}
	}

	var dot strings.Builder
	fmt.Fprintf(&dot, "digraph lineage {\n  graph [fontname=Helvetica, rankdir=LR, labelloc=t, label=%s];\n", quote(use.Rule.Name))
	dot.WriteString("  node [fontname=Helvetica, fontsize=11, shape=box, style=rounded];\n  edge [fontname=Helvetica, fontsize=10];\n")
	for i, step := range r.Steps {
		if !shown[i] {
			continue
		}
		left, _ := use.Sides(step.Left)
		lines, fill := []string{notation.FormatPattern(plan.Model.Notation, left)}, ""
		if rule := ruleOf[step.Left.String()]; rule != nil {
			lines, fill = append(lines, describeRule(plan, r, rule)), `, style="rounded,filled", fillcolor="#d3f0dc"`
		}
		fmt.Fprintf(&dot, "  n%d [label=%s%s];\n", i, quote(lines...), fill)
		if step.Parent >= 0 {
			asker := "the generator"
			if step.AskedBy >= 0 {
				asker = patternName(plan, r.Patterns[step.AskedBy])
			}
			fmt.Fprintf(&dot, "  n%d -> n%d [label=%s];\n", step.Parent, i, quote(step.Revealed, "asked by "+asker))
		}
	}
	return dot.String() + "}\n"
}

// describeRule returns the id and the balance of a rule.
func describeRule(plan *refine.Plan, r *refine.Refinement, rule *refine.Rule) string {
	text := "rule " + ruleid.Short(r.RuleKey(rule))
	for _, term := range rule.Balance {
		pattern := r.Patterns[term.Pattern]
		text += fmt.Sprintf("  %+d %s", plan.Instances(pattern, term.Count), patternName(plan, pattern))
	}
	return text
}

func patternName(plan *refine.Plan, pattern *refine.Pattern) string {
	return plan.Weights[slices.IndexFunc(plan.Weights, func(w refine.Weight) bool { return w.Pattern == pattern })].Energy.Name
}
