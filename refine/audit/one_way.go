package audit

// A passive reaction with no reverse is the limit of a pair whose reverse rate goes to zero. Balance
// survives that limit unless some cycle takes each of its one-way reactions forward, for such a cycle
// can turn one way only. That is the structural condition of Gorban and Yablonsky, "Extended detailed
// balance for systems with irreversible reactions", Chemical Engineering Science, 2011.

import (
	"context"
	"slices"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

const (
	// maxTried bounds the reactions of one rule among whose cycles the shortest is taken.
	maxTried = 50
	// maxJoint bounds the cycles of several one-way reactions that are listed.
	maxJoint = 20
)

// oneWaySearch finds cycles that turn one way only.
type oneWaySearch struct {
	*stoichiometry // of the pairs that go both ways
	oneWay         []thermo.Pair
	columns        []exact.Vector
	// moves has, for each one-way pair, the part of its change that the others cannot undo.
	moves []exact.Vector
	found []cycle
	shown map[*model.Rule]bool // the rules that go one way in a cycle that was found
}

// oneWayCycles returns cycles that turn one way only, if there are any: about one for each rule
// that closes some. It follows findCycles.
func (s *stoichiometry) oneWayCycles(ctx context.Context) []cycle {
	if len(s.system.OneWay) == 0 || s.options.PairsOnly {
		return nil
	}
	w := &oneWaySearch{
		stoichiometry: s,
		oneWay:        s.system.OneWay,
		columns:       s.system.SpeciesColumns(),
		shown:         map[*model.Rule]bool{},
	}
	move := s.mover()
	for _, pair := range w.oneWay {
		w.moves = append(w.moves, move(pair))
	}
	w.findSingle(ctx)
	w.findJoint(ctx)
	return w.found
}

// mover returns a function that gives the part of a pair's change which the pairs of s cannot undo.
func (s *stoichiometry) mover() func(thermo.Pair) exact.Vector {
	columns, conserved := s.system.SpeciesColumns(), s.matrix.NullSpace()
	return func(pair thermo.Pair) exact.Vector {
		return pair.Change(columns).Combine(func(column int) exact.Vector { return conserved[column] })
	}
}

func (w *oneWaySearch) rule(i int) *model.Rule { return w.oneWay[i].Forward[0].Rule }

// findSingle finds cycles that have one one-way reaction.
func (w *oneWaySearch) findSingle(ctx context.Context) {
	closing := map[*model.Rule][]int{}
	for i, move := range w.moves {
		if len(move) == 0 && len(closing[w.rule(i)]) < maxTried {
			closing[w.rule(i)] = append(closing[w.rule(i)], i)
		}
	}
	for _, rule := range w.passive {
		var shortest cycle
		for _, i := range closing[rule] {
			if c := w.close(exact.Unit(i)); shortest.turns == nil || c.length() < shortest.length() {
				shortest = c
			}
		}
		if shortest.turns != nil && ctx.Err() == nil {
			w.found = append(w.found, shortest)
			w.shown[rule] = true
		}
	}
}

// findJoint finds cycles that need several. Of the reactions with one move, it takes the first.
func (w *oneWaySearch) findJoint(ctx context.Context) {
	var firsts []int
	var moves []exact.Vector
	seen := map[string]bool{}
	for i, move := range w.moves {
		if key := move.Key(); len(move) > 0 && !seen[key] {
			seen[key] = true
			firsts = append(firsts, i)
			moves = append(moves, move)
		}
	}
	for range maxJoint {
		multiples := exact.PositiveDependence(ctx, moves, func(j int) bool { return !w.shown[w.rule(firsts[j])] })
		if len(multiples) == 0 {
			return
		}
		turns := multiples.Combine(func(j int) exact.Vector { return exact.Unit(firsts[j]) })
		w.found = append(w.found, w.close(turns))
		for _, turn := range turns {
			w.shown[w.rule(turn.Column)] = true
		}
	}
}

// close makes a cycle of some turns of one-way pairs, whose change the other pairs can undo.
func (w *oneWaySearch) close(forward exact.Vector) cycle {
	change := forward.Combine(func(i int) exact.Vector { return w.oneWay[i].Change(w.columns) })
	back, _ := w.matrix.Equate(change, nil)
	c := cycle{oneWay: true}
	for _, turn := range back.Join(len(w.pairs), forward).Primitive() {
		c.turns = append(c.turns, exact.Entry{Column: len(c.pairs), Value: turn.Value})
		if i := turn.Column - len(w.pairs); i < 0 {
			c.pairs = append(c.pairs, w.pairs[turn.Column])
		} else {
			c.pairs = append(c.pairs, w.withRatio(w.oneWay[i]))
		}
	}
	c.log = c.turns.Combine(func(i int) thermo.Log { return c.pairs[i].Ratio })
	return c
}

// withRatio gives a one-way pair its ratio, in which the reverse rate is zero or is missing.
func (x *analysis) withRatio(pair thermo.Pair) thermo.Pair {
	first := pair.Forward[0]
	reverse := x.symbols.Missing("kr_" + label(first.Rule))
	if first.Reverse {
		reverse = x.symbols.Missing("kf_" + label(first.Rule))
	}
	if len(pair.Reverse) == 1 {
		reverse = x.symbols.Stopped(pair.Reverse[0])
	}
	pair.Ratio = reverse.Minus(x.symbols.Total(pair.Forward).Log)
	return pair
}

// isOneWay reports whether no passive reaction with a rate undoes a pair.
func (x *analysis) isOneWay(pair thermo.Pair) bool {
	return !slices.ContainsFunc(pair.Reverse, func(r *network.Reaction) bool { return !x.symbols.Rate(r.Rate).Zero })
}
