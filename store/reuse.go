package store

import (
	"cmp"
	"context"
	"slices"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// head is the latest version of a model. Its Version is 0 if the model is new.
type head struct {
	schema.Ref
	issued  int
	digest  string
	contact sitegraph.Key
}

func readHead(ctx context.Context, t *turn, name string) (head, error) {
	h := head{Ref: schema.Ref{Model: name}}
	err := t.each(ctx, seek("m", "$model")+`
		MATCH (m)-[:HAS_VERSION]->(v:CatalogNode {number: m.latest})-[:TYPED_BY]->(c:CatalogNode)
		RETURN m.latest, m.issued, v.digest, c.key`, params{"model": h.ModelKey()}, func(r row) error {
		h.Version, h.issued, h.digest, h.contact = r.number(0), r.number(1), r.text(2), r.key(3)
		return nil
	})
	return h, err
}

// A job is a refinement that a version needs, and how it will come by it.
type job struct {
	*refine.Refinement
	outcome       Outcome
	reason        string
	mature, rules int
	kin           []relative // unless reused
	seed          *relative  // if resumed
}

// A relative is a stored refinement of the same generator.
type relative struct {
	key      sitegraph.Key
	patterns []sitegraph.Key
	mature   int
	latest   bool // whether the model's latest version uses it
}

type jobs []*job

// fresh returns the jobs that have a refinement to write.
func (js jobs) fresh() jobs {
	return slices.DeleteFunc(slices.Clone(js), func(j *job) bool { return j.outcome == Reused })
}

func (js jobs) byKey() map[sitegraph.Key]*job {
	byKey := make(map[sitegraph.Key]*job, len(js))
	for _, j := range js {
		byKey[j.Key] = j
	}
	return byKey
}

// planReuse decides the outcome of each refinement of a plan, and loads the seeds of
// those that resume.
func planReuse(ctx context.Context, t *turn, plan *refine.Plan, latest head) (jobs, error) {
	all := make(jobs, len(plan.Refinements))
	for i, r := range plan.Refinements {
		r.Seeds, r.Mature, r.Rules, r.Steps = nil, nil, nil, nil // of an earlier try
		all[i] = &job{Refinement: r, outcome: Computed}
	}
	kept, err := all.reuseLatest(ctx, t, latest)
	if err != nil || len(all.fresh()) == 0 {
		return all, err
	}
	if err := all.fresh().reuseStored(ctx, t); err != nil || len(all.fresh()) == 0 {
		return all, err
	}
	fresh := all.fresh()
	if err := fresh.findKin(ctx, t, kept); err != nil {
		return nil, err
	}
	if err := fresh.loadSeeds(ctx, t); err != nil {
		return nil, err
	}
	return all, fresh.giveReasons(ctx, t, plan, latest)
}

// reuseLatest returns the keys of all the refinements of the latest version.
func (js jobs) reuseLatest(ctx context.Context, t *turn, latest head) (keySet, error) {
	byKey, used, reason := js.byKey(), keySet{}, "same as in "+latest.String()
	if latest.Version == 0 {
		return used, nil
	}
	err := t.each(ctx, seek("v", "$version")+`
		MATCH (v)-[:USES]->(r:CatalogNode)
		RETURN r.key, r.mature, r.rules`, params{"version": latest.VersionKey()}, func(r row) error {
		used[r.key(0)] = true
		if j := byKey[r.key(0)]; j != nil {
			j.outcome, j.reason, j.mature, j.rules = Reused, reason, r.number(1), r.number(2)
		}
		return nil
	})
	return used, err
}

func (js jobs) reuseStored(ctx context.Context, t *turn) error {
	keys := make([]sitegraph.Key, len(js))
	for i, j := range js {
		keys[i] = j.Key
	}
	return t.each(ctx, `
		UNWIND range(0, size($keys) - 1) AS i`+seek("r", "$keys[i]")+`
		CALL (r) { OPTIONAL MATCH (r)<-[:USES]-(v:CatalogNode) RETURN v ORDER BY v.created LIMIT 1 }
		RETURN i, r.mature, r.rules, v.model, v.number`, params{"keys": keys}, func(r row) error {
		if r.number(4) == 0 {
			return errDamaged // only a version vouches that a refinement is whole
		}
		j := js[r.number(0)]
		j.outcome, j.mature, j.rules = Reused, r.number(1), r.number(2)
		j.reason = "same as in " + schema.Ref{Model: r.text(3), Version: r.number(4)}.String()
		return nil
	})
}

// findKin also chooses each job's seed: of the relatives that differ only by having
// fewer patterns, the one that has come furthest.
func (js jobs) findKin(ctx context.Context, t *turn, latest keySet) error {
	generators := make([]sitegraph.Key, len(js))
	for i, j := range js {
		generators[i] = j.Generator.Key
	}
	return t.each(ctx, `
		UNWIND range(0, size($generators) - 1) AS i`+seek("g", "$generators[i]")+`
		MATCH (g)<-[:OF]-(r:CatalogNode)
		RETURN i, r.key, r.mature, COLLECT { MATCH (r)-[:ANCHORS]->(p:CatalogNode) RETURN p.key }`,
		params{"generators": generators}, func(r row) error {
			j := js[r.number(0)]
			k := relative{r.key(1), texts[sitegraph.Key](r.list(3)), r.number(2), latest[r.key(1)]}
			j.kin = append(j.kin, k)
			if j.KeyWith(k.patterns) == k.key && (j.seed == nil || k.compare(*j.seed) > 0) {
				j.outcome, j.seed = Resumed, &k
			}
			return nil
		})
}

func (k relative) compare(other relative) int {
	return cmp.Or(cmp.Compare(k.mature, other.mature), cmp.Compare(len(k.patterns), len(other.patterns)), cmp.Compare(k.key, other.key))
}

func (js jobs) resumed() (resumed jobs, seeds []sitegraph.Key) {
	for _, j := range js {
		if j.seed != nil {
			resumed, seeds = append(resumed, j), append(seeds, j.seed.key)
		}
	}
	return resumed, seeds
}

func (js jobs) loadSeeds(ctx context.Context, t *turn) error {
	resumed, seeds := js.resumed()
	if len(resumed) == 0 {
		return nil
	}
	err := t.each(ctx, `
		UNWIND range(0, size($seeds) - 1) AS i`+seek("r", "$seeds[i]")+`
		MATCH (r)-[:MATURE]->(e:CatalogNode)
		RETURN i, e.left`, params{"seeds": seeds}, func(r row) error {
		j := resumed[r.number(0)]
		seed, err := sitegraph.Parse(j.Generator.Left.Contact(), r.text(1), j.Generator.Left)
		j.Seeds = append(j.Seeds, seed)
		return err
	})
	if err != nil {
		return err
	}
	for _, j := range resumed {
		if len(j.Seeds) != j.seed.mature {
			return errDamaged
		}
		if len(j.Seeds) == 0 {
			j.outcome, j.seed = Computed, nil
		}
		slices.SortFunc(j.Seeds, sitegraph.Compare)
	}
	return nil
}
