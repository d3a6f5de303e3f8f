package query

// Page picks part of a list. The zero value picks all of it.
type Page struct {
	Offset int // how many items to pass over
	Limit  int // the most items to give, or 0 for no limit
}

// Collect returns a function that appends each item of a list to *items.
func Collect[T any](items *[]T) func(T) error {
	return func(item T) error {
		*items = append(*items, item)
		return nil
	}
}

// bounds returns the part of a list of n items that is on the page.
func (p Page) bounds(n int) (start, end int) {
	start = min(max(p.Offset, 0), n)
	if p.Limit <= 0 {
		return start, n
	}
	return start, start + min(p.Limit, n-start)
}

// send passes on the items of a short list that are on the page, and returns its length.
func send[T any](r *reader, cypher string, p parameters, page Page, read func(row) (T, error), each func(T) error) (int, error) {
	rows, err := r.all(cypher, p)
	if err != nil {
		return 0, err
	}
	start, end := page.bounds(len(rows))
	for _, next := range rows[start:end] {
		if err := pass(r, next, read, each); err != nil {
			return 0, err
		}
	}
	return len(rows), nil
}

// pass gives the caller the item that a row holds.
func pass[T any](r *reader, next row, read func(row) (T, error), each func(T) error) error {
	item, err := read(next)
	if err != nil {
		return err
	}
	r.answered = true
	return each(item)
}
