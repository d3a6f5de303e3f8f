package query

import (
	"context"

	"github.com/catalog/catalog/schema"
)

// Page picks part of a list. The zero value picks all of it.
type Page struct {
	Offset int // how many items to pass over
	Limit  int // the most items to give, or 0 for no limit
}

// pager counts the items of a list as they are found, and gives the caller those on its page.
type pager[T any] struct {
	*reader
	page    Page
	deliver func(T) error
	total   int // the items counted so far
}

// list finds the version that ref names, and has find give a pager the items of a list about it.
// It returns the length of the whole list.
func list[T any](
	ctx context.Context, c *Catalogue, ref schema.Ref, page Page, each func(T) error, find func(*pager[T], Version) error,
) (int, error) {
	return ask(ctx, c, ref, func(r *reader, v Version) (int, error) {
		p := &pager[T]{reader: r, page: page, deliver: each}
		err := find(p, v)
		return p.total, err
	})
}

// window returns the range of the next n items that is on the page.
func (p *pager[T]) window(n int) (start, end int) {
	first := max(p.page.Offset, 0) - p.total // negative if the page starts among the items before
	start = min(max(first, 0), n)
	if p.page.Limit <= 0 {
		return start, n
	}
	length := min(p.page.Limit, n-first) // so that a huge limit cannot overflow
	return start, max(first+length, start)
}

// send gives the caller an item that has been counted. After that the transaction is not retried.
func (p *pager[T]) send(item T) error {
	p.answered = true
	return p.deliver(item)
}

// add counts some more items, and sends those on the page.
func (p *pager[T]) add(items []T) error {
	start, end := p.window(len(items))
	p.total += len(items)
	for _, item := range items[start:end] {
		if err := p.send(item); err != nil {
			return err
		}
	}
	return nil
}
