package refine

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Refinement is a generator split into cases that each have one balance. Its
// results are a function of its key.
type Refinement struct {
	// Key covers the generator, the patterns that anchor on it, the part of the
	// contact graph that their questions can reach, and PolicyVersion.
	Key       sitegraph.Key
	Generator *Generator
	Patterns  []*Pattern // those that anchor on the generator, by key

	// Seeds, if set before Compute, are the mature extensions of a refinement with
	// fewer patterns, to resume from. See KeyWith.
	Seeds []*sitegraph.Graph

	// The results. Whoever sets them other than by Compute must call Sort.
	Mature []Extension
	Rules  []Rule
	Steps  []Step // only with Options.Steps

	anchors       []anchor // in the order in which they ask
	generatorName string   // for messages, in the model that the refinement was planned for
}

// Extension is a mature extension: the generator with enough context to have one balance.
// [Generator.Apply] gives its right side. It stands for each numbering of its repeated sites
// that leaves the generator in place.
type Extension struct {
	Left    *sitegraph.Graph
	Balance Balance
}

// Rule is one or more mature extensions of equal balance, joined.
type Rule struct {
	// Left extends the generator. A repeated site stands for any of its siblings.
	Left    *sitegraph.Graph
	Balance Balance
	// Images is the number of mirror images, under the generator's symmetries, that
	// the rule stands for, itself included. It fires at that multiple of the rate.
	Images int
	Covers []int32 // the extensions that it joins, by index in Refinement.Mature

	mature bool // whether it is a mature extension, standing in for a rule
}

// Balance is the forward change in the count of each pattern that changes, in the
// order of patterns. See [Pattern.Automorphisms] for what is counted.
type Balance []Term

// Term is one entry of a balance.
type Term struct {
	Pattern int32 // in Refinement.Patterns
	Count   int32
}

// Step is a node of the tree of prefixes that leads to the mature extensions. A mature step may
// number its repeated sites otherwise than its parent does.
type Step struct {
	Left *sitegraph.Graph
	// Parent is an earlier step, or -1 for the generator or a seed, which has
	// neither Revealed nor AskedBy.
	Parent   int
	Revealed string // in words
	// AskedBy is in Refinement.Patterns, or is -1 where the generator's own context
	// on a repeated site asked.
	AskedBy int
}

// Sort puts results that were loaded in any order into the one that Compute gives.
func (r *Refinement) Sort() {
	order := identity(len(r.Mature))
	slices.SortFunc(order, func(i, j int) int { return sitegraph.Compare(r.Mature[i].Left, r.Mature[j].Left) })
	place := make([]int32, len(order)) // by old index, the new one
	mature := make([]Extension, len(order))
	for to, from := range order {
		place[from] = int32(to)
		mature[to] = r.Mature[from]
		mature[to].Balance.sort()
	}
	r.Mature = mature
	for _, rule := range r.Rules {
		rule.Balance.sort()
		for i, from := range rule.Covers {
			rule.Covers[i] = place[from]
		}
	}
	sortRules(r.Rules)
}

func (b Balance) sort() {
	slices.SortFunc(b, func(s, t Term) int { return int(s.Pattern - t.Pattern) })
}

func sortRules(rules []Rule) {
	for _, rule := range rules {
		slices.Sort(rule.Covers)
	}
	slices.SortFunc(rules, func(a, b Rule) int { return sitegraph.Compare(a.Left, b.Left) })
}

// Options tune Refine and Compute. None changes the extensions or the rules.
type Options struct {
	// MaxExtensions bounds the mature extensions computed in one call. Zero means
	// DefaultMaxExtensions.
	MaxExtensions int
	// Steps asks for the tree of prefixes.
	Steps bool
	// Progress, if set, is told how many of the mature extensions have been found.
	// Calls may come from several goroutines, but one at a time.
	Progress func(done, total int)
}

// Refine plans and computes the refinement of each generator of m. Its errors are
// those of [NewPlan] and [Compute].
func Refine(ctx context.Context, m *model.Model, options Options) (*Plan, error) {
	plan, err := NewPlan(ctx, m)
	if err != nil {
		return nil, err
	}
	if err := Compute(ctx, plan.Refinements, options); err != nil {
		return nil, err
	}
	return plan, nil
}

// Compute fills in the results of the refinements, in parallel. It counts the
// extensions before it keeps any, and returns a *LimitError if there are too many.
// If ctx is done it returns that error, and the results are incomplete.
func Compute(ctx context.Context, refinements []*Refinement, options Options) error {
	limit := cmp.Or(options.MaxExtensions, DefaultMaxExtensions)
	sizes, total, err := countMature(ctx, refinements, limit)
	if err != nil {
		return err
	}
	var mutex sync.Mutex
	done := 0
	report := func(more int) {
		if options.Progress != nil {
			mutex.Lock()
			defer mutex.Unlock()
			done += more
			options.Progress(done, total)
		}
	}
	failures := make([]error, len(refinements))
	lists.InParallel(len(refinements), runtime.GOMAXPROCS(0), func(_, i int) {
		if ctx.Err() != nil {
			return
		}
		r := refinements[i]
		reported := 0
		failures[i] = r.findMature(sizes[i], options.Steps, func() bool {
			if len(r.Mature)-reported == checkEvery {
				report(checkEvery)
				reported += checkEvery
			}
			return ctx.Err() == nil
		})
		if ctx.Err() == nil && failures[i] == nil {
			r.compress(ctx)
			report(len(r.Mature) - reported)
		}
	})
	return cmp.Or(ctx.Err(), cmp.Or(failures...))
}

// checkEvery is the number of extensions that a goroutine finds between two uses of
// what it shares with the others: the context, the budget and the progress report.
const checkEvery = 256
