package bngl

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// namer hands out valid names that are all different. It maps each name in use to the last
// number that was tried as its suffix, or to 1.
type namer map[string]int

// reserve marks a name as in use.
func (n namer) reserve(name string) { n[name] = 1 }

// unique reserves and returns an unused name that is as close to text as BNGL allows.
func (n namer) unique(text string) string {
	base := identifier(text)
	name := base
	for n[name] > 0 {
		n[base]++
		name = base + "_" + strconv.Itoa(n[base])
	}
	n.reserve(name)
	return name
}

// identifier returns text with one underscore for each inner run of characters that a name
// cannot have. The result starts with a letter, so it cannot clash with the names that
// BioNetGen makes up, which start with an underscore.
func identifier(text string) string {
	if isName(text) && text[0] != '_' {
		return text
	}
	name := strings.Join(strings.FieldsFunc(text, func(r rune) bool {
		return r >= utf8.RuneSelf || !isWord(byte(r))
	}), "_")
	if name == "" || !syntax.IsLetter(name[0]) {
		return "x" + name
	}
	return name
}

// nameRules checks that no two rules share a label, and names each unlabelled generator
// after what it changes. If that name is not unique, a hash of the two sides is added, so
// that no name depends on the order of the rules.
func (r *reader) nameRules() {
	labelled := map[string]*rule{}
	described := map[string]int{} // how many generators have each description
	names := namer{}
	var unnamed []*model.Rule
	for _, rule := range r.rules {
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
	var words []string
	for a := 0; a < rule.Left.Len() && len(words) < most; a++ {
		name := contact.AgentName(rule.Left.Type(a))
		if changes.Creates(a) {
			words = append(words, "make_"+name)
			continue
		}
		if changes.Deletes(a) {
			words = append(words, "delete_"+name)
			continue
		}
		for s, after := range rule.Right.Sites(a) {
			before := *rule.Left.At(a, s)
			linkChanges, stateChanges := changes.Changes(a, s)
			if linkChanges && before.IsFirstEnd(a, s) {
				words = append(words, "unbind_"+site(s)+"_"+site(before.To))
			}
			if linkChanges && after.IsFirstEnd(a, s) {
				words = append(words, "bind_"+site(s)+"_"+site(after.To))
			}
			if stateChanges {
				from, to := contact.StateName(s, before.State), contact.StateName(s, after.State)
				words = append(words, site(s)+"_"+from+"_to_"+to)
			}
		}
	}
	if words == nil { // the graphs are the same, so at most a compartment changes
		return "move"
	}
	return strings.Join(words[:min(len(words), most)], "_")
}
