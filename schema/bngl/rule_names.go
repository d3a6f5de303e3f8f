package bngl

import (
	"fmt"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// nameRules checks the labels of the rules, and names each unlabelled generator
// after what it changes. Those that change the same are told apart by a hash of
// their sides, so that a name survives a change of order.
func (r *reader) nameRules(rules []*rule) {
	labelled, changes := map[string]*rule{}, map[string]int{}
	names := namer{}
	var unnamed []*model.Rule
	for _, rule := range rules {
		switch first := labelled[rule.Name]; {
		case first != nil:
			r.fail(rule.Pos, fmt.Sprintf("a rule on line %d is already called %q", first.Pos.Line, rule.Name), "Rename one of the two.")
		case rule.Name != "":
			labelled[rule.Name] = rule
			names.reserve(rule.Name)
		case rule.Arrhenius != nil && !rule.failed:
			rule.Name = describe(rule.Rule)
			changes[rule.Name]++
			unnamed = append(unnamed, rule.Rule)
		}
	}
	for _, rule := range unnamed {
		if changes[rule.Name] > 1 || labelled[rule.Name] != nil {
			rule.Name += "_" + string(sitegraph.Hash("generator", FormatRule(rule)))[:6]
		}
		rule.Name = names.unique(rule.Name)
	}
}

// describe names the first changes of a rule, as in bind_A_b_B_a or A_x_U_to_P.
func describe(rule *model.Rule) string {
	const most = 3
	contact := rule.Left.Contact()
	site := func(s sitegraph.SiteType) string {
		return contact.AgentName(contact.Owner(s)) + "_" + contact.SiteName(s)
	}
	var parts []string
	for a := 0; a < rule.Left.Len() && len(parts) < most; a++ {
		if name := contact.AgentName(rule.Left.Type(a)); rule.Left.Absent(a) {
			parts = append(parts, "make_"+name)
			continue
		} else if rule.Right.Absent(a) {
			parts = append(parts, "delete_"+name)
			continue
		}
		for s, after := range rule.Right.Sites(a) {
			before := *rule.Left.At(a, s)
			starts := func(end sitegraph.Site) bool {
				return end.Link == sitegraph.Bond && !before.SameLink(after) && (s < end.To || s == end.To && a < int(end.Peer))
			}
			if starts(before) {
				parts = append(parts, "unbind_"+site(s)+"_"+site(before.To))
			}
			if starts(after) {
				parts = append(parts, "bind_"+site(s)+"_"+site(after.To))
			}
			if before.State != after.State {
				parts = append(parts, site(s)+"_"+contact.StateName(s, before.State)+"_to_"+contact.StateName(s, after.State))
			}
		}
	}
	if parts == nil {
		return "move"
	}
	return strings.Join(parts[:min(len(parts), most)], "_")
}
