package query

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Source returns the model of a version, read from its stored files.
func (c *Catalogue) Source(ctx context.Context, ref schema.Ref) (*model.Model, error) {
	return ask(ctx, c, ref, (*reader).source)
}

func (r *reader) source(v Version) (*model.Model, error) {
	if err := r.readSources([]Version{v}); err != nil {
		return nil, err
	}
	return r.models[v.Ref()], nil
}

// Opened is a version whose model has been read and planned, for several questions about it.
type Opened struct {
	Version Version
	Plan    *refine.Plan // without the results of its refinements
	// Catalogue does not read the version's text again. The graphs of its rules, extensions and
	// steps are over the contact graph of Plan, and [Rule.Planned] is a rule of Plan.
	Catalogue *Catalogue
}

// Open reads the model of a version, and none of its refined rules.
func (c *Catalogue) Open(ctx context.Context, ref schema.Ref) (*Opened, error) {
	return ask(ctx, c, ref, func(r *reader, v Version) (*Opened, error) {
		plan, err := r.newPlan(v)
		opened := &Opened{Version: v, Plan: plan}
		opened.Catalogue = &Catalogue{driver: c.driver, database: c.database, opened: opened}
		return opened, err
	})
}

func (r *reader) isOpened(v Version) bool {
	return r.opened != nil && r.opened.Version.Ref() == v.Ref()
}

// readSources puts the model of each version in r.models, unless it is there.
func (r *reader) readSources(versions []Version) error {
	var missing []Version
	for _, v := range versions {
		if r.models[v.Ref()] == nil {
			missing = append(missing, v)
		}
	}
	if missing == nil {
		return nil
	}
	sources := make([][]*model.Source, len(missing))
	p := cypher.Parameters{"versions": lists.Map(missing, Version.key)}
	err := r.each(statement("sources"), p, func(file cypher.Row) error {
		i := file.Int("version")
		sources[i] = append(sources[i], &model.Source{Name: file.Text("name"), Text: file.Text("text")})
		return nil
	})
	if err != nil {
		return err
	}
	models, errs := make([]*model.Model, len(missing)), make([]error, len(missing))
	var group sync.WaitGroup
	for i, v := range missing {
		group.Go(func() { models[i], errs[i] = readModel(v, sources[i]) })
	}
	group.Wait()
	for i, v := range missing {
		if errs[i] == nil {
			r.models[v.Ref()] = models[i]
		}
	}
	return cmp.Or(errs...)
}

func readModel(v Version, sources []*model.Source) (*model.Model, error) {
	if len(sources) == 0 {
		return nil, &IncompleteError{Version: v.Ref()}
	}
	m, err := notation.ReadAs(v.Notation, sources...)
	if err != nil {
		return nil, fmt.Errorf("this release cannot read the text of %s; mend it and ingest it again:\n%w", v.Ref(), err)
	}
	return m, nil
}

// isUnreadable reports whether err says that this release refuses a model which another stored.
func isUnreadable(err error) bool {
	_, refused := errors.AsType[model.Diagnostics](err)
	return refused
}

// names returns those of some kinds, and those of the observables, in the versions whose models have been read.
func (r *reader) names(versions []Version, kinds model.NameKind) []string {
	var names []string
	for _, v := range versions {
		m := r.models[v.Ref()]
		if m == nil {
			continue
		}
		names = append(names, m.Names(kinds)...)
		for _, observable := range influence.Observables(m) {
			names = append(names, observable.Name)
		}
	}
	return names
}

// Contact returns the contact graph of a version.
func (c *Catalogue) Contact(ctx context.Context, ref schema.Ref) (*sitegraph.ContactGraph, error) {
	return ask(ctx, c, ref, (*reader).contact)
}

func (r *reader) contact(v Version) (*sitegraph.ContactGraph, error) {
	if m, ok := r.models[v.Ref()]; ok {
		return m.Contact, nil
	}
	contact, err := cypher.ReadContact(r.ctx, r.tx, v.key())
	if errors.Is(err, cypher.ErrDamaged) {
		return nil, &IncompleteError{Version: v.Ref()}
	}
	return contact, err
}
