package query

import (
	"cmp"
	"iter"
	"slices"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/refine/diff"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// decoder turns rows into rules and extensions, as one generator of one version has them.
// The stored nodes are shared, and know neither names nor the written order of agents.
type decoder struct {
	version Version
	use     cypher.Row              // has the columns "generator", "order" and "refinement"
	contact *sitegraph.ContactGraph // see displayContact
	// patterns has those that the version's balances are over. Versions share extensions, so
	// an extension may also have edges to patterns that are not here.
	patterns map[sitegraph.Key]patternName
}

// patternName is how a version names and counts an energy pattern.
type patternName struct {
	name        string
	position    int // in the model
	perInstance int // the embeddings that the version counts as one
}

// decoder returns a decoder for some refinements of a version. The caller must set its use,
// to that of one of them, before it decodes a row.
func (r *reader) decoder(v Version, refinements ...string) (decoder, error) {
	rows, err := r.all(statement("balance_patterns"), cypher.Parameters{"version": v.key(), "refinements": refinements})
	if err != nil {
		return decoder{}, err
	}
	d := decoder{version: v, patterns: map[sitegraph.Key]patternName{}}
	// Going backward, the first of several names for one pattern wins.
	for _, row := range slices.Backward(rows) {
		d.patterns[row.Key("id")] = patternName{name: row.Text("name"), position: row.Int("position"),
			perInstance: row.Int("per")}
	}
	d.contact, err = r.displayContact(v)
	return d, err
}

func (d decoder) extension(row cypher.Row) (Extension, error) {
	sides, err := readSides(d.contact, row, d.use)
	if err != nil {
		return Extension{}, err
	}
	return Extension{
		ID:        row.Key("id"),
		Generator: d.use.Text("generator"),
		Text:      sides.Format(d.version.Notation),
		Rule:      row.Key("rule"),
		Balance:   d.balance(row),
		Sides:     sides,
	}, nil
}

func (d decoder) rule(row cypher.Row) (Rule, error) {
	e, err := d.extension(row)
	if err != nil {
		return Rule{}, err
	}
	return Rule{
		ID:        e.ID,
		Generator: e.Generator,
		Text:      e.Text,
		Images:    row.Int("images"),
		Covers:    row.Int("covers"),
		Balance:   e.Balance,
		Kind:      Refined,
		Name:      e.Generator,
		Sides:     e.Sides,
	}, nil
}

// balance reads the column "balance" as the version counts it, in the model's order of patterns.
func (d decoder) balance(row cypher.Row) []Term {
	terms := []Term{}
	for key, embeddings := range storedBalance(row) {
		if p, ok := d.patterns[key]; ok {
			terms = append(terms, Term{ID: key, Pattern: p.name, Count: embeddings / p.perInstance})
		}
	}
	slices.SortFunc(terms, func(a, b Term) int {
		return cmp.Or(cmp.Compare(d.patterns[a.ID].position, d.patterns[b.ID].position), cmp.Compare(a.ID, b.ID))
	})
	return terms
}

// storedBalance yields each pattern of the column "balance", with the change in its embeddings.
func storedBalance(row cypher.Row) iter.Seq2[sitegraph.Key, int] {
	return func(yield func(sitegraph.Key, int) bool) {
		for _, pair := range cypher.Cells[[]any](row, "balance") {
			key, _ := pair[0].(string)
			count, _ := pair[1].(int64)
			if !yield(sitegraph.Key(key), int(count)) {
				return
			}
		}
	}
}

// Sides are the two sides of a rule or an extension. The generator's agents come first,
// in the order in which the model writes them.
//
// Their contact graph may have only the names that they use. For the whole one, see [Opened].
type Sides = diff.Sides

// displayContact returns the contact graph that is needed to show a version's stored graphs. That
// is its own for BNGL, where the spelling of a site depends on whether it can bind. For Kappa
// it is nil, as the names in each text are enough, unless the version is opened.
func (r *reader) displayContact(v Version) (*sitegraph.ContactGraph, error) {
	if v.Notation != model.BNGL && !r.isOpened(v) {
		return nil, nil
	}
	return r.contact(v)
}

// orVocabulary returns contact, or if that is nil the names in some stored graphs.
func orVocabulary(contact *sitegraph.ContactGraph, texts ...string) *sitegraph.ContactGraph {
	if contact != nil {
		return contact
	}
	return sitegraph.Vocabulary(texts...)
}

// readSides parses the columns "left" and "right" of a row. They hold the generator's agents in
// canonical order, and the column "order" of its use says where the model writes each. The
// contact graph may be nil.
func readSides(contact *sitegraph.ContactGraph, row, use cypher.Row) (Sides, error) {
	leftText, rightText := row.Text("left"), row.Text("right")
	left, right, err := sitegraph.ParseSides(orVocabulary(contact, leftText, rightText), leftText, rightText)
	if err != nil {
		return Sides{}, err
	}
	order := use.Ints("order")
	if slices.IsSorted(order) {
		return Sides{Left: left, Right: right}, nil
	}
	agents := make([]int, left.Len())
	for a := range agents {
		if a < len(order) {
			agents[order[a]] = a
		} else {
			agents[a] = a
		}
	}
	return Sides{Left: left.Select(agents), Right: right.Select(agents)}, nil
}
