package web

import (
	"net/http"
	"slices"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema/sitegraph"
)

// ruleLineage reads the rule that the URL names, with its steps.
func (req *request) ruleLineage() (*query.Lineage, error) {
	lineage, err := req.catalogue.Lineage(req.ctx, req.http.PathValue("id"), req.in.Ref)
	if err == nil && lineage.Rule == nil {
		return nil, notFound("That is the id of an extension, and not of a rule.")
	}
	return lineage, err
}

type lineagePage struct {
	ruleCard
	Path  []step
	Pager pager // a page for each mature extension
}

// lineage shows the path to one of the mature extensions that a rule covers.
func (req *request) lineage() error {
	lineage, err := req.ruleLineage()
	if err != nil {
		return err
	}
	mature := slices.DeleteFunc(slices.Clone(lineage.Steps), func(s query.Step) bool { return !s.Mature })
	shown, err := slicePage(req, "page", 1, mature)
	if err != nil {
		return err
	}
	page := lineagePage{ruleCard: req.in.refinedCard(*lineage.Rule), Pager: shown.Pager}
	if len(shown.Items) > 0 {
		page.Path, err = req.in.drawPath(lineage.Generator, pathTo(shown.Items[0], lineage.Steps))
		if err != nil {
			return err
		}
	}
	return show(req, http.StatusOK, "lineage", frame{Title: "Lineage of " + page.Title, Tab: "rules"}, page)
}

// pathTo returns the steps from the generator down to last, which is among steps.
// Those must be depth first, so that a parent comes before its children.
func pathTo(last query.Step, steps []query.Step) []query.Step {
	i := slices.IndexFunc(steps, func(p query.Step) bool { return p.ID == last.Parent })
	if i < 0 {
		return []query.Step{last}
	}
	return append(pathTo(steps[i], steps[:i]), last)
}

// drawPath draws and words each step of a path, with the places and the numbers that agents have in the last.
func (v *versionView) drawPath(generator string, path []query.Step) ([]step, error) {
	last, err := v.retypeSides(path[len(path)-1].Sides)
	if err != nil {
		return nil, err
	}
	own := v.generatorSides(generator, last)
	steps := make([]step, len(path))
	graphs := make([]*sitegraph.Graph, len(path))
	for i := range path {
		if steps[i], err = v.newStep(generator, path[i]); err != nil {
			return nil, err
		}
		graphs[i] = within(steps[i].left, last.Left, own.Left.Len())
		steps[i].Says = reveals(graphs[i], graphs[max(i-1, 0)])
	}
	pictures, err := view.DrawSteps(graphs, own)
	for i := range steps {
		if err != nil {
			steps[i].Picture = NoPicture(err)
		} else {
			steps[i].Picture = v.inline("Extension "+steps[i].Text, pictures[i], nil)
		}
	}
	return steps, nil
}
