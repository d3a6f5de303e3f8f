package refine

// This file bounds the work of planning and of growth. Growth runs twice: first here, to count
// the mature extensions without keeping any, so that a model that blows up fails in little memory.

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/catalog/catalog/internal/lists"
)

// DefaultMaxExtensions is the limit on mature extensions unless Options gives another.
const DefaultMaxExtensions = 1_000_000

// A few huge extensions cost as much as many small ones, so their size is bounded too.
// These are multiplied by the limit on extensions, or by the default if that is higher.
const (
	agentsPerExtension = 20  // agents in the mature extensions
	effortPerExtension = 100 // visits of an anchor to an agent
)

// renumberingEffort is the effort of a canonical numbering, for each agent.
const renumberingEffort = 4

// checkEveryEffort is the effort after which a goroutine charges the budget, even if it
// has found fewer than checkEvery extensions.
const checkEveryEffort = 1 << 20

// LimitError reports a model whose refinement is too large.
type LimitError struct {
	Limit int
	// Large is true if the extensions were too large rather than too many.
	Large     bool
	Generator string   // the one with the largest share
	Patterns  []string // those that split it, the most often first
}

func (e *LimitError) Error() string {
	const shown = 6
	what := fmt.Sprintf("has more than %d mature extensions", e.Limit)
	if e.Large {
		what = fmt.Sprintf("has extensions so large that they cost more than the limit of %d ordinary ones", e.Limit)
	}
	text := fmt.Sprintf("the model %s: generator %q blows up", what, e.Generator)
	if len(e.Patterns) > 0 {
		text += " under the patterns " + quoteAll(e.Patterns[:min(len(e.Patterns), shown)])
	}
	if len(e.Patterns) > shown {
		text += fmt.Sprintf(", and %d more", len(e.Patterns)-shown)
	}
	return text
}

// growthBudget is what the refinements of one call may still use. Goroutines share it.
type growthBudget struct {
	extensions, agents, effort atomic.Int64
}

// usage is what one refinement has used.
type usage struct {
	extensions, agents, effort int64
	forks                      []int // by pattern, the branches that its questions added
}

// countMature counts the mature extensions of each refinement without keeping them.
func countMature(ctx context.Context, refinements []*Refinement, limit int) (sizes []int, total int, err error) {
	var b growthBudget
	room := int64(max(limit, DefaultMaxExtensions))
	room = min(room, 1<<50) // so that the products below cannot overflow
	b.extensions.Store(int64(limit))
	b.agents.Store(room * agentsPerExtension)
	b.effort.Store(room * effortPerExtension)
	used := make([]usage, len(refinements))
	lists.InParallel(len(refinements), runtime.GOMAXPROCS(0), func(_, i int) {
		if !b.spent() && ctx.Err() == nil {
			used[i] = b.count(ctx, refinements[i])
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, 0, err
	}
	if b.spent() {
		large := b.extensions.Load() >= 0
		return nil, 0, newLimitError(refinements, used, limit, large)
	}
	for _, u := range used {
		sizes = append(sizes, int(u.extensions))
		total += int(u.extensions)
	}
	return sizes, total, nil
}

func (b *growthBudget) spent() bool {
	return b.extensions.Load() < 0 || b.agents.Load() < 0 || b.effort.Load() < 0
}

// count grows r until it is done, the budget is spent or ctx is done.
func (b *growthBudget) count(ctx context.Context, r *Refinement) usage {
	g := newGrower(r)
	g.forks = make([]int, len(r.Patterns))
	var u, paid usage
	// pay charges what has been used since the last call, and reports whether to go on.
	pay := func() bool {
		u.effort = g.effort
		b.extensions.Add(paid.extensions - u.extensions)
		b.agents.Add(paid.agents - u.agents)
		b.effort.Add(paid.effort - u.effort)
		paid = u
		return !b.spent() && ctx.Err() == nil
	}
	g.onMature = func() {
		u.extensions++
		u.agents += int64(g.extension[leftSide].Len())
	}
	ends := 0
	g.proceed = func() bool {
		ends++
		if ends%checkEvery == 0 || g.effort-paid.effort >= checkEveryEffort {
			return pay()
		}
		return true
	}
	g.growAll()
	pay()
	u.forks = g.forks
	return u
}

// newLimitError names the generator that used the most, and the patterns that split it.
func newLimitError(refinements []*Refinement, used []usage, limit int, large bool) *LimitError {
	share := func(u usage) int64 {
		if large {
			return max(u.agents/agentsPerExtension, u.effort/effortPerExtension)
		}
		return u.extensions
	}
	worst := 0
	for i, u := range used {
		if share(u) > share(used[worst]) {
			worst = i
		}
	}
	r, forks := refinements[worst], used[worst].forks
	order := identity(len(forks))
	slices.SortStableFunc(order, func(i, j int) int { return forks[j] - forks[i] })
	e := &LimitError{Limit: limit, Large: large, Generator: r.generatorName}
	for _, i := range order {
		if forks[i] > 0 {
			e.Patterns = append(e.Patterns, r.Patterns[i].name)
		}
	}
	return e
}
