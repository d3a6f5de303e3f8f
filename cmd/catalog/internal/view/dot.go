package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// ContactDOT returns a contact graph in Graphviz's language. Each agent type is a
// cluster, and each of its sites a node.
func ContactDOT(contact *sitegraph.ContactGraph) string {
	var dot strings.Builder
	dot.WriteString("graph contact {\n  graph [fontname=Helvetica, style=\"rounded,filled\", rankdir=LR];\n")
	dot.WriteString("  node [fontname=Helvetica, fontsize=11, style=filled, fillcolor=white, ")
	dot.WriteString("margin=0.04, height=0.3, width=0.3];\n")
	colour := agentColours(contact)
	for a := range sitegraph.AgentType(contact.NumAgentTypes()) {
		name := contact.AgentName(a)
		fmt.Fprintf(&dot, "  subgraph cluster_%d {\n    label=%s; fillcolor=%q;\n", a, dotLabel(name), colour[name])
		siteless := true
		for s := range contact.Sites(a) {
			lines := []string{contact.SiteName(s)}
			states := contact.States(s)
			if len(states) > 0 {
				lines = append(lines, "{"+strings.Join(states, ", ")+"}")
			}
			fmt.Fprintf(&dot, "    s%d [label=%s];\n", s, dotLabel(lines...))
			siteless = false
		}
		if siteless { // Graphviz drops an empty cluster
			fmt.Fprintf(&dot, "    a%d [shape=point, style=invis];\n", a)
		}
		dot.WriteString("  }\n")
	}
	for s := range sitegraph.SiteType(contact.NumSiteTypes()) {
		for _, t := range contact.Partners(s) {
			if s <= t {
				fmt.Fprintf(&dot, "  s%d -- s%d;\n", s, t)
			}
		}
	}
	return dot.String() + "}\n"
}

// dotEscapes escapes backslashes and HTML entities, since Graphviz interprets both in a label.
var dotEscapes = strings.NewReplacer(`"`, `\"`, `\`, `\\`, "&", "&amp;")

// dotLabel returns a label that shows the lines as they are.
func dotLabel(lines ...string) string {
	escaped := lists.Map(lines, func(line string) string { return dotEscapes.Replace(Printable(line)) })
	return `"` + strings.Join(escaped, `\n`) + `"`
}

// LineageDOT returns, in Graphviz's language, the tree of steps from a generator to its mature
// extensions. If only is not nil, the tree is cut down to the extensions which that rule
// covers. The plan must have been made with [refine.Options.Steps].
func LineageDOT(plan *refine.Plan, use refine.Use, only *refine.Rule) string {
	r := use.Refinement
	ruleOf := coveringRules(r, only)
	shown := make([]bool, len(r.Steps))
	for i, step := range slices.Backward(r.Steps) { // children come before their parents
		if only == nil || ruleOf[step.Left.String()] != nil {
			shown[i] = true
		}
		if shown[i] && step.Parent >= 0 {
			shown[step.Parent] = true
		}
	}

	var dot strings.Builder
	dot.WriteString("digraph lineage {\n")
	fmt.Fprintf(&dot, "  graph [fontname=Helvetica, rankdir=LR, labelloc=t, label=%s];\n", dotLabel(use.Rule.Name))
	dot.WriteString("  node [fontname=Helvetica, fontsize=11, shape=box, style=rounded];\n")
	dot.WriteString("  edge [fontname=Helvetica, fontsize=10];\n")
	for i, step := range r.Steps {
		if !shown[i] {
			continue
		}
		left, _ := use.Sides(step.Left)
		lines := []string{notation.FormatPattern(plan.Model.Notation, left)}
		fill := ""
		if rule, mature := ruleOf[step.Left.String()]; mature {
			lines = append(lines, describeRule(plan, r, rule))
			fill = `, style="rounded,filled", fillcolor="#d3f0dc"`
		}
		fmt.Fprintf(&dot, "  n%d [label=%s%s];\n", i, dotLabel(lines...), fill)
		if step.Parent >= 0 {
			asker := "the generator"
			if step.AskedBy >= 0 {
				asker = patternName(plan, r.Patterns[step.AskedBy])
			}
			fmt.Fprintf(&dot, "  n%d -> n%d [label=%s];\n", step.Parent, i, dotLabel(step.Revealed, "asked by "+asker))
		}
	}
	return dot.String() + "}\n"
}

// coveringRules maps the text of each mature extension to the rule that covers it. If only is
// not nil, it leaves out every other rule.
func coveringRules(r *refine.Refinement, only *refine.Rule) map[string]*refine.Rule {
	ruleOf := map[string]*refine.Rule{}
	for i := range r.Rules {
		rule := &r.Rules[i]
		if only != nil && only != rule {
			continue
		}
		for _, covered := range rule.Covers {
			ruleOf[r.Mature[covered].Left.String()] = rule
		}
	}
	return ruleOf
}

// describeRule returns the id and the balance of a rule.
func describeRule(plan *refine.Plan, r *refine.Refinement, rule *refine.Rule) string {
	text := "rule " + refine.ShortID(r.RuleKey(rule))
	for _, term := range rule.Balance {
		pattern := r.Patterns[term.Pattern]
		text += fmt.Sprintf("  %+d %s", plan.Instances(pattern, term.Count), patternName(plan, pattern))
	}
	return text
}

// patternName returns the name of the first energy of the plan that has a pattern.
func patternName(plan *refine.Plan, pattern *refine.Pattern) string {
	i := slices.IndexFunc(plan.Weights, func(w refine.Weight) bool { return w.Pattern == pattern })
	return plan.Weights[i].Energy.Name
}
