package web

import (
	"html/template"
	"net/http"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema/sitegraph"
)

// maxCounted is the most mature extensions of a generator whose tree shows counts. Each page reads them all.
const maxCounted = 20_000

// step is an extension on the way from a generator to its mature ones.
type step struct {
	query.Step
	In      *versionView
	Href    string
	Says    string // what it reveals, with agents numbered as in Picture; empty at the root
	Picture template.HTML
	// Extensions counts the mature ones below it, and Rules those that cover them. Both are 0 if unknown.
	Extensions, Rules int

	left *sitegraph.Graph
}

// newStep returns a step without its words and its picture.
func (v *versionView) newStep(generator string, at query.Step) (step, error) {
	left, err := v.retype(at.Left)
	return step{Step: at, In: v, Href: v.Step(generator, at.ID), left: left}, err
}

// joinGenerator starts a walk of two extensions of one generator, which has the given number of agents.
func joinGenerator(w *graphs.Alignment, first, second *sitegraph.Graph, agents int) {
	w.Start(first, second)
	for a := range agents {
		w.Join(a, a)
	}
}

// within returns an extension with the agents of a later one, in its order. Those that it lacks are absent.
func within(earlier, later *sitegraph.Graph, generatorAgents int) *sitegraph.Graph {
	var w graphs.Alignment
	joinGenerator(&w, earlier, later, generatorAgents)
	w.Run() // an extension never contradicts one that it grew from
	source, image := map[int]int{}, map[int32]int32{}
	for _, pair := range w.Pairs() {
		source[int(pair.Second)] = int(pair.First)
		image[pair.First] = pair.Second
	}
	g := sitegraph.New(later.Contact())
	for b := range later.Len() {
		a, found := source[b]
		if !found || earlier.Absent(a) {
			g.AddAbsent(later.Type(b))
			continue
		}
		g.Add(later.Type(b))
		for s, site := range earlier.Sites(a) {
			if site.Link == sitegraph.Bond {
				site.Peer = image[site.Peer]
			}
			*g.At(b, s) = site
		}
	}
	return g
}

func reveals(g, parent *sitegraph.Graph) string {
	return strings.Join(Clauses(g, parent), "; ")
}

type treePage struct {
	card[query.Generator]
	At      step
	Up      string     // the URL of its parent, or empty at the root
	Answers list[step] // its children: one for each answer to the next question
}

// tree shows one step of a generator's tree, by default its root, with the steps that follow.
func (req *request) tree() error {
	generator, err := req.namedGenerator()
	if err != nil {
		return err
	}
	own, err := req.in.retypeSides(generator.Sides)
	if err != nil {
		return err
	}
	at, children, err := req.catalogue.Children(req.ctx, req.in.Ref, generator.Name, req.form.Get("step"))
	if err != nil {
		return err
	}
	page, err := slicePage(req, "page", picturesPerPage, children)
	if err != nil {
		return err
	}
	steps, err := req.in.drawSteps(generator.Name, own, append([]query.Step{at}, page.Items...))
	if err != nil {
		return err
	}
	if generator.Mature <= maxCounted {
		if err := req.countBelow(generator, steps); err != nil {
			return err
		}
	}
	data := treePage{card: req.in.generatorCard(generator), At: steps[0], Answers: list[step]{Items: steps[1:], Pager: page.Pager}}
	if at.Parent != "" {
		data.Up = req.in.Step(generator.Name, at.Parent)
	}
	return show(req, http.StatusOK, "tree", frame{Title: generator.Name, Tab: "generators"}, data)
}

// drawSteps draws and words a step and some of its children, which follow it in family.
func (v *versionView) drawSteps(generator string, own view.Sides, family []query.Step) ([]step, error) {
	var steps []step
	for i, member := range family {
		s, err := v.newStep(generator, member)
		if err != nil {
			return nil, err
		}
		var parent *sitegraph.Graph
		s.Says = reveals(s.left, own.Left)
		if i > 0 {
			parent = steps[0].left
			s.Says = reveals(s.left, within(parent, s.left, own.Left.Len()))
		}
		picture, err := view.DrawExtension(s.left, own, parent)
		s.Picture = v.inline("Extension "+s.Text, picture, err)
		steps = append(steps, s)
	}
	return steps, nil
}

// countBelow sets the counts of some steps. The answers to a question exclude each other, so a
// mature extension lies below a step if the two agree.
func (req *request) countBelow(generator query.Generator, steps []step) error {
	type covering struct {
		step int
		rule sitegraph.Key
	}
	seen := map[covering]bool{}
	var w graphs.Alignment
	_, err := req.catalogue.Extensions(req.ctx, req.in.Ref, generator.Name, query.Page{}, func(e query.Extension) error {
		left, err := req.in.retype(e.Left)
		if err != nil {
			return err
		}
		for i := range steps {
			joinGenerator(&w, steps[i].left, left, generator.Left.Len())
			if !w.Run() {
				continue
			}
			steps[i].Extensions++
			if key := (covering{step: i, rule: e.Rule}); !seen[key] {
				seen[key] = true
				steps[i].Rules++
			}
		}
		return nil
	})
	return err
}
