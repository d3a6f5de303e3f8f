package web

import (
	"net/http"
	"slices"
	"strings"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
)

// contextRow is a row of the table of a generator's contexts.
type contextRow struct {
	card[query.Rule]
	Context     ContextRow
	Effect      string
	IsReference bool
	Compare     string // the URL that makes it the reference
}

type generatorPage struct {
	card[query.Generator]
	Pos      model.Pos
	Table    *ContextTable
	Against  string // the id of the reference, if the visitor chose it
	Idle     idle
	Contexts list[contextRow]
	Plainest string // the URL that compares with the plainest context
}

// generator shows how each context of a generator changes its rates.
func (req *request) generator() error {
	generator, err := req.namedGenerator()
	if err != nil {
		return err
	}
	var rules []query.Rule
	if _, err := req.catalogue.Rules(req.ctx, req.in.Ref, generator.Name, query.Page{}, query.Collect(&rules)); err != nil {
		return err
	}
	use, err := req.in.useWithRules(generator.Name, rules)
	if err != nil {
		return err
	}
	table := ContextsOf(req.in.plan, use, req.in.reach())
	page := generatorPage{
		card:     req.in.generatorCard(generator),
		Pos:      use.Rule.Pos,
		Table:    table,
		Against:  req.form.Get("against"),
		Idle:     req.newIdle(),
		Plainest: req.urlWith("against", ""),
	}
	if page.Against != "" {
		chosen := func(row ContextRow) bool { return strings.HasPrefix(string(rules[row.Index].ID), page.Against) }
		i := slices.IndexFunc(table.Rows, chosen)
		if i < 0 {
			return notFound("No rule of this generator has the id " + page.Against + ".")
		}
		table.CompareWith(&table.Rows[i])
	}

	var listed []ContextRow
	for _, row := range table.Rows {
		if row.CannotFire != "" {
			page.Idle.Count++
		}
		if row.CannotFire == "" || !page.Idle.Hidden {
			listed = append(listed, row)
		}
	}
	shown, err := slicePage(req, "page", rowsPerPage, listed)
	if err != nil {
		return err
	}
	page.Contexts = mapPage(shown, func(row ContextRow) contextRow {
		rule := rules[row.Index]
		return contextRow{
			card:        newCard(req.in, rule, req.in.drawContext(rule)),
			Context:     row,
			Effect:      table.Effect(row),
			IsReference: row.Index == table.Reference.Index,
			Compare:     req.urlWith("against", refine.ShortID(rule.ID)),
		}
	})
	return show(req, http.StatusOK, "generator", frame{Title: generator.Name, Tab: "generators"}, page)
}

// namedGenerator returns the generator that the URL names.
func (req *request) namedGenerator() (query.Generator, error) {
	var generators []query.Generator
	if _, err := req.catalogue.Generators(req.ctx, req.in.Ref, query.Page{}, query.Collect(&generators)); err != nil {
		return query.Generator{}, err
	}
	name := req.form.Get("generator")
	i := slices.IndexFunc(generators, func(g query.Generator) bool { return g.Name == name })
	if i < 0 {
		return query.Generator{}, notFound(req.in.Ref.String() + " has no generator “" + name + "”.")
	}
	return generators[i], nil
}

// useWithRules returns a generator of the request's own plan, with its stored rules in the given order.
func (v *versionView) useWithRules(generator string, rules []query.Rule) (refine.Use, error) {
	use, found := v.use(generator)
	if !found {
		return use, &query.StaleError{Version: v.Ref, Generator: generator}
	}
	_, canonical, err := refine.NewGenerator(use.Rule.Left.Graph, use.Rule.Right.Graph)
	if err != nil {
		return use, err
	}
	use.Refinement.Rules = nil
	for _, rule := range rules {
		left, err := v.retype(rule.Left)
		if err != nil {
			return use, err
		}
		balance, err := v.engineBalance(rule, use.Refinement)
		if err != nil {
			return use, err
		}
		order := slices.Clone(canonical)
		for a := len(order); a < left.Len(); a++ {
			order = append(order, a)
		}
		refined := refine.Rule{Left: left.Select(order), Balance: balance, Images: rule.Images}
		use.Refinement.Rules = append(use.Refinement.Rules, refined)
	}
	return use, nil
}
