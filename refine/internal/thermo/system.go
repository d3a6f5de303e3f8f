package thermo

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// Reason says why reactions are in no pair.
type Reason string

// The reasons. With the last two, nothing is known of the cycles through the reactions.
const (
	Driven      Reason = "driven"
	NeverFires  Reason = "never fires" // of a passive rule that has no reaction in the network
	NoReverse   Reason = "no reverse"
	ZeroRate    Reason = "zero rate"
	VaryingRate Reason = "varying rate"
	InvalidRate Reason = "invalid rate"
)

// LeftOut lists the reactions of one rule that are in no pair, for one reason.
type LeftOut struct {
	Rule      *model.Rule
	Reason    Reason
	Reactions []*network.Reaction // empty if the rule never fires
}

// System is the passive reactions of a network, in pairs. It is not safe for concurrent use.
type System struct {
	Network *network.Network
	Symbols *Symbols
	Pairs   []Pair
	// OneWay has the passive reactions that no passive reaction with a rate undoes, as the Forward
	// of pairs with no Ratio. Their Reverse has those that would, but for a rate of zero.
	OneWay []Pair
	// Varying has the pairs whose ratio depends on amounts or on the time.
	Varying []Pair
	// LeftOut is in the order of the rules.
	LeftOut []LeftOut

	passive map[*model.Rule]bool
	// These serve EnergyChange.
	symmetries map[int]Log
	geometry   *model.Geometry
}

// NewSystem pairs the passive reactions of a network. The given rules count as driven, besides
// those that are not passive.
func NewSystem(n *network.Network, driven []*model.Rule) *System {
	s := &System{
		Network:    n,
		Symbols:    NewSymbols(n.Model),
		passive:    Passive(n.Model, driven),
		symmetries: map[int]Log{},
		geometry:   n.Model.Geometry(),
	}
	s.pairReactions()
	return s
}

// pairReactions sets Pairs, OneWay, Varying and LeftOut.
func (s *System) pairReactions() {
	leftOut := map[*model.Rule]map[Reason][]*network.Reaction{}
	for _, rule := range s.Network.Model.Rules {
		leftOut[rule] = map[Reason][]*network.Reaction{Driven: nil}
		if s.passive[rule] {
			leftOut[rule] = map[Reason][]*network.Reaction{NeverFires: nil}
		}
	}
	leave := func(reason Reason, reactions ...*network.Reaction) {
		for _, r := range reactions {
			leftOut[r.Rule][reason] = append(leftOut[r.Rule][reason], r)
		}
	}
	changes := s.Changes(func(r *network.Reaction) bool {
		delete(leftOut[r.Rule], NeverFires)
		switch {
		case !s.IsPassive(r):
			leave(Driven, r)
		case s.Symbols.Rate(r.Rate).Zero:
			leave(ZeroRate, r)
		default:
			return true
		}
		return false
	})
	s.Pairs = changes[:0]
	for _, pair := range changes {
		reason := s.Symbols.SetRatio(&pair)
		switch {
		case reason == "":
			s.Pairs = append(s.Pairs, pair)
			continue
		case reason == NoReverse && s.Symbols.Total(pair.Reactions()).Invalid:
			reason = InvalidRate
		case reason == NoReverse && len(pair.Forward) == 0:
			s.OneWay = append(s.OneWay, pair.Reversed())
		case reason == NoReverse:
			s.OneWay = append(s.OneWay, pair)
		case reason == VaryingRate:
			s.Varying = append(s.Varying, pair)
		}
		leave(reason, pair.Reactions()...)
	}
	s.addStoppedReverses()
	for _, rule := range s.Network.Model.Rules {
		for _, reason := range []Reason{Driven, NeverFires, NoReverse, ZeroRate, VaryingRate, InvalidRate} {
			if reactions, found := leftOut[rule][reason]; found && !isStandIn(rule) {
				s.LeftOut = append(s.LeftOut, LeftOut{Rule: rule, Reason: reason, Reactions: reactions})
			}
		}
	}
}

// addStoppedReverses sets the Reverse of each of OneWay.
func (s *System) addStoppedReverses() {
	if len(s.OneWay) == 0 {
		return
	}
	isStopped := func(r *network.Reaction) bool {
		return s.IsPassive(r) && !isStandIn(r.Rule) && s.Symbols.Rate(r.Rate).Zero
	}
	s.OneWay = Group(s.OneWay, s.Network.Reactions, isStopped)[:len(s.OneWay)]
	for i := range s.OneWay {
		s.OneWay[i].Forward = slices.DeleteFunc(s.OneWay[i].Forward, isStopped)
	}
}

// IsPassive reports whether the system takes the rule of a reaction as passive.
func (s *System) IsPassive(reaction *network.Reaction) bool { return s.passive[reaction.Rule] }

// Changes groups the reactions that keep accepts by the species that they join. In a cut network,
// it skips the species that may lack reactions.
func (s *System) Changes(keep func(*network.Reaction) bool) []Pair {
	finished := finishedSpecies(s.Network)
	isUnfinished := func(i int) bool { return i >= finished }
	return Group(nil, s.Network.Reactions, func(r *network.Reaction) bool {
		return keep(r) && !slices.ContainsFunc(r.Reactants, isUnfinished) &&
			!slices.ContainsFunc(r.Products, isUnfinished)
	})
}

// SpeciesColumns gives each species a unit vector, so that [Pair.Change] is a row of the
// stoichiometric matrix. The largest species have the first columns, so elimination writes each
// complex in terms of smaller ones. That keeps the rows sparse and the cycles short.
func (s *System) SpeciesColumns() []exact.Vector {
	list := s.Network.Species
	order := make([]int, len(list))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(list[j].Pattern.Len()-list[i].Pattern.Len(), j-i) })
	columns := make([]exact.Vector, len(list))
	for column, i := range order {
		columns[i] = exact.Unit(column)
	}
	return columns
}

// Pair is a change of species, with the reactions that make it and those that undo it.
type Pair struct {
	Reactants, Products []int // in increasing order
	Forward, Reverse    []*network.Reaction
	// Ratio is ln(k₋/k₊), with each rate summed over its reactions and times their factors.
	// [Symbols.SetRatio] sets it.
	Ratio Log
}

// Reactions returns the forward reactions, and then the reverse ones.
func (p Pair) Reactions() []*network.Reaction { return slices.Concat(p.Forward, p.Reverse) }

// IsOneWay reports whether either direction has no reaction.
func (p Pair) IsOneWay() bool { return len(p.Forward) == 0 || len(p.Reverse) == 0 }

// Reversed returns the pair from its products to its reactants.
func (p Pair) Reversed() Pair {
	return Pair{Reactants: p.Products, Products: p.Reactants, Forward: p.Reverse, Reverse: p.Forward,
		Ratio: p.Ratio.Neg()}
}

// Without returns the pair without the reactions that drop accepts, and with no Ratio.
func (p Pair) Without(drop func(*network.Reaction) bool) Pair {
	forward, reverse := slices.DeleteFunc(slices.Clone(p.Forward), drop), slices.DeleteFunc(slices.Clone(p.Reverse), drop)
	return Pair{Reactants: p.Reactants, Products: p.Products, Forward: forward, Reverse: reverse}
}

// Change returns the forward change in a quantity that each species has, such as [System.Counts].
func (p Pair) Change(bySpecies []exact.Vector) exact.Vector {
	var change exact.Vector
	for _, i := range p.Products {
		change = change.Plus(bySpecies[i])
	}
	for _, i := range p.Reactants {
		change = change.Minus(bySpecies[i])
	}
	return change
}

// Group adds each reaction that keep accepts to the pair that joins its species, and returns the
// pairs. Where there is none it appends one, which runs as the reaction's rule is written.
func Group(pairs []Pair, reactions []network.Reaction, keep func(*network.Reaction) bool) []Pair {
	places := map[string]int{}
	for i, pair := range pairs {
		places[string(appendChange(nil, pair.Reactants, pair.Products))] = i
	}
	var key []byte
	var from, to []int
	for i := range reactions {
		reaction := &reactions[i]
		if !keep(reaction) {
			continue
		}
		from = append(from[:0], reaction.Reactants...)
		to = append(to[:0], reaction.Products...)
		slices.Sort(from)
		slices.Sort(to)
		key = appendChange(key[:0], from, to)
		place, found := places[string(key)]
		if !found {
			place = len(pairs)
			places[string(key)] = place
			pair := Pair{Reactants: slices.Clone(from), Products: slices.Clone(to)}
			if reaction.Reverse {
				pair = pair.Reversed()
			}
			pairs = append(pairs, pair)
		}
		if pair := &pairs[place]; slices.Equal(pair.Reactants, from) {
			pair.Forward = append(pair.Forward, reaction)
		} else {
			pair.Reverse = append(pair.Reverse, reaction)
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

// Total returns the sum of the rates of some reactions, none of which is zero, times their factors.
func (s *Symbols) Total(reactions []*network.Reaction) Rate {
	terms := make([]Log, len(reactions))
	for i, reaction := range reactions {
		rate := s.Rate(reaction.Rate)
		if rate.Invalid {
			return rate
		}
		terms[i] = rate.Log.Plus(s.Number(reaction.Factor))
	}
	return Rate{Log: s.sum(terms)}
}

// Stopped returns the logarithm of the rate of a reaction, times its factor, where that is zero.
func (s *Symbols) Stopped(reaction *network.Reaction) Log {
	return s.logOf(reaction.Rate).Plus(s.Number(reaction.Factor))
}

// SetRatio sets the Ratio of a pair from its reactions, none of which has a rate of zero. It
// returns the reason why the pair has none, or "".
func (s *Symbols) SetRatio(pair *Pair) Reason {
	if pair.IsOneWay() {
		return NoReverse
	}
	forward, reverse := s.Total(pair.Forward), s.Total(pair.Reverse)
	if forward.Invalid || reverse.Invalid {
		return InvalidRate
	}
	pair.Ratio = reverse.Log.Minus(forward.Log)
	if s.Varies(pair.Ratio) {
		return VaryingRate
	}
	return ""
}
