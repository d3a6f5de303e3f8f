package query

import (
	"cmp"
	"context"
	"slices"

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

// tree reads the steps of one refinement.
type tree struct {
	view
	reader *reader
	since  map[string]int // for each of the model's refinements of the generator, its first version
	first  int            // the least of those
}

func (r *reader) tree(v Version, use row) (*tree, error) {
	in, err := r.view(v, use.text("refinement"))
	if err != nil {
		return nil, err
	}
	in.use = use
	t := &tree{in, r, map[string]int{}, v.Number}
	return t, r.each(statement("history"), parameters{"refinement": use.text("refinement"), "model": v.Model}, func(h row) error {
		t.since[h.text("refinement")], t.first = h.number("since"), min(t.first, h.number("since"))
		return nil
	})
}

// step returns the step with an id, or the root if that is empty.
func (t *tree) step(id string) (Step, error) {
	roots, err := t.reader.all(statement("identity"), parameters{"generator": t.use.text("id")})
	if err != nil {
		return Step{}, err
	}
	if len(roots) == 0 {
		return Step{}, &IncompleteError{t.version.Ref()}
	}
	id = cmp.Or(id, roots[0].text("id"))
	steps, err := t.descent(id)
	if err != nil {
		return Step{}, err
	}
	if len(steps) == 0 || steps[0].ID != roots[0].key("id") || string(steps[len(steps)-1].ID) != id {
		return Step{}, &NotFoundError{"rule or extension", id, t.version.Ref(), "Give the id of a step of this generator."}
	}
	return steps[len(steps)-1], nil
}

// descent returns the steps that lead to a rule or an extension, depth first.
func (t *tree) descent(id string) ([]Step, error) {
	steps, err := t.steps("lineage", id)
	if err != nil {
		return nil, err
	}
	children := map[sitegraph.Key][]Step{}
	for _, s := range steps {
		children[s.Parent] = append(children[s.Parent], s)
	}
	ordered := slices.Grow([]Step(nil), len(steps))
	var descend func(parent sitegraph.Key, depth int)
	descend = func(parent sitegraph.Key, depth int) {
		for _, s := range children[parent] {
			s.Depth = depth
			ordered = append(ordered, s)
			descend(s.ID, depth+1)
		}
	}
	descend("", 0)
	return ordered, nil
}

// steps returns those that the named statement finds from an id, without their depths.
func (t *tree) steps(name, id string) (steps []Step, err error) {
	err = t.reader.each(statement(name, "step"), parameters{"id": id, "refinement": t.use.text("refinement")}, func(n row) error {
		e, err := t.extension(n)
		s := Step{
			ID: e.ID, Text: e.Text, Revealed: n.text("revealed"), AskedBy: t.weights[n.key("askedBy")].name,
			Parent: n.key("parent"), Since: t.appeared(n), Mature: e.Rule != "", Rule: e.Rule, Sides: e.Sides,
		}
		if s.Mature {
			s.Balance = e.Balance
		}
		steps = append(steps, s)
		return err
	})
	return steps, err
}

func (t *tree) appeared(n row) int {
	if n.key("parent") == "" {
		return t.first
	}
	least := t.version.Number
	for _, refinement := range cells[string](n, "refinements") {
		if since, found := t.since[refinement]; found {
			least = min(least, since)
		}
	}
	return least
}
