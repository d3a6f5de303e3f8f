package query

import (
	"context"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// RuleKind says where the rates of a rule come from.
type RuleKind string

// The kinds of rule.
const (
	Refined RuleKind = "refined" // from a generator and the energies
	Kinetic RuleKind = "kinetic" // from the modeller
)

// Rule is a rule of one version. A refined one is reversible.
//
// A number is nil if it varies during a run, depends on a free parameter, or is not finite.
type Rule struct {
	ID        sitegraph.Key `json:"id"`
	Generator string        `json:"generator"` // empty for a kinetic rule
	Text      string        `json:"rule"`
	Images    int           `json:"images"`  // the mirror images that it stands for, itself included
	Covers    int           `json:"covers"`  // the number of its mature extensions
	Balance   []Term        `json:"balance"` // nil for a kinetic rule
	Kind      RuleKind      `json:"kind"`
	// Name is the label of the generator or the kinetic rule. The latter may have none.
	Name string `json:"name"`
	// DeltaE is the forward change of energy of a refined rule.
	DeltaE *float64 `json:"deltaE"`
	// The rates are those that export writes, with their factors for symmetry. Ratio is the
	// forward rate over the reverse.
	ForwardRate *float64 `json:"forwardRate"`
	ReverseRate *float64 `json:"reverseRate"`
	Ratio       *float64 `json:"ratio"`
	// NeverFires is true if the rule joins complexes that its BNGL generator keeps apart.
	NeverFires bool `json:"neverFires"`
	// Cases is set, in place of the rates, if export writes several rules whose rates differ.
	Cases []Case `json:"cases"`
	// Rate spells the rates of a kinetic rule.
	Rate string `json:"rate"`
	Sides
	// Planned is a refined rule as package refine has it, but for its Covers. It is nil, and so are
	// the numbers, if this release reads the model otherwise than the one that stored it.
	Planned *refine.Rule `json:"-"`
}

// Term is the forward change in the count of one pattern.
type Term struct {
	ID      sitegraph.Key `json:"id"`
	Pattern string        `json:"pattern"` // the first name that the version gives it
	Count   int           `json:"count"`   // embeddings in Kappa, instances in BNGL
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

// Rules lists the refined rules of one generator of a version, or of all if generator is empty.
// With their balances they make the table of rules by patterns.
func (c *Catalogue) Rules(
	ctx context.Context, ref schema.Ref, generator string, page Page, each func(Rule) error,
) (total int, err error) {
	return list(ctx, c, ref, page, each, func(p *pager[Rule], v Version) error { return addRefinedRules(p, v, generator) })
}

// AllRules lists the refined rules of a version, and then its kinetic rules in the model's order.
// Two of those that differ only in their names or rates have one id.
func (c *Catalogue) AllRules(
	ctx context.Context, ref schema.Ref, page Page, each func(Rule) error,
) (total int, err error) {
	return list(ctx, c, ref, page, each, func(p *pager[Rule], v Version) error {
		if err := addRefinedRules(p, v, ""); err != nil {
			return err
		}
		return addKineticRules(p, v)
	})
}

func addRefinedRules(p *pager[Rule], v Version, generator string) error {
	numbers, err := p.rater(v)
	if err != nil {
		return err
	}
	return addStored(p, ruleListing, v, generator, func(d decoder, row cypher.Row) (Rule, error) {
		rule, err := d.rule(row)
		if err != nil {
			return Rule{}, err
		}
		err = numbers.rate(&rule, row, d.use.Key("id"))
		return rule, err
	})
}

func addKineticRules(p *pager[Rule], v Version) error {
	m, err := p.source(v)
	if err != nil {
		return err
	}
	values := newEvaluator(m)
	for _, rule := range onPage(p, rules.Kinetic(m)) {
		described := Rule{
			ID:     rules.KineticKey(rule),
			Text:   withModifiers(notation.FormatRule(m.Notation, rule), rule),
			Images: 1,
			Kind:   Kinetic,
			Name:   rule.Name,
			Rate:   rateText(m.Notation, rule),
			Sides:  Sides{Left: rule.Left.Graph, Right: rule.Right.Graph},
		}
		described.setRates(values.value(rule.Rate), values.value(rule.Reverse))
		if err := p.send(described); err != nil {
			return err
		}
	}
	return nil
}

// Extensions lists the mature extensions of one generator of a version, or of all if
// generator is empty.
func (c *Catalogue) Extensions(
	ctx context.Context, ref schema.Ref, generator string, page Page, each func(Extension) error,
) (total int, err error) {
	return list(ctx, c, ref, page, each, func(p *pager[Extension], v Version) error {
		return addStored(p, extensionListing, v, generator, decoder.extension)
	})
}

// listing is a statement that lists the contents of some refinements, one after another.
type listing struct {
	statement string
	length    string // the column of generators.cypher that has its number of rows for a refinement
}

var (
	ruleListing      = listing{statement: "rules", length: "rules"}
	extensionListing = listing{statement: "extensions", length: "mature"}
)

// rows returns how many the listing has for some rows of generators.cypher.
func (l listing) rows(uses []cypher.Row) int {
	rows := 0
	for _, use := range uses {
		rows += use.Int(l.length)
	}
	return rows
}

// addStored adds the listing of one generator of a version, or of all if generator is empty.
// It reads only the refinements that reach into the page.
func addStored[T any](
	p *pager[T], l listing, v Version, generator string, decode func(decoder, cypher.Row) (T, error),
) error {
	uses, err := p.uses(v, generator)
	if err != nil {
		return err
	}
	length := l.rows(uses)
	start, end := p.window(length)
	p.total += length
	uses, offset := l.usesBetween(uses, start, end)
	d, err := p.decoder(v, cypher.Column(uses, "refinement")...)
	if err != nil {
		return err
	}
	return p.eachStored(l, v, uses, offset, end-start, func(row cypher.Row) error {
		d.use = uses[row.Int("use")]
		item, err := decode(d, row)
		if err != nil {
			return err
		}
		return p.send(item)
	})
}

// eachStored visits n rows of the listing of some uses of a version, from an offset. The column
// "use" is an index in uses.
func (r *reader) eachStored(l listing, v Version, uses []cypher.Row, offset, n int, visit func(cypher.Row) error) error {
	received := 0
	p := cypher.Parameters{"refinements": cypher.Column(uses, "refinement"), "offset": offset, "limit": n}
	err := r.each(statement(l.statement), p, func(row cypher.Row) error {
		received++
		return visit(row)
	})
	if err == nil && received < n {
		return &IncompleteError{Version: v.Ref()}
	}
	return err
}

// usesBetween returns the uses that have rows from start up to end of the whole listing, and
// how many of their rows come before start.
func (l listing) usesBetween(uses []cypher.Row, start, end int) (between []cypher.Row, offset int) {
	offset = start
	first := 0 // the position of the use's first row
	for _, use := range uses {
		next := first + use.Int(l.length)
		if next <= start {
			offset = start - next
		} else if first < end {
			between = append(between, use)
		}
		first = next
	}
	return between, offset
}
