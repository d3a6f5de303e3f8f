package store

import (
	"context"
	"fmt"
	"time"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// IngestOptions tune Ingest.
type IngestOptions struct {
	// Message says what the version changes.
	Message string
	// MaxExtensions bounds the mature extensions of the refinements that are not
	// reused. Zero means refine.DefaultMaxExtensions.
	MaxExtensions int
	// RelatedOnly refuses a draft that shares no type of agent with the latest version of its model.
	RelatedOnly bool
	Progress    Progress
}

// An UnrelatedError reports a draft that [IngestOptions.RelatedOnly] refuses.
type UnrelatedError struct {
	Latest schema.Ref
}

func (e *UnrelatedError) Error() string {
	return fmt.Sprintf("the model shares no molecule with %s, so it was not stored as the next version", e.Latest)
}

// An Outcome says how the refinement of a generator was obtained.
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
	// Kinetic counts the kinetic rules, and Observables the named variables that depend on counts.
	Kinetic     int `json:"kinetic"`
	Observables int `json:"observables"`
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
// refine, an *UnrelatedError if asked to, and a *ServerError or a *schema.FormatError for a
// catalogue that it cannot write.
func (c *Catalogue) Ingest(ctx context.Context, draft *Draft, options IngestOptions) (*Report, error) {
	found, err := influence.NewMap(ctx, draft.plan.Model, draft.plan.Weights)
	if err != nil {
		return nil, err
	}
	in := &ingest{Draft: draft, kinetics: found, options: options}
	if err := c.withLease(ctx, createOrModify, options.Progress, in.attempt); err != nil {
		return nil, err
	}
	return in.report, nil
}

// ingest is one call of Ingest, over all its attempts.
type ingest struct {
	*Draft
	kinetics *influence.Map
	options  IngestOptions
	report   *Report
	created  time.Time // of the version that report names, once it has been written
}

// attempt decides what to reuse, grows the rest, and writes the version. It holds the lease
// even while it grows: that takes far less time than writing the result, and no other writer
// can then remove what it has decided to reuse.
func (in *ingest) attempt(l *lease) {
	if !in.created.IsZero() {
		// An earlier attempt may have stored the version, and lost only the server's answer.
		ref := schema.Ref{Model: in.name, Version: in.report.Version}
		if l.hasVersion(ref.VersionKey(), in.created) {
			return
		}
	}
	latest := l.readLatestVersion(in.name)
	if in.options.RelatedOnly {
		l.checkRelated(in.plan.Model.Contact, latest)
	}
	jobs := l.planReuse(in.plan, latest)
	if l.err != nil {
		return
	}
	if latest.digest == in.digest() {
		in.report = in.summarise(jobs, latest.Version)
		in.report.Unchanged = true
		return
	}
	if err := in.grow(l.ctx, jobs.toGrow()); err != nil {
		l.fail(err)
		return
	}
	w := newWriter(l)
	w.findStored(in.sharedKeys())
	w.writeRefinements(jobs.toGrow())
	if l.err != nil {
		return
	}
	in.report = in.summarise(jobs, latest.issued+1)
	in.created = time.Now().UTC()
	w.writeVersion(in, latest)
}

// checkRelated fails with an *UnrelatedError if a contact graph shares no type of agent with that
// of the latest version, and is not the same.
func (l *lease) checkRelated(contact *sitegraph.ContactGraph, latest latestVersion) {
	if latest.Version == 0 || latest.contact == contact.Key() {
		return
	}
	for _, agent := range l.run(statement("agent_names"), params{"contact": latest.contact}) {
		if _, shared := contact.Agent(agent.Text("name")); shared {
			return
		}
	}
	l.fail(&UnrelatedError{Latest: latest.Ref})
}

// hasVersion reports whether the version with a key is stored. The time of creation tells it from
// another writer's version of that number.
func (l *lease) hasVersion(key string, created time.Time) bool {
	return l.row(statement("version_created"), params{"version": key}).Time("created").Equal(created)
}

// grow computes the refinements of the jobs, each from its seeds if it has any.
func (in *ingest) grow(ctx context.Context, toGrow jobs) error {
	var refinements []*refine.Refinement
	for _, j := range toGrow {
		refinements = append(refinements, j.Refinement)
	}
	err := refine.Compute(ctx, refinements, refine.Options{
		MaxExtensions: in.options.MaxExtensions,
		Steps:         true,
		Progress:      func(done, total int) { in.options.Progress.report(Refining, done, total) },
	})
	if err != nil {
		return err
	}
	for _, j := range toGrow {
		j.matureCount = len(j.Mature)
		j.ruleCount = len(j.Rules)
	}
	return in.checkExport(ctx, in.options.MaxExtensions)
}

// summarise counts by generator, so a refinement that two generators share counts twice.
func (in *ingest) summarise(jobs jobs, version int) *Report {
	r := &Report{
		Model:       in.name,
		Version:     version,
		Generators:  len(in.plan.Uses),
		Kinetic:     len(in.kinetics.Rules),
		Observables: len(in.kinetics.Observables),
		Refinements: []Refined{},
	}
	byKey := jobs.byKey()
	for _, use := range in.plan.Uses {
		j := byKey[use.Refinement.Key]
		switch j.outcome {
		case Reused:
			r.Reused++
		case Resumed:
			r.Resumed++
		case Computed:
			r.Computed++
		}
		r.Mature += j.matureCount
		r.Rules += j.ruleCount
		r.Refinements = append(r.Refinements, Refined{
			Generator: use.Rule.Name,
			Outcome:   j.outcome,
			Reason:    j.reason,
			Mature:    j.matureCount,
			Rules:     j.ruleCount,
		})
	}
	return r
}
