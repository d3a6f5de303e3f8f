package web

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/refine"
)

// DefaultLimit is the most items of one list that a report shows, unless it is given another limit.
const DefaultLimit = 200

// The bounds at the default limit. A higher limit raises them in proportion.
const (
	maxDrawn  = 400  // refined rules, in all generators together
	maxCycles = 20   // that are drawn
	maxRanked = 5000 // the rules of one generator among which the plainest are sought
)

// bounds is the cutter of a report. It takes the first items of each list, and remembers what it leaves out.
type bounds struct {
	limit   int
	omitted []size // in the order in which each noun was first cut
}

func newBounds(limit int) *bounds { return &bounds{limit: cmp.Or(limit, DefaultLimit)} }

func (b *bounds) cut(l listing, total int) pager {
	shown := min(total, b.limit)
	b.omit(total-shown, l.noun)
	return pager{First: 1, Last: shown, Total: total}
}

// scaled raises a bound in proportion to the limit.
func (b *bounds) scaled(bound int) int {
	const most = 1 << 20 // against overflow
	return max(bound, bound*min(b.limit, most)/DefaultLimit)
}

// omit records that the page lacks some things.
func (b *bounds) omit(count int, noun string) {
	if i := slices.IndexFunc(b.omitted, func(s size) bool { return s.Noun == noun }); i >= 0 {
		b.omitted[i].Count += count
	} else if count > 0 {
		b.omitted = append(b.omitted, size{Count: count, Noun: noun})
	}
}

// omissions lists all that the page lacks, as in "12 refined rules".
func (b *bounds) omissions() []string {
	return convert(b.omitted, func(s size) string { return count(s.Count, s.Noun) })
}

// drawnPerGenerator returns the most rules that each generator may have drawn, so that the small
// generators are whole and the large ones share what is left.
func (b *bounds) drawnPerGenerator(uses []refine.Use) int {
	sizes := convert(uses, func(use refine.Use) int { return min(len(use.Refinement.Rules), b.limit) })
	slices.Sort(sizes)
	left := b.scaled(maxDrawn)
	for i, size := range sizes {
		if share := left / (len(sizes) - i); size > share {
			return share
		}
		left -= size
	}
	return b.limit
}

// shortlist returns the rules that are ranked: those that change the fewest patterns. Ranking a
// context costs far more than refining it, and the page has room for few.
func (b *bounds) shortlist(rules []refine.Rule) []refine.Rule {
	most := b.scaled(maxRanked)
	if len(rules) <= most {
		return rules
	}
	byChanges := func(x, y refine.Rule) int { return len(x.Balance) - len(y.Balance) }
	return slices.SortedStableFunc(slices.Values(rules), byChanges)[:most]
}
