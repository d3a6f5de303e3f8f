package query

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/internal/lists"
)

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
// would write, administer the server, load a file, or call a procedure or a function that is not
// known to be harmless, as a plugin's is not. The transaction is read-only besides, is rolled back,
// and has the server's time limit. A statement sees the whole database, not the catalogue alone.
func (c *Catalogue) Cypher(
	ctx context.Context, text string, values map[string]any,
	header func(columns []string) error, each func([]Value) error,
) error {
	return c.readWith(ctx, nil, func(r *reader) error {
		if err := r.checkMigrated(text); err != nil {
			return err
		}
		if err := r.checkReadOnly(text, values); err != nil {
			return err
		}
		err := r.stream(text, values, header, each)
		return translateFailure(err, 0)
	})
}

// formatTwoNames matches the labels and the types of edge that format 1 lacks.
var formatTwoNames = regexp.MustCompile(`\b(KineticRule|KEEPS|OBSERVES)\b`)

// checkMigrated refuses a statement that would find nothing only because the catalogue is old.
func (r *reader) checkMigrated(text string) error {
	name := formatTwoNames.FindString(text)
	if r.format != 1 || name == "" {
		return nil
	}
	return &StatementError{Message: "the catalogue has format 1, which lacks " + name + ": run `catalog db migrate` first"}
}

func (r *reader) stream(
	text string, values cypher.Parameters, header func([]string) error, each func([]Value) error,
) error {
	result, err := r.tx.Run(r.ctx, text, values)
	if err != nil {
		return err
	}
	columns, err := result.Keys()
	if err != nil {
		return err
	}
	// Wait for the first row, so that a statement that fails at once gives no header.
	if !result.Peek(r.ctx) && result.Err() != nil {
		return result.Err()
	}
	r.answered = true
	if err := header(columns); err != nil {
		return err
	}
	for result.Next(r.ctx) {
		cells := lists.Map(result.Record().Values, func(raw any) Value { return Value{Raw: raw} })
		if err := each(cells); err != nil {
			return err
		}
	}
	return result.Err()
}

// position matches the place of a mistake in one of the server's messages.
var position = regexp.MustCompile(`\(line (\d+), column (\d+) \(offset: \d+\)\)`)

// translateFailure turns the server's complaint about a user's statement into a *RefusedError
// or a *StatementError, and returns any other error as it is. If lines were sent before the
// user's text, addedLines says how many, so that positions are in that text.
func translateFailure(err error, addedLines int) error {
	failure, ok := errors.AsType[*neo4j.Neo4jError](err)
	switch {
	case !ok:
		return err
	case failure.Code == "Neo.ClientError.Statement.AccessMode":
		return &RefusedError{Reason: reasonWrites}
	case failure.Code == "Neo.ClientError.Transaction.ForbiddenDueToTransactionType":
		return &RefusedError{Reason: reasonAdministers}
	case !strings.HasPrefix(failure.Code, "Neo.ClientError.Statement."):
		return err
	}
	message := position.ReplaceAllStringFunc(failure.Msg, func(place string) string {
		groups := position.FindStringSubmatch(place)
		line, _ := strconv.Atoi(groups[1]) // the pattern admits only digits
		return fmt.Sprintf("(line %d, column %s)", max(line-addedLines, 1), groups[2])
	})
	return &StatementError{Message: message}
}
