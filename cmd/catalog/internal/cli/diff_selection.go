package cli

import (
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine/diff"
)

// DiffKinds lists the main values of --only.
const DiffKinds = "agents, patterns, generators, rules, observables, functions, parameters, amounts or other"

// topicsOf gives the topics of each value of --only, in the singular. Every word that the
// output has for a kind is one.
var topicsOf = map[string][]diff.Topic{
	"agent":         {diff.Agents, diff.Sites, diff.States, diff.Bonds},
	"site":          {diff.Sites},
	"state":         {diff.States},
	"bond":          {diff.Bonds},
	"pattern":       {diff.Patterns},
	"generator":     {diff.Generators, diff.Kinetics},
	"kinetics":      {diff.Kinetics},
	"rule":          {diff.KineticRules, view.RefinedRules},
	"kinetic":       {diff.KineticRules},
	"kinetic rule":  {diff.KineticRules},
	"refined":       {view.RefinedRules},
	"refined rule":  {view.RefinedRules},
	"variable":      {diff.Observables, diff.Functions, diff.Parameters},
	"observable":    {diff.Observables},
	"function":      {diff.Functions},
	"parameter":     {diff.Parameters},
	"amount":        {diff.Amounts},
	"initial state": {diff.Amounts},
	"statement":     {diff.Other},
	"other":         {diff.Other},
}

// DiffSelection is the part of a diff that --only asks for. The zero value is all of it.
type DiffSelection struct {
	words  []string
	topics []diff.Topic
}

// SelectDiff reads --only.
func SelectDiff(c *urfave.Context) (DiffSelection, error) {
	var s DiffSelection
	for _, value := range c.StringSlice("only") {
		for word := range strings.SplitSeq(value, ",") {
			word = strings.ReplaceAll(strings.ToLower(strings.TrimSpace(word)), "-", " ")
			topics, found := topicsOf[word]
			if !found {
				topics, found = topicsOf[strings.TrimSuffix(word, "s")]
			}
			if !found {
				return DiffSelection{}, UsageErrorf(c, "--only takes %s, not %q", DiffKinds, value)
			}
			s.words = append(s.words, word)
			s.topics = append(s.topics, topics...)
		}
	}
	return s, nil
}

func (s DiffSelection) lacks(topic diff.Topic) bool {
	return s.topics != nil && !slices.Contains(s.topics, topic)
}

// apply returns the selected part of a diff.
func (s DiffSelection) apply(r diff.Result) diff.Result {
	r.Changes = slices.DeleteFunc(slices.Clone(r.Changes), func(c diff.Change) bool { return s.lacks(c.Topic) })
	r.Summary.Sections = slices.DeleteFunc(slices.Clone(r.Summary.Sections), func(section diff.Section) bool {
		return s.lacks(section.Topic)
	})
	if s.lacks(view.RefinedRules) {
		r.Rules, r.Groups = []diff.RuleChange{}, nil
	}
	return r
}
