package web

import (
	"cmp"
	"errors"
	"html/template"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// ruleName returns the label of a rule or, if it has none, its line.
func ruleName(rule *model.Rule) string {
	return cmp.Or(rule.Name, "Line "+strconv.Itoa(rule.Pos.Line))
}

// kineticRule is a kinetic rule as the catalogue describes it, and as the model has it.
type kineticRule struct {
	query.Rule
	statement *model.Rule
}

// kineticRules lists all those of the version.
func (req *request) kineticRules() ([]kineticRule, error) {
	statements := rules.Kinetic(req.in.plan.Model)
	var rules []kineticRule
	_, err := req.catalogue.KineticRules(req.ctx, req.in.Ref, query.Page{}, func(r query.Rule) error {
		if len(rules) == len(statements) {
			return &query.IncompleteError{Version: req.in.Ref} // it was replaced meanwhile
		}
		rules = append(rules, kineticRule{Rule: r, statement: statements[len(rules)]})
		return nil
	})
	return rules, err
}

func (v *versionView) kineticCard(r kineticRule) ruleCard {
	return ruleCard{
		card:       newCard(v, r.Rule, v.drawKinetic(r.statement, r.Text)),
		Title:      ruleName(r.statement),
		CannotFire: v.cannotFire(r.statement),
		Reversible: r.statement.Reverse != nil,
		Pos:        r.statement.Pos,
	}
}

func (v *versionView) drawKinetic(rule *model.Rule, text string) template.HTML {
	if rule.HasMultipleBonds() {
		return NoPicture(errors.New("a site has two bonds"))
	}
	sides := view.Sides{Left: rule.Left.Graph, Right: rule.Right.Graph}
	picture, err := view.DrawRule(sides, sides, rule.Reverse != nil)
	return v.inline("Rule "+text, picture, err)
}

// kineticRulesWithID returns those whose id starts with some digits, if they all have one id.
func (req *request) kineticRulesWithID(digits string) ([]kineticRule, error) {
	matches := func(id sitegraph.Key) bool { return strings.HasPrefix(string(id), digits) }
	rules, err := req.kineticRules()
	rules = slices.DeleteFunc(rules, func(r kineticRule) bool { return !matches(r.ID) })
	if slices.ContainsFunc(rules, func(r kineticRule) bool { return r.ID != rules[0].ID }) {
		return nil, notFound("Several kinetic rules have an id that starts with " + digits + ".")
	}
	return rules, err
}

// showKinetic shows the rules of one id. They differ only in their names and rates.
func (req *request) showKinetic(rules []kineticRule) error {
	var cards []ruleCard
	for _, r := range rules {
		cards = append(cards, req.in.kineticCard(r))
	}
	return show(req, http.StatusOK, "kinetic", frame{Title: cards[0].Title, Tab: "rules"}, cards)
}
