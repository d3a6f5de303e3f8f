package query

import (
	"context"
	"reflect"
	"slices"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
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
	// Rate spells the rates of a kinetic rule, and of a refined one that has a unary rate.
	Rate string `json:"rate"`
	Sides
	// Planned is a refined rule as package refine has it, but for its Covers. It is nil, and so are
	// the numbers, if this release reads the model otherwise than the one that stored it.
	Planned *refine.Rule `json:"-"`
}

// Case is one of the rules that export writes for a refined rule.
type Case struct {
	Text        string   `json:"rule"`
	ForwardRate *float64 `json:"forwardRate"`
	ReverseRate *float64 `json:"reverseRate"`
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
	return list(ctx, c, ref, page, each, func(p *pager[Rule], v Version) error {
		return addRefinedRules(p, v, generator)
	})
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
		m, err := p.source(v)
		if err != nil {
			return err
		}
		return p.add(kineticRules(m))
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

func kineticRules(m *model.Model) []Rule {
	values := newEvaluator(m)
	return lists.Map(rules.Kinetic(m), func(rule *model.Rule) Rule {
		described := Rule{
			ID:     rules.KineticKey(rule),
			Text:   ruleText(m.Notation, rule),
			Images: 1,
			Kind:   Kinetic,
			Name:   rule.Name,
			Rate:   rateText(m.Notation, rule),
			Sides:  Sides{Left: rule.Left.Graph, Right: rule.Right.Graph},
		}
		described.setRates(values.value(rule.Rate), values.value(rule.Reverse))
		return described
	})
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

// A listing is a statement that lists the contents of some refinements one after another.
type listing struct {
	statement string
	length    string // the column of generators.cypher that has its number of rows for a refinement
}

var (
	ruleListing      = listing{statement: "rules", length: "rules"}
	extensionListing = listing{statement: "extensions", length: "mature"}
)

// addStored adds what a listing has for one generator of a version, or for all if
// generator is empty. It reads only the refinements that reach into the page.
func addStored[T any](
	p *pager[T], contents listing, v Version, generator string, decode func(decoder, cypher.Row) (T, error),
) error {
	all, err := p.uses(v, generator)
	if err != nil {
		return err
	}
	var uses []cypher.Row
	var page Page // of the rows of uses
	for _, use := range all {
		length := use.Int(contents.length)
		if start, end := p.window(length); start < end {
			uses = append(uses, use)
			page.Offset += start
			page.Limit += end - start
		}
		p.total += length
	}
	d, err := p.decoder(v, cypher.Column(uses, "refinement")...)
	if err != nil {
		return err
	}
	return p.eachStored(contents, v, uses, page, func(row cypher.Row) error {
		d.use = uses[row.Int("use")]
		item, err := decode(d, row)
		if err != nil {
			return err
		}
		return p.send(item)
	})
}

// eachStored visits a page of the listing of some uses of a version, which must fill that page. The
// column "use" is an index in uses.
func (r *reader) eachStored(
	contents listing, v Version, uses []cypher.Row, page Page, visit func(cypher.Row) error,
) error {
	received := 0
	p := cypher.Parameters{"refinements": cypher.Column(uses, "refinement"), "offset": page.Offset, "limit": page.Limit}
	err := r.each(statement(contents.statement), p, func(row cypher.Row) error {
		received++
		return visit(row)
	})
	if err == nil && received < page.Limit {
		return &IncompleteError{Version: v.Ref()}
	}
	return err
}

func (rule *Rule) setRates(forward, reverse *float64) {
	rule.ForwardRate, rule.ReverseRate = forward, reverse
	if forward != nil && reverse != nil {
		rule.Ratio = finite(*forward / *reverse)
	}
}

// rater gives the refined rules of one version their numbers.
type rater struct {
	evaluator
	plan *refine.Plan
	uses map[string]refine.Use // by the name of the generator
}

// rater returns one that gives no numbers if this release refuses the version's model.
func (r *reader) rater(v Version) (*rater, error) {
	if r.isOpened(v) {
		return newRater(r.opened.Plan), nil
	}
	if v.Generators == 0 {
		return &rater{}, nil
	}
	plan, err := r.newPlan(v)
	if isUnreadable(err) {
		return &rater{}, nil
	}
	if err != nil {
		return nil, err
	}
	return newRater(plan), nil
}

func newRater(plan *refine.Plan) *rater {
	uses := map[string]refine.Use{}
	for _, use := range plan.Uses {
		uses[use.Rule.Name] = use
	}
	return &rater{evaluator: newEvaluator(plan.Model), plan: plan, uses: uses}
}

// rate sets Planned and the numbers of a rule, given its row and the stored key of its generator.
func (r *rater) rate(rule *Rule, row cypher.Row, generator sitegraph.Key) error {
	use, known := r.uses[rule.Generator]
	if !known || use.Refinement.Generator.Key != generator {
		return nil
	}
	stored, err := readRule(use.Refinement, row)
	if err != nil {
		return err
	}
	if len(stored.Balance) != len(rule.Balance) {
		return nil
	}
	rule.Planned = &stored
	rule.DeltaE = r.value(r.plan.RuleEnergyChange(use, stored, r.env))
	written, err := r.plan.PlainRules(use, stored)
	if err != nil {
		return nil //nolint:nilerr // Export refuses the rule, so it has no exported rates.
	}
	rule.NeverFires = len(written) == 0
	cases := lists.Map(written, func(plain *model.Rule) Case {
		return Case{ForwardRate: r.value(plain.Rate), ReverseRate: r.value(plain.Reverse)}
	})
	differs := func(c Case) bool { return !reflect.DeepEqual(c, cases[0]) }
	switch {
	case rule.NeverFires:
	case slices.ContainsFunc(cases[1:], differs):
		for i, plain := range written {
			cases[i].Text = notation.FormatRule(r.plan.Model.Notation, plain)
		}
		rule.Cases = cases
	default:
		rule.setRates(cases[0].ForwardRate, cases[0].ReverseRate)
		if written[0].HasUnaryRate() {
			rule.Rate = rateText(r.plan.Model.Notation, written[0])
		}
	}
	return nil
}
