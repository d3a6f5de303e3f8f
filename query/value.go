package query

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/catalog/catalog/internal/lists"
)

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
		return "[" + strings.Join(lists.Map(v, literal), ", ") + "]"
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
		return lists.Map(v, encodable)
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
			"nodes":         lists.Map(v.Nodes, func(n neo4j.Node) any { return encodable(n) }),
			"relationships": lists.Map(v.Relationships, func(r neo4j.Relationship) any { return encodable(r) }),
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
