package store

import (
	"bufio"
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// A DumpError reports a file that is not a whole and sound dump.
type DumpError struct {
	Line  int // from 1
	Cause string
}

func (e *DumpError) Error() string {
	return fmt.Sprintf("the dump is unusable at line %d: %s; nothing was restored", e.Line, e.Cause)
}

// An entity is a node or an edge of a dump, checked against the schema.
type entity struct {
	record[json.RawMessage]
	values params // the decoded properties
	// history is true of a model, a version, and the edges from them.
	history bool
}

// A dumpReader checks each record against those before it, and counts them.
type dumpReader struct {
	Contents
	format int
	kinds  kinds
	labels map[sitegraph.Key]schema.Label // of the nodes read so far
}

// IsDump reports whether r starts as a dump does. It consumes nothing.
func IsDump(r *bufio.Reader) bool {
	const want = `{"dump":"` + dumpName + `"`
	start, _ := r.Peek(len(want)) // a shorter file gives what it has
	return string(start) == want
}

// readDump visits the entities of a dump from its start. The checksum comes last, so the
// entities can be trusted only once readDump has returned no error.
func readDump(ctx context.Context, file io.ReadSeeker, visit func(entity) error) (*dumpReader, error) {
	if _, err := file.Seek(0, io.SeekStart); err != nil {
		return nil, err
	}
	lines := bufio.NewReaderSize(file, 1<<16)
	if !IsDump(lines) {
		return nil, &DumpError{Line: 1, Cause: "it does not start as the output of `catalog dump` does"}
	}
	sum := sha256.New()
	d := &dumpReader{labels: map[sitegraph.Key]schema.Label{}}
	for number := 1; ctx.Err() == nil; number++ {
		line, err := lines.ReadBytes('\n')
		atEnd := errors.Is(err, io.EOF)
		if err != nil && !atEnd {
			return nil, err
		}
		var e entity
		malformed := json.Unmarshal(line, &e.record) != nil
		switch {
		case malformed && atEnd:
			return nil, &DumpError{Line: number, Cause: "it is cut short"}
		case malformed:
			return nil, &DumpError{Line: number, Cause: "the line is not a record in JSON"}
		case number == 1 && e.Format < 1:
			return nil, &DumpError{Line: number, Cause: "it gives no format"}
		case number == 1:
			if err := schema.CheckFormat(e.Format); err != nil {
				return nil, err
			}
			d.format = e.Format
			d.kinds = newKinds(e.Format)
		case e.SHA256 != "":
			if e.SHA256 != hex.EncodeToString(sum.Sum(nil)) {
				return nil, &DumpError{Line: number, Cause: "its checksum is wrong, so it has been changed"}
			}
			if _, err := lines.Peek(1); err == nil {
				return nil, &DumpError{Line: number + 1, Cause: "there is more after its end"}
			}
			return d, nil
		default:
			if err := d.decode(&e); err != nil {
				return nil, &DumpError{Line: number, Cause: err.Error()}
			}
			if err := visit(e); err != nil {
				return nil, err
			}
		}
		// The checksum is of lines that end in \n, so a copy with Windows line ends passes too.
		sum.Write(bytes.TrimRight(line, "\r\n"))
		sum.Write([]byte{'\n'})
	}
	return nil, ctx.Err()
}

// decode checks and counts the record of e, and sets its other fields.
func (d *dumpReader) decode(e *entity) (err error) {
	node, isNode := d.kinds.nodes[e.Node]
	edge, isEdge := d.kinds.edges[edgeShape{from: d.labels[e.From], kind: e.Edge, to: d.labels[e.To]}]
	switch {
	case isNode && (e.Key == "" || e.Key == catalogueKey || e.Key == lockKey || d.labels[e.Key] != ""):
		err = fmt.Errorf("the key %q is not free", e.Key)
	case isNode:
		d.labels[e.Key] = e.Node
		d.countNode(e.Node)
		e.history = isHistory(e.Node)
		e.values, err = decodeProperties(e.Properties, node)
	case isEdge && e.Node == "":
		d.Edges++
		e.history = isHistory(d.labels[e.From])
		e.values, err = decodeProperties(e.Properties, edge)
	default:
		err = errors.New("it is neither a known kind of node, nor an edge that can join two earlier nodes")
	}
	return err
}

func isHistory(label schema.Label) bool { return label == schema.Model || label == schema.Version }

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
