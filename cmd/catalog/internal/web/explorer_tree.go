package web

import (
	"html/template"
	"slices"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema/sitegraph"
)

// maxCounted is the most mature extensions of a generator whose tree shows counts. Each page reads them all.
const maxCounted = 20_000

// node is a step of a stored tree.
type node struct {
	step
	Stored        query.Step
	In            *versionView
	Href          string
	Picture       template.HTML
	query.Subtree // zero if unknown
}

// nodes returns some steps of a generator's tree, without their words and their pictures.
func (v *versionView) nodes(generator string, steps []query.Step) []node {
	return lists.Map(steps, func(stored query.Step) node {
		askedBy := link{Text: stored.AskedBy, Href: v.PatternNamed(stored.AskedBy)}
		return node{step: step{AskedBy: askedBy, left: stored.Left}, Stored: stored, In: v,
			Href: v.Step(generator, stored.ID)}
	})
}

// Balance is that of a mature extension.
func (n node) Balance() []term {
	return lists.Map(n.Stored.Balance, func(t query.Term) term {
		return term{Pattern: link{Text: t.Pattern, Href: n.In.Pattern(t.ID)}, Count: t.Count}
	})
}

type treePage struct {
	generator
	At      node
	Up      string     // the URL of its parent, or empty at the root
	Answers list[node] // its children: one for each answer to the next question
}

// tree shows one step of a generator's tree, by default its root, with the steps that follow.
func (req *request) tree() error {
	g, err := req.namedGenerator()
	if err != nil {
		return err
	}
	at, children, err := req.in.catalogue.Children(req.ctx, req.in.Ref, g.Name, req.form.Get("step"))
	if err != nil {
		return err
	}
	shown := cut(req, listing{size: picturesPerPage, parameter: "page"}, children)
	nodes := req.in.nodes(g.Name, append([]query.Step{at}, shown.Items...))
	use, _ := req.in.use(g.Name)
	own := view.GeneratorSides(use)
	for i := range nodes {
		n := &nodes[i]
		var parent *sitegraph.Graph
		known := own.Left
		if i > 0 {
			parent = nodes[0].left
			known = within(parent, n.left, own.Left.Len())
		}
		n.Says = clauses(n.left, known)
		picture, err := view.DrawExtension(n.left, own, parent)
		n.Picture = req.in.inline("Extension "+n.Stored.Text, picture, err)
	}
	if g.Mature <= maxCounted {
		if err := req.countBelow(g, nodes); err != nil {
			return err
		}
	}
	page := treePage{generator: g, At: nodes[0], Answers: list[node]{Items: nodes[1:], Pager: shown.Pager}}
	if at.Parent != "" {
		page.Up = req.in.Step(g.Name, at.Parent)
	}
	return show(req, "tree-page", frame{Title: g.Name, Tab: "generators"}, page)
}

// countBelow sets the counts of some nodes.
func (req *request) countBelow(g generator, nodes []node) error {
	ids := lists.Map(nodes, func(n node) string { return string(n.Stored.ID) })
	subtrees, err := req.in.catalogue.Subtrees(req.ctx, req.in.Ref, g.Name, ids)
	for i := range nodes {
		nodes[i].Subtree = subtrees[nodes[i].Stored.ID]
	}
	return err
}

type lineagePage struct {
	Rule  *refinedRule
	Path  []node
	Pager pager // a page for each mature extension
}

// lineage shows the path to one of the mature extensions that a rule covers.
func (req *request) lineage() error {
	rule, steps, err := req.namedRule()
	if err != nil {
		return err
	}
	mature := slices.DeleteFunc(slices.Clone(steps), func(s query.Step) bool { return !s.Mature })
	shown := cut(req, listing{size: 1, parameter: "page"}, mature)
	page := lineagePage{Rule: rule, Pager: shown.Pager}
	if len(shown.Items) > 0 {
		page.Path = req.in.nodes(rule.use.Rule.Name, pathTo(shown.Items[0], steps))
		drawPath(rule, page.Path)
	}
	return show(req, "lineage-page", frame{Title: "Lineage of " + rule.Title(), Tab: "rules"}, page)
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

// drawPath words and draws the nodes that lead to a rule. Each agent has one place in all the pictures.
func drawPath(rule *refinedRule, path []node) {
	steps := lists.Map(path, func(n node) step { return n.step })
	rule.wordLineage(steps)
	pictures, err := view.DrawSteps(lists.Map(steps, func(s step) *sitegraph.Graph { return s.left }), rule.generator)
	for i := range path {
		path[i].step = steps[i]
		if err != nil {
			path[i].Picture = noPicture(err)
		} else {
			path[i].Picture = rule.In.inline("Extension "+path[i].Stored.Text, pictures[i], nil)
		}
	}
}
