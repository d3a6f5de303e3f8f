package query

import (
	"context"

	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Step is an extension as a node of a generator's tree.
type Step struct {
	ID   sitegraph.Key `json:"id"`
	Text string        `json:"extension"`
	// Revealed says in words what the step adds to its parent, and AskedBy names the
	// pattern that asked. The root has neither, and AskedBy is empty too where the
	// generator's own repeated sites asked.
	Revealed string        `json:"revealed"`
	AskedBy  string        `json:"askedBy"`
	Parent   sitegraph.Key `json:"parent"`
	Depth    int           `json:"depth"`
	Since    int           `json:"since"` // the first stored version of the model that has the step
	Mature   bool          `json:"mature"`
	// A mature step has a balance, and a rule that covers it.
	Rule    sitegraph.Key `json:"rule,omitempty"`
	Balance []Term        `json:"balance,omitzero"`
	Sides
}

// Lineage is the part of a generator's tree that leads to a rule or an extension.
type Lineage struct {
	Version   Version
	Generator string
	Rule      *Rule // nil in the lineage of an extension, which is the last step
	// Steps are depth first from the generator. The mature ones are those that Rule covers.
	Steps []Step
}

// Lineage returns a rule or an extension, with the steps that lead to it in the version
// that ref names. With the zero Ref that is the newest version which has it.
//
// The id may be cut short, or be the label of an exported rule. If it can mean several,
// the error is an *AmbiguousError.
func (c *Catalogue) Lineage(ctx context.Context, id string, ref schema.Ref) (lineage *Lineage, err error) {
	err = c.read(ctx, func(r *reader) error {
		scope, err := r.scope(ref)
		if err != nil {
			return err
		}
		n, err := r.locate(id, scope)
		if err != nil {
			return err
		}
		lineage, err = r.lineage(n)
		return err
	})
	return lineage, err
}

func (r *reader) lineage(n row) (*Lineage, error) {
	t, err := r.tree(n.version(), n)
	if err != nil {
		return nil, err
	}
	l := &Lineage{Version: t.version, Generator: n.text("generator")}
	if l.Steps, err = t.descent(n.text("id")); err != nil {
		return nil, err
	}
	if len(l.Steps) == 0 {
		return nil, &IncompleteError{t.version.Ref()}
	}
	if n.flag("isRule") {
		rule, err := t.rule(n)
		if err != nil {
			return nil, err
		}
		for _, s := range l.Steps {
			if s.Mature {
				rule.Covers++
			}
		}
		l.Rule = &rule
	}
	return l, nil
}

// Children returns one step of a generator's tree and those that follow it. The id is
// whole, or empty for the root.
func (c *Catalogue) Children(ctx context.Context, ref schema.Ref, generator, id string) (parent Step, children []Step, err error) {
	children, err = ask(ctx, c, ref, func(r *reader, v Version) ([]Step, error) {
		uses, err := r.uses(v, generator)
		if err != nil {
			return nil, err
		}
		if generator == "" {
			return nil, &NotFoundError{"generator", generator, v.Ref(), "Name one."}
		}
		t, err := r.tree(v, uses[0])
		if err != nil {
			return nil, err
		}
		if parent, err = t.step(id); err != nil {
			return nil, err
		}
		steps, err := t.steps("children", string(parent.ID))
		for i := range steps {
			steps[i].Depth = parent.Depth + 1
		}
		return steps, err
	})
	return parent, children, err
}
