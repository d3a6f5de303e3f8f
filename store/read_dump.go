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
	values params
	// history is true of a model, a version, and the edges from them.
	history bool
}

// dumpReader checks each record against those before it.
type dumpReader struct {
	Contents
	kinds  kinds
	labels map[sitegraph.Key]schema.Label
}

// readDump visits the entities of a dump from its start. Only a nil result vouches for them.
func readDump(ctx context.Context, file io.ReadSeeker, visit func(entity) error) (Contents, error) {
	if _, err := file.Seek(0, io.SeekStart); err != nil {
		return Contents{}, err
	}
	lines, sum := bufio.NewReaderSize(file, 1<<16), sha256.New()
	if start, _ := lines.Peek(64); !bytes.HasPrefix(start, []byte(`{"dump":"`+dumpName+`"`)) {
		return Contents{}, &DumpError{1, "it does not start as the output of `catalog dump` does"}
	}
	d := dumpReader{kinds: newKinds(), labels: map[sitegraph.Key]schema.Label{}}
	for number := 1; ctx.Err() == nil; number++ {
		line, err := lines.ReadBytes('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return Contents{}, err
		}
		var e entity
		switch broken := json.Unmarshal(line, &e.record) != nil; {
		case broken && err != nil:
			return Contents{}, &DumpError{number, "it is cut short"}
		case broken:
			return Contents{}, &DumpError{number, "the line is not a record in JSON"}
		case number == 1 && e.Format < 1:
			return Contents{}, &DumpError{number, "it gives no format"}
		case number == 1:
			if err := schema.CheckFormat(e.Format); err != nil {
				return Contents{}, err
			}
		case e.SHA256 != "":
			if e.SHA256 != hex.EncodeToString(sum.Sum(nil)) {
				return Contents{}, &DumpError{number, "its checksum is wrong, so it has been changed"}
			}
			if _, err := lines.Peek(1); err == nil {
				return Contents{}, &DumpError{number + 1, "there is more after its end"}
			}
			return d.Contents, nil
		default:
			if err := d.check(&e); err != nil {
				return Contents{}, &DumpError{number, err.Error()}
			}
			if err := visit(e); err != nil {
				return Contents{}, err
			}
		}
		// Line ends may have been changed on the way, and nothing else.
		sum.Write(append(bytes.TrimRight(line, "\r\n"), '\n'))
	}
	return Contents{}, ctx.Err()
}

func (d *dumpReader) check(e *entity) (err error) {
	owner := e.Node
	if kind, ok := d.kinds.nodes[e.Node]; ok {
		if e.Key == "" || e.Key == catalogueKey || e.Key == gateKey || d.labels[e.Key] != "" {
			return fmt.Errorf("the key %q is not free", e.Key)
		}
		d.labels[e.Key] = kind.Label
		d.count(kind.Label)
		e.values, err = decodeProperties(e.Properties, kind.Properties)
	} else {
		if owner = d.labels[e.From]; e.Node != "" || !d.kinds.joins(owner, e.Edge, d.labels[e.To]) {
			return errors.New("it is neither a known kind of node, nor an edge that can join two earlier nodes")
		}
		d.Edges++
		e.values, err = decodeProperties(e.Properties, d.kinds.edges[e.Edge].Properties)
	}
	e.history = owner == schema.Model || owner == schema.Version
	return err
}
