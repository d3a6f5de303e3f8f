package query

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/catalog/catalog/refine"
)

// maxCandidates is how many of the meanings of an ambiguous id are listed.
const maxCandidates = 10

// label matches what export calls a rule: its generator, its id, and in BNGL perhaps
// the number of a case. A name cannot have spaces there.
var label = regexp.MustCompile(fmt.Sprintf(`^(.*)[ _]([0-9a-f]{%d})(?:[ _][0-9]{1,9})*:?$`, refine.IDLength))

func isHex(text string) bool {
	return text != "" && strings.Trim(text, "0123456789abcdefABCDEF") == ""
}

// readID returns the digits in an id or a label, and the generator that a label names.
func readID(text string) (digits, generator string, ok bool) {
	text = strings.Trim(text, " \t'\"")
	if isHex(text) {
		return strings.ToLower(text), "", true
	}
	if parts := label.FindStringSubmatch(text); parts != nil {
		return parts[2], parts[1], true
	}
	return "", "", false
}

// locate returns the row of locate.cypher for the one rule or extension that an id or a
// label means in scope.
func (r *reader) locate(text string, scope Version) (row, error) {
	missing := &NotFoundError{Kind: "rule or extension", Name: text, In: scope.Ref(), Remedy: remedyEmpty}
	if r.empty {
		return nil, missing
	}
	missing.Remedy = "Give an id from `catalog query rules` or `extensions`, or the label of an exported rule."
	digits, generator, ok := readID(text)
	if !ok {
		return nil, missing
	}
	p := parameters{"id": digits, "generator": generator, "version": "", "limit": maxCandidates + 1}
	if scope.Model != "" {
		p["version"] = scope.key()
	}
	rows, err := r.all(statement("locate"), p)
	switch {
	case err != nil:
		return nil, err
	case len(rows) == 1:
		return rows[0], nil
	case len(rows) > 1:
		return nil, ambiguous(digits, rows)
	}
	if scope.Model != "" {
		if other, err := r.locate(text, Version{}); err == nil {
			missing.Remedy = fmt.Sprintf("%s has it: ask with --model %[1]s.", other.version().Ref())
		}
	}
	return nil, missing
}

func ambiguous(id string, rows []row) error {
	e := &AmbiguousError{ID: id, More: len(rows) > maxCandidates}
	for _, n := range rows[:min(len(rows), maxCandidates)] {
		c := Candidate{n.key("id"), "extension", n.version().Ref(), n.text("generator")}
		if n.flag("isRule") {
			c.Kind = "rule"
		}
		e.Candidates = append(e.Candidates, c)
	}
	return e
}
