package query

import (
	"embed"

	"github.com/catalog/catalog/schema/sitegraph"
)

// files holds the statements. Each starts from an index seek, and in each WITH … SKIP 0
// keeps the planner from joining in another order: it goes by averages, and cannot know
// that one version has thousands of generators.
//
//go:embed cypher/*.cypher
var files embed.FS

// statement returns the named files of the folder cypher, joined.
func statement(names ...string) string {
	var text []byte
	for _, name := range names {
		part, err := files.ReadFile("cypher/" + name + ".cypher")
		if err != nil {
			panic(err)
		}
		text = append(text, part...)
	}
	return string(text)
}

type parameters = map[string]any

// each passes the rows of a statement to visit as they arrive.
func (r *reader) each(cypher string, p parameters, visit func(row) error) error {
	result, err := r.tx.Run(r.ctx, cypher, p)
	if err != nil {
		return err
	}
	for result.Next(r.ctx) {
		if err := visit(result.Record().AsMap()); err != nil {
			return err
		}
	}
	return result.Err()
}

func (r *reader) all(cypher string, p parameters) ([]row, error) {
	var rows []row
	if err := r.each(cypher, p, func(next row) error {
		rows = append(rows, next)
		return nil
	}); err != nil {
		return nil, err
	}
	return rows, nil
}

// row is a record or a map. A null reads as the zero value.
type row map[string]any

func cell[T any](r row, column string) T {
	value, _ := r[column].(T)
	return value
}

func cells[T any](r row, column string) []T {
	list := cell[[]any](r, column)
	values := make([]T, len(list))
	for i, value := range list {
		values[i], _ = value.(T)
	}
	return values
}

func (r row) text(column string) string       { return cell[string](r, column) }
func (r row) key(column string) sitegraph.Key { return sitegraph.Key(r.text(column)) }
func (r row) number(column string) int        { return int(cell[int64](r, column)) }
func (r row) flag(column string) bool         { return cell[bool](r, column) }

func (r row) numbers(column string) []int {
	var numbers []int
	for _, n := range cells[int64](r, column) {
		numbers = append(numbers, int(n))
	}
	return numbers
}

// column returns one text of each row.
func column(rows []row, name string) []string {
	texts := make([]string, len(rows))
	for i, r := range rows {
		texts[i] = r.text(name)
	}
	return texts
}

func (r row) rows(column string) []row {
	var rows []row
	for _, m := range cells[map[string]any](r, column) {
		rows = append(rows, m)
	}
	return rows
}
