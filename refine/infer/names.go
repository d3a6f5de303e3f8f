package infer

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// costPrefix turns the name of a pattern into that of its cost.
const costPrefix = "G_"

// maxWords bounds the length of a name. Patterns that then share one are numbered.
const maxWords = 8

var notInName = regexp.MustCompile(`\W+`)

// patternName names a pattern by its agents and what it tests of them: EGF_EGFR for a bond,
// EGFR_Y1068_P for a state, R_free_l for a free site. If that is taken, it names the sites of the
// bonds too. It adds the name of the cost to those that are taken.
func patternName(pattern model.Pattern, taken map[string]bool) string {
	var stem string
	for _, withBonds := range []bool{false, true} {
		words := wordsOf(pattern, withBonds)
		stem = notInName.ReplaceAllString(strings.Join(words[:min(len(words), maxWords)], "_"), "_")
		if !taken[costPrefix+stem] {
			break
		}
	}
	name := stem
	for i := 2; taken[costPrefix+name]; i++ {
		name = stem + "_" + strconv.Itoa(i)
	}
	taken[costPrefix+name] = true
	return name
}

func wordsOf(pattern model.Pattern, withBonds bool) []string {
	contact := pattern.Contact()
	var words []string
	compartment := ""
	for _, a := range pattern.Walk(0) {
		words = append(words, contact.AgentName(pattern.Type(a)))
		for s, site := range pattern.Sites(a) {
			name := contact.SiteName(s)
			switch {
			case site.State != 0:
				words = append(words, name+"_"+contact.StateName(s, site.State))
			case site.Link == sitegraph.Free:
				words = append(words, "free_"+name)
			case site.Link != sitegraph.Bond:
				words = append(words, "bound_"+name)
			case withBonds:
				words = append(words, name)
			}
		}
		compartment = cmp.Or(compartment, pattern.CompartmentOf(a))
	}
	if compartment != "" {
		words = append(words, "in_"+compartment)
	}
	return words
}

// sharedName returns the words that the names of some rules all start with, or "".
func sharedName(rules []*model.Rule) string {
	const separators = "_ -.0123456789"
	prefix := rules[0].Name
	for _, rule := range rules[1:] {
		for !strings.HasPrefix(rule.Name, prefix) {
			prefix = prefix[:len(prefix)-1]
		}
	}
	cutsAWord := func(rule *model.Rule) bool {
		return len(rule.Name) > len(prefix) && !strings.ContainsRune(separators, rune(rule.Name[len(prefix)]))
	}
	if slices.ContainsFunc(rules, cutsAWord) {
		prefix = prefix[:strings.LastIndexAny(prefix, separators)+1]
	}
	if prefix = strings.TrimRight(prefix, separators); len(prefix) < len("abc") {
		return ""
	}
	return prefix
}
