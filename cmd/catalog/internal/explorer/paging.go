package explorer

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
	First, Last, Total int // counted from 1
	Previous, Next     string
}

// list is one page of items.
type list[T any] struct {
	Items []T
	Pager pager
}

// fetch reads the page of a list that the parameter of the URL asks for.
func fetch[T any](v *visit, parameter string, size int, read func(query.Page, func(T) error) (int, error)) (list[T], error) {
	number := uint64(1)
	if text := v.form.Get(parameter); text != "" {
		var err error
		if number, err = strconv.ParseUint(text, 10, 24); err != nil || number == 0 {
			return list[T]{}, notFound("Pages are numbered from 1.")
		}
	}
	var l list[T]
	offset := int(number-1) * size
	total, err := read(query.Page{Offset: offset, Limit: size}, query.Collect(&l.Items))
	if err != nil {
		return l, err
	}
	if number > 1 && len(l.Items) == 0 {
		return l, notFound("The list ends before this page.")
	}
	at := func(number uint64) string {
		form := url.Values{}
		maps.Copy(form, v.form)
		form.Set(parameter, strconv.FormatUint(number, 10))
		return v.r.URL.EscapedPath() + "?" + form.Encode()
	}
	l.Pager = pager{First: offset + 1, Last: offset + len(l.Items), Total: total}
	if number > 1 {
		l.Pager.Previous = at(number - 1)
	}
	if l.Pager.Last < total {
		l.Pager.Next = at(number + 1)
	}
	return l, nil
}

// slice is fetch for a list that is already in memory.
func slice[T any](v *visit, parameter string, size int, all []T) (list[T], error) {
	return fetch(v, parameter, size, func(page query.Page, each func(T) error) (int, error) {
		for _, item := range all[min(page.Offset, len(all)):min(page.Offset+page.Limit, len(all))] {
			if err := each(item); err != nil {
				return 0, err
			}
		}
		return len(all), nil
	})
}

// convert returns the same page with each item made ready to show.
func convert[T, U any](l list[T], ready func(T) U) list[U] {
	converted := list[U]{Pager: l.Pager}
	for _, item := range l.Items {
		converted.Items = append(converted.Items, ready(item))
	}
	return converted
}
