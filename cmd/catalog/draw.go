package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// formatByExtension also has formats that draw cannot write, so that such a file is
// refused instead of filled with SVG.
var formatByExtension = map[string]string{
	".dot": "dot", ".gv": "dot", ".png": "png", ".pdf": "pdf", ".jpg": "jpg", ".jpeg": "jpg", ".eps": "eps",
}

func drawCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "draw",
		Category:  onFiles,
		Usage:     "draw a model's contact graph, a pattern or a rule",
		ArgsUsage: "FILE [PATTERN]",
		Description: "Without PATTERN, draws the contact graph. PATTERN is the name of an energy pattern, a rule\n" +
			"or an observable, the id of a refined rule, or a pattern in Kappa or BNGL.\n" +
			"In DOT, a generator's name gives its whole refinement, and a rule's id its lineage.\n\n" +
			"Example:\n" +
			"  catalog draw triangles.ka triangle -o triangle.svg\n" +
			"  catalog draw triangles.ka 'bind AB' -o tree.dot",
		Flags: []urfave.Flag{
			cli.ChoiceFlag("format", "write `FORMAT`, svg or dot", "by the extension of -o, else svg", "svg", "dot"),
			cli.OutputFlag(),
			cli.WithFlag(),
			cli.MaxExtensionsFlag(),
		},
		Action: runDraw,
	}
}

func runDraw(c *urfave.Context) error {
	format := cmp.Or(cli.OutputFormat(c, formatByExtension), "svg")
	if format != "svg" && format != "dot" {
		return cli.UsageErrorf(c, "draw writes svg or dot, not %q", format)
	}
	m, err := cli.ReadModel(c, c.Args().First())
	if err != nil {
		return err
	}
	if format == "dot" {
		text, err := drawDOT(c, m, c.Args().Get(1))
		if err != nil {
			return err
		}
		return cli.Write(c, cli.Text(text))
	}
	picture, title, err := drawPicture(c, m, c.Args().Get(1))
	if err != nil {
		return err
	}
	return cli.Write(c, cli.Text(picture.File(title)))
}

// drawPicture returns a picture and its title. It takes subject for a name in the model, else for
// the id of a refined rule, else for the text of a pattern.
func drawPicture(c *urfave.Context, m *model.Model, subject string) (*view.Picture, string, error) {
	if subject == "" {
		picture, err := view.DrawContact(m.Contact)
		return picture, "Contact graph", err
	}
	const kinds = model.EnergyNames | model.RuleNames | model.ObservableNames
	if _, isName := m.Find(subject, kinds); !isName {
		pattern, found, err := findLocatedPattern(m, subject)
		if err != nil {
			return nil, "", err
		}
		if found {
			return drawPattern(m, pattern)
		}
	}
	entry, err := cli.FindPattern(m, subject, kinds,
		"pattern or rule", "Give a name from the model, the id that ends a refined rule's label, or the text of a pattern.")
	if entry.Name == "" {
		refined, err := findRefinedRule(c, m, subject, refine.Options{})
		if err != nil {
			return nil, "", err
		}
		if refined != nil {
			return drawRefinedRule(m, refined.use, refined.rule)
		}
	}
	if err != nil {
		return nil, "", err
	}
	switch {
	case entry.Rule != nil:
		return drawRule(m, entry.Rule, view.SidesOf(entry.Rule))
	case entry.Energy != nil:
		return drawPattern(m, entry.Energy.Located())
	case entry.Variable != nil:
		return drawPattern(m, *entry.Variable.Value.Pattern)
	}
	return drawPattern(m, model.Pattern{Graph: entry.Pattern})
}

// findLocatedPattern takes subject for the name of a BNGL observable of one pattern, else for the text
// of a pattern with compartments. [cli.FindPattern] knows neither.
func findLocatedPattern(m *model.Model, subject string) (pattern model.Pattern, found bool, err error) {
	for _, v := range m.Variables {
		isDrawable := v.Observable != nil && len(v.Observable.Patterns) == 1 && !v.HasMultipleBonds()
		if isDrawable && v.Name == model.Unquote(subject) {
			return v.Observable.Patterns[0], true, nil
		}
	}
	if !strings.Contains(subject, "@") || !strings.Contains(subject, "(") {
		return model.Pattern{}, false, nil
	}
	if pattern, err = bngl.ReadLocatedPattern(m.Contact, subject); err != nil {
		return model.Pattern{}, false, err
	}
	return pattern, true, m.CheckCompartments(pattern)
}

func drawPattern(m *model.Model, pattern model.Pattern) (*view.Picture, string, error) {
	picture, err := view.DrawPattern(pattern.Graph, view.Locations(pattern)...)
	return picture, "Pattern " + view.LocatedText(m.Notation, pattern), err
}

// drawRule draws as context all that the rule says beyond generator.
func drawRule(m *model.Model, rule *model.Rule, generator view.Sides) (*view.Picture, string, error) {
	picture, err := view.DrawRule(view.SidesOf(rule), generator, rule.IsReversible())
	if len(rule.TextOnly) > 0 {
		return picture, "Rule " + rule.Text, err
	}
	return picture, "Rule " + notation.FormatRule(m.Notation, rule), err
}

func drawRefinedRule(m *model.Model, use refine.Use, refined *refine.Rule) (*view.Picture, string, error) {
	var sides view.Sides
	sides.Left, sides.Right = use.Sides(refined.Left)
	return drawRule(m, view.Extend(use.Rule, sides), view.GeneratorSides(use))
}

// drawDOT takes subject for the name of a generator, else for the id of a refined rule.
func drawDOT(c *urfave.Context, m *model.Model, subject string) (string, error) {
	if subject == "" {
		return view.ContactDOT(m.Contact), nil
	}
	withLineage := refine.Options{Steps: true}
	if entry, found := m.Find(subject, model.GeneratorNames); found {
		plan, err := cli.Refine(c, m, withLineage)
		if err != nil {
			return "", err
		}
		use := plan.Uses[slices.Index(m.Generators(), entry.Rule)]
		return view.LineageDOT(plan, use, nil), nil
	}
	refined, err := findRefinedRule(c, m, subject, withLineage)
	if err != nil {
		return "", err
	}
	if refined != nil {
		return view.LineageDOT(refined.plan, refined.use, refined.rule), nil
	}
	hint := model.Suggest(subject, m.Names(model.GeneratorNames),
		"Give a generator's name, or the id that ends a refined rule's label. Patterns are drawn as SVG.")
	return "", fmt.Errorf("DOT shows the contact graph or a lineage, "+
		"and %q is neither a generator nor the id of a rule\n    %s", subject, hint)
}

// refinedRule is a rule, with the plan and the generator that it belongs to.
type refinedRule struct {
	plan *refine.Plan
	use  refine.Use
	rule *refine.Rule
}

// findRefinedRule returns the rule whose id subject gives, or nil if there is none. It
// refines m only if subject could be an id.
func findRefinedRule(c *urfave.Context, m *model.Model, subject string, options refine.Options) (*refinedRule, error) {
	digits, isID := refine.GuessID(subject)
	if !isID {
		return nil, nil
	}
	plan, err := cli.Refine(c, m, options)
	if err != nil {
		return nil, err
	}
	var found *refinedRule
	for _, use := range plan.Uses {
		for i := range use.Refinement.Rules {
			rule := &use.Refinement.Rules[i]
			if !strings.HasPrefix(string(use.Refinement.RuleKey(rule)), digits) {
				continue
			}
			if found == nil {
				found = &refinedRule{plan: plan, use: use, rule: rule}
			} else if found.rule != rule { // two generators may share one refinement
				return nil, fmt.Errorf("several rules have an id that starts with %s: give more of it", subject)
			}
		}
	}
	return found, nil
}
