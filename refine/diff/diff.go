package diff

import (
	"cmp"
	"context"

	"github.com/catalog/catalog/refine"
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

// Edit is what happened to a declaration.
type Edit string

// A declaration is Renamed if it means what it did, under another name.
const (
	Added   Edit = "added"
	Removed Edit = "removed"
	Renamed Edit = "renamed"
	Changed Edit = "changed"
)

// Change is one difference between the declarations of two models.
type Change struct {
	// Kind is "model", "agent", "site", "state", "bond", "variable", "pattern", "generator",
	// "kinetics", "kinetic rule", "initial state" or "statement".
	Kind   string `json:"kind"`
	Topic  Topic  `json:"topic"` // its section of the summary
	Change Edit   `json:"change"`
	Name   string `json:"name"`            // the later one, if it has two
	Field  string `json:"field,omitempty"` // what Changed, such as "cost"
	Before string `json:"before,omitempty"`
	After  string `json:"after,omitempty"`
}

// Plans compares two refined models. The plans must hold their results, as those from
// [refine.Refine] do; one that [refine.NewPlan] has only prepared has no rules to compare.
func Plans(ctx context.Context, before, after *refine.Plan) (*Result, error) {
	mixed := before.Model.Notation != after.Model.Notation
	c := &comparison{
		before: newVersion(before, mixed),
		after:  newVersion(after, mixed),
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
		markOrder(before, after)
		pairs := pairUp(before, after)
		for _, p := range pairs {
			c.compare(kind, p)
		}
		if kind.topic == Generators {
			generators = pairs
		}
	}
	return generators
}

// compare adds the changes of one pair of declarations to the result and to its summary.
func (c *comparison) compare(kind declarationKind, p pair) {
	found, redefined := p.changes()
	if len(found) == 0 {
		return
	}
	d := cmp.Or(p.after, p.before)
	topic := cmp.Or(d.topic, kind.topic)
	for _, change := range found {
		change.Kind, change.Topic, change.Name = kind.name, topic, d.name
		c.result.Changes = append(c.result.Changes, change)
	}

	summary := &c.result.Summary
	edit := found[len(found)-1].Change // a rename comes first, so it is last only if it is alone
	if topic == Agents || topic == Sites || topic == States || topic == Bonds {
		summary.Contact.edits[contactElement{topic: topic, name: d.name}] = edit
	}
	if followsOwner := edit != Changed && summary.Contact.edits[d.owner] == edit; !followsOwner {
		summary.section(topic).add(d.name, edit, redefined)
	}
}
