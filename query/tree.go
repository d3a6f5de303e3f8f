package query

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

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
