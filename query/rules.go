package query

import (
	"context"

	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Rule is a reversible rule of one version.
type Rule struct {
	ID        sitegraph.Key `json:"id"`
	Generator string        `json:"generator"`
	Text      string        `json:"rule"`
	Images    int           `json:"images"` // the mirror images that it stands for, itself included
	Covers    int           `json:"covers"` // the number of its mature extensions
	Balance   []Term        `json:"balance"`
	Sides
}

// Extension is a mature extension of one version.
type Extension struct {
	ID        sitegraph.Key `json:"id"`
	Generator string        `json:"generator"`
	Text      string        `json:"extension"`
	Rule      sitegraph.Key `json:"rule"` // the one that covers it
	Balance   []Term        `json:"balance"`
	Sides
}

// Rules lists the rules of one generator of a version, or of all if generator is empty.
// With their balances they make the table of rules by patterns.
func (c *Catalogue) Rules(ctx context.Context, ref schema.Ref, generator string, page Page, each func(Rule) error) (total int, err error) {
	return ask(ctx, c, ref, func(r *reader, v Version) (int, error) {
		return r.cases(v, generator, page, "rules", "rules", func(n row, in view) error {
			return pass(r, n, in.rule, each)
		})
	})
}

// Extensions lists the mature extensions of one generator of a version, or of all if
// generator is empty.
func (c *Catalogue) Extensions(ctx context.Context, ref schema.Ref, generator string, page Page, each func(Extension) error) (total int, err error) {
	return ask(ctx, c, ref, func(r *reader, v Version) (int, error) {
		return r.cases(v, generator, page, "extensions", "mature", func(n row, in view) error {
			return pass(r, n, in.extension, each)
		})
	})
}

// view shows the nodes of a refinement as one generator of one version has them.
type view struct {
	version Version
	use     row // with the columns "generator", "order" and "refinement"
	weights weights
	typed   typing
}

// view returns one that lacks only its use, which must be of one of the refinements.
func (r *reader) view(v Version, refinements ...string) (in view, err error) {
	in.version = v
	if in.weights, err = r.weights(v, refinements); err == nil {
		in.typed, err = r.typing(v)
	}
	return in, err
}

func (in view) extension(n row) (Extension, error) {
	sides, err := in.typed.sides(n, in.use.numbers("order"))
	if err != nil {
		return Extension{}, err
	}
	return Extension{n.key("id"), in.use.text("generator"), sides.reversible(in.version.Notation), n.key("rule"), in.weights.balance(n), sides}, nil
}

func (in view) rule(n row) (Rule, error) {
	e, err := in.extension(n)
	return Rule{e.ID, e.Generator, e.Text, n.number("images"), n.number("covers"), e.Balance, e.Sides}, err
}

// cases streams a page of the named statement. Each use says in the column size how
// many rows it has, so only the refinements on the page are read.
func (r *reader) cases(v Version, generator string, page Page, name, size string, visit func(row, view) error) (total int, err error) {
	uses, err := r.uses(v, generator)
	if err != nil {
		return 0, err
	}
	for _, use := range uses {
		total += use.number(size)
	}
	start, end := page.bounds(total)
	var shown []row
	at, offset := 0, start
	for _, use := range uses {
		next := at + use.number(size)
		if next <= start {
			offset = start - next
		} else if at < end {
			shown = append(shown, use)
		}
		at = next
	}
	refinements := column(shown, "refinement")
	in, err := r.view(v, refinements...)
	if err != nil {
		return 0, err
	}
	missing := end - start
	err = r.each(statement(name), parameters{"refinements": refinements, "offset": offset, "limit": missing}, func(n row) error {
		missing--
		in.use = shown[n.number("use")]
		return visit(n, in)
	})
	if err == nil && missing > 0 {
		err = &IncompleteError{v.Ref()}
	}
	return total, err
}
