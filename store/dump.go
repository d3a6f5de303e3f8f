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

	"github.com/catalog/catalog/schema"
)

// Dump writes the whole catalogue as JSON lines, and changes nothing. Writers wait for
// it. The same catalogue always gives the same bytes.
func (c *Catalogue) Dump(ctx context.Context, w io.Writer, progress Progress) (Contents, error) {
	d := &dumper{kinds: newKinds(), out: bufio.NewWriterSize(w, 1<<16), sum: sha256.New()}
	d.encoder = json.NewEncoder(io.MultiWriter(d.out, d.sum))
	d.encoder.SetEscapeHTML(false)
	if err := d.write(record[any]{Dump: dumpName, Format: schema.Format}); err != nil {
		return Contents{}, err
	}
	var cut error
	err := c.inTurn(ctx, look, progress, func(t *turn) error {
		err := d.graph(ctx, t)
		if d.Nodes > 0 { // what has been written cannot be taken back for another try
			cut, err = err, nil
		}
		return err
	})
	if err = errors.Join(err, c.Explain(cut)); err != nil && !errors.Is(err, errNoCatalogue) {
		return Contents{}, err
	}
	if err := d.write(record[any]{SHA256: hex.EncodeToString(d.sum.Sum(nil))}); err != nil {
		return Contents{}, err
	}
	return d.Contents, d.out.Flush()
}

type dumper struct {
	Contents
	kinds   kinds
	out     *bufio.Writer
	sum     hash.Hash
	encoder *json.Encoder
}

func (d *dumper) write(r record[any]) error { return d.encoder.Encode(r) }

func (d *dumper) graph(ctx context.Context, t *turn) error {
	if inUse, err := t.hasModels(ctx); err != nil || !inUse {
		return err
	}
	rows, err := t.rows(ctx, "MATCH (n:CatalogNode) RETURN count(n)", nil)
	if err != nil {
		return err
	}
	// Each node is met twice: for itself, and for the edges from it.
	done, total := 0, 2*rows[0].number(0)
	advance := func() {
		if done++; done%5000 == 0 {
			t.progress.tell(Reading, done, total)
		}
	}
	const inOrder = "MATCH (n:CatalogNode) WHERE n.key IS NOT NULL WITH n ORDER BY n.key "
	err = t.each(ctx, inOrder+"RETURN n.key, labels(n), properties(n)", nil, func(r row) error {
		advance()
		return d.node(r)
	})
	if err != nil {
		return err
	}
	return t.each(ctx, inOrder+`
		RETURN n.key, labels(n), COLLECT {
			MATCH (n)-[e:`+ownEdges+`]->(to:CatalogNode)
			RETURN [type(e), to.key, labels(to), properties(e)] ORDER BY type(e), to.key, e.position, e.askedBy, e.revealed
		}`, nil, func(r row) error {
		advance()
		return d.edges(r)
	})
}

// label picks the catalogue's own from the labels of a node, or "".
func (d *dumper) label(labels row) schema.Label {
	for i := range labels {
		if kind, ok := d.kinds.nodes[schema.Label(labels.text(i))]; ok {
			return kind.Label
		}
	}
	return ""
}

func (d *dumper) node(r row) error {
	label := d.label(r.list(1))
	if label == "" {
		return nil
	}
	properties, err := ownProperties(r[2], d.kinds.nodes[label].Properties)
	if err != nil {
		return fmt.Errorf("the %s %s %w", label, r.text(0), err)
	}
	d.count(label)
	return d.write(record[any]{Node: label, Key: r.key(0), Properties: properties})
}

func (d *dumper) edges(r row) error {
	from, edges := d.label(r.list(1)), r.list(2)
	for i := range edges {
		e := edges.list(i)
		kind := schema.Relationship(e.text(0))
		if !d.kinds.joins(from, kind, d.label(e.list(2))) {
			continue
		}
		properties, err := ownProperties(e[3], d.kinds.edges[kind].Properties)
		if err != nil {
			return fmt.Errorf("a %s edge from %s %w", kind, r.text(0), err)
		}
		d.Edges++
		if err := d.write(record[any]{Edge: kind, From: r.key(0), To: e.key(1), Properties: properties}); err != nil {
			return err
		}
	}
	return nil
}

// ownProperties leaves out those that a user has added.
func ownProperties(stored any, wanted []schema.Property) (params, error) {
	all, _ := stored.(params)
	own := make(params, len(wanted))
	for _, p := range wanted {
		if own[p.Name] = all[p.Name]; own[p.Name] == nil {
			return nil, fmt.Errorf("lacks its property %q: was it edited by hand?", p.Name)
		}
	}
	return own, nil
}
