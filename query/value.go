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
	return written(v.Raw)
}

func written(raw any) string {
	switch v := raw.(type) {
	case nil:
		return "null"
	case string:
		return strconv.Quote(v)
	case []any:
		return "[" + strings.Join(convert(v, written), ", ") + "]"
	case map[string]any:
		return "{" + strings.Join(convert(slices.Sorted(maps.Keys(v)), func(name string) string { return name + ": " + written(v[name]) }), ", ") + "}"
	case neo4j.Node:
		return "(" + entity(slices.Sorted(slices.Values(v.Labels)), v.Props) + ")"
	case neo4j.Relationship:
		return "[" + entity([]string{v.Type}, v.Props) + "]"
	case neo4j.Path:
		text := written(v.Nodes[0])
		for i, r := range v.Relationships {
			if r.StartElementId == v.Nodes[i].ElementId {
				text += "-" + written(r) + "->" + written(v.Nodes[i+1])
			} else {
				text += "<-" + written(r) + "-" + written(v.Nodes[i+1])
			}
		}
		return text
	case neo4j.Point2D, neo4j.Point3D:
		return "point(" + written(encodable(v)) + ")"
	}
	return fmt.Sprint(encodable(raw))
}

func entity(labels []string, properties map[string]any) string {
	text := strings.Join(append([]string{""}, labels...), ":")
	if len(properties) == 0 {
		return text
	}
	return strings.TrimSpace(text + " " + written(properties))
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
		return map[string]any{"elementId": v.ElementId, "labels": append([]string{}, slices.Sorted(slices.Values(v.Labels))...), "properties": encodable(v.Props)}
	case neo4j.Relationship:
		return map[string]any{"elementId": v.ElementId, "type": v.Type, "start": v.StartElementId, "end": v.EndElementId, "properties": encodable(v.Props)}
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

func convert[From, To any](list []From, f func(From) To) []To {
	result := make([]To, len(list))
	for i, item := range list {
		result[i] = f(item)
	}
	return result
}
