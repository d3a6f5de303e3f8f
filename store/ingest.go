package store

import (
	"context"
	"time"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
)

// IngestOptions tune Ingest.
type IngestOptions struct {
	// Message says what the version changes.
	Message string
	// MaxExtensions bounds the mature extensions of the refinements that are not
	// reused. Zero means refine.DefaultMaxExtensions.
	MaxExtensions int
	Progress      Progress
}

// An Outcome says how a generator came by its refinement.
type Outcome string

// The outcomes.
const (
	Reused   Outcome = "reused"   // it was stored already
	Resumed  Outcome = "resumed"  // it grew from the mature extensions of one with fewer patterns
	Computed Outcome = "computed" // it grew from the generator
)

// A Report tells what Ingest did.
type Report struct {
	Model   string `json:"model"`
	Version int    `json:"version"`
	// Unchanged is true if the latest version had the same text, so that none was made.
	Unchanged  bool `json:"unchanged"`
	Generators int  `json:"generators"`
	Mature     int  `json:"mature"`
	Rules      int  `json:"rules"`
	// How many generators had each outcome.
	Reused   int `json:"reused"`
	Resumed  int `json:"resumed"`
	Computed int `json:"computed"`
	// Refinements has an entry for each generator, in the model's order.
	Refinements []Refined `json:"refinements"`
}

// Refined tells what Ingest did for one generator.
type Refined struct {
	Generator string  `json:"generator"`
	Outcome   Outcome `json:"outcome"`
	Reason    string  `json:"reason"`
	Mature    int     `json:"mature"`
	Rules     int     `json:"rules"`
}

// Ingest stores a draft as the next version of its model, unless the latest has the same
// text. It returns a *refine.LimitError or model.Diagnostics for a model that it cannot
// refine, and a *ServerError or a *schema.FormatError for a catalogue that it cannot write.
func (c *Catalogue) Ingest(ctx context.Context, draft *Draft, options IngestOptions) (*Report, error) {
	in := &ingest{Draft: draft, options: options}
	if err := c.inTurn(ctx, create, options.Progress, func(t *turn) error { return in.run(ctx, t) }); err != nil {
		return nil, err
	}
	return in.report, nil
}

// ingest is one call of Ingest, over all its tries.
type ingest struct {
	*Draft
	options IngestOptions
	report  *Report
	created time.Time // of the version that report names, once it has been written
}

// run refines within the turn: that takes far less time than writing the result, and
// what it finds stored cannot then be removed under it.
func (in *ingest) run(ctx context.Context, t *turn) error {
	if done, err := in.committed(ctx, t); done || err != nil {
		return err
	}
	latest, err := readHead(ctx, t, in.name)
	if err != nil {
		return err
	}
	jobs, err := planReuse(ctx, t, in.plan, latest)
	if err != nil {
		return err
	}
	if latest.digest == in.digest() {
		in.report = in.summarise(jobs, latest.Version)
		in.report.Unchanged = true
		return nil
	}
	if err := in.refine(ctx, jobs); err != nil {
		return err
	}
	report := in.summarise(jobs, latest.issued+1)
	w, err := newWriter(ctx, t, in.Draft, latest)
	if err != nil {
		return err
	}
	if err := w.refinements(ctx, jobs.fresh()); err != nil {
		return err
	}
	in.report, in.created = report, time.Now().UTC()
	return w.version(ctx, report, in.options.Message, in.created)
}

// committed reports whether an earlier try stored the version, and only its answer was lost.
func (in *ingest) committed(ctx context.Context, t *turn) (bool, error) {
	if in.created.IsZero() {
		return false, nil
	}
	rows, err := t.rows(ctx, seek("v", "$key")+"RETURN v.created",
		params{"key": schema.Ref{Model: in.name, Version: in.report.Version}.VersionKey()})
	return len(rows) == 1 && rows[0].time(0).Equal(in.created), err
}

func (in *ingest) refine(ctx context.Context, jobs jobs) error {
	var fresh []*refine.Refinement
	for _, j := range jobs.fresh() {
		fresh = append(fresh, j.Refinement)
	}
	err := refine.Compute(ctx, fresh, refine.Options{
		MaxExtensions: in.options.MaxExtensions,
		Steps:         true,
		Progress:      func(done, total int) { in.options.Progress.tell(Refining, done, total) },
	})
	if err != nil {
		return err
	}
	for _, j := range jobs.fresh() {
		j.mature, j.rules = len(j.Mature), len(j.Rules)
	}
	return in.checkExport(ctx, in.options.MaxExtensions)
}

func (in *ingest) summarise(jobs jobs, version int) *Report {
	r := &Report{Model: in.name, Version: version, Generators: len(in.plan.Uses), Refinements: []Refined{}}
	counts := map[Outcome]*int{Reused: &r.Reused, Resumed: &r.Resumed, Computed: &r.Computed}
	byKey := jobs.byKey()
	for _, use := range in.plan.Uses {
		j := byKey[use.Refinement.Key]
		*counts[j.outcome]++
		r.Mature, r.Rules = r.Mature+j.mature, r.Rules+j.rules
		r.Refinements = append(r.Refinements, Refined{use.Rule.Name, j.outcome, j.reason, j.mature, j.rules})
	}
	return r
}
