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

// SyntaxError reports a statement that the server cannot make sense of.
type SyntaxError struct {
	Message string // the server's, with the place
}

func (e *SyntaxError) Error() string { return e.Message }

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
		result, err := r.tx.Run(ctx, text, values)
		if err != nil {
			return err
		}
		columns, err := result.Keys()
		if err != nil {
			return err
		}
		// A statement that fails at once should print nothing.
		if !result.Peek(ctx) && result.Err() != nil {
			return result.Err()
		}
		r.answered = true
		if err := header(columns); err != nil {
			return err
		}
		for result.Next(ctx) {
			values := make([]Value, len(columns))
			for i, raw := range result.Record().Values {
				values[i] = Value{raw}
			}
			if err := each(values); err != nil {
				return err
			}
		}
		return result.Err()
	})
}

// explain goes before a statement to ask for its plan alone.
const explain = "EXPLAIN\n"

// harmless lists the procedures that only read, though the server does not class them so.
var harmless = []string{"dbms.components"}

// vet refuses a statement unless its plan only reads the graph.
func (r *reader) vet(text string, values parameters) error {
	if strings.TrimSpace(text) == "" {
		return &SyntaxError{"the statement is empty"}
	}
	var summary neo4j.ResultSummary
	result, err := r.tx.Run(r.ctx, explain+text, values)
	if err == nil {
		summary, err = result.Consume(r.ctx)
	}
	if err != nil {
		return explainFailure(err)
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

// explainFailure returns the error of a statement that could not be planned, with its
// place in the user's text.
func explainFailure(err error) error {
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
	return &SyntaxError{position.ReplaceAllStringFunc(failure.Msg, func(place string) string {
		parts := position.FindStringSubmatch(place)
		line, _ := strconv.Atoi(parts[1])
		return fmt.Sprintf("(line %d, column %s)", max(line-1, 1), parts[2])
	})}
}
