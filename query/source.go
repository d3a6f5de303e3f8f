package query

import (
	"context"

	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// Source returns the model of a version, read from its stored files.
func (c *Catalogue) Source(ctx context.Context, ref schema.Ref) (*model.Model, error) {
	return ask(ctx, c, ref, (*reader).source)
}

func (r *reader) source(v Version) (*model.Model, error) {
	files, err := r.all(statement("sources"), parameters{"version": v.key()})
	if err != nil {
		return nil, err
	}
	if len(files) == 0 {
		return nil, &IncompleteError{v.Ref()}
	}
	sources := make([]*model.Source, len(files))
	for i, file := range files {
		sources[i] = &model.Source{Name: file.text("name"), Text: file.text("text")}
	}
	return notation.ReadAs(v.Notation, sources...)
}
