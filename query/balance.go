package query

import (
	"cmp"
	"iter"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Term is the forward change in the count of one pattern.
type Term struct {
	ID      sitegraph.Key `json:"id"`
	Pattern string        `json:"pattern"` // the first name that the version gives it
	Count   int           `json:"count"`   // embeddings in Kappa, instances in BNGL
}

// weight is how a version names and counts a pattern.
type weight struct {
	name          string
	position, per int
}

// weights holds the patterns that a version's balances are over. An extension's edges
// to any other belong to another version.
type weights map[sitegraph.Key]weight

func (r *reader) weights(v Version, refinements []string) (weights, error) {
	w := weights{}
	return w, r.each(statement("anchors"), parameters{"version": v.key(), "refinements": refinements}, func(p row) error {
		if _, named := w[p.key("id")]; !named {
			w[p.key("id")] = weight{p.text("name"), p.number("position"), p.number("per")}
		}
		return nil
	})
}

// balance reads the column "balance", in the model's order of patterns.
func (w weights) balance(r row) []Term {
	terms := []Term{}
	for key, count := range r.embeddings() {
		if p, found := w[key]; found {
			terms = append(terms, Term{key, p.name, count / p.per})
		}
	}
	slices.SortFunc(terms, func(a, b Term) int { return cmp.Or(w[a.ID].position-w[b.ID].position, cmp.Compare(a.ID, b.ID)) })
	return terms
}

// embeddings yields the patterns of the column "balance", each with its signed count.
func (r row) embeddings() iter.Seq2[sitegraph.Key, int] {
	return func(yield func(sitegraph.Key, int) bool) {
		for _, pair := range cells[[]any](r, "balance") {
			key, _ := pair[0].(string)
			count, _ := pair[1].(int64)
			if !yield(sitegraph.Key(key), int(count)) {
				return
			}
		}
	}
}
