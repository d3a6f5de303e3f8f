package store

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/catalog/catalog/schema/sitegraph"
)

type params = map[string]any

const seekHint = "USING INDEX SEEK"

// seek matches the node that has a key. Without the hint, a plan made while the catalogue
// was small may scan it for each row, and is kept for a while as it grows.
func seek(variable, key string) string {
	return fmt.Sprintf(" MATCH (%[1]s:CatalogNode {key: %[2]s}) %[3]s %[1]s:CatalogNode(key) ", variable, key, seekHint)
}

// A row is one record of a result. A null reads as the zero value.
type row []any

func (r row) text(i int) string {
	text, _ := r[i].(string)
	return text
}

func (r row) key(i int) sitegraph.Key { return sitegraph.Key(r.text(i)) }

func (r row) number(i int) int {
	number, _ := r[i].(int64)
	return int(number)
}

func (r row) time(i int) time.Time {
	at, _ := r[i].(time.Time)
	return at
}

func (r row) list(i int) row {
	list, _ := r[i].([]any)
	return list
}

func texts[T ~string](r row) []T {
	list := make([]T, len(r))
	for i := range r {
		list[i] = T(r.text(i))
	}
	return list
}

// each runs a statement in the current stage, and visits its rows as they arrive.
func (t *turn) each(ctx context.Context, cypher string, p params, visit func(row) error) error {
	if strings.Contains(cypher, seekHint) {
		// Its plan suits a graph of any size, and planning again costs more than a small write.
		cypher = "CYPHER replan=skip " + cypher
	}
	result, err := t.tx.Run(ctx, cypher, p)
	if err != nil {
		return err
	}
	for result.Next(ctx) {
		if err := visit(result.Record().Values); err != nil {
			return err
		}
	}
	return result.Err()
}

func (t *turn) rows(ctx context.Context, cypher string, p params) ([]row, error) {
	var rows []row
	err := t.each(ctx, cypher, p, func(r row) error {
		rows = append(rows, r)
		return nil
	})
	return rows, err
}

func (t *turn) run(ctx context.Context, cypher string, p params) error {
	_, err := t.rows(ctx, cypher, p)
	return err
}

// column runs a statement that returns one string in each row.
func (t *turn) column(ctx context.Context, cypher string, p params) ([]string, error) {
	var column []string
	err := t.each(ctx, cypher, p, func(r row) error {
		column = append(column, r.text(0))
		return nil
	})
	return column, err
}
