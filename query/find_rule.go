package query

import (
	"fmt"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/refine"
)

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
