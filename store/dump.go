package store

import (
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"io"
	"slices"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Dump writes the whole catalogue as JSON lines, and changes nothing. Writers wait for
// it. The same catalogue always gives the same bytes. The dump has the catalogue's format.
func (c *Catalogue) Dump(ctx context.Context, w io.Writer, progress Progress) (Contents, error) {
	d := &dumper{out: bufio.NewWriterSize(w, 1<<16), sum: sha256.New()}
	d.encoder = json.NewEncoder(io.MultiWriter(d.out, d.sum))
	d.encoder.SetEscapeHTML(false)
	if err := c.withLease(ctx, readOnly, progress, d.writeGraph); err != nil && !errors.Is(err, errNoCatalogue) {
		return Contents{}, err
	}
	if err := d.begin(schema.Format); err != nil { // a catalogue with no model has no header yet
		return Contents{}, err
	}
	if err := d.write(record[any]{SHA256: hex.EncodeToString(d.sum.Sum(nil))}); err != nil {
		return Contents{}, err
	}
	return d.Contents, d.out.Flush()
}

// A dumper writes records, counts them, and keeps the checksum of all that it has written.
type dumper struct {
	Contents
	format  int // that of the header, or 0 before it is written
	kinds   kinds
	out     *bufio.Writer
	sum     hash.Hash
	encoder *json.Encoder
}

func (d *dumper) write(r record[any]) error { return d.encoder.Encode(r) }

// begin writes the header, unless an earlier attempt has.
func (d *dumper) begin(format int) error {
	if d.format != 0 {
		return nil
	}
	d.format = format
	d.kinds = newKinds(format)
	return d.write(record[any]{Dump: dumpName, Format: format})
}

// nodesPerReport is how many nodes a dump reads between two reports of progress.
const nodesPerReport = 5000

// writeGraph writes all the nodes, and then all the edges.
func (d *dumper) writeGraph(l *lease) {
	if !l.hasModels() {
		return
	}
	l.fail(d.begin(l.foundFormat))
	// Each node is read twice: for itself, and for the edges from it.
	total := 2 * l.row(statement("count_nodes"), nil).Int("nodes")
	done := 0
	advance := func() {
		done++
		if done%nodesPerReport == 0 {
			l.report(Reading, done, total)
		}
	}
	l.each(statement("dump_nodes"), nil, func(node cypher.Row) error {
		advance()
		return d.writeNode(node)
	})
	l.each(withOwnEdges(statement("dump_edges")), nil, func(node cypher.Row) error {
		advance()
		return d.writeEdgesFrom(node)
	})
	l.lastAttempt = d.Nodes > 0 // lines that have been written cannot be taken back
}

// ownLabel returns the one of a node's labels that a dump knows, or "" if there is none.
func (d *dumper) ownLabel(labels []string) schema.Label {
	for _, label := range labels {
		if _, ok := d.kinds.nodes[schema.Label(label)]; ok {
			return schema.Label(label)
		}
	}
	return ""
}

// writeNode writes a row of dump_nodes.cypher, unless it is the Catalogue node or of no known kind.
func (d *dumper) writeNode(node cypher.Row) error {
	label := d.ownLabel(node.Texts("labels"))
	if label == "" {
		return nil
	}
	properties, err := ownProperties(node.Map("properties"), d.kinds.nodes[label])
	if err != nil {
		return fmt.Errorf("the %s %s %w", label, node.Key("key"), err)
	}
	d.countNode(label)
	return d.write(record[any]{Node: label, Key: node.Key("key"), Properties: properties})
}

// writeEdgesFrom writes those edges in a row of dump_edges.cypher that the schema allows.
func (d *dumper) writeEdgesFrom(node cypher.Row) error {
	from := node.Key("key")
	fromLabel := d.ownLabel(node.Texts("labels"))
	for _, edge := range node.Rows("edges") {
		kind := schema.Relationship(edge.Text("type"))
		known, ok := d.kinds.edges[edgeShape{from: fromLabel, kind: kind, to: d.ownLabel(edge.Texts("labels"))}]
		if !ok {
			continue
		}
		properties, err := ownProperties(edge.Map("properties"), known)
		if err != nil {
			return fmt.Errorf("a %s edge from %s %w", kind, from, err)
		}
		d.Edges++
		if err := d.write(record[any]{Edge: kind, From: from, To: edge.Key("to"), Properties: properties}); err != nil {
			return err
		}
	}
	return nil
}

// ownProperties returns the wanted properties, which leaves out any that a user has added.
func ownProperties(stored cypher.Row, wanted []schema.Property) (params, error) {
	own := make(params, len(wanted))
	for _, p := range wanted {
		value := stored[p.Name]
		if value == nil {
			return nil, fmt.Errorf("lacks its property %q: was it edited by hand?", p.Name)
		}
		own[p.Name] = value
	}
	return own, nil
}

// dumpName starts every dump, whatever its format.
const dumpName = "catalog dump"

// A record is one line of a dump: its header, a node, an edge or its end, as
// docs/reference/versions.md describes them. Property values are of type V.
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

// kinds has the properties of each kind of node and edge that a dump may hold: all but the Catalogue node.
type kinds struct {
	nodes map[schema.Label][]schema.Property
	edges map[edgeShape][]schema.Property
}

// An edgeShape is the type of an edge, with the labels of its ends.
type edgeShape struct {
	from schema.Label
	kind schema.Relationship
	to   schema.Label
}

// newKinds returns the kinds that a format has.
func newKinds(format int) kinds {
	k := kinds{nodes: map[schema.Label][]schema.Property{}, edges: map[edgeShape][]schema.Property{}}
	for _, kind := range schema.Nodes() {
		if kind.Label != schema.Catalogue && kind.Since <= format {
			k.nodes[kind.Label] = propertiesIn(format, kind.Properties)
		}
	}
	for _, kind := range schema.Edges() {
		if kind.Since > format {
			continue
		}
		for _, from := range kind.From {
			k.edges[edgeShape{from: from, kind: kind.Relationship, to: kind.To}] = propertiesIn(format, kind.Properties)
		}
	}
	return k
}

// propertiesIn returns those of the properties that a format has.
func propertiesIn(format int, properties []schema.Property) []schema.Property {
	return slices.DeleteFunc(slices.Clone(properties), func(p schema.Property) bool { return p.Since > format })
}
