package query

import (
	"bytes"
	"context"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/catalog/catalog/internal/cypher"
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
		cells := convert(result.Record().Values, func(raw any) Value { return Value{Raw: raw} })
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

// Value is one cell of the result of [Catalogue.Cypher].
type Value struct {
	// Raw is the value as the Neo4j driver gives it.
	Raw any
}

// String returns the value much as Cypher writes it. A string by itself has no quotes.
func (v Value) String() string {
	if text, ok := v.Raw.(string); ok {
		return text
	}
	return literal(v.Raw)
}

// literal returns a value of the driver much as Cypher writes it.
func literal(raw any) string {
	switch v := raw.(type) {
	case nil:
		return "null"
	case string:
		return strconv.Quote(v)
	case []any:
		return "[" + strings.Join(convert(v, literal), ", ") + "]"
	case map[string]any:
		return mapLiteral(v)
	case neo4j.Node:
		return "(" + entity(slices.Sorted(slices.Values(v.Labels)), v.Props) + ")"
	case neo4j.Relationship:
		return "[" + entity([]string{v.Type}, v.Props) + "]"
	case neo4j.Path:
		return pathLiteral(v)
	case neo4j.Point2D, neo4j.Point3D:
		return "point(" + literal(encodable(v)) + ")"
	}
	return fmt.Sprint(encodable(raw))
}

func mapLiteral(m map[string]any) string {
	var entries []string
	for _, name := range slices.Sorted(maps.Keys(m)) {
		entries = append(entries, name+": "+literal(m[name]))
	}
	return "{" + strings.Join(entries, ", ") + "}"
}

func pathLiteral(path neo4j.Path) string {
	text := literal(path.Nodes[0])
	for i, r := range path.Relationships {
		if r.StartElementId == path.Nodes[i].ElementId {
			text += "-" + literal(r) + "->"
		} else {
			text += "<-" + literal(r) + "-"
		}
		text += literal(path.Nodes[i+1])
	}
	return text
}

// entity returns what stands between the brackets of a node or a relationship.
func entity(labels []string, properties map[string]any) string {
	text := ""
	for _, label := range labels {
		text += ":" + label
	}
	if len(properties) == 0 {
		return text
	}
	return strings.TrimSpace(text + " " + literal(properties))
}

// MarshalJSON writes a node as {labels, properties}, a relationship as {type, properties},
// each with its element ids, and a path as {nodes, relationships}. Times and durations are
// ISO 8601 strings, bytes are hexadecimal, and a number that JSON lacks is a string too.
func (v Value) MarshalJSON() ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(encodable(v.Raw))
	return bytes.TrimSpace(text.Bytes()), err
}

// encodable returns a value made of only what JSON has.
func encodable(raw any) any {
	switch v := raw.(type) {
	case float64:
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return strings.NewReplacer("+", "", "Inf", "Infinity").Replace(fmt.Sprint(v))
		}
	case []byte:
		return hex.EncodeToString(v)
	case []any:
		return convert(v, encodable)
	case map[string]any:
		m := make(map[string]any, len(v))
		for name, value := range v {
			m[name] = encodable(value)
		}
		return m
	case neo4j.Node:
		labels := append([]string{}, v.Labels...) // never nil, which JSON would write as null
		slices.Sort(labels)
		return map[string]any{"elementId": v.ElementId, "labels": labels, "properties": encodable(v.Props)}
	case neo4j.Relationship:
		return map[string]any{
			"elementId":  v.ElementId,
			"type":       v.Type,
			"start":      v.StartElementId,
			"end":        v.EndElementId,
			"properties": encodable(v.Props),
		}
	case neo4j.Path:
		return map[string]any{
			"nodes":         convert(v.Nodes, func(n neo4j.Node) any { return encodable(n) }),
			"relationships": convert(v.Relationships, func(r neo4j.Relationship) any { return encodable(r) }),
		}
	case neo4j.Point2D:
		return map[string]any{"srid": v.SpatialRefId, "x": v.X, "y": v.Y}
	case neo4j.Point3D:
		return map[string]any{"srid": v.SpatialRefId, "x": v.X, "y": v.Y, "z": v.Z}
	case time.Time:
		return v.Format(time.RFC3339Nano)
	case fmt.Stringer: // dates, local times and durations
		return v.String()
	}
	return raw
}
