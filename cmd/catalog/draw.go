package main

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/draw"
	"github.com/catalog/catalog/cmd/catalog/internal/ruleid"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

func drawCommand() *cli.Command {
	return &cli.Command{
		Name:      "draw",
		Category:  onFiles,
		Usage:     "draw a model's contact graph, a pattern or a rule",
		ArgsUsage: "FILE [PATTERN]",
		Description: "Without PATTERN, draws the contact graph. PATTERN is the name of an energy pattern, a rule\n" +
			"or an observable, the id of a refined rule, or a pattern in Kappa or BNGL.\n" +
			"In DOT, a generator's name gives its whole refinement, and a rule's id its lineage.\n\n" +
			"Example:\n  catalog draw triangles.ka triangle -o triangle.svg\n  catalog draw triangles.ka 'bind AB' -o tree.dot",
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "format", Usage: "write `FORMAT`, svg or dot", DefaultText: "by the extension of -o, else svg"},
			outputFlag(), withFlag(), maxExtensionsFlag(),
		},
		Action: runDraw,
	}
}

func runDraw(c *cli.Context) error {
	if err := arguments(c, 1, 2); err != nil {
		return err
	}
	extension := strings.ToLower(filepath.Ext(c.String("output")))
	byExtension := map[string]string{".dot": "dot", ".gv": "dot", ".png": "png", ".pdf": "pdf", ".jpg": "jpg", ".jpeg": "jpg", ".eps": "eps"}
	format := cmp.Or(strings.ToLower(c.String("format")), byExtension[extension], "svg")
	render, known := map[string]func(*cli.Context, *model.Model, string) (string, error){"svg": drawSVG, "dot": drawDOT}[format]
	if !known {
		return misuse(c, fmt.Sprintf("draw writes svg or dot, not %q", format))
	}
	m, err := readKeptModel(c, c.Args().First())
	if err != nil {
		return err
	}
	text, err := render(c, m, c.Args().Get(1))
	if err != nil {
		return err
	}
	return writeOutput(c, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

func drawSVG(c *cli.Context, m *model.Model, subject string) (string, error) {
	titled := func(title string) func(*draw.Picture, error) (string, error) {
		return func(picture *draw.Picture, err error) (string, error) {
			if err != nil {
				return "", err
			}
			return picture.File(title), nil
		}
	}
	if subject == "" {
		return titled("Contact graph")(draw.Contact(m.Contact))
	}
	pattern := func(g *sitegraph.Graph) (string, error) {
		return titled("Pattern " + notation.FormatPattern(m.Notation, g))(draw.Pattern(g))
	}
	var names []string
	for _, e := range m.Energies {
		if names = append(names, e.Name); e.Name == subject && e.Pattern == nil {
			return "", fmt.Errorf("the energy %q is non-linear, so it has no one picture: give the text of a pattern that it counts", subject)
		} else if e.Name == subject {
			return pattern(e.Pattern)
		}
	}
	for _, r := range m.Rules {
		if names = append(names, r.Name); r.Name == subject {
			sides := draw.Sides{Left: r.Left.Graph, Right: r.Right.Graph}
			return titled("Rule " + notation.FormatRule(m.Notation, r))(draw.Rule(sides, sides, r.Arrhenius != nil || r.Reverse != nil))
		}
	}
	for _, v := range m.Variables {
		if v.Value.Op == model.Count {
			if names = append(names, v.Name); v.Name == subject {
				return pattern(v.Value.Pattern.Graph)
			}
		}
	}
	found, err := findRefinedRule(c, m, subject, refine.Options{})
	if err != nil {
		return "", err
	}
	if use := found.use; found.rule != nil {
		var rule, generator draw.Sides
		rule.Left, rule.Right = use.Sides(found.rule.Left)
		generator.Left, generator.Right = use.Sides(use.Refinement.Generator.Left)
		text := notation.FormatRule(m.Notation, &model.Rule{
			Left: model.Pattern{Graph: rule.Left}, Right: model.Pattern{Graph: rule.Right}, Arrhenius: use.Rule.Arrhenius,
		})
		return titled("Rule " + text)(draw.Rule(rule, generator, true))
	}
	g, err := notation.ReadPattern(m.Notation, m.Contact, subject)
	if err != nil && !strings.Contains(subject, "(") {
		return "", fmt.Errorf("the model has no pattern or rule %q\n    %s", subject,
			model.Suggest(subject, names, "Give a name from the model, the id that ends a refined rule's label, or the text of a pattern."))
	} else if err != nil {
		return "", err
	}
	return pattern(g)
}

// refinedRule is a rule of a plan.
type refinedRule struct {
	plan *refine.Plan
	use  refine.Use
	rule *refine.Rule
}

// findRefinedRule refines m if subject could be an id, and returns the rule that has it, if any.
func findRefinedRule(c *cli.Context, m *model.Model, subject string, options refine.Options) (found refinedRule, err error) {
	digits, isID := ruleid.Digits(subject)
	if !isID {
		return found, nil
	}
	if found.plan, err = refineModel(c, m, options); err != nil {
		return found, err
	}
	for _, use := range found.plan.Uses {
		for i := range use.Refinement.Rules {
			rule := &use.Refinement.Rules[i]
			if rule == found.rule || !strings.HasPrefix(string(use.Refinement.RuleKey(rule)), digits) {
				continue
			}
			if found.rule != nil {
				return found, fmt.Errorf("several rules have an id that starts with %s: give more of it", subject)
			}
			found.use, found.rule = use, rule
		}
	}
	return found, nil
}

func drawDOT(c *cli.Context, m *model.Model, subject string) (string, error) {
	if subject == "" {
		return draw.ContactDOT(m.Contact), nil
	}
	var names []string
	for i, generator := range m.Generators() {
		if names = append(names, generator.Name); generator.Name == subject {
			plan, err := refineModel(c, m, refine.Options{Steps: true})
			if err != nil {
				return "", err
			}
			return draw.LineageDOT(plan, plan.Uses[i], nil), nil
		}
	}
	found, err := findRefinedRule(c, m, subject, refine.Options{Steps: true})
	if err != nil {
		return "", err
	}
	if found.rule == nil {
		return "", fmt.Errorf("DOT shows the contact graph or a lineage, and %q is neither a generator nor the id of a rule\n    %s",
			subject, model.Suggest(subject, names, "Give a generator's name, or the id that ends a refined rule's label. Patterns are drawn as SVG."))
	}
	return draw.LineageDOT(found.plan, found.use, found.rule), nil
}
