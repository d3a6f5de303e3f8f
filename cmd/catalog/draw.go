package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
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
			&urfave.StringFlag{
				Name:        "format",
				Usage:       "write `FORMAT`, svg or dot",
				DefaultText: "by the extension of -o, else svg",
			},
			cli.OutputFlag(),
			cli.WithFlag(),
			cli.MaxExtensionsFlag(),
		},
		Action: runDraw,
	}
}

func runDraw(c *urfave.Context) error {
	extension := strings.ToLower(filepath.Ext(c.String("output")))
	format := cmp.Or(strings.ToLower(c.String("format")), formatByExtension[extension], "svg")
	if format != "svg" && format != "dot" {
		return cli.UsageErrorf(c, "draw writes svg or dot, not %q", format)
	}
	m, err := cli.ReadModel(c, c.Args().First())
	if err != nil {
		return err
	}
	render := drawSVG
	if format == "dot" {
		render = drawDOT
	}
	text, err := render(c, m, c.Args().Get(1))
	if err != nil {
		return err
	}
	return cli.Write(c, cli.Text(text))
}

func drawSVG(c *urfave.Context, m *model.Model, subject string) (string, error) {
	picture, title, err := drawPicture(c, m, subject)
	if err != nil {
		return "", err
	}
	return picture.File(title), nil
}

// drawPicture returns a picture and its title. It takes subject for a name in the model, else for
// the id of a refined rule, else for the text of a pattern.
func drawPicture(c *urfave.Context, m *model.Model, subject string) (*view.Picture, string, error) {
	if subject == "" {
		picture, err := view.DrawContact(m.Contact)
		return picture, "Contact graph", err
	}
	const kinds = model.EnergyNames | model.RuleNames | model.ObservableNames
	entry, found := m.Find(subject, kinds)
	switch {
	case entry.Pattern != nil:
		return drawPattern(m, entry.Pattern)
	case entry.Rule != nil:
		return drawRule(m, entry.Rule, view.Sides{Left: entry.Rule.Left.Graph, Right: entry.Rule.Right.Graph})
	case found:
		return nil, "", fmt.Errorf("the energy %q is non-linear, so it has no one picture: "+
			"give the text of a pattern that it counts", entry.Name)
	}
	refined, err := findRefinedRule(c, m, subject, refine.Options{})
	if err != nil {
		return nil, "", err
	}
	if refined != nil {
		return drawRefinedRule(m, refined.use, refined.rule)
	}
	pattern, err := notation.ReadPattern(m.Notation, m.Contact, subject)
	if err == nil {
		return drawPattern(m, pattern)
	}
	if strings.Contains(subject, "(") {
		return nil, "", err
	}
	hint := model.Suggest(subject, m.Names(kinds),
		"Give a name from the model, the id that ends a refined rule's label, or the text of a pattern.")
	return nil, "", fmt.Errorf("the model has no pattern or rule %q\n    %s", subject, hint)
}

func drawPattern(m *model.Model, pattern *sitegraph.Graph) (*view.Picture, string, error) {
	picture, err := view.DrawPattern(pattern)
	return picture, "Pattern " + notation.FormatPattern(m.Notation, pattern), err
}

// drawRule draws as context all that the rule says beyond generator.
func drawRule(m *model.Model, rule *model.Rule, generator view.Sides) (*view.Picture, string, error) {
	picture, err := view.DrawRule(view.Sides{Left: rule.Left.Graph, Right: rule.Right.Graph}, generator, rule.IsReversible())
	return picture, "Rule " + notation.FormatRule(m.Notation, rule), err
}

func drawRefinedRule(m *model.Model, use refine.Use, refined *refine.Rule) (*view.Picture, string, error) {
	rule := &model.Rule{Arrhenius: use.Rule.Arrhenius}
	rule.Left.Graph, rule.Right.Graph = use.Sides(refined.Left)
	var generator view.Sides
	generator.Left, generator.Right = use.Sides(use.Refinement.Generator.Left)
	return drawRule(m, rule, generator)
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
