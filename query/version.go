package query

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
)

// Version is one stored state of a model.
type Version struct {
	Model    string         `json:"model"`
	Number   int            `json:"version"`
	Notation model.Notation `json:"notation"`
	Created  time.Time      `json:"created"`
	Message  string         `json:"message"`
	// The counts. Mature and Rules are summed over the generators.
	Generators int `json:"generators"`
	Patterns   int `json:"patterns"`
	Mature     int `json:"mature"`
	Rules      int `json:"rules"`
}

// Ref names the version.
func (v Version) Ref() schema.Ref { return schema.Ref{Model: v.Model, Version: v.Number} }

func (v Version) key() string { return v.Ref().VersionKey() }

func (r row) version() Version {
	v := row(cell[map[string]any](r, "version"))
	return Version{
		Model: v.text("model"), Number: v.number("number"), Notation: model.Notation(v.text("notation")),
		Created: cell[time.Time](v, "created"), Message: v.text("message"),
		Generators: v.number("generators"), Patterns: v.number("patterns"), Mature: v.number("mature"), Rules: v.number("rules"),
	}
}

func readVersion(r row) (Version, error) { return r.version(), nil }

// Models lists the latest version of each model, by name. An empty database has none.
func (c *Catalogue) Models(ctx context.Context, page Page, each func(Version) error) (total int, err error) {
	err = c.read(ctx, func(r *reader) error {
		total, err = send(r, statement("models"), nil, page, readVersion, each)
		return err
	})
	return total, err
}

// Versions lists the versions of a model, oldest first.
func (c *Catalogue) Versions(ctx context.Context, name string, page Page, each func(Version) error) (total int, err error) {
	return ask(ctx, c, schema.Ref{Model: name}, func(r *reader, v Version) (int, error) {
		return send(r, statement("versions"), parameters{"model": v.Ref().ModelKey()}, page, readVersion, each)
	})
}

// Version returns the version that ref names, which is the latest if it has no number.
func (c *Catalogue) Version(ctx context.Context, ref schema.Ref) (Version, error) {
	return ask(ctx, c, ref, func(_ *reader, v Version) (Version, error) { return v, nil })
}

func (r *reader) version(ref schema.Ref) (Version, error) {
	rows, err := r.all(statement("version"), parameters{"model": ref.ModelKey(), "number": ref.Version})
	if err != nil {
		return Version{}, err
	}
	if len(rows) == 0 {
		return Version{}, r.noVersion(ref)
	}
	return rows[0].version(), nil
}

// scope returns the version that ref names, or the zero Version for the zero Ref.
func (r *reader) scope(ref schema.Ref) (Version, error) {
	if ref.Model == "" {
		return Version{}, nil
	}
	return r.version(ref)
}

func (r *reader) latestVersions() ([]Version, error) {
	rows, err := r.all(statement("models"), nil)
	versions := make([]Version, len(rows))
	for i, next := range rows {
		versions[i] = next.version()
	}
	return versions, err
}

// noVersion returns the error for a ref that names nothing.
func (r *reader) noVersion(ref schema.Ref) error {
	versions, err := r.latestVersions()
	if err != nil {
		return err
	}
	if len(versions) == 0 {
		return &NotFoundError{Kind: "model", Name: ref.Model, Remedy: remedyEmpty}
	}
	var names []string
	for _, v := range versions {
		if v.Model == ref.Model {
			return &NotFoundError{Kind: "version", Name: ref.String(), Remedy: fmt.Sprintf("The latest is %s; `catalog query versions %s` lists them.", v.Ref(), v.Model)}
		}
		names = append(names, v.Model)
	}
	remedy := "`catalog query models` lists them."
	// A model is usually named after its file.
	if stem := strings.TrimSuffix(filepath.Base(ref.Model), filepath.Ext(ref.Model)); slices.Contains(names, stem) {
		remedy = fmt.Sprintf("Did you mean %q?", stem)
	}
	return &NotFoundError{Kind: "model", Name: ref.Model, Remedy: model.Suggest(ref.Model, names, remedy)}
}
