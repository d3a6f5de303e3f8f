package report

import (
	"context"
	"fmt"
	"html/template"
	"slices"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/cmd/catalog/internal/web"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/reach"
	"github.com/catalog/catalog/schema/model"
)

// generator is a generator as written, with its rules if the model was refined.
type generator struct {
	Number            int // from 1
	Name, Place, Text string
	Phi, Ea           quantity
	Picture           template.HTML

	Rules list[refinedRule]
	// Cards has the first of those rules, drawn.
	Cards    list[card]
	Unfolded bool
}

// Firing returns the rules that may fire, and Silent the others.
func (g generator) Firing() []refinedRule { return g.Rules.Items[:g.firstSilent()] }
func (g generator) Silent() []refinedRule { return g.Rules.Items[g.firstSilent():] }

func (g generator) firstSilent() int {
	i := slices.IndexFunc(g.Rules.Items, func(rule refinedRule) bool { return rule.CannotFire != "" })
	if i < 0 {
		return len(g.Rules.Items)
	}
	return i
}

// card is a refined rule with its picture and lineage.
type card struct {
	refinedRule
	Picture template.HTML
	Balance []term
	Lineage []step
	Covers  int
	// Plain has the rules that catalog refine writes for it, or Refusal says why there are none.
	Plain   list[plainRule]
	Refusal []note
}

// term is the forward change in the count of one pattern.
type term struct {
	Pattern string
	Count   int
}

type plainRule struct {
	Text  string
	Rates []string // forward, and reverse if it has one
}

func (b *builder) generators(ctx context.Context) (list[generator], error) {
	generators := first(b.bounds, "generator", b.Model.Generators(), func(rule *model.Rule) generator {
		text := b.ruleText(rule)
		return generator{
			Name:    rule.Name,
			Place:   b.place(rule.Pos),
			Text:    text,
			Phi:     b.quantity(rule.Arrhenius.Phi),
			Ea:      b.quantity(rule.Arrhenius.Ea),
			Picture: drawAsWritten(rule, text),
		}
	})
	for i := range generators.Items {
		generators.Items[i].Number = i + 1
	}
	if b.Plan == nil {
		return generators, nil
	}
	uses := b.Plan.Uses[:len(generators.Items)]
	names := patternNames(b.Plan)
	reachable := web.Reach(b.Model)
	_, total := b.Plan.Counts()
	drawn := b.drawnPerGenerator(uses)
	for i, use := range uses {
		if err := ctx.Err(); err != nil {
			return list[generator]{}, err
		}
		g := &generators.Items[i]
		g.Unfolded = total <= maxUnfolded
		g.Rules = b.refinedRules(use, reachable)
		b.addCards(g, newLineages(use, names), drawn)
	}
	return generators, nil
}

// addCards draws the first rules of a generator.
func (b *builder) addCards(g *generator, lineages *lineages, most int) {
	for i := range min(most, len(g.Rules.Items)) {
		rule := &g.Rules.Items[i]
		rule.Anchor = fmt.Sprintf("rule-%d-%s", g.Number, rule.ID)
		g.Cards.Items = append(g.Cards.Items, b.card(*rule, lineages))
	}
	g.Cards.Rest = g.Rules.Total() - len(g.Cards.Items)
	b.bounds.omit(len(g.Rules.Items)-len(g.Cards.Items), "rule picture")
}

// drawnPerGenerator returns the most rules that each generator may have drawn, so that the small
// generators are whole and the large ones share what is left.
func (b *builder) drawnPerGenerator(uses []refine.Use) int {
	var sizes []int
	for _, use := range uses {
		sizes = append(sizes, min(len(use.Refinement.Rules), b.bounds.limit))
	}
	slices.Sort(sizes)
	left := b.bounds.scaled(maxDrawn)
	for i, size := range sizes {
		if share := left / (len(sizes) - i); size > share {
			return share
		}
		left -= size
	}
	return b.bounds.limit
}

// patternNames gives each pattern the names of the energies that count it.
func patternNames(plan *refine.Plan) map[*refine.Pattern]string {
	names := map[*refine.Pattern]string{}
	for _, w := range plan.Weights {
		if names[w.Pattern] != "" {
			names[w.Pattern] += ", "
		}
		names[w.Pattern] += w.Energy.Name
	}
	return names
}

func (b *builder) card(shown refinedRule, lineages *lineages) card {
	use, rule := lineages.use, shown.Rule
	c := card{refinedRule: shown, Lineage: lineages.of(shown.ContextRow), Covers: len(rule.Covers)}
	var generator view.Sides
	generator.Left, generator.Right = use.Sides(use.Refinement.Generator.Left)
	picture, err := view.DrawNumberedRule(view.Sides{Left: shown.Left, Right: shown.Right}, generator, true)
	c.Picture = web.Picture("Rule: "+shown.Title, picture, err)
	for _, t := range rule.Balance {
		pattern := use.Refinement.Patterns[t.Pattern]
		c.Balance = append(c.Balance, term{Pattern: lineages.names[pattern], Count: b.Plan.Instances(pattern, t.Count)})
	}
	plain, err := b.Plan.PlainRules(use, *rule)
	if err != nil {
		c.Refusal = b.notes(err)
	}
	c.Plain = first(b.bounds, "plain rule", plain, b.plainRule)
	return c
}

func (b *builder) plainRule(rule *model.Rule) plainRule {
	plain := plainRule{Text: b.ruleText(rule), Rates: []string{b.quantity(rule.Rate).Value}}
	if rule.Reverse != nil {
		plain.Rates = append(plain.Rates, b.quantity(rule.Reverse).Value)
	}
	return plain
}

// refinedRule is one row of a generator's table of contexts.
type refinedRule struct {
	web.ContextRow
	ID string
	// Anchor names the rule's card, if it has one. Two generators may share a rule, and so its id.
	Anchor string
	Effect string // the fold change, in words
}

func (b *builder) refinedRules(use refine.Use, reachable *reach.Analysis) list[refinedRule] {
	all := len(use.Refinement.Rules)
	use.Refinement = shortlist(use.Refinement, b.bounds.scaled(maxRanked))
	table := web.ContextsOf(b.Plan, use, reachable)
	rules := first(b.bounds, "refined rule", table.Rows, func(row web.ContextRow) refinedRule {
		rule := refinedRule{ContextRow: row, ID: refine.ShortID(use.Refinement.RuleKey(row.Rule))}
		if row.Rule != table.Reference.Rule {
			rule.Effect = table.Effect(row)
		}
		return rule
	})
	unranked := all - len(table.Rows)
	rules.Rest += unranked
	b.bounds.omit(unranked, "refined rule")
	return rules
}

// shortlist returns a refinement with at most so many rules: those that change the fewest patterns.
// Ranking a context costs far more than refining it, and the page has room for few.
func shortlist(r *refine.Refinement, most int) *refine.Refinement {
	if len(r.Rules) <= most {
		return r
	}
	short := *r
	short.Rules = slices.Clone(r.Rules)
	slices.SortStableFunc(short.Rules, func(a, b refine.Rule) int { return len(a.Balance) - len(b.Balance) })
	short.Rules = short.Rules[:most]
	return &short
}
