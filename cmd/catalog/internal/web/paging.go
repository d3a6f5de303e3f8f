package web

import (
	"maps"
	"net/url"
	"strconv"

	"github.com/catalog/catalog/query"
)

// Lengths of pages.
const (
	rowsPerPage     = 50
	picturesPerPage = 24
)

// pager places one page in a list.
type pager struct {
	First, Last, Total int    // counted from 1
	Previous, Next     string // URLs, or empty at the ends
}

// list is one page of items.
type list[T any] struct {
	Items []T
	Pager pager
}

// fetchPage reads one page of a list. The named parameter of the URL has its number.
func fetchPage[T any](
	req *request, parameter string, size int, read func(query.Page, func(T) error) (int, error),
) (list[T], error) {
	number, err := req.pageNumber(parameter)
	if err != nil {
		return list[T]{}, err
	}
	var items []T
	offset := (number - 1) * size
	total, err := read(query.Page{Offset: offset, Limit: size}, query.Collect(&items))
	if err != nil {
		return list[T]{}, err
	}
	if number > 1 && len(items) == 0 {
		return list[T]{}, notFound("The list ends before this page.")
	}
	p := pager{First: offset + 1, Last: offset + len(items), Total: total}
	if number > 1 {
		p.Previous = req.pageURL(parameter, number-1)
	}
	if p.Last < total {
		p.Next = req.pageURL(parameter, number+1)
	}
	return list[T]{Items: items, Pager: p}, nil
}

// pageNumber reads a parameter of the URL that numbers a page. Without it the page is the first.
func (req *request) pageNumber(parameter string) (int, error) {
	text := req.form.Get(parameter)
	if text == "" {
		return 1, nil
	}
	const bits = 24 // few enough that no offset overflows
	number, err := strconv.ParseUint(text, 10, bits)
	if err != nil || number == 0 {
		return 0, notFound("Pages are numbered from 1.")
	}
	return int(number), nil
}

// pageURL returns the request's own URL, with another number in one parameter.
func (req *request) pageURL(parameter string, number int) string {
	return req.urlWith(parameter, strconv.Itoa(number))
}

// urlWith returns the request's own URL with another value of one parameter, or with none if that is empty.
func (req *request) urlWith(parameter, value string) string {
	form := url.Values{}
	maps.Copy(form, req.form)
	form.Set(parameter, value)
	if value == "" {
		form.Del(parameter)
	}
	return req.http.URL.EscapedPath() + "?" + form.Encode()
}

// onPage reports whether item i of a list, counted from 0, is on a page that has a limit.
func onPage(page query.Page, i int) bool { return page.Offset <= i && i < page.Offset+page.Limit }

// slicePage is fetchPage for a list that is already in memory.
func slicePage[T any](req *request, parameter string, size int, all []T) (list[T], error) {
	return fetchPage(req, parameter, size, func(page query.Page, each func(T) error) (int, error) {
		start := min(page.Offset, len(all))
		end := min(start+page.Limit, len(all))
		for _, item := range all[start:end] {
			if err := each(item); err != nil {
				return 0, err
			}
		}
		return len(all), nil
	})
}

// mapPage returns the same page, with the result of f in place of each item.
func mapPage[T, U any](page list[T], f func(T) U) list[U] {
	mapped := list[U]{Pager: page.Pager}
	for _, item := range page.Items {
		mapped.Items = append(mapped.Items, f(item))
	}
	return mapped
}
