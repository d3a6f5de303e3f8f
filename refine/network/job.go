package network

// Tuples of matches are dealt out in jobs, which only read the network and so can run side by
// side. Their outcomes are then merged in the order of the jobs, so that species and reactions
// get the same numbers on any number of cores.

import (
	"context"
	"encoding/binary"
	"hash/maphash"
	"math"
	"slices"
)

// The number of tuples in a job, and of jobs in a batch. A batch is merged before the next
// begins, which bounds the memory that outcomes take and the work done past a limit.
const (
	tuplesInJob = 128
	jobsInBatch = 64
)

// job is some tuples of matches that a direction has not been applied to, with what came of them.
type job struct {
	direction *direction
	size      int      // the number of tuples
	tuples    []*match // end to end

	outcomes outcomeList
	codes    []string // those of the products that are not in the network yet
	cuts     []Cut
	// oversized is a product with more agents than the limit allows.
	oversized *Species
	err       error
}

// outcome is a reaction without its rate.
type outcome struct {
	direction *direction
	// species has the reactants and then the products. Until the outcome is merged, ^i stands
	// for the one with code i of its job.
	species []int32
	ways    float64   // the tuples of matches that give it
	locals  []float64 // the values of the local observables
}

// outcomeList lays outcomes end to end. There may be millions, and as separate objects they
// would keep the garbage collector busy.
type outcomeList struct {
	heads   []outcomeHead
	species []int32
	locals  []float64
	// directions has one for each run of outcomes, which keeps pointers out of the heads.
	directions []*direction
}

type outcomeHead struct {
	ways      float64
	direction int32
	// These say where its own species begin and end, and where its locals begin.
	start, end, locals int32
}

// add appends a copy of an outcome.
func (l *outcomeList) add(o outcome) {
	if n := len(l.directions); n == 0 || l.directions[n-1] != o.direction {
		l.directions = append(l.directions, o.direction)
	}
	head := outcomeHead{ways: o.ways, start: int32(len(l.species)), locals: int32(len(l.locals))}
	head.direction = int32(len(l.directions) - 1)
	l.species = append(doubled(l.species, len(o.species)), o.species...)
	l.locals = append(l.locals, o.locals...)
	head.end = int32(len(l.species))
	l.heads = append(doubled(l.heads, 1), head)
}

func (l *outcomeList) at(i int) outcome {
	h := l.heads[i]
	d := l.directions[h.direction]
	return outcome{direction: d, ways: h.ways, species: l.species[h.start:h.end], locals: l.locals[h.locals:][:len(d.law.locals)]}
}

// emptied returns a list of no outcome, in the memory of l.
func (l *outcomeList) emptied() outcomeList {
	return outcomeList{heads: l.heads[:0], species: l.species[:0], locals: l.locals[:0], directions: l.directions[:0]}
}

// doubled returns list with room for n more. It doubles a full list, whereas append grows a
// long one by a quarter, and so copies it five times over.
func doubled[T any](list []T, n int) []T {
	if cap(list)-len(list) >= n {
		return list
	}
	return slices.Grow(list, len(list)+n)
}

// batch is the jobs that wait to be run, and what merging them needs.
type batch struct {
	jobs    [jobsInBatch]job
	waiting int
	// seen finds the reactions of the direction that was merged last, by the hashes of their keys.
	// A reaction can only come again in the same round, as it has the same reactants.
	seen          map[uint64]int32
	seenFor       *direction
	key, otherKey []byte
}

// add puts a tuple in a job, and reports false if the batch is full.
func (b *batch) add(d *direction, tuple []*match) bool {
	if b.waiting == 0 || b.jobs[b.waiting-1].direction != d || b.jobs[b.waiting-1].size == tuplesInJob {
		if b.waiting == len(b.jobs) {
			return false
		}
		j := &b.jobs[b.waiting]
		*j = job{direction: d, tuples: j.tuples[:0], codes: j.codes[:0],
			outcomes: j.outcomes.emptied()}
		b.waiting++
	}
	j := &b.jobs[b.waiting-1]
	j.tuples = append(j.tuples, tuple...)
	j.size++
	return true
}

// react applies some directions to the tuples of matches that have a new one.
func (g *generation) react(ctx context.Context, directions []*direction, round int) error {
	for _, d := range directions {
		for tuple := range g.newTuples(d, round) {
			if g.batch.add(d, tuple) {
				continue
			}
			if err := g.runBatch(ctx); err != nil || g.cuts[CutByMaxReactions] {
				return err
			}
			g.batch.add(d, tuple)
		}
	}
	return g.runBatch(ctx)
}

// runBatch runs the jobs that wait, merges them and empties the batch.
func (g *generation) runBatch(ctx context.Context) error {
	jobs := g.batch.jobs[:g.batch.waiting]
	g.batch.waiting = 0
	g.parallel(len(jobs), func(w *worker, i int) { w.run(&jobs[i]) })
	if err := ctx.Err(); err != nil {
		return err
	}
	for i := range jobs {
		if err := g.merge(&jobs[i]); err != nil {
			return err
		}
	}
	return nil
}

// merge adds the outcomes of a job to the network.
func (g *generation) merge(j *job) error {
	if j.err != nil {
		return j.err
	}
	if j.oversized != nil {
		return g.limitError(CutByMaxAgents, g.bounds.maxAgents, j.oversized)
	}
	for _, cut := range j.cuts {
		g.noteCut(cut)
	}
	if g.batch.seenFor != j.direction {
		g.batch.seen, g.batch.seenFor = map[uint64]int32{}, j.direction
	}
	for i := range j.outcomes.heads {
		o := j.outcomes.at(i)
		if len(g.outcomes.heads) >= g.bounds.maxReactions {
			return g.reachLimit(CutByMaxReactions, g.bounds.maxReactions)
		}
		if g.addProducts(o.species, j) {
			g.addOutcome(o)
		} else if err := g.reachLimit(CutByMaxSpecies, g.bounds.maxSpecies); err != nil {
			return err
		}
	}
	return nil
}

// addProducts gives each new product of a job its number, and adds it to the network. It adds
// none, and reports false, if they would pass the limit, or if any earlier ones have.
func (g *generation) addProducts(species []int32, j *job) bool {
	var unknown []string
	for i, product := range species {
		if product >= 0 {
			continue
		}
		code := j.codes[^product]
		number, known := g.numbers[code]
		if !known {
			if !slices.Contains(unknown, code) {
				unknown = append(unknown, code)
			}
			number = int32(len(g.Species) + slices.Index(unknown, code))
		}
		species[i] = number
	}
	if len(unknown) > 0 && (g.cuts[CutByMaxSpecies] || len(g.Species)+len(unknown) > g.bounds.maxSpecies) {
		return false
	}
	for _, code := range unknown {
		g.addSpecies(code)
	}
	return true
}

// addOutcome adds one way to make a reaction, unless it changes nothing.
func (g *generation) addOutcome(o outcome) {
	b := &g.batch
	b.key = o.appendKey(b.key[:0])
	if len(b.key) == 0 {
		return
	}
	// Collisions are resolved by linear probing: a key whose hash is taken tries the next number.
	for hash := maphash.Bytes(seed, b.key); ; hash++ {
		i, found := b.seen[hash]
		if !found {
			b.seen[hash] = int32(len(g.outcomes.heads))
			g.outcomes.add(o)
			return
		}
		b.otherKey = g.outcomes.at(int(i)).appendKey(b.otherKey[:0])
		if slices.Equal(b.key, b.otherKey) {
			g.outcomes.heads[i].ways += o.ways
			return
		}
	}
}

// factor returns the ways to make a reaction, over the symmetry of its direction.
func (o outcome) factor() float64 {
	factor := o.ways / o.direction.symmetry
	// Factorials that pass 2⁵³ are rounded, which must not show in a quotient that is whole.
	if whole := math.Round(factor); o.direction.symmetry > 1<<53 && math.Abs(factor-whole) < 1e-13*factor {
		return whole
	}
	return factor
}

var seed = maphash.MakeSeed()

// appendKey appends what tells a reaction from the others of its direction, or nothing if its
// products are its reactants.
func (o outcome) appendKey(key []byte) []byte {
	sorted := append(make([]int32, 0, 8), o.species...)
	reactants, products := sorted[:len(o.direction.reactants)], sorted[len(o.direction.reactants):]
	slices.Sort(reactants)
	slices.Sort(products)
	if slices.Equal(reactants, products) {
		return key
	}
	if o.direction.law.saturation != nil {
		copy(reactants, o.species) // such a law tells its reactants apart
	}
	key = appendNumbers(key, sorted)
	return appendFloats(key, o.locals...)
}

func appendNumbers(key []byte, numbers []int32) []byte {
	for _, number := range numbers {
		key = binary.AppendUvarint(key, uint64(number))
	}
	return key
}

func appendFloats(key []byte, values ...float64) []byte {
	for _, value := range values {
		key = binary.LittleEndian.AppendUint64(key, math.Float64bits(value))
	}
	return key
}
