package main

import (
	"fmt"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/diff"
	"github.com/catalog/catalog/schema"
)

func diffCommand() *urfave.Command {
	own := []urfave.Flag{
		&urfave.StringSliceFlag{Name: "only", Usage: "list the changes of one `KIND`: " + diffKinds + "; may be repeated"},
		cli.Switch("all", "list every change, however many there are"),
		cli.LimitFlag(),
		cli.JSONFlag(),
		cli.WithFlag(),
		cli.MaxExtensionsFlag(),
	}
	return &urfave.Command{
		Name:      "diff",
		Category:  onCatalogue,
		Usage:     "say how two models differ in meaning",
		ArgsUsage: "[FILE|MODEL] FILE|MODEL",
		Description: "Sums up what changed in agents, patterns, generators and rules, and lists the changes if they\n" +
			"are few. Comments, order and spelling do not count. One MODEL alone is compared with its\n" +
			"previous version. Either side may be a file, in either notation; two files need no server.\n" +
			"--limit bounds the changes to refined rules that are listed.\n\n" +
			"Example:\n  catalog diff triangles\n  catalog diff triangles@1 triangles.ka --only patterns",
		Flags:  append(own, cli.ConnectionFlags()...),
		Action: runDiff,
	}
}

func runDiff(c *urfave.Context) error {
	if err := checkDiffArguments(c); err != nil {
		return err
	}
	only, err := selectDiff(c)
	if err != nil {
		return err
	}
	sides, err := diffSides(c)
	if err != nil {
		return err
	}
	result, err := diff.Plans(c.Context, sides[0].Plan, sides[1].Plan)
	if err != nil {
		return err
	}
	return printDiff(c, sides[0], sides[1], result, only)
}

func checkDiffArguments(c *urfave.Context) error {
	arguments := c.Args().Slice()
	switch first := arguments[0]; {
	case len(arguments) == 1 && cli.IsFile(first):
		return cli.UsageErrorf(c,
			"a file has no previous version: name the file or the stored model to compare %s with", first)
	case slices.Equal(arguments, []string{"-", "-"}):
		return cli.UsageErrorf(c, "only one side can be standard input")
	case c.IsSet("with") && !slices.ContainsFunc(arguments, cli.IsFile):
		return cli.UsageErrorf(c, "--with adds to a file, and neither side is one")
	}
	return nil
}

// diffSides reads and refines the files among the arguments, and only then opens the catalogue
// for the rest.
func diffSides(c *urfave.Context) (sides [2]diffSide, err error) {
	var refs [2]schema.Ref
	for i, argument := range c.Args().Slice() {
		if cli.IsFile(argument) {
			sides[i], err = fileSide(c, argument)
		} else {
			refs[i], err = cli.ParseRef(c, argument)
		}
		if err != nil {
			return sides, err
		}
	}
	if refs == [2]schema.Ref{} {
		return sides, nil
	}
	err = cli.WithQuery(c, func(catalogue *query.Catalogue) (err error) {
		if c.NArg() == 1 {
			if refs, err = withPrevious(c, catalogue, refs[0]); err != nil {
				return err
			}
		}
		for i, ref := range refs {
			if ref.Model == "" {
				continue
			}
			if sides[i], err = storedSide(c, catalogue, ref); err != nil {
				return err
			}
		}
		return nil
	})
	return sides, err
}

func fileSide(c *urfave.Context, path string) (diffSide, error) {
	m, err := cli.ReadModel(c, path)
	if err != nil {
		return diffSide{}, err
	}
	plan, err := cli.Refine(c, m, refine.Options{})
	return diffSide{File: path, Plan: plan}, err
}

func storedSide(c *urfave.Context, catalogue *query.Catalogue, ref schema.Ref) (diffSide, error) {
	version, err := catalogue.Version(c.Context, ref)
	if err != nil {
		return diffSide{}, err
	}
	plan, err := catalogue.Plan(c.Context, version.Ref())
	return diffSide{Version: &version, Plan: plan}, err
}

// withPrevious returns the latest version before ref, as some may have been removed, and that of ref.
func withPrevious(c *urfave.Context, catalogue *query.Catalogue, ref schema.Ref) ([2]schema.Ref, error) {
	versions, err := catalogue.Versions(c.Context, ref)
	if err != nil {
		return [2]schema.Ref{}, err
	}
	last := len(versions) - 1
	if last == 0 {
		const problem = "%s has no previous version: name a file or a model to compare it with"
		return [2]schema.Ref{}, fmt.Errorf(problem, versions[0].Ref())
	}
	return [2]schema.Ref{versions[last-1].Ref(), versions[last].Ref()}, nil
}

// diffSide is one of the two models: a stored version, or a file.
type diffSide struct {
	*query.Version
	File string       `json:"file,omitempty"`
	Plan *refine.Plan `json:"-"`
}

func (s diffSide) name() string {
	if s.Version == nil {
		return s.File
	}
	return s.Ref().String()
}

// diffReport is the answer in JSON.
type diffReport struct {
	Before diffSide `json:"before"`
	After  diffSide `json:"after"`
	diff.Result
}

// maxUnasked is the most lines of detail that follow the summary if no flag asks for them.
const maxUnasked = 40

// printDiff prints a diff as --only, --all, --limit and --json ask.
func printDiff(c *urfave.Context, before, after diffSide, result *diff.Result, only diffSelection) error {
	shown := only.apply(*result)
	if c.Bool("json") {
		defer cli.NoteLength(c, len(shown.Rules), "")
		shown.Rules = cli.WithinLimit(c, shown.Rules)
		return cli.PrintJSON(c, diffReport{Before: before, After: after, Result: shown})
	}
	if len(result.Changes) == 0 && len(result.Rules) == 0 {
		return cli.PrintLines(c, sameness(before, after, result))
	}
	lines := []string{fmt.Sprintf("from %s to %s", before.name(), after.name()), ""}
	if len(shown.Changes) == 0 && len(shown.Rules) == 0 {
		return cli.PrintLines(c, lines[0]+": no change in "+strings.Join(only.words, " or "))
	}
	lines = append(lines, view.DiffSummary(shown.Summary, !only.lacks(view.RefinedRules))...)
	defer cli.NoteLength(c, len(shown.Groups), "")
	shown.Groups = cli.WithinLimit(c, shown.Groups)
	details := view.DiffDetails(shown, before.Plan.Model.Notation, after.Plan.Model.Notation)
	isAsked := c.Bool("all") || c.IsSet("only") || c.IsSet("limit")
	if !isAsked && len(details) > maxUnasked {
		const hint = "The details take %d lines: --all lists them, and --only KIND those of one kind."
		details = []string{"", fmt.Sprintf(hint, len(details))}
	}
	return cli.PrintLines(c, append(lines, details...)...)
}

func sameness(before, after diffSide, result *diff.Result) string {
	m := after.Plan.Model
	kinetic := len(m.Rules) - len(m.Generators())
	kept := view.Plural(result.Kept+kinetic, "rule")
	return fmt.Sprintf("%s and %s mean the same: %s kept", before.name(), after.name(), kept)
}

// diffKinds lists the main values of --only.
const diffKinds = "agents, patterns, generators, rules, observables, functions, parameters, amounts or other"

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

// diffSelection is the part of a diff that --only asks for. The zero value is all of it.
type diffSelection struct {
	words  []string
	topics []diff.Topic
}

// selectDiff reads --only.
func selectDiff(c *urfave.Context) (diffSelection, error) {
	var s diffSelection
	for _, value := range c.StringSlice("only") {
		for word := range strings.SplitSeq(value, ",") {
			word = strings.ReplaceAll(strings.ToLower(strings.TrimSpace(word)), "-", " ")
			topics, found := topicsOf[word]
			if !found {
				topics, found = topicsOf[strings.TrimSuffix(word, "s")]
			}
			if !found {
				return diffSelection{}, cli.UsageErrorf(c, "--only takes %s, not %q", diffKinds, value)
			}
			s.words = append(s.words, word)
			s.topics = append(s.topics, topics...)
		}
	}
	return s, nil
}

func (s diffSelection) lacks(topic diff.Topic) bool {
	return s.topics != nil && !slices.Contains(s.topics, topic)
}

// apply returns the selected part of a diff.
func (s diffSelection) apply(r diff.Result) diff.Result {
	r.Changes = slices.DeleteFunc(slices.Clone(r.Changes), func(c diff.Change) bool { return s.lacks(c.Topic) })
	r.Summary.Sections = slices.DeleteFunc(slices.Clone(r.Summary.Sections), func(section diff.Section) bool {
		return s.lacks(section.Topic)
	})
	if s.lacks(view.RefinedRules) {
		r.Rules, r.Groups = []diff.RuleChange{}, nil
	}
	return r
}
