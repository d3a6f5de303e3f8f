package view

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/catalog/catalog/schema/sitegraph"
)

// ContactDOT returns a contact graph in Graphviz's language. Each agent type is a
// cluster, and each of its sites a node.
func ContactDOT(contact *sitegraph.ContactGraph) string {
	var dot strings.Builder
	dot.WriteString("graph contact {\n  graph [fontname=Helvetica, style=\"rounded,filled\", rankdir=LR];\n")
	dot.WriteString("  node [fontname=Helvetica, fontsize=11, style=filled, fillcolor=white, ")
	dot.WriteString("margin=0.04, height=0.3, width=0.3];\n")
	colour := colours(contact)
	for a := range sitegraph.AgentType(contact.NumAgentTypes()) {
		name := contact.AgentName(a)
		fmt.Fprintf(&dot, "  subgraph cluster_%d {\n    label=%s; fillcolor=%q;\n", a, quote(name), colour[name])
		siteless := true
		for s := range contact.Sites(a) {
			lines := []string{contact.SiteName(s)}
			states := contact.States(s)
			if len(states) > 0 {
				lines = append(lines, "{"+strings.Join(states, ", ")+"}")
			}
			fmt.Fprintf(&dot, "    s%d [label=%s];\n", s, quote(lines...))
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

// quote returns a DOT label that shows the lines as they are. Graphviz interprets both
// backslash escapes and HTML entities in a label, so both are escaped.
func quote(lines ...string) string {
	var label strings.Builder
	label.WriteByte('"')
	for i, line := range lines {
		if i > 0 {
			label.WriteString(`\n`)
		}
		for _, r := range line {
			switch {
			case r == '"' || r == '\\':
				label.WriteString(`\` + string(r))
			case r == '&':
				label.WriteString("&amp;")
			case unicode.IsControl(r):
				label.WriteByte(' ')
			default:
				label.WriteRune(r)
			}
		}
	}
	return label.String() + `"`
}
