package query

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/internal/lists"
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
	// Kinetic counts the kinetic rules. It is nil in a catalogue of format 1, and where the
	// migration from that could not read the version's text.
	Kinetic *int `json:"kinetic"`
}

// Ref names the version.
func (v Version) Ref() schema.Ref { return schema.Ref{Model: v.Model, Version: v.Number} }

func (v Version) key() string { return v.Ref().VersionKey() }

// readVersion reads the column "version", which holds the properties of a Version node.
func readVersion(row cypher.Row) Version {
	v := row.Map("version")
	var kinetic *int
	if _, isStored := v["kinetic"]; isStored && (v.Int("kinetic") > 0 || v.Text("lacks") == "") {
		kinetic = new(v.Int("kinetic"))
	}
	return Version{
		Model:      v.Text("model"),
		Number:     v.Int("number"),
		Notation:   model.Notation(v.Text("notation")),
		Created:    v.Time("created"),
		Message:    v.Text("message"),
		Generators: v.Int("generators"),
		Patterns:   v.Int("patterns"),
		Mature:     v.Int("mature"),
		Rules:      v.Int("rules"),
		Kinetic:    kinetic,
	}
}

// Models lists the latest version of each model, by name. An empty database has none.
func (c *Catalogue) Models(ctx context.Context) (latest []Version, err error) {
	err = c.read(ctx, func(r *reader) error {
		latest, err = r.versions("models", nil)
		return err
	})
	return latest, err
}

// Versions lists the versions of a model, oldest first. The last is the one that ref names.
func (c *Catalogue) Versions(ctx context.Context, ref schema.Ref) ([]Version, error) {
	return ask(ctx, c, ref, (*reader).versionsUpTo)
}

func (r *reader) versionsUpTo(last Version) ([]Version, error) {
	versions, err := r.versions("versions", cypher.Parameters{"model": last.Ref().ModelKey()})
	earlier := slices.DeleteFunc(versions, func(v Version) bool { return v.Number >= last.Number })
	return append(earlier, last), err
}

// versions returns those that the named statement finds.
func (r *reader) versions(name string, p cypher.Parameters) ([]Version, error) {
	rows, err := r.all(statement(name), p)
	return lists.Map(rows, readVersion), err
}

// Version returns the version that ref names, which is the latest if it has no number.
func (c *Catalogue) Version(ctx context.Context, ref schema.Ref) (Version, error) {
	return ask(ctx, c, ref, func(_ *reader, v Version) (Version, error) { return v, nil })
}

func (r *reader) version(ref schema.Ref) (Version, error) {
	found, err := r.versions("version", cypher.Parameters{"model": ref.ModelKey(), "number": ref.Version})
	if err != nil {
		return Version{}, err
	}
	if len(found) == 0 {
		return Version{}, r.noVersion(ref)
	}
	return found[0], nil
}

// scope is where a search looks: in one version, or in every model if it is the zero value.
type scope struct{ Version }

func (s scope) everyModel() bool { return s.Model == "" }

// scope returns the version that ref names, or every model for the zero Ref.
func (r *reader) scope(ref schema.Ref) (scope, error) {
	if ref.Model == "" {
		return scope{}, nil
	}
	v, err := r.version(ref)
	return scope{Version: v}, err
}

// noVersion returns the error for a ref that names nothing.
func (r *reader) noVersion(ref schema.Ref) error {
	versions, err := r.versions("models", nil)
	if err != nil {
		return err
	}
	if len(versions) == 0 {
		return &NotFoundError{Kind: "model", Name: ref.Model, Remedy: remedyEmpty}
	}
	var names []string
	for _, v := range versions {
		if v.Model == ref.Model {
			remedy := fmt.Sprintf("The latest is %s; `catalog query versions %s` lists them.", v.Ref(), v.Model)
			return &NotFoundError{Kind: "version", Name: ref.String(), Remedy: remedy}
		}
		names = append(names, v.Model)
	}
	remedy := "`catalog query models` lists them."
	// A model is usually named after its file, so the user may have given the file.
	stem := strings.TrimSuffix(filepath.Base(ref.Model), filepath.Ext(ref.Model))
	if slices.Contains(names, stem) {
		remedy = fmt.Sprintf("Did you mean %q?", stem)
	}
	return &NotFoundError{Kind: "model", Name: ref.Model, Remedy: model.Suggest(ref.Model, names, remedy)}
}
