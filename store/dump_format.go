// This file defines the lines of a dump, which docs/reference/versions.md describes for users.

package store

import (
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// dumpName starts every dump, whatever its format.
const dumpName = "catalog dump"

// A record is one line of a dump: its header, a node, an edge or its end. Property
// values are of type V.
type record[V any] struct {
	Dump   string `json:"dump,omitempty"`
	Format int    `json:"format,omitempty"`

	Node schema.Label  `json:"node,omitempty"`
	Key  sitegraph.Key `json:"key,omitempty"`

	Edge schema.Relationship `json:"edge,omitempty"`
	From sitegraph.Key       `json:"from,omitempty"`
	To   sitegraph.Key       `json:"to,omitempty"`

	Properties map[string]V `json:"properties,omitempty"`

	SHA256 string `json:"sha256,omitempty"` // of all the lines before
}

// Contents counts what a dump holds.
type Contents struct {
	Models   int `json:"models"`
	Versions int `json:"versions"`
	Nodes    int `json:"nodes"`
	Edges    int `json:"edges"`
}

func (c *Contents) countNode(node schema.Label) {
	c.Nodes++
	switch node {
	case schema.Model:
		c.Models++
	case schema.Version:
		c.Versions++
	}
}

// kinds indexes the kinds of node and edge that a dump may hold: all but the Catalogue node.
type kinds struct {
	nodes map[schema.Label]schema.NodeKind
	edges map[edgeShape]schema.EdgeKind
}

// An edgeShape is the type of an edge, with the labels of its ends.
type edgeShape struct {
	from schema.Label
	kind schema.Relationship
	to   schema.Label
}

// newKinds returns the kinds that a format has.
func newKinds(format int) kinds {
	k := kinds{nodes: map[schema.Label]schema.NodeKind{}, edges: map[edgeShape]schema.EdgeKind{}}
	for _, kind := range schema.Nodes() {
		kind.Properties = propertiesIn(format, kind.Properties)
		if kind.Label != schema.Catalogue && kind.Since <= format {
			k.nodes[kind.Label] = kind
		}
	}
	for _, kind := range schema.Edges() {
		kind.Properties = propertiesIn(format, kind.Properties)
		if kind.Since > format {
			continue
		}
		for _, from := range kind.From {
			k.edges[edgeShape{from: from, kind: kind.Relationship, to: kind.To}] = kind
		}
	}
	return k
}

// propertiesIn returns those of the properties that a format has.
func propertiesIn(format int, properties []schema.Property) []schema.Property {
	return slices.DeleteFunc(slices.Clone(properties), func(p schema.Property) bool { return p.Since > format })
}

// decodeProperties returns the values of exactly the properties wanted.
func decodeProperties(raw map[string]json.RawMessage, wanted []schema.Property) (params, error) {
	if len(raw) != len(wanted) {
		return nil, fmt.Errorf("it has %d properties, not %d", len(raw), len(wanted))
	}
	values := make(params, len(wanted)+1)
	for _, p := range wanted {
		value, ok := decoders[p.Type](raw[p.Name])
		if !ok {
			return nil, fmt.Errorf("its property %q is not of type %s", p.Name, p.Type)
		}
		values[p.Name] = value
	}
	return values, nil
}

// decoders gives, for each type of property, the value for the driver and whether the JSON has that type.
var decoders = map[schema.Type]func(json.RawMessage) (any, bool){
	schema.String:   decode[string],
	schema.Integer:  decode[int64],
	schema.Boolean:  decode[bool],
	schema.Strings:  decode[[]string],
	schema.Integers: decode[[]int64],
	schema.Time: func(raw json.RawMessage) (any, bool) {
		var at time.Time
		err := json.Unmarshal(raw, &at)
		return at.UTC(), err == nil && !at.IsZero()
	},
}

func decode[T any](raw json.RawMessage) (any, bool) {
	var value *T
	if json.Unmarshal(raw, &value) != nil || value == nil {
		return nil, false
	}
	return *value, true
}
