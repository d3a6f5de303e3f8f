package web

import "github.com/catalog/catalog/internal/lists"

// Lengths of the explorer's pages.
const (
	rowsPerPage     = 50
	picturesPerPage = 24
)

// listing says how to cut one kind of list.
type listing struct {
	noun string // what a report calls an item that it leaves out
	// size is the length of a page in the explorer, or 0 for the whole list. The URL has the number
	// of the page in parameter. Without one there is only the first page.
	size      int
	parameter string
}

// A cutter chooses what a page shows of a list of some length.
type cutter interface {
	cut(l listing, total int) pager
}

// pager places what is shown in the whole list.
type pager struct {
	First, Last, Total int    // counted from 1
	Previous, Next     string // URLs, or empty if there is no such page
}

// Rest is the number of items after those shown.
func (p pager) Rest() int { return p.Total - p.Last }

// list is the items of a list that a page shows.
type list[T any] struct {
	Items []T
	Pager pager
}

// cut returns what a page shows of some items.
func cut[T any](c cutter, l listing, all []T) list[T] {
	p := c.cut(l, len(all))
	return list[T]{Items: all[p.First-1 : p.Last], Pager: p}
}

// convertList is [lists.Map] for the items that a page shows.
func convertList[From, To any](l list[From], f func(From) To) list[To] {
	return list[To]{Items: lists.Map(l.Items, f), Pager: l.Pager}
}
