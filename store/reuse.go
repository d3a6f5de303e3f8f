// This file decides which refinements need not be grown. The method is memoisation by content
// address: a refinement is a function of its key (see refine.Refinement.KeyWith), so a stored
// one with the same key is the same refinement, whichever model it was grown for.
//
// Failing that, growth may resume. Absorb-or-avoid (section 3.3 of the paper) reveals a site
// only when a pattern asks about it, so more patterns only ever split mature extensions further.
// Those of a stored refinement with fewer patterns can therefore be the seeds of the new one.

package store

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// latestVersion describes the latest version of a model. Its Version is 0 if the model is new.
type latestVersion struct {
	schema.Ref
	issued  int           // the highest number that the model has ever given a version
	digest  string        // see Draft.digest
	contact sitegraph.Key // of its contact graph
}

func (l *lease) readLatestVersion(name string) latestVersion {
	row := l.row(statement("latest_version"), params{"model": schema.Ref{Model: name}.ModelKey()})
	return latestVersion{
		Ref:     schema.Ref{Model: name, Version: row.Int("number")},
		issued:  row.Int("issued"),
		digest:  row.Text("digest"),
		contact: row.Key("contact"),
	}
}

// A job is a refinement that the new version needs, and how it will be obtained.
type job struct {
	*refine.Refinement
	outcome Outcome
	reason  string // for the outcome, in words
	// The numbers of mature extensions and rules. A reused refinement has neither in memory.
	matureCount, ruleCount int
	// sameGenerator has the stored refinements of the job's generator. It is not read for a reused job.
	sameGenerator []storedRefinement
	// resumeFrom is the one of them whose mature extensions are the seeds, or nil.
	resumeFrom *storedRefinement
}

// markReused records that a version has the refinement already. The row has its sizes.
func (j *job) markReused(in schema.Ref, sizes cypher.Row) {
	j.outcome = Reused
	j.reason = "same as in " + in.String()
	j.matureCount = sizes.Int("mature")
	j.ruleCount = sizes.Int("rules")
}

// A storedRefinement describes a refinement in the catalogue.
type storedRefinement struct {
	key         sitegraph.Key
	patterns    []sitegraph.Key // those that anchor on its generator
	matureCount int
	inLatest    bool // whether the model's latest version uses it
}

// furtherThan reports whether s is a better start for growth than other: it has more mature
// extensions, or else more patterns. The key breaks ties, so that the choice is repeatable.
func (s storedRefinement) furtherThan(other storedRefinement) bool {
	return cmp.Or(
		cmp.Compare(s.matureCount, other.matureCount),
		cmp.Compare(len(s.patterns), len(other.patterns)),
		cmp.Compare(s.key, other.key),
	) > 0
}

type jobs []*job

// toGrow returns the jobs that are not reused, and so have a refinement to grow and write.
func (js jobs) toGrow() jobs {
	return slices.DeleteFunc(slices.Clone(js), func(j *job) bool { return j.outcome == Reused })
}

// resumed returns the jobs that resume, and the key of the refinement that each resumes from.
func (js jobs) resumed() (resumed jobs, from []sitegraph.Key) {
	for _, j := range js {
		if j.resumeFrom != nil {
			resumed = append(resumed, j)
			from = append(from, j.resumeFrom.key)
		}
	}
	return resumed, from
}

func (js jobs) byKey() map[sitegraph.Key]*job {
	byKey := make(map[sitegraph.Key]*job, len(js))
	for _, j := range js {
		byKey[j.Key] = j
	}
	return byKey
}

// planReuse returns a job for each refinement of a plan, with its outcome and reason. It
// loads the seeds of those that resume, and grows nothing.
func (l *lease) planReuse(plan *refine.Plan, latest latestVersion) jobs {
	all := make(jobs, len(plan.Refinements))
	for i, r := range plan.Refinements {
		// Forget the results of an earlier attempt.
		r.Seeds, r.Mature, r.Rules, r.Steps = nil, nil, nil, nil
		all[i] = &job{Refinement: r, outcome: Computed}
	}
	inLatest := all.reuseFromLatest(l, latest)
	all.toGrow().reuseFromAnyVersion(l)
	if toGrow := all.toGrow(); len(toGrow) > 0 {
		toGrow.chooseWhereToResume(l, inLatest)
		toGrow.loadSeeds(l)
		toGrow.giveReasons(l, plan, latest)
	}
	return all
}

// reuseFromLatest marks as reused the jobs whose refinement the latest version has. It
// returns the keys of all that version's refinements.
func (js jobs) reuseFromLatest(l *lease, latest latestVersion) keySet {
	if latest.Version == 0 {
		return nil
	}
	inLatest := keySet{}
	byKey := js.byKey()
	for _, row := range l.run(statement("version_refinements"), params{"version": latest.VersionKey()}) {
		key := row.Key("key")
		inLatest[key] = true
		if j, ok := byKey[key]; ok {
			j.markReused(latest.Ref, row)
		}
	}
	return inLatest
}

// reuseFromAnyVersion marks as reused the jobs whose refinement any version of any model has.
func (js jobs) reuseFromAnyVersion(l *lease) {
	if len(js) == 0 {
		return
	}
	keys := make([]sitegraph.Key, len(js))
	for i, j := range js {
		keys[i] = j.Key
	}
	for _, row := range l.run(statement("stored_refinements"), params{"keys": keys}) {
		user := schema.Ref{Model: row.Text("model"), Version: row.Int("version")}
		if user.Version == 0 {
			// A refinement that no version uses may be incomplete, and garbage has been collected.
			l.fail(cypher.ErrDamaged)
		}
		js[row.Int("i")].markReused(user, row)
	}
}

// chooseWhereToResume reads the stored refinements of each job's generator. Of those that
// differ from the job's only in having fewer patterns, it chooses the one that has grown furthest.
func (js jobs) chooseWhereToResume(l *lease, inLatest keySet) {
	generators := make([]sitegraph.Key, len(js))
	for i, j := range js {
		generators[i] = j.Generator.Key
	}
	for _, row := range l.run(statement("generator_refinements"), params{"generators": generators}) {
		j := js[row.Int("i")]
		stored := storedRefinement{
			key:         row.Key("key"),
			patterns:    row.Keys("patterns"),
			matureCount: row.Int("mature"),
			inLatest:    inLatest[row.Key("key")],
		}
		j.sameGenerator = append(j.sameGenerator, stored)
		if j.KeyWith(stored.patterns) != stored.key {
			continue // it has a pattern that the job lacks, or another contact graph or policy
		}
		if j.resumeFrom == nil || stored.furtherThan(*j.resumeFrom) {
			j.outcome = Resumed
			j.resumeFrom = &stored
		}
	}
}

// loadSeeds gives each job that resumes the stored mature extensions to grow from, in a fixed
// order. If there are none, the job is computed instead.
func (js jobs) loadSeeds(l *lease) {
	resumed, from := js.resumed()
	if len(resumed) == 0 {
		return
	}
	l.each(statement("mature_extensions"), params{"keys": from}, func(row cypher.Row) error {
		j := resumed[row.Int("i")]
		seed, err := sitegraph.Parse(j.Generator.Left.Contact(), row.Text("left"), j.Generator.Left)
		if err == nil {
			j.Seeds = append(j.Seeds, seed)
		}
		return err
	})
	for _, j := range resumed {
		if len(j.Seeds) != j.resumeFrom.matureCount {
			l.fail(cypher.ErrDamaged)
		}
		if len(j.Seeds) == 0 {
			j.outcome = Computed
			j.resumeFrom = nil
		}
		slices.SortFunc(j.Seeds, sitegraph.Compare)
	}
}
