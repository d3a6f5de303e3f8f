package query

import (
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
	lineage.Rule = &rule
	return lineage, nil
}

// Children returns one step of a generator's tree and those that follow it. The id is
// whole, or empty for the root.
func (c *Catalogue) Children(
	ctx context.Context, ref schema.Ref, generator, id string,
) (parent Step, children []Step, err error) {
	children, err = ask(ctx, c, ref, func(r *reader, v Version) ([]Step, error) {
		uses, err := r.uses(v, generator)
		if err != nil {
			return nil, err
		}
		if generator == "" {
			return nil, &NotFoundError{Kind: "generator", In: v.Ref(), Remedy: "Name one."}
		}
		t, err := r.tree(v, uses[0])
		if err != nil {
			return nil, err
		}
		parent, err = t.step(id)
		if err != nil {
			return nil, err
		}
		return t.children(parent)
	})
	return parent, children, err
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
		missing.Remedy = fmt.Sprintf("%s has it: ask about %[1]s.", missing.Elsewhere)
	}
	return nil, missing
}

// ambiguous returns the error for an id that several rows of find_rule.cypher start with.
func ambiguous(id string, rows []cypher.Row) error {
	e := &AmbiguousError{ID: id, More: len(rows) > maxCandidates}
	for _, row := range rows[:min(len(rows), maxCandidates)] {
		kind := "extension"
		if row.Bool("isRule") {
			kind = "rule"
		}
		e.Candidates = append(e.Candidates, Candidate{
			ID:        row.Key("id"),
			Kind:      kind,
			In:        readVersion(row).Ref(),
			Generator: row.Text("generator"),
		})
	}
	return e
}
