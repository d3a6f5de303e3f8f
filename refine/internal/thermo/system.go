package thermo

import (
	"encoding/binary"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/refine/internal/species"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// IsPassive reports whether a rule burns no fuel: it is reversible, or changes bonds alone.
func IsPassive(rule *model.Rule) bool {
	if rule.IsReversible() {
		return true
	}
	x := graphs.ActionOf(rule.Left.Graph, rule.Right.Graph)
	for a := range rule.Left.Len() {
		if x.CreatesOrDeletes(a) {
			return false
		}
		for s := range rule.Left.Contact().Sites(rule.Left.Type(a)) {
			if _, state := x.Changes(a, s); state {
				return false
			}
		}
	}
	return !Transports(rule)
}

// Transports reports whether a rule moves an agent or a complex to another compartment.
func Transports(rule *model.Rule) bool {
	for a := range rule.Left.Len() {
		if !rule.Left.Absent(a) && !rule.Right.Absent(a) && rule.Left.CompartmentOf(a) != rule.Right.CompartmentOf(a) {
			return true
		}
	}
	return slices.ContainsFunc(rule.Left.Complexes, func(reactant model.Complex) bool {
		return rule.Destination(reactant) != ""
	})
}

// Pair is a change of species that can be undone, with the reactions that make and undo it.
type Pair struct {
	Reactants, Products []int // in increasing order
	Forward, Reverse    []int // in [network.Network.Reactions]
	// Ratio is ln(k₋/k₊), with each rate summed over its reactions and times their factors.
	Ratio Log
}

// Reason says why reactions are in no pair.
type Reason string

// The reasons. With the last two, nothing is known of the cycles through the reactions.
const (
	Driven      Reason = "driven"
	NoReverse   Reason = "no reverse"
	ZeroRate    Reason = "zero rate"
	VaryingRate Reason = "varying rate"
	InvalidRate Reason = "invalid rate"
)

// LeftOut lists the reactions of one rule that are in no pair, for one reason.
type LeftOut struct {
	Rule      *model.Rule
	Reason    Reason
	Reactions []int // empty for a driven rule that never fires
}

// System is the passive reactions of a network, in pairs. It is not safe for concurrent use.
type System struct {
	Network *network.Network
	Symbols *Symbols
	Pairs   []Pair
	// LeftOut is in the order of the rules.
	LeftOut []LeftOut

	passive  map[*model.Rule]bool
	finished int // the species below this have all their reactions
	// These serve EnergyChange.
	layout       *species.Layout
	coder        *species.Coder
	symmetries   map[int]Log
	compartments []*model.Compartment
}

// NewSystem pairs the passive reactions of a network. The given rules count as driven, besides
// those that are not passive. In a cut network, it skips the species that may lack reactions.
func NewSystem(n *network.Network, driven []*model.Rule) *System {
	layout := species.NewLayout(n.Model.Contact)
	s := &System{
		Network:      n,
		Symbols:      NewSymbols(n.Model),
		passive:      map[*model.Rule]bool{},
		finished:     finishedSpecies(n),
		layout:       layout,
		coder:        layout.NewCoder(),
		symmetries:   map[int]Log{},
		compartments: n.Model.Compartments(),
	}
	leftOut := map[*model.Rule]map[Reason][]int{}
	for _, rule := range n.Model.Rules {
		s.passive[rule] = IsPassive(rule) && !slices.Contains(driven, rule)
		leftOut[rule] = map[Reason][]int{}
		if !s.passive[rule] {
			leftOut[rule][Driven] = nil
		}
	}
	leave := func(reason Reason, reactions ...int) {
		for _, i := range reactions {
			rule := n.Reactions[i].Rule
			leftOut[rule][reason] = append(leftOut[rule][reason], i)
		}
	}
	changes := s.Changes(func(i int) bool {
		reaction := &n.Reactions[i]
		switch {
		case !s.passive[reaction.Rule]:
			leave(Driven, i)
		case s.Symbols.Rate(reaction.Rate).Zero:
			leave(ZeroRate, i)
		default:
			return true
		}
		return false
	})
	s.Pairs = changes[:0]
	for _, pair := range changes {
		if reason := s.SetRatio(&pair); reason != "" {
			leave(reason, slices.Concat(pair.Forward, pair.Reverse)...)
		} else {
			s.Pairs = append(s.Pairs, pair)
		}
	}
	for _, rule := range n.Model.Rules {
		for _, reason := range []Reason{Driven, NoReverse, ZeroRate, VaryingRate, InvalidRate} {
			if reactions, found := leftOut[rule][reason]; found {
				s.LeftOut = append(s.LeftOut, LeftOut{Rule: rule, Reason: reason, Reactions: reactions})
			}
		}
	}
	return s
}

// Passive reports whether the system takes a rule as passive.
func (s *System) Passive(rule *model.Rule) bool { return s.passive[rule] }

// FiringRules returns the set of the rules that make a reaction of the network.
func (s *System) FiringRules() map[*model.Rule]bool {
	fires := map[*model.Rule]bool{}
	for i := range s.Network.Reactions {
		fires[s.Network.Reactions[i].Rule] = true
	}
	return fires
}

// finishedSpecies returns the number of species, from the first, among which the network has
// every reaction. Species are numbered by the round that found them. A bound on rounds leaves
// the last unmatched, and one on reactions leaves the round before it half done too.
func finishedSpecies(n *network.Network) int {
	byRounds := slices.Contains(n.Cuts, network.CutByMaxIter)
	byReactions := slices.Contains(n.Cuts, network.CutByMaxReactions)
	if !byRounds && !byReactions {
		return len(n.Species)
	}
	rounds := make([]int, len(n.Species))
	last := 0
	for _, reaction := range n.Reactions {
		round := 1
		for _, i := range reaction.Reactants {
			round = max(round, rounds[i]+1)
		}
		last = max(last, round)
		for _, i := range reaction.Products {
			if rounds[i] == 0 && n.Species[i].Amount == nil {
				rounds[i] = round
			}
		}
	}
	if byReactions {
		last--
	}
	finished, _ := slices.BinarySearch(rounds, last)
	return finished
}

// Changes groups the reactions that keep accepts by the species that they join, in either
// direction. The pairs have no Ratio yet, and one of their directions may have no reaction.
func (s *System) Changes(keep func(reaction int) bool) []Pair {
	var pairs []Pair
	numbers := map[string]int{}
	var key []byte
	var from, to []int
	unfinished := func(i int) bool { return i >= s.finished }
	for i := range s.Network.Reactions {
		reaction := &s.Network.Reactions[i]
		if !keep(i) || slices.ContainsFunc(reaction.Reactants, unfinished) || slices.ContainsFunc(reaction.Products, unfinished) {
			continue
		}
		from = append(from[:0], reaction.Reactants...)
		to = append(to[:0], reaction.Products...)
		slices.Sort(from)
		slices.Sort(to)
		key = appendChange(key[:0], from, to)
		number, found := numbers[string(key)]
		if !found {
			number = len(pairs)
			numbers[string(key)] = number
			pair := Pair{Reactants: slices.Clone(from), Products: slices.Clone(to)}
			if reaction.Reverse {
				pair.Reactants, pair.Products = pair.Products, pair.Reactants
			}
			pairs = append(pairs, pair)
		}
		if pair := &pairs[number]; slices.Equal(pair.Reactants, from) {
			pair.Forward = append(pair.Forward, i)
		} else {
			pair.Reverse = append(pair.Reverse, i)
		}
	}
	return pairs
}

// appendChange appends a key for two lists of species, whichever comes first.
func appendChange(key []byte, a, b []int) []byte {
	if slices.Compare(a, b) > 0 {
		a, b = b, a
	}
	for _, side := range [2][]int{a, b} {
		key = binary.AppendUvarint(key, uint64(len(side)))
		for _, i := range side {
			key = binary.AppendUvarint(key, uint64(i))
		}
	}
	return key
}

// SetRatio sets the Ratio of a pair from its reactions, none of which has a rate of zero. It
// returns the reason why the pair has none, or "".
func (s *System) SetRatio(pair *Pair) Reason {
	if len(pair.Forward) == 0 || len(pair.Reverse) == 0 {
		return NoReverse
	}
	var totals [2]Log
	for side, reactions := range [2][]int{pair.Forward, pair.Reverse} {
		terms := make([]Log, len(reactions))
		for i, r := range reactions {
			reaction := &s.Network.Reactions[r]
			rate := s.Symbols.Rate(reaction.Rate)
			if rate.Invalid {
				return InvalidRate
			}
			terms[i] = rate.Log.Plus(s.Symbols.Number(reaction.Factor))
		}
		totals[side] = s.Symbols.Sum(terms)
	}
	pair.Ratio = totals[1].Minus(totals[0])
	if s.Symbols.Varies(pair.Ratio) {
		return VaryingRate
	}
	return ""
}
