package cli

import (
	"fmt"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/diff"
)

// DiffSide is one of the two models: a stored version, or a file.
type DiffSide struct {
	*query.Version
	File string       `json:"file,omitempty"`
	Plan *refine.Plan `json:"-"`
}

func (s DiffSide) name() string {
	if s.Version == nil {
		return s.File
	}
	return s.Ref().String()
}

// diffReport is the answer in JSON.
type diffReport struct {
	Before DiffSide `json:"before"`
	After  DiffSide `json:"after"`
	diff.Result
}

// maxUnasked is the most lines of detail that follow the summary if no flag asks for them.
const maxUnasked = 40

// PrintDiff prints a diff as --only, --all, --limit and --json ask.
func PrintDiff(c *urfave.Context, before, after DiffSide, result *diff.Result, only DiffSelection) error {
	shown := only.apply(*result)
	if c.Bool("json") {
		defer noteLength(c, len(shown.Rules), "")
		shown.Rules = withinLimit(c, shown.Rules)
		return PrintJSON(c, diffReport{Before: before, After: after, Result: shown})
	}
	if len(result.Changes) == 0 && len(result.Rules) == 0 {
		return PrintLines(c, sameness(before, after, result))
	}
	lines := []string{fmt.Sprintf("from %s to %s", before.name(), after.name()), ""}
	if len(shown.Changes) == 0 && len(shown.Rules) == 0 {
		return PrintLines(c, lines[0]+": no change in "+strings.Join(only.words, " or "))
	}
	lines = append(lines, view.DiffSummary(shown.Summary, !only.lacks(view.RefinedRules))...)
	defer noteLength(c, len(shown.Groups), "")
	shown.Groups = withinLimit(c, shown.Groups)
	details := view.DiffDetails(shown, before.Plan.Model.Notation, after.Plan.Model.Notation)
	isAsked := c.Bool("all") || c.IsSet("only") || c.IsSet("limit")
	if !isAsked && len(details) > maxUnasked {
		const hint = "The details take %d lines: --all lists them, and --only KIND those of one kind."
		details = []string{"", fmt.Sprintf(hint, len(details))}
	}
	return PrintLines(c, append(lines, details...)...)
}

func sameness(before, after DiffSide, result *diff.Result) string {
	m := after.Plan.Model
	kinetic := len(m.Rules) - len(m.Generators())
	kept := view.Plural(result.Kept+kinetic, "rule")
	return fmt.Sprintf("%s and %s mean the same: %s kept", before.name(), after.name(), kept)
}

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
