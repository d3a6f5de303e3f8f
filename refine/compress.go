package refine

// This file compresses mature extensions of equal balance into fewer rules, a step that
// section 3.5 of the paper takes by hand for its triangles. It searches for the decision tree
// with the fewest rules, by branch and bound with memoisation. The lower bound for a
// set of extensions is the number of distinct balances among them.
//
// Where a node is its own mirror image under a symmetry of the generator, the search
// may ask a question of both halves at once, and keep one of each pair of answers.

import (
	"cmp"
	"context"
	"encoding/binary"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// searchEffort bounds the search for one generator, in extensions looked at. Past
// it each node takes its most promising question. It is a count and not a time, so
// that the rules are the same on every machine.
const searchEffort = 400_000

// compress sets r.Rules from r.Mature.
func (r *Refinement) compress(ctx context.Context) {
	rules, folded := r.foldNumberings(ctx)
	if !folded && len(r.Mature) > 0 {
		rules = newCompressor(ctx, r).rules()
	}
	var scratch sitegraph.Graph
	for i := range rules {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return
		}
		rules[i].Left = r.Generator.generalise(rules[i].Left, &scratch)
	}
	sortRules(rules)
	r.Rules = rules
}

// compressor holds the search for one refinement.
type compressor struct {
	decisionTree
	ctx     context.Context
	class   []int32           // by mature extension, a number that equal balances share
	mirrors []mirror          // one for each symmetry of the generator
	solved  map[string][]Rule // the best rules for a set of leaves, by leafKey
	effort  int               // the extensions looked at so far

	// Scratch space for countBalances.
	run     int   // numbers the calls
	lastRun []int // by class, the last call that met it
}

func newCompressor(ctx context.Context, r *Refinement) *compressor {
	return &compressor{
		decisionTree: decisionTree{refinement: r},
		ctx:          ctx,
		class:        classifyBalances(r.Mature),
		mirrors:      r.mirrors(ctx),
		solved:       map[string][]Rule{},
		lastRun:      make([]int, len(r.Mature)),
	}
}

// classifyBalances numbers the distinct balances, and returns the number of each extension's.
func classifyBalances(mature []Extension) []int32 {
	classOf := make([]int32, len(mature))
	classes := make(map[string]int32, len(mature))
	var text []byte
	for i, e := range mature {
		text = text[:0]
		for _, term := range e.Balance {
			text = binary.AppendVarint(text, int64(term.Pattern))
			text = binary.AppendVarint(text, int64(term.Count))
		}
		class, known := classes[string(text)]
		if !known {
			class = int32(len(classes))
			classes[string(text)] = class
		}
		classOf[i] = class
	}
	return classOf
}

// rules returns the fewest rules that the search finds for the whole generator.
func (c *compressor) rules() []Rule {
	all := make([]int32, len(c.refinement.Mature))
	for i := range all {
		all[i] = int32(i)
	}
	return c.solve(all, func() node { return c.root(all) })
}

// solve returns rules that cover exactly the leaves. It calls build for their node
// only if it has to search. Once the context is done, it returns none.
func (c *compressor) solve(leaves []int32, build func() node) []Rule {
	if c.ctx.Err() != nil {
		return nil
	}
	lowerBound := c.countBalances(leaves)
	mirrors := stabiliser(c.mirrors, leaves)
	if rules, ok := c.rulePerOrbit(leaves, mirrors, lowerBound); ok {
		return rules
	}
	key := leafKey(leaves)
	if rules, ok := c.solved[key]; ok {
		return rules
	}
	n := build()
	questions := c.saturate(n)
	var best []Rule
	if lowerBound == 1 {
		balance := c.refinement.Mature[leaves[0]].Balance
		best = []Rule{{Left: n.graph, Balance: balance, Images: 1, Covers: leaves}}
	} else {
		best = c.bestOf(n, c.splits(n, questions, mirrors), lowerBound)
	}
	if c.effort < searchEffort {
		c.solved[key] = best
	}
	return best
}

// bestOf tries the splits of n in turn, and returns the fewest rules that any gives.
func (c *compressor) bestOf(n node, splits []split, lowerBound int) []Rule {
	var best []Rule
	fewest := math.MaxInt
	for _, s := range splits {
		if s.lowerBound >= fewest || fewest == lowerBound {
			break // no later split can do better
		}
		if best != nil && (c.effort >= searchEffort || c.ctx.Err() != nil) {
			break
		}
		if rules, ok := c.try(n, s, fewest); ok {
			best = rules
			fewest = len(rules)
		}
	}
	return best
}

// split is one way to divide the leaves of a node.
type split struct {
	question   Question
	branches   []branch
	joint      bool // whether the mirror images of the question are asked too
	lowerBound int  // on the rules that it leads to
}

// branch is the leaves that share an answer. It stands for its images under mirrors
// as well, which are then not branches.
type branch struct {
	leaves     []int32
	mirrors    []mirror
	lowerBound int
}

// splits lists the ways to split n, the most promising first.
func (c *compressor) splits(n node, questions []Question, mirrors []mirror) []split {
	var splits []split
	add := func(q Question, groups [][]int32, joint bool) {
		s := split{question: q, joint: joint, branches: orbits(groups, mirrors)}
		for i := range s.branches {
			s.branches[i].lowerBound = c.countBalances(s.branches[i].leaves)
			s.lowerBound += s.branches[i].lowerBound
		}
		c.effort += len(n.leaves)
		splits = append(splits, s)
	}
	for _, q := range questions {
		groups := c.groupByAnswer(n, q)
		add(q, groups, false)
		finer := splitByImages(groups, mirrors)
		if len(finer) > len(groups) {
			add(q, finer, true)
		}
	}
	slices.SortStableFunc(splits, func(a, b split) int {
		return cmp.Or(a.lowerBound-b.lowerBound, len(a.branches)-len(b.branches))
	})
	return splits
}

// try returns the rules that a split leads to. It reports false if the split cannot be
// made, or if its rules would not be fewer than upperBound.
func (c *compressor) try(n node, s split, upperBound int) ([]Rule, bool) {
	build := func(leaves []int32) node { return c.child(n, s.question, leaves) }
	if s.joint {
		nodes, ok := c.separate(n, s.branches)
		if !ok {
			return nil, false
		}
		build = func(leaves []int32) node { return nodes[leaves[0]] }
	}
	rules := make([]Rule, 0, s.lowerBound)
	toCome := s.lowerBound // at least this many, from the branches not yet solved
	for _, b := range s.branches {
		for _, rule := range c.solve(b.leaves, func() node { return build(b.leaves) }) {
			rules = append(rules, joinImages(rule, b.mirrors))
		}
		toCome -= b.lowerBound
		if len(rules)+toCome >= upperBound {
			return nil, false
		}
	}
	return rules, true
}

// rulePerOrbit returns a rule for each leaf, joined with its mirror images. It reports
// false unless that meets the lower bound, in which case no search could do better.
func (c *compressor) rulePerOrbit(leaves []int32, mirrors []mirror, lowerBound int) ([]Rule, bool) {
	if len(leaves) > lowerBound*(len(mirrors)+1) {
		return nil, false
	}
	rules := make([]Rule, 0, lowerBound)
	for i, leaf := range leaves {
		// The least leaf of an orbit stands for them all.
		if slices.ContainsFunc(mirrors, func(m mirror) bool { return m[leaf] < leaf }) {
			continue
		}
		if len(rules) == lowerBound {
			return nil, false
		}
		orbit := slices.Clip(leaves[i : i+1])
		for _, m := range mirrors {
			if !slices.Contains(orbit, m[leaf]) {
				orbit = append(orbit, m[leaf])
			}
		}
		e := c.refinement.Mature[leaf]
		rules = append(rules, Rule{Left: e.Left, Balance: e.Balance, Images: len(orbit), Covers: orbit})
	}
	return rules, true
}

// countBalances counts the distinct balances among the leaves. No tree has fewer rules.
func (c *compressor) countBalances(leaves []int32) int {
	c.run++
	count := 0
	for _, leaf := range leaves {
		class := c.class[leaf]
		if c.lastRun[class] != c.run {
			c.lastRun[class] = c.run
			count++
		}
	}
	return count
}

// leafKey encodes a set of leaves as the key of a map.
func leafKey(leaves []int32) string {
	text := make([]byte, 0, 2*len(leaves))
	for _, leaf := range leaves {
		text = binary.AppendUvarint(text, uint64(leaf))
	}
	return string(text)
}
