package report

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/cmd/catalog/internal/web"
)

// DefaultLimit is the most items of one list that a report shows, unless it is given another limit.
const DefaultLimit = 200

// The bounds at the default limit. A higher limit raises them in proportion.
const (
	maxDrawn  = 400  // refined rules, in all generators together
	maxCycles = 20   // that are drawn
	maxRanked = 5000 // the rules of one generator among which the plainest are sought
)

// maxUnfolded is the most refined rules that a model may have for their pictures to start unfolded.
const maxUnfolded = 40

// list is the first items of a list, and the number of the others.
type list[T any] struct {
	Items []T
	Rest  int
}

// Total returns the length of the whole list.
func (l list[T]) Total() int { return len(l.Items) + l.Rest }

// bounds cuts the lists of one report, and remembers what it has cut.
type bounds struct {
	limit int
	nouns []string       // in the order in which they were first cut
	cut   map[string]int // by noun
}

func newBounds(limit int) *bounds {
	return &bounds{limit: cmp.Or(limit, DefaultLimit), cut: map[string]int{}}
}

// scaled raises a bound in proportion to the limit.
func (b *bounds) scaled(bound int) int {
	const most = 1 << 20 // against overflow
	return max(bound, bound*min(b.limit, most)/DefaultLimit)
}

// first converts as many items as the limit allows. The noun is what to call one of the others.
func first[From, To any](b *bounds, noun string, items []From, convert func(From) To) list[To] {
	var shown list[To]
	for _, item := range items[:min(len(items), b.limit)] {
		shown.Items = append(shown.Items, convert(item))
	}
	shown.Rest = len(items) - len(shown.Items)
	b.omit(shown.Rest, noun)
	return shown
}

func same[T any](item T) T { return item }

// omit records that the page lacks some things.
func (b *bounds) omit(count int, noun string) {
	if count == 0 {
		return
	}
	if !slices.Contains(b.nouns, noun) {
		b.nouns = append(b.nouns, noun)
	}
	b.cut[noun] += count
}

// omissions lists all that the page lacks, as in "12 refined rules".
func (b *bounds) omissions() []string {
	var omissions []string
	for _, noun := range b.nouns {
		omissions = append(omissions, web.Count(b.cut[noun], noun))
	}
	return omissions
}
