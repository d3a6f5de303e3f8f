package diff

import (
	"cmp"
	"context"
	"errors"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Result is how two models differ in meaning. They mean the same if both lists are empty.
type Result struct {
	Changes []Change     `json:"changes"`
	Kept    int          `json:"kept"`  // the number of rules that are as they were, rates included
	Rules   []RuleChange `json:"rules"` // what became of the others, and the new ones
	// Groups tells what Rules does with each rule named once, for a person to read.
	Groups  []RuleChange `json:"-"`
	Summary Summary      `json:"summary"`
}

// Printer writes the parts of a model in a notation. All three functions are needed:
// those of package notation, FormatPattern, FormatRule and FormatExpr, fit.
type Printer struct {
	Pattern func(model.Notation, *sitegraph.Graph) string
	Rule    func(model.Notation, *model.Rule) string
	Expr    func(model.Notation, *model.Expr) string
}

// Plans compares two refined models. The plans must hold their results, as those from
// [refine.Refine] do; one that [refine.NewPlan] has only prepared has no rules to compare.
func Plans(ctx context.Context, before, after *refine.Plan, printer Printer) (*Result, error) {
	if printer.Pattern == nil || printer.Rule == nil || printer.Expr == nil {
		return nil, errors.New("the printer of a diff lacks a function: set Pattern, Rule and Expr")
	}
	mixed := before.Model.Notation != after.Model.Notation
	c := &comparison{
		before: newVersion(before, printer, mixed),
		after:  newVersion(after, printer, mixed),
		result: &Result{Changes: []Change{}, Rules: []RuleChange{}},
	}
	c.result.Summary = Summary{
		Sections:   []Section{},
		Generators: []GeneratorTally{},
		Contact:    newContact(before.Model.Contact, after.Model.Contact),
	}
	for _, generator := range c.compareDeclarations() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := c.compareRules(generator); err != nil {
			return nil, err
		}
	}
	return c.result, nil
}

// comparison is a diff in progress.
type comparison struct {
	before, after *version
	result        *Result
}

// compareDeclarations adds the changes to the result, and returns how it paired the generators.
func (c *comparison) compareDeclarations() (generators []pair) {
	if c.before.mixedNotations {
		c.result.Changes = append(c.result.Changes, Change{
			Kind:   "model",
			Topic:  Other,
			Change: Changed,
			Field:  "notation",
			Before: string(c.before.Model.Notation),
			After:  string(c.after.Model.Notation),
		})
		c.result.Summary.section(Other).Redefined = []string{"notation"}
	}
	for _, kind := range declarationKinds {
		before, after := kind.list(c.before), kind.list(c.after)
		pairs := pairUp(before, after)
		for _, p := range pairs {
			c.compare(kind, before, after, p)
		}
		if kind.name == generatorKind {
			generators = pairs
		}
	}
	return generators
}

// compare adds the changes of one pair of declarations to the result and to its summary.
func (c *comparison) compare(kind declarationKind, before, after []declaration, p pair) {
	found, redefined := changes(kind.name, before, after, p)
	if len(found) == 0 {
		return
	}
	var d declaration
	if p.after == none {
		d = before[p.before]
	} else {
		d = after[p.after]
	}
	topic := cmp.Or(d.topic, kind.topic)
	for i := range found {
		found[i].Topic = topic
	}
	c.result.Changes = append(c.result.Changes, found...)

	summary, edit := &c.result.Summary, found[0].Change
	if topic == Agents || topic == Sites || topic == States || topic == Bonds {
		summary.Contact.edits[contactElement{topic: topic, name: d.name}] = edit
	}
	followsOwner := edit != Changed && summary.Contact.edits[d.owner] == edit
	if !followsOwner {
		summary.note(found, redefined)
	}
}
