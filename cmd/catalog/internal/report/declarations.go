package report

import (
	"html/template"
	"slices"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/cmd/catalog/internal/web"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// pattern is one term of the energy. A non-linear term has no text and no picture.
type pattern struct {
	Name, Text string
	Cost       quantity
	Picture    template.HTML
}

func (b *builder) patterns() list[pattern] {
	return first(b.bounds, "energy pattern", b.Model.Energies, func(e *model.Energy) pattern {
		p := pattern{Name: e.Name, Cost: b.quantity(e.Cost)}
		if e.Pattern == nil {
			return p
		}
		p.Text = notation.FormatPattern(b.Model.Notation, e.Pattern)
		if e.HasCompartments() {
			p.Text = bngl.FormatLocatedPattern(e.Located())
		}
		picture, err := view.DrawPattern(e.Pattern)
		p.Picture = web.Picture("Pattern "+p.Text, picture, err)
		return p
	})
}

// kineticRule is a rule whose rates the modeller gives.
type kineticRule struct {
	Name, Place, Text string
	Rates             []namedRate
	Picture           template.HTML
	// Undrawn names the constructs of the text that the picture cannot show.
	Undrawn []string
}

type namedRate struct {
	Name string
	quantity
}

func (b *builder) kineticRules() list[kineticRule] {
	return first(b.bounds, "kinetic rule", rules.Kinetic(b.Model), func(rule *model.Rule) kineticRule {
		k := kineticRule{Name: rule.Name, Place: b.place(rule.Pos), Text: b.ruleText(rule), Undrawn: rule.Only}
		if len(rule.Only) > 0 {
			k.Text = rule.Text
		}
		if hasCompartments(rule.Left) || hasCompartments(rule.Right) {
			k.Undrawn = append([]string{"compartments"}, rule.Only...)
		}
		addRate := func(name string, rate *model.Expr) {
			if rate != nil {
				k.Rates = append(k.Rates, namedRate{Name: name, quantity: b.quantity(rate)})
			}
		}
		addRate("forward", rule.Rate)
		addRate("forward, in one complex", rule.Unary)
		addRate("reverse", rule.Reverse)
		addRate("reverse, in one complex", rule.ReverseUnary)
		k.Picture = drawAsWritten(rule, k.Text)
		return k
	})
}

func hasCompartments(p model.Pattern) bool {
	ofAgents := slices.ContainsFunc(p.Compartments, func(name string) bool { return name != "" })
	return ofAgents || slices.ContainsFunc(p.Complexes, func(c model.Complex) bool { return c.Compartment != "" })
}

// ruleText returns the two sides of a rule, and BNGL's keywords.
func (b *builder) ruleText(rule *model.Rule) string {
	return strings.TrimSpace(notation.FormatRule(b.Model.Notation, rule) + " " + strings.Join(rule.Modifiers, " "))
}

// drawAsWritten numbers the agents of a generator, as its contexts refer to them.
func drawAsWritten(rule *model.Rule, text string) template.HTML {
	isGenerator := rule.Arrhenius != nil
	drawRule := view.DrawRule
	if isGenerator {
		drawRule = view.DrawNumberedRule
	}
	sides := view.Sides{Left: rule.Left.Graph, Right: rule.Right.Graph}
	picture, err := drawRule(sides, sides, rule.IsReversible())
	return web.Picture("Rule "+text, picture, err)
}
