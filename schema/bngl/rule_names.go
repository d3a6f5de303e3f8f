package bngl

import (
	"fmt"
	"strings"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// nameRules checks that no two rules share a label, and names each unlabelled generator
// after what it changes. If that name is not unique, a hash of the two sides is added, so
// that no name depends on the order of the rules.
func (r *reader) nameRules(rules []*rule) {
	labelled := map[string]*rule{}
	described := map[string]int{} // how many generators have each description
	names := namer{}
	var unnamed []*model.Rule
	for _, rule := range rules {
		first := labelled[rule.Name]
		switch {
		case first != nil:
			r.report.Fail(rule.Pos, fmt.Sprintf("a rule on line %d is already called %q", first.Pos.Line, rule.Name),
				"Rename one of the two.")
		case rule.Name != "":
			labelled[rule.Name] = rule
			names.reserve(rule.Name)
		case rule.Arrhenius != nil && !rule.failed:
			rule.Name = describeChanges(rule.Rule)
			described[rule.Name]++
			unnamed = append(unnamed, rule.Rule)
		}
	}
	for _, rule := range unnamed {
		if described[rule.Name] > 1 || labelled[rule.Name] != nil {
			rule.Name += "_" + string(sitegraph.Hash("generator", FormatRule(rule)))[:6]
		}
		rule.Name = names.unique(rule.Name)
	}
}

// describeChanges names the first changes of a rule, as in bind_A_b_B_a or A_x_U_to_P.
func describeChanges(rule *model.Rule) string {
	const most = 3
	contact := rule.Left.Contact()
	site := func(s sitegraph.SiteType) string {
		return contact.AgentName(contact.Owner(s)) + "_" + contact.SiteName(s)
	}
	changes := graphs.ActionOf(rule.Left.Graph, rule.Right.Graph)
	var parts []string
	for a := 0; a < rule.Left.Len() && len(parts) < most; a++ {
		name := contact.AgentName(rule.Left.Type(a))
		if changes.Creates(a) {
			parts = append(parts, "make_"+name)
			continue
		}
		if changes.Deletes(a) {
			parts = append(parts, "delete_"+name)
			continue
		}
		for s, after := range rule.Right.Sites(a) {
			before := *rule.Left.At(a, s)
			linkChanges, stateChanges := changes.Changes(a, s)
			if linkChanges && isFirstEnd(a, s, before) {
				parts = append(parts, "unbind_"+site(s)+"_"+site(before.To))
			}
			if linkChanges && isFirstEnd(a, s, after) {
				parts = append(parts, "bind_"+site(s)+"_"+site(after.To))
			}
			if stateChanges {
				from, to := contact.StateName(s, before.State), contact.StateName(s, after.State)
				parts = append(parts, site(s)+"_"+from+"_to_"+to)
			}
		}
	}
	if parts == nil { // the graphs are the same, so at most a compartment changes
		return "move"
	}
	return strings.Join(parts[:min(len(parts), most)], "_")
}

// isFirstEnd reports whether site s of agent a has a bond, and is the lesser of its two ends.
func isFirstEnd(a int, s sitegraph.SiteType, site sitegraph.Site) bool {
	return site.Link == sitegraph.Bond && (s < site.To || (s == site.To && a < int(site.Peer)))
}
