package web

import (
	"cmp"
	"html/template"
	"math"
	"slices"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// extension is a generator with more of its context. Both have the generator's agents first, as written.
type extension struct {
	In               *modelView
	sides, generator view.Sides
	title            string // empty until it is asked for
}

// Title says what the extension adds to its generator.
func (e *extension) Title() string {
	if e.title == "" {
		e.title = cmp.Or(clauses(e.sides.Left, e.generator.Left), "Any context")
	}
	return e.title
}

// Picture draws the two sides, with the numbers that the title gives the agents.
func (e *extension) Picture() template.HTML {
	picture, err := view.DrawNumberedRule(e.sides, e.generator, true)
	return e.In.inline("Rule: "+e.Title(), picture, err)
}

// LeftPicture draws the left side alone.
func (e *extension) LeftPicture() template.HTML {
	picture, err := view.DrawExtension(e.sides.Left, e.generator, nil)
	return e.In.inline("Left side: "+e.Title(), picture, err)
}

// refinedRule is one rule of a generator's refinement.
type refinedRule struct {
	extension
	ID         sitegraph.Key
	Href       string
	Covers     int    // the number of mature extensions that it joins
	CannotFire string // why not, or empty

	use  refine.Use
	rule refine.Rule
}

// joinsComplexes is why a rule with no plain rules cannot fire.
const joinsComplexes = "Its context joins two complexes that the generator keeps apart."

// refinedRule makes the part for a rule of use. One that never fires has no plain rule in the export.
func (v *modelView) refinedRule(use refine.Use, rule refine.Rule, id sitegraph.Key, neverFires bool) *refinedRule {
	r := &refinedRule{ID: id, Href: v.Rule(id), Covers: len(rule.Covers), use: use, rule: rule}
	r.extension = extension{In: v, generator: view.GeneratorSides(use)}
	r.sides.Left, r.sides.Right = use.Sides(rule.Left)
	if neverFires {
		r.CannotFire = joinsComplexes
	} else {
		r.CannotFire = v.unreachable(r.sides.Left, r.sides.Right)
	}
	return r
}

// Text spells the two sides, with the compartments that the generator names.
func (r *refinedRule) Text() string {
	return notation.FormatRule(r.In.model.Notation, view.Extend(r.use.Rule, r.sides))
}

// Generator names the rule's generator.
func (r *refinedRule) Generator() link { return r.In.writtenRule(r.use.Rule).Title() }

// Images is the number of mirror images that the rule stands for, itself included.
func (r *refinedRule) Images() int { return r.rule.Images }

// term is the forward change in the count of one pattern.
type term struct {
	Pattern link
	Count   int
}

// Balance lists the counts that the rule changes, in the model's order and under their first names.
func (r *refinedRule) Balance() []term {
	var terms []term
	var listed []*refine.Pattern
	for _, w := range r.In.plan.Weights {
		if change := r.change(w.Pattern); change != 0 && !slices.Contains(listed, w.Pattern) {
			listed = append(listed, w.Pattern)
			terms = append(terms, term{Pattern: link{Text: w.Energy.Name, Href: r.In.Pattern(w.Pattern.Key)},
				Count: change})
		}
	}
	return terms
}

// change returns the forward change in the count of a pattern, as the model's notation counts.
func (r *refinedRule) change(pattern *refine.Pattern) int {
	for _, t := range r.rule.Balance {
		if r.use.Refinement.Patterns[t.Pattern] == pattern {
			return r.In.plan.Instances(pattern, t.Count)
		}
	}
	return 0
}

// DeltaE is the forward change of energy.
func (r *refinedRule) DeltaE() quantity {
	q := r.In.quantity(r.In.plan.RuleEnergyChange(r.use, r.rule, r.In.env))
	if q.known && negligible(q.number) {
		q.Value = "0"
		q.number = 0
	}
	return q
}

// negligible reports whether an energy is only what rounding leaves of costs that cancel.
func negligible(energy float64) bool { return math.Abs(energy) < 1e-12 }

// export is what the command export writes for a refined rule.
type export struct {
	Plain   []*writtenRule
	Refusal []note // why it writes none, if that is an error
	// Forward and Reverse are the rates of the plain rules. They vary if those differ, as they
	// may between compartments, and are empty if there is no plain rule.
	Forward, Reverse rate
}

// Export is the source of every rate that a page gives a refined rule.
func (r *refinedRule) Export() export {
	plain, err := r.In.plan.PlainRules(r.use, r.rule)
	if err != nil {
		return export{Refusal: r.In.notes(err)}
	}
	e := export{Plain: lists.Map(plain, r.In.writtenRule)}
	differs := func(other *writtenRule) bool {
		first := e.Plain[0]
		return other.Reverse == nil || other.ForwardRate() != first.ForwardRate() ||
			other.ReverseRate() != first.ReverseRate()
	}
	if slices.ContainsFunc(e.Plain, differs) {
		e.Forward.Value = varies
		e.Reverse.Value = varies
	} else if len(plain) > 0 {
		e.Forward = r.In.rate(plain[0].Rate, plain[0].Unary)
		e.Reverse = r.In.rate(plain[0].Reverse, plain[0].ReverseUnary)
	}
	return e
}

// ruleCard is an item of a list of rules, which has one of the two kinds.
type ruleCard struct {
	Refined *refinedRule
	Kinetic *writtenRule
	Effects []effect // on the count that the page is about, if there is one

	// A report has no page for a refined rule, so its card says more.
	Anchor  string
	Plain   list[*writtenRule]
	Refusal []note
	Lineage []step
}

func refinedCard(r *refinedRule) ruleCard { return ruleCard{Refined: r} }
func kineticCard(r *writtenRule) ruleCard { return ruleCard{Kinetic: r} }

// CannotFire says why the rule cannot fire, or is empty if it may.
func (c ruleCard) CannotFire() string {
	if c.Refined != nil {
		return c.Refined.CannotFire
	}
	return c.Kinetic.CannotFire()
}
