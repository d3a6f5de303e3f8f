package query

import (
	"cmp"
	"context"
	"fmt"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/refine"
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
	// Rule is nil in the lineage of an extension, which is the last step. It has its numbers
	// only if the version is [Opened].
	Rule *Rule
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
		in, err := r.scope(ref)
		if err != nil {
			return err
		}
		found, err := r.findRule(id, in)
		if err != nil {
			return err
		}
		lineage, err = r.lineage(found)
		return err
	})
	return lineage, err
}

// lineage reads the steps that lead to a row of find_rule.cypher.
func (r *reader) lineage(found cypher.Row) (*Lineage, error) {
	v := readVersion(found)
	t, err := r.tree(v, found)
	if err != nil {
		return nil, err
	}
	steps, err := t.stepsTo(found.Text("id"))
	if err != nil {
		return nil, err
	}
	if len(steps) == 0 {
		return nil, &IncompleteError{Version: v.Ref()}
	}
	lineage := &Lineage{Version: v, Generator: found.Text("generator"), Steps: steps}
	if !found.Bool("isRule") {
		return lineage, nil
	}
	rule, err := t.rule(found)
	if err != nil {
		return nil, err
	}
	for _, s := range steps {
		if s.Mature {
			rule.Covers++
		}
	}
	if r.isOpened(v) {
		err = newRater(r.opened.Plan).rate(&rule, found, found.Key("generatorKey"))
	}
	lineage.Rule = &rule
	return lineage, err
}

// Children returns one step of a generator's tree and those that follow it. The id is
// whole, or empty for the root.
func (c *Catalogue) Children(
	ctx context.Context, ref schema.Ref, generator, id string,
) (parent Step, children []Step, err error) {
	children, err = ask(ctx, c, ref, func(r *reader, v Version) ([]Step, error) {
		use, err := r.namedUse(v, generator)
		if err != nil {
			return nil, err
		}
		t, err := r.tree(v, use)
		if err != nil {
			return nil, err
		}
		parent, err = t.step(id)
		if err != nil {
			return nil, err
		}
		steps, err := t.readSteps("children", string(parent.ID))
		for i := range steps {
			steps[i].Depth = parent.Depth + 1
		}
		return steps, err
	})
	return parent, children, err
}

// Subtree counts the mature extensions at or below a step, and the rules that cover them.
type Subtree struct{ Extensions, Rules int }

// Subtrees returns those of some steps of a generator's tree, by their whole ids.
func (c *Catalogue) Subtrees(
	ctx context.Context, ref schema.Ref, generator string, ids []string,
) (map[sitegraph.Key]Subtree, error) {
	return ask(ctx, c, ref, func(r *reader, v Version) (map[sitegraph.Key]Subtree, error) {
		use, err := r.namedUse(v, generator)
		if err != nil {
			return nil, err
		}
		rows, err := r.all(statement("below"), cypher.Parameters{"refinement": use.Text("refinement"), "ids": ids})
		subtrees := map[sitegraph.Key]Subtree{}
		for _, row := range rows {
			subtrees[row.Key("id")] = Subtree{Extensions: row.Int("extensions"), Rules: row.Int("rules")}
		}
		return subtrees, err
	})
}

// namedUse returns the row of generators.cypher for one generator. An empty name means none.
func (r *reader) namedUse(v Version, generator string) (cypher.Row, error) {
	uses, err := r.uses(v, generator)
	if err != nil {
		return nil, err
	}
	if generator == "" {
		return nil, &NotFoundError{Kind: "generator", In: v.Ref(), Remedy: "Name one."}
	}
	return uses[0], nil
}

// maxCandidates is how many of the meanings of an ambiguous id are listed.
const maxCandidates = 10

// findRule returns the row of find_rule.cypher for the one rule or extension in scope that
// an id, the start of one, or the label of an exported rule means.
func (r *reader) findRule(text string, in scope) (cypher.Row, error) {
	missing := &NotFoundError{
		Kind:   "rule or extension",
		Name:   text,
		In:     in.Ref(),
		Remedy: "Give an id from `catalog query rules` or `extensions`, or the label of an exported rule.",
	}
	if r.empty {
		missing.Remedy = remedyEmpty
		return nil, missing
	}
	digits, generator, ok := refine.ParseID(text)
	if !ok {
		return nil, missing
	}
	p := cypher.Parameters{"id": digits, "generator": generator, "version": "", "limit": maxCandidates + 1}
	if !in.everyModel() {
		p["version"] = in.key()
	}
	rows, err := r.all(statement("find_rule"), p)
	switch {
	case err != nil:
		return nil, err
	case len(rows) == 1:
		return rows[0], nil
	case len(rows) > 1:
		return nil, ambiguous(digits, rows)
	case in.everyModel():
		return nil, missing
	}
	if other, err := r.findRule(text, scope{}); err == nil {
		missing.Elsewhere = readVersion(other).Ref()
		missing.Remedy = fmt.Sprintf("%s has it.", missing.Elsewhere)
	}
	return nil, missing
}

// ambiguous returns the error for an id that several rows of find_rule.cypher start with.
func ambiguous(id string, rows []cypher.Row) error {
	e := &AmbiguousError{ID: id}
	for _, row := range rows {
		kind := "extension"
		if row.Bool("isRule") {
			kind = "rule"
		}
		candidate := fmt.Sprintf("%s  %-9s  of %q in %s", row.Key("id"), kind, row.Text("generator"),
			readVersion(row).Ref())
		e.Candidates = append(e.Candidates, candidate)
	}
	if len(rows) > maxCandidates {
		e.Candidates[maxCandidates] = "and more"
	}
	return e
}

// tree reads the tree of prefixes of one refinement: the steps by which its generator
// grew into its mature extensions.
type tree struct {
	decoder
	reader *reader
	// firstVersions has the model's refinements of this generator, each with the number
	// of the first version that uses it.
	firstVersions map[string]int
	rootVersion   int // the least of those
}

// tree prepares to read the tree of the refinement that a row names. See [decoder] for its columns.
func (r *reader) tree(v Version, use cypher.Row) (*tree, error) {
	refinement := use.Text("refinement")
	d, err := r.decoder(v, refinement)
	if err != nil {
		return nil, err
	}
	d.use = use
	rows, err := r.all(statement("first_versions"), cypher.Parameters{"refinement": refinement, "model": v.Model})
	if err != nil {
		return nil, err
	}
	t := &tree{decoder: d, reader: r, firstVersions: map[string]int{}, rootVersion: v.Number}
	for _, row := range rows {
		t.firstVersions[row.Text("refinement")] = row.Int("since")
		t.rootVersion = min(t.rootVersion, row.Int("since"))
	}
	return t, nil
}

// step returns the step with an id, or the root if that is empty.
func (t *tree) step(id string) (Step, error) {
	roots, err := t.reader.all(statement("root"), cypher.Parameters{"generator": t.use.Text("id")})
	if err != nil {
		return Step{}, err
	}
	if len(roots) == 0 {
		return Step{}, &IncompleteError{Version: t.version.Ref()}
	}
	root := roots[0].Key("id")
	id = cmp.Or(id, string(root))
	path, err := t.stepsTo(id)
	if err != nil {
		return Step{}, err
	}
	if len(path) == 0 || path[0].ID != root || string(path[len(path)-1].ID) != id {
		const remedy = "Give the id of a step of this generator."
		return Step{}, &NotFoundError{Kind: "rule or extension", Name: id, In: t.version.Ref(), Remedy: remedy}
	}
	return path[len(path)-1], nil
}

// stepsTo returns the steps that lead to a rule or an extension, depth first from the root.
func (t *tree) stepsTo(id string) ([]Step, error) {
	steps, err := t.readSteps("lineage", id)
	if err != nil {
		return nil, err
	}
	children := map[sitegraph.Key][]Step{}
	for _, s := range steps {
		children[s.Parent] = append(children[s.Parent], s)
	}
	ordered := make([]Step, 0, len(steps))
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

// readSteps returns the steps that the named statement finds from an id, without their depths.
func (t *tree) readSteps(name, id string) ([]Step, error) {
	var steps []Step
	p := cypher.Parameters{"id": id, "refinement": t.use.Text("refinement")}
	err := t.reader.each(statement(name, "describe_steps"), p, func(row cypher.Row) error {
		extension, err := t.extension(row)
		if err != nil {
			return err
		}
		s := Step{
			ID:       extension.ID,
			Text:     extension.Text,
			Revealed: row.Text("revealed"),
			AskedBy:  t.patterns[row.Key("askedBy")].name,
			Parent:   row.Key("parent"),
			Since:    t.firstVersion(row),
			Mature:   extension.Rule != "",
			Rule:     extension.Rule,
			Sides:    extension.Sides,
		}
		if s.Mature {
			s.Balance = extension.Balance
		}
		steps = append(steps, s)
		return nil
	})
	return steps, err
}

// firstVersion returns the number of the model's first version that has a step.
func (t *tree) firstVersion(step cypher.Row) int {
	if step.Key("parent") == "" {
		return t.rootVersion
	}
	first := t.version.Number
	for _, refinement := range step.Texts("refinements") {
		if number, ok := t.firstVersions[refinement]; ok {
			first = min(first, number)
		}
	}
	return first
}
