// Package report writes one page of HTML about a model, to send to a colleague or to print.
//
// The page stands alone: its style and pictures are in it, it has no script, and its content
// security policy forbids any request. It computes nothing of its own, but lays out a plan, an
// audit and a diff. Each list is bounded, and says how much of it is left out.
//
//	the header, parameters and observables  overview.go
//	patterns and kinetic rules              declarations.go
//	generators, their rules and lineage     generators.go, lineage.go
//	the audit                               audit.go
//	what changed                            changes.go
//	the bounds on lists and pictures        bounds.go
package report

import (
	"bufio"
	"context"
	_ "embed"
	"html/template"
	"io"
	"sync"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/cmd/catalog/internal/web"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/diff"
	"github.com/catalog/catalog/schema/model"
)

// Subject is what a report is about.
type Subject struct {
	Name    string
	Model   *model.Model
	Program string // the name and release of the program that writes the report

	// Files are the paths of a model that was read from files. The page shows no folder.
	Files []string
	// Version is set for a stored model, and Since if that has an earlier version.
	Version *query.Version
	Since   *Since
	// Settings are the values that were given to variables, as NAME=VALUE. Model has them.
	Settings []string

	// Plan must have been made with [refine.Options.Steps]. If it is nil, NotRefined says why.
	Plan       *refine.Plan
	NotRefined error

	Audit     *view.Findings
	Tolerance float64 // of the audit

	// Limit bounds each list. Zero means [DefaultLimit].
	Limit int
}

// Since is how a stored version differs from the one before.
type Since struct {
	Previous string
	Diff     *diff.Result
}

var (
	//go:embed report.html
	layout string
	//go:embed report.css
	ownStyle string
)

var templates = sync.OnceValue(func() *template.Template {
	own := template.FuncMap{"tally": cli.TallyText}
	return template.Must(web.Templates().Funcs(own).Parse(layout))
})

// document is all that the template shows.
type document struct {
	*Subject
	Style       template.CSS
	Overview    overview
	Contact     template.HTML
	Changes     *changesSection
	Patterns    list[pattern]
	Generators  list[generator]
	Kinetic     list[kineticRule]
	Balance     auditSection
	Observables list[variable]
	Parameters  list[variable]
	Omissions   []string
}

// builder makes the sections of one report.
type builder struct {
	*Subject
	env     *model.Env
	varying func(*model.Expr) bool
	bounds  *bounds
}

// Write writes the report.
func Write(ctx context.Context, w io.Writer, s *Subject) error {
	b := &builder{Subject: s, env: s.Model.Env(), varying: s.Model.Varying(), bounds: newBounds(s.Limit)}
	contact, err := view.DrawContact(s.Model.Contact)
	d := document{
		Subject:  s,
		Style:    template.CSS(web.Style + ownStyle),
		Overview: b.overview(),
		Contact:  web.Picture("Contact graph", contact, err),
		Changes:  b.changes(),
		Patterns: b.patterns(),
	}
	if d.Generators, err = b.generators(ctx); err != nil {
		return err
	}
	d.Kinetic = b.kineticRules()
	d.Balance = b.audit()
	d.Observables, d.Parameters = b.variables()
	d.Omissions = b.bounds.omissions()

	buffered := bufio.NewWriter(w)
	if err := templates().ExecuteTemplate(buffered, "report", d); err != nil {
		return err
	}
	return buffered.Flush()
}
