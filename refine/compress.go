package refine

import (
	"cmp"
	"context"
	"encoding/binary"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// searchEffort bounds the search for one generator, in extensions looked at. Past
// it each case takes its most promising question. It is a count and not a time, so
// that the rules are the same on every machine.
const searchEffort = 400_000

// compress joins the mature extensions into rules.
func (r *Refinement) compress(ctx context.Context) {
	if r.Rules = r.fold(); r.Rules == nil && len(r.Mature) > 0 {
		r.Rules = newCompressor(ctx, r).rules()
	}
	var scratch sitegraph.Graph
	for i := range r.Rules {
		r.Rules[i].Left = r.Generator.generalise(r.Rules[i].Left, &scratch)
	}
	sortRules(r.Rules)
}

// compressor searches, by branch and bound, for the decision tree over the mature
// extensions that has the fewest leaves. Where a case is its own mirror image it
// may ask a question of both halves at once, and keep one of each pair of answers.
type compressor struct {
	ctx context.Context
	cases
	class   []int32   // by extension, the number of its balance
	mirrors [][]int32 // by symmetry of the generator, the image of each extension
	solved  map[string][]Rule
	effort  int
	marks   []int // scratch, by class or extension
	mark    int
}

func newCompressor(ctx context.Context, r *Refinement) *compressor {
	n := len(r.Mature)
	c := &compressor{ctx: ctx, cases: cases{r: r}, class: make([]int32, n), solved: map[string][]Rule{}, marks: make([]int, n)}
	classes := make(map[string]int32, n)
	var text []byte
	for i, e := range r.Mature {
		text = text[:0]
		for _, term := range e.Balance {
			text = binary.AppendVarint(binary.AppendVarint(text, int64(term.Pattern)), int64(term.Count))
		}
		class, known := classes[string(text)]
		if !known {
			class = int32(len(classes))
			classes[string(text)] = class
		}
		c.class[i] = class
	}
	for _, order := range r.Generator.symmetries() {
		mirror := make([]int32, n)
		for i, e := range r.Mature {
			image := e.Left.Select(e.Left.Walk(order...))
			at, _ := slices.BinarySearchFunc(r.Mature, image, func(e Extension, g *sitegraph.Graph) int { return sitegraph.Compare(e.Left, g) })
			mirror[i] = int32(at)
		}
		c.mirrors = append(c.mirrors, mirror)
	}
	return c
}

func (c *compressor) rules() []Rule {
	all := make([]int32, len(c.r.Mature))
	for i := range all {
		all[i] = int32(i)
	}
	return c.solve(all, func() node { return c.root(all) })
}

// solve returns rules that cover exactly the leaves, which are those of the case
// that build returns.
func (c *compressor) solve(leaves []int32, build func() node) []Rule {
	floor, mirrors := c.balances(leaves), c.keeping(leaves)
	if rules := c.oneEach(leaves, mirrors, floor); rules != nil {
		return rules
	}
	key := leafKey(leaves)
	if rules, ok := c.solved[key]; ok {
		return rules
	}
	n := build()
	questions := c.close(n)
	var best []Rule
	if floor == 1 {
		best = []Rule{{Left: n.graph, Balance: c.r.Mature[leaves[0]].Balance, Images: 1, Covers: leaves}}
	} else {
		best = c.search(n, c.options(n, questions, mirrors), floor)
	}
	if c.effort < searchEffort {
		c.solved[key] = best
	}
	return best
}

func (c *compressor) search(n node, options []option, floor int) []Rule {
	var best []Rule
	least := math.MaxInt
	for _, o := range options {
		if o.floor >= least || least == floor || best != nil && (c.effort >= searchEffort || c.ctx.Err() != nil) {
			break
		}
		if rules := c.try(n, o, least); rules != nil {
			best, least = rules, len(rules)
		}
	}
	return best
}

// option is one way to split a case.
type option struct {
	question Question
	parts    []part
	joint    bool // whether the mirror images of the question are asked too
	floor    int
}

// part is the extensions that share an answer. It stands for its images under
// mirrors as well, which are then not parts.
type part struct {
	leaves  []int32
	mirrors [][]int32
	floor   int
}

// options lists the ways to split n, the most promising first.
func (c *compressor) options(n node, questions []Question, mirrors [][]int32) []option {
	var options []option
	add := func(q Question, groups [][]int32, joint bool) {
		o := option{question: q, joint: joint, parts: orbits(groups, mirrors)}
		for i := range o.parts {
			o.parts[i].floor = c.balances(o.parts[i].leaves)
			o.floor += o.parts[i].floor
		}
		c.effort += len(n.leaves)
		options = append(options, o)
	}
	for _, q := range questions {
		groups := c.group(n, q)
		add(q, groups, false)
		if finer := withImages(groups, mirrors); len(finer) > len(groups) {
			add(q, finer, true)
		}
	}
	slices.SortStableFunc(options, func(a, b option) int {
		return cmp.Or(a.floor-b.floor, len(a.parts)-len(b.parts))
	})
	return options
}

// try returns the rules that an option leads to, or nil unless they are fewer than bound.
func (c *compressor) try(n node, o option, bound int) []Rule {
	build := func(leaves []int32) node { return c.child(n, o.question, leaves) }
	if o.joint {
		nodes, ok := c.separate(n, o.parts)
		if !ok {
			return nil
		}
		build = func(leaves []int32) node { return nodes[leaves[0]] }
	}
	rules := make([]Rule, 0, o.floor)
	rest := o.floor
	for _, p := range o.parts {
		for _, rule := range c.solve(p.leaves, func() node { return build(p.leaves) }) {
			rules = append(rules, joinImages(rule, p.mirrors))
		}
		if rest -= p.floor; len(rules)+rest >= bound {
			return nil
		}
	}
	return rules
}

// oneEach returns a rule for each extension, joined with its mirror images, if that
// gives no more than floor. Otherwise it returns nil.
func (c *compressor) oneEach(leaves []int32, mirrors [][]int32, floor int) []Rule {
	if len(leaves) > floor*(len(mirrors)+1) {
		return nil
	}
	rules := make([]Rule, 0, floor)
	for i, leaf := range leaves {
		// The least of its images stands for them all.
		if slices.ContainsFunc(mirrors, func(mirror []int32) bool { return mirror[leaf] < leaf }) {
			continue
		}
		if len(rules) == floor {
			return nil
		}
		covers := leaves[i : i+1 : i+1]
		for _, mirror := range mirrors {
			if !slices.Contains(covers, mirror[leaf]) {
				covers = append(covers, mirror[leaf])
			}
		}
		e := c.r.Mature[leaf]
		rules = append(rules, Rule{Left: e.Left, Balance: e.Balance, Images: len(covers), Covers: covers})
	}
	return rules
}

// balances counts the distinct balances among the leaves: no tree has fewer rules.
func (c *compressor) balances(leaves []int32) int {
	c.mark++
	count := 0
	for _, leaf := range leaves {
		if class := c.class[leaf]; c.marks[class] != c.mark {
			c.marks[class] = c.mark
			count++
		}
	}
	return count
}

// keeping returns the mirrors that map the leaves onto themselves.
func (c *compressor) keeping(leaves []int32) [][]int32 {
	var mirrors [][]int32
	for _, mirror := range c.mirrors {
		if mapsOnto(mirror, leaves, leaves) {
			mirrors = append(mirrors, mirror)
		}
	}
	return mirrors
}

func leafKey(leaves []int32) string {
	text := make([]byte, 0, 2*len(leaves))
	for _, leaf := range leaves {
		text = binary.AppendUvarint(text, uint64(leaf))
	}
	return string(text)
}
