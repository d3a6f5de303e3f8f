package query

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// RefusedError reports a statement that does more than read the graph.
type RefusedError struct {
	Reason string // what it would do
}

func (e *RefusedError) Error() string {
	return "the statement was not run: it " + e.Reason + ", and a query may only read the graph"
}

// StatementError reports a mistake in a statement or in its parameters.
type StatementError struct {
	Message string // the server's, with the place if it has one
}

func (e *StatementError) Error() string { return e.Message }

// Cypher runs one statement that only reads. It passes the names of the columns to
// header, and then each row to each. The values of parameters are those that the
// Neo4j driver takes.
//
// The server plans the statement first, and it is refused with a *RefusedError if it
// would write, administer the server or load a file. The transaction is read-only besides,
// and is rolled back. A statement sees the whole database, not the catalogue alone.
func (c *Catalogue) Cypher(ctx context.Context, text string, values map[string]any, header func(columns []string) error, each func([]Value) error) error {
	return c.read(ctx, func(r *reader) error {
		if err := r.vet(text, values); err != nil {
			return err
		}
		return explainFailure(r.stream(text, values, header, each), 0)
	})
}

func (r *reader) stream(text string, values parameters, header func([]string) error, each func([]Value) error) error {
	result, err := r.tx.Run(r.ctx, text, values)
	if err != nil {
		return err
	}
	columns, err := result.Keys()
	if err != nil {
		return err
	}
	// A statement that fails at once has no header.
	if !result.Peek(r.ctx) && result.Err() != nil {
		return result.Err()
	}
	r.answered = true
	if err := header(columns); err != nil {
		return err
	}
	for result.Next(r.ctx) {
		if err := each(convert(result.Record().Values, func(raw any) Value { return Value{raw} })); err != nil {
			return err
		}
	}
	return result.Err()
}

// explain goes before a statement to ask for its plan alone.
const explain = "EXPLAIN\n"

// harmless lists the procedures that only read, though the server does not class them so.
var harmless = []string{"dbms.components"}

// vet refuses a statement unless its plan only reads the graph.
func (r *reader) vet(text string, values parameters) error {
	if strings.TrimSpace(text) == "" {
		return &StatementError{"the statement is empty"}
	}
	var summary neo4j.ResultSummary
	result, err := r.tx.Run(r.ctx, explain+text, values)
	if err == nil {
		summary, err = result.Consume(r.ctx)
	}
	if err != nil {
		return explainFailure(err, strings.Count(explain, "\n"))
	}
	if summary.Database().Name() == "system" || summary.Plan() == nil {
		return &RefusedError{"administers the server"}
	}
	var called []string
	for queue := []neo4j.Plan{summary.Plan()}; len(queue) > 0; queue = append(queue[1:], queue[0].Children()...) {
		switch operator, _, _ := strings.Cut(queue[0].Operator(), "@"); operator {
		case "LoadCSV":
			return &RefusedError{"loads a file"}
		case "TerminateTransactions", "AdministrationCommand":
			return &RefusedError{"administers the server"}
		case "ProcedureCall":
			name, _, _ := strings.Cut(row(queue[0].Arguments()).text("Details"), "(")
			called = append(called, name)
		}
	}
	// A call to one of the server's own procedures has the type of a change to the schema.
	if t := summary.StatementType(); t != neo4j.StatementTypeReadOnly && (t != neo4j.StatementTypeSchemaWrite || len(called) == 0) {
		return &RefusedError{"writes"}
	}
	return r.vetProcedures(called)
}

func (r *reader) vetProcedures(names []string) error {
	if len(names) == 0 {
		return nil
	}
	rows, err := r.all(statement("procedures"), parameters{"names": names})
	if err != nil {
		return err
	}
	allowed := append(column(rows, "name"), harmless...)
	for _, name := range names {
		if !slices.Contains(allowed, name) {
			return &RefusedError{"calls " + name}
		}
	}
	return nil
}

var position = regexp.MustCompile(`\(line (\d+), column (\d+) \(offset: \d+\)\)`)

// explainFailure returns the error of a statement, with its place in the user's text. That
// was sent after some added lines.
func explainFailure(err error, added int) error {
	var failure *neo4j.Neo4jError
	switch {
	case !errors.As(err, &failure):
		return err
	case failure.Code == "Neo.ClientError.Statement.AccessMode":
		return &RefusedError{"writes"}
	case failure.Code == "Neo.ClientError.Transaction.ForbiddenDueToTransactionType":
		return &RefusedError{"administers the server"}
	case !strings.HasPrefix(failure.Code, "Neo.ClientError.Statement."):
		return err
	}
	return &StatementError{position.ReplaceAllStringFunc(failure.Msg, func(place string) string {
		parts := position.FindStringSubmatch(place)
		line, _ := strconv.Atoi(parts[1])
		return fmt.Sprintf("(line %d, column %s)", max(line-added, 1), parts[2])
	})}
}
