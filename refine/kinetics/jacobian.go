package kinetics

// The Jacobian is N·∂v/∂y. A rate that reads an observable adds a term of low rank, which is kept as
// a product: the observable gets a column and a row of its own.

import (
	"github.com/catalog/catalog/refine/internal/sparse"
	"github.com/catalog/catalog/refine/ode"
)

// jacobianPlan says how to put the Jacobian together from the partial derivatives of the fluxes. Each
// channel has four, by its species. Those by observables follow, in the order of readings.
type jacobianPlan struct {
	terms     []term
	readings  []reading
	readNodes []int32   // theirs
	sums      []float64 // the entries of the observables' rows, which come last
}

// term adds a multiple of a partial derivative to an entry.
type term struct {
	entry, partial int32
	multiple       float64
}

// reading is an observable that rates depend on.
type reading struct {
	node     int32
	nodes    []int32 // that depend on it, in order
	channels []int32 // likewise, as indices of varying
}

func (s *System) planJacobian(st *structure) {
	n := len(s.Network.Species)
	s.listReadings(st)
	rows := make([][]int32, n, n+len(st.readings))
	// For each channel: the columns of its partials by observables, with their weights and their indices.
	var byObservable sparse.Matrix
	var owners sparse.Matrix
	for _, r := range st.readings {
		species, weights := s.observables.Row(int(r.node - firstObservable))
		column, weight := len(rows), 1.0
		if len(species) == 1 {
			column, weight = int(species[0]), weights[0]
		} else {
			rows = append(rows, species)
			st.sums = append(st.sums, weights...)
		}
		for _, v := range r.channels {
			byObservable.Add(column, weight)
			owners.Add(int(st.varying[v].channel), 1)
			owners.EndRow()
		}
	}
	partialsOf := owners.Transpose(len(st.channels))

	var columns []int32
	entryOf := make([]int32, len(rows)) // by column, one more than its last entry
	st.terms = make([]term, 0, 3*len(st.stoichiometry.Columns))
	for row := range n {
		start := int32(len(columns))
		addTerm := func(column, partial int32, multiple float64) {
			if entryOf[column] <= start {
				columns = append(columns, column)
				entryOf[column] = int32(len(columns))
			}
			st.terms = append(st.terms, term{entry: entryOf[column] - 1, partial: partial, multiple: multiple})
		}
		channels, gains := st.stoichiometry.Row(row)
		for k, c := range channels {
			for place, species := range st.channels[c] {
				if int(species) < n && !s.Network.Species[species].Fixed {
					addTerm(species, 4*c+int32(place), gains[k])
				}
			}
			partials, _ := partialsOf.Row(int(c))
			for _, p := range partials {
				addTerm(byObservable.Columns[p], int32(4*len(st.channels))+p, gains[k]*byObservable.Values[p])
			}
		}
		rows[row] = columns[start:]
	}
	st.pattern = ode.NewPattern(n, rows)
	st.pattern.Conserve(st.conserved)
}

func (s *System) listReadings(st *structure) {
	if len(st.read) == 0 {
		return
	}
	index := map[int32]int{}
	for i, o := range st.read {
		index[firstObservable+int32(o)] = i
		st.readNodes = append(st.readNodes, firstObservable+int32(o))
		st.readings = append(st.readings, reading{node: firstObservable + int32(o)})
	}
	inputs := s.inputsOf()
	eachReading := func(id int32, visit func(*reading)) {
		for _, input := range inputs[id] {
			if input != timeNode {
				visit(&st.readings[index[input]])
			}
		}
	}
	for id, isUsed := range s.reached(st.varyingRates) {
		if isUsed && !s.nodes[id].op.isInput() {
			eachReading(int32(id), func(r *reading) { r.nodes = append(r.nodes, int32(id)) })
		}
	}
	for i, v := range st.varying {
		eachReading(v.rate, func(r *reading) { r.channels = append(r.channels, int32(i)) })
	}
}

// Jacobian sets the entries that [Equations.Pattern] lists. A derivative that is not finite, as that
// of a square root at zero, is taken for zero.
func (e *Equations) Jacobian(t float64, y, entries []float64) {
	e.setRates(t, y)
	x := e.padded
	e.fluxPartials = e.fluxPartials[:0]
	for i, c := range e.channels {
		forward, reverse := e.constants[2*i], e.constants[2*i+1]
		e.fluxPartials = append(e.fluxPartials, forward*x[c[1]], forward*x[c[0]], -reverse*x[c[3]], -reverse*x[c[2]])
	}
	e.setPartials()
	for _, r := range e.readings {
		e.appendPartialsBy(r)
	}
	clear(entries)
	for _, t := range e.terms {
		entries[t.entry] += t.multiple * e.fluxPartials[t.partial]
	}
	copy(entries[len(entries)-len(e.sums):], e.sums)
}

// setPartials differentiates each active node by its arguments.
func (e *Equations) setPartials() {
	for _, id := range e.active {
		n := &e.nodes[id]
		e.partials[id] = n.partials(e.held[n.a], e.held[n.b], e.held[n.c], e.held[id])
		if n.op.isSwitch() && e.states[id].slides {
			e.partials[id][0] = 1 / e.states[id].width
		}
	}
}

// appendPartialsBy carries a change of an observable forward through the nodes, to the fluxes.
func (e *Equations) appendPartialsBy(r reading) {
	e.slopes[r.node] = 1
	for _, id := range r.nodes {
		if e.activeAt[id] != e.decision {
			continue
		}
		n := &e.nodes[id]
		for i, arg := range [...]int32{n.a, n.b, n.c} {
			if e.slopes[arg] != 0 && e.partials[id][i] != 0 {
				e.slopes[id] += e.partials[id][i] * e.slopes[arg]
			}
		}
	}
	for _, index := range r.channels {
		v := e.varying[index]
		e.fluxPartials = append(e.fluxPartials, finiteOrZero(e.slopes[v.rate]*e.perRate(v)))
	}
	e.slopes[r.node] = 0
	for _, id := range r.nodes {
		e.slopes[id] = 0
	}
}

// perRate returns the flux of a channel over its rate.
func (e *Equations) perRate(v varyingChannel) float64 {
	c := e.channels[v.channel]
	return v.factor * e.padded[c[0]] * e.padded[c[1]]
}

func isFinite(x float64) bool { return x-x == 0 }

func finiteOrZero(x float64) float64 {
	if isFinite(x) {
		return x
	}
	return 0
}
