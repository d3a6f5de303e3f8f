// This file decides whether a user's statement only reads the graph. It does not parse
// Cypher: it asks the server for the statement's plan, and looks at the operators in it.
//
// A statement may call only procedures and functions that are known to be harmless. A plugin's,
// such as those of APOC, may read files or reach the network.

package query

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/internal/lists"
)

// RefusedError reports a statement that does more than read the graph.
type RefusedError struct {
	Reason string // what it would do
}

func (e *RefusedError) Error() string {
	return "the statement was not run: it " + e.Reason + ", and a query may only read the graph"
}

const (
	reasonWrites      = "writes"
	reasonAdministers = "administers the server"
	reasonLoads       = "loads a file"
)

// checkReadOnly returns a *RefusedError unless the plan of a statement only reads the graph.
func (r *reader) checkReadOnly(text string, values cypher.Parameters) error {
	if strings.TrimSpace(text) == "" {
		return &StatementError{Message: "the statement is empty"}
	}
	summary, err := r.explain(text, values)
	if err != nil {
		return err
	}
	if summary.Database().Name() == "system" || summary.Plan() == nil {
		return &RefusedError{Reason: reasonAdministers}
	}
	var called []string
	for _, step := range operators(summary.Plan()) {
		operator, _, _ := strings.Cut(step.Operator(), "@")
		switch operator {
		case "LoadCSV":
			return &RefusedError{Reason: reasonLoads}
		case "TerminateTransactions", "AdministrationCommand":
			return &RefusedError{Reason: reasonAdministers}
		case "ProcedureCall":
			name, _, _ := strings.Cut(cypher.Row(step.Arguments()).Text("Details"), "(")
			called = append(called, name)
		}
	}
	// The server gives a call to one of its own procedures the type of a change to the schema.
	serverCall := summary.StatementType() == neo4j.StatementTypeSchemaWrite && len(called) > 0
	if summary.StatementType() != neo4j.StatementTypeReadOnly && !serverCall {
		return &RefusedError{Reason: reasonWrites}
	}
	for _, name := range called {
		if !slices.Contains(harmlessProcedures, name) {
			return refuseCall(name)
		}
	}
	return r.checkCalls(text)
}

// explain has the server plan a statement without running it.
func (r *reader) explain(text string, values cypher.Parameters) (neo4j.ResultSummary, error) {
	const prefix, prefixLines = "EXPLAIN\n", 1
	result, err := r.tx.Run(r.ctx, prefix+text, values)
	if err != nil {
		return nil, translateFailure(err, prefixLines)
	}
	summary, err := result.Consume(r.ctx)
	return summary, translateFailure(err, prefixLines)
}

// operators lists the nodes of a plan, breadth first.
func operators(root neo4j.Plan) []neo4j.Plan {
	all := []neo4j.Plan{root}
	for i := 0; i < len(all); i++ {
		all = append(all, all[i].Children()...)
	}
	return all
}

// harmlessProcedures are those that a statement may call.
var harmlessProcedures = []string{
	"db.awaitIndex", "db.awaitIndexes", "db.info", "db.labels", "db.ping", "db.propertyKeys", "db.relationshipTypes",
	"db.index.fulltext.awaitEventuallyConsistentIndexRefresh", "db.index.fulltext.listAvailableAnalyzers",
	"db.index.fulltext.queryNodes", "db.index.fulltext.queryRelationships",
	"db.index.vector.queryNodes", "db.index.vector.queryRelationships",
	"db.schema.nodeTypeProperties", "db.schema.relTypeProperties", "db.schema.visualization",
	"dbms.components",
}

// harmlessNamespaces hold the built-in functions that a statement may call, besides those with no namespace.
var harmlessNamespaces = []string{
	"coll", "date", "datetime", "duration", "localdatetime", "localtime", "point", "string", "time", "vector",
}

// gap matches at least all that Cypher allows between two words: spaces, dots, backticks and comments.
const gap = `(?:[^\pL\pN]|/\*.*?\*/|//[^\n\r]*)+`

// loadCSV is compiled on first use, since its classes of letters would slow the start of every command.
var loadCSV = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)load` + gap + `csv` + gap + `(?:with` + gap + `headers` + gap + `)?from`)
})

var unicodeEscape = regexp.MustCompile(`\\u+[0-9a-fA-F]{4}`)

// checkCalls returns a *RefusedError if a statement names LOAD CSV, or a procedure or a
// function that is not known to be harmless.
//
// A plan does not show every call: it leaves out functions, and subqueries inside some
// expressions. So the server lists all that it has, and the text is searched for each name
// that is not allowed. The search does not tell code from strings and comments. It may thus
// refuse a statement that only mentions a name, but it cannot be misled about where a string ends.
func (r *reader) checkCalls(text string) error {
	text = spellings(text)
	if loadCSV().MatchString(text) {
		return &RefusedError{Reason: reasonLoads}
	}
	forbidden, err := r.forbiddenNames(text)
	if err != nil {
		return err
	}
	for _, name := range forbidden {
		if mentions(text, name) {
			return refuseCall(name)
		}
	}
	return nil
}

func refuseCall(name string) error {
	return &RefusedError{Reason: "calls " + name + ", which is not known to be harmless"}
}

// spellings returns a text in lower case, followed by what it becomes each time that its
// Unicode escapes are replaced. Cypher allows those anywhere, even in keywords.
func spellings(text string) string {
	const mostRounds = 3
	all := text
	for round := 0; round < mostRounds && unicodeEscape.MatchString(text); round++ {
		text = unicodeEscape.ReplaceAllStringFunc(text, func(escape string) string {
			code, _ := strconv.ParseUint(escape[len(escape)-4:], 16, 16) // the pattern admits only digits
			return string(rune(code))
		})
		all += "\n" + text
	}
	return foldCase(all)
}

// foldCase goes by way of upper case, so that a letter such as the long s becomes the plain one.
func foldCase(text string) string { return strings.ToLower(strings.ToUpper(text)) }

// forbiddenNames lists the server's procedures and functions that are not allowed. It leaves
// out a kind that the text cannot call: a procedure needs CALL, and a plugin's function has a namespace.
func (r *reader) forbiddenNames(text string) ([]string, error) {
	var names []string
	add := func(row cypher.Row) error {
		names = append(names, row.Text("name"))
		return nil
	}
	if strings.Contains(text, "call") {
		if err := r.each(statement("other_procedures"), cypher.Parameters{"allowed": harmlessProcedures}, add); err != nil {
			return nil, err
		}
	}
	if strings.Contains(text, ".") && strings.Contains(text, "(") {
		if err := r.each(statement("other_functions"), cypher.Parameters{"allowed": harmlessNamespaces}, add); err != nil {
			return nil, err
		}
	}
	return names, nil
}

// mentions reports whether a text in lower case has the words of a dotted name, one after another.
func mentions(text, name string) bool {
	words := strings.Split(foldCase(name), ".")
	if slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) }) {
		return false
	}
	pattern := `(?s)` + strings.Join(lists.Map(words, regexp.QuoteMeta), gap) + `(?:[^\pL\pN_]|$)`
	return regexp.MustCompile(pattern).MatchString(text)
}
